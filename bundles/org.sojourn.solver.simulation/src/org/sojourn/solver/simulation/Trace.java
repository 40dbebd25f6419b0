package org.sojourn.solver.simulation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.engine.execution.Execution;
import org.sojourn.engine.program.Program;
import org.sojourn.exchange.csv.CsvLines;
import org.sojourn.exchange.text.TextFile;

/** Writes the events of all runs as CSV, each with the state after it. One thread at a time may use it. */
final class Trace implements SingleRun.Recorder, AutoCloseable {
    static final int MOST_ROWS = 1_000_000;

    private final Program program;
    private final Optional<Path> file;
    private final int[] slots;
    private Writer out = Writer.nullWriter();
    private int rowsLeft;
    private long runs;

    Trace(Program program, Optional<Path> file) {
        this.program = program;
        this.file = file;
        this.slots = IntStream.range(0, program.variables().size())
                .filter(slot -> !program.variables().get(slot).internal())
                .toArray();
        if (file.isPresent()) {
            List<String> header = new ArrayList<>(List.of("run", "time", "fires"));
            IntStream.of(slots)
                    .forEach(slot ->
                            header.add(program.variables().get(slot).subject().name()));
            rowsLeft = MOST_ROWS;
            io(() -> {
                out = Files.newBufferedWriter(file.get());
                out.write(CsvLines.line(header));
            });
        }
    }

    @Override
    public boolean isRecording() {
        return rowsLeft > 0;
    }

    boolean isCutShort() {
        return file.isPresent() && rowsLeft == 0;
    }

    /** Writes the initial state of a run, and gives the run's number. */
    long begin(Execution run) {
        row(++runs, "", run);
        return runs;
    }

    void fired(long number, int variant, Execution run) {
        if (!program.variants().get(variant).internal()) {
            row(number, program.variants().get(variant).name() + run.lastBinding(variant), run);
        } else if (program.isCrossing(variant)) {
            row(number, "(" + run.lastBinding(variant) + ")", run);
        }
    }

    @Override
    public void fired(double time, String name, long[] state) {
        row(1, time, name, state);
    }

    private void row(long number, String fires, Execution run) {
        row(number, run.time(), fires, run.state());
    }

    private void row(long number, double time, String fires, long[] state) {
        List<Object> cells = new ArrayList<>(List.of(number, time, fires));
        IntStream.of(slots)
                .forEach(slot -> cells.add(program.variables().get(slot).kind().box(state[slot])));
        rowsLeft--;
        io(() -> out.write(CsvLines.line(cells)));
    }

    @Override
    public void close() {
        io(() -> out.close());
    }

    private interface Output {
        void run() throws IOException;
    }

    private void io(Output output) {
        try {
            output.run();
        } catch (IOException e) {
            throw TextFile.cannotWrite(file.orElseThrow(), e);
        }
    }
}
