package org.sojourn.solver.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Table;
import org.sojourn.engine.execution.Execution;
import org.sojourn.engine.execution.Wiring;
import org.sojourn.engine.program.Fluid;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Tracking;
import org.sojourn.model.support.Wording;

/** One run, as the corners of a line over time for each variable. A jump is two rows with the same time. */
final class SamplePath {
    static final Option<Double> OPTION = new Option<>(
            "path",
            "Sample path",
            "T",
            "Also give the course of every place in one run, up to this model time.",
            "",
            List.of(),
            Option.real("path", "", "", "", Double.POSITIVE_INFINITY).parser());

    private static final int MOST_EVENTS = 20_000;
    /** Where levels move along curves, they are also read so many times. */
    private static final int READINGS = 400;

    private final Execution run;
    private final Program program;
    /** By slot, the levels first. A corner is a time and a value. */
    private final Map<Integer, List<double[]>> corners = new LinkedHashMap<>();

    private SamplePath(Program program, long seed) {
        this.program = program;
        run = new Execution(new Wiring(program, List.of()), new SplitMix64(seed));
        Stream.concat(
                        program.fluid().stream().flatMap(fluid -> fluid.levelSlots().stream()),
                        IntStream.range(0, program.variables().size()).boxed())
                .filter(slot -> !program.variables().get(slot).internal())
                .forEach(slot -> corners.put(slot, new ArrayList<>()));
    }

    /** The report with the path as a further table. */
    static Report addTo(Report report, Program program, double end, long seed) {
        SamplePath path = new SamplePath(program, seed);
        List<Diagnostic> diagnostics = new ArrayList<>(report.diagnostics());
        if (!path.walk(end)) {
            diagnostics.add(Diagnostic.note(
                    program.subject().location(),
                    "the sample path ends after " + Wording.count(MOST_EVENTS, "event") + ", at time "
                            + Wording.number(path.run.time(), 6)));
        }
        return new Report(
                report.method(),
                report.facts(),
                report.estimates(),
                Stream.concat(report.tables().stream(), Stream.of(path.table())).toList(),
                diagnostics);
    }

    private boolean walk(double end) {
        boolean curved = program.fluid()
                .flatMap(Fluid::tracking)
                .filter(tracking -> tracking.motion() != Tracking.Motion.PIECEWISE_CONSTANT)
                .isPresent();
        int readings = curved ? READINGS : 1;
        int events = 0;
        note();
        for (int reading = 1; reading <= readings; reading++) {
            run.stopAfter(Math.max(0, end * reading / readings - run.time()));
            for (int variant = run.next(); variant >= 0; variant = run.next()) {
                note();
                if (++events > MOST_EVENTS) {
                    return false;
                }
                run.fire(variant);
                note();
            }
            note();
        }
        return true;
    }

    /** A point takes the place of the last one where that lies on the way to it, or was left at once. */
    private void note() {
        corners.forEach((slot, line) -> {
            double[] point = {run.time(), program.variables().get(slot).kind().toDouble(run.state()[slot])};
            int size = line.size();
            if (size > 0 && Arrays.equals(line.get(size - 1), point)) {
                return;
            } else if (size > 1 && isInLine(line.get(size - 2), line.get(size - 1), point)) {
                line.remove(size - 1);
            }
            line.add(point);
        });
    }

    private static boolean isInLine(double[] a, double[] b, double[] c) {
        double first = (b[1] - a[1]) * (c[0] - b[0]);
        double second = (c[1] - b[1]) * (b[0] - a[0]);
        return Math.abs(first - second) <= 1e-9 * Math.abs(first);
    }

    private Table table() {
        List<List<Object>> rows = new ArrayList<>();
        corners.forEach((slot, line) -> line.forEach(point ->
                rows.add(List.of(program.variables().get(slot).subject().name(), point[0], point[1]))));
        return new Table("path", "Sample path", List.of("name", "time", "value"), rows);
    }
}
