package org.sojourn.tests.solver.timewarp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.program.Program;
import org.sojourn.run.Document;
import org.sojourn.solver.simulation.SingleRun;
import org.sojourn.solver.timewarp.Coordinator;
import org.sojourn.solver.timewarp.Placement;
import org.sojourn.solver.timewarp.partition.Partition;
import org.sojourn.tests.transform.Answers;

/** What a run by Time Warp has committed. */
record WarpedRun(List<String> trace, List<String> earned, Map<String, Object> facts, List<Diagnostic> diagnostics) {
    static final int SPANS = 12;

    static Program compile(String text) {
        Document document = Answers.parse(text);
        return document.compile(document.model(Optional.empty()), Map.of(), Optional.empty());
    }

    /** @param end a multiple of {@link #SPANS}, by a power of two or a whole number */
    static WarpedRun of(Program program, Coordinator.Setup setup, double end) {
        List<String> trace = new ArrayList<>();
        SingleRun.Recorder recorder = new SingleRun.Recorder() {
            @Override
            public boolean isRecording() {
                return true;
            }

            @Override
            public void fired(double time, String name, long[] state) {
                trace.add(SequentialRun.row(program, time, name, state));
            }
        };
        try (Coordinator run = new Coordinator(Partition.of(program), setup, recorder, () -> false)) {
            List<String> earned = IntStream.range(0, SPANS)
                    .mapToObj(span -> Arrays.deepToString(run.advance(end / SPANS / 2, 2, Long.MAX_VALUE)
                            .orElseThrow()
                            .earned()))
                    .toList();
            return new WarpedRun(trace, earned, run.facts(), run.diagnostics());
        }
    }

    long count(String fact) {
        return (Long) facts.get(fact);
    }

    List<String> names() {
        return trace.stream().map(row -> row.split(" ")[1]).toList();
    }

    /** Puts the units anywhere; and, if they roam, anywhere else after each span. */
    static Placement scattered(Program program, long seed, boolean roam) {
        SplittableRandom random = new SplittableRandom(seed);
        return new Placement() {
            @Override
            public int[] first(int processes) {
                return random.ints(Partition.of(program).plans().size(), 0, processes)
                        .toArray();
            }

            @Override
            public int[] next(int[] current, int processes, long[] steps, long[] firings, long undone) {
                return roam ? first(processes) : current;
            }
        };
    }
}
