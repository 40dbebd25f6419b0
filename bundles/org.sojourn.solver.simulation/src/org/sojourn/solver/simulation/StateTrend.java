package org.sojourn.solver.simulation;

import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.term.Kind;

/**
 * Watches the state of long runs for a variable that keeps moving one way. While a buffer is still filling, a measure
 * can look settled at a value that it will not keep. Variables that enable nothing, such as counters, do not matter.
 */
final class StateTrend {
    /** In standard errors. There may be thousands of variables, and none should pass by chance. */
    private static final double CLEAR = 5;

    private final Program program;
    private final boolean[] enables;
    /** The states of all runs, by the time shortly before which they were seen. */
    private final TreeMap<Double, long[][]> seen = new TreeMap<>();

    StateTrend(Program program) {
        this.program = program;
        this.enables = new boolean[program.variables().size()];
        IntStream.range(0, enables.length).forEach(slot -> enables[slot] = program.enablesAnything(slot));
    }

    Optional<Evidence.Doubt> observe(double time, Stream<long[]> states) {
        seen.put(time, states.toArray(long[][]::new));
        Double quarter = seen.floorKey(time / 4);
        if (quarter == null) {
            return Optional.empty();
        }
        seen.headMap(quarter).clear();
        double half = seen.floorKey(time / 2);
        for (int slot = 0; slot < program.variables().size(); slot++) {
            if (enables[slot]) {
                Spread early = change(slot, quarter, half);
                Spread late = change(slot, half, time);
                if (late.exceeds(CLEAR * late.standardError())
                        && early.exceeds(0)
                        && late.mean() / early.mean() > 1
                        && !(late.mean() > 0 && isPastAllThresholds(slot, time))) {
                    return Optional.of(new Evidence.Doubt(
                            "the runs drift without settling: "
                                    + program.variables().get(slot).subject()
                                    + (late.mean() > 0 ? " keeps growing" : " keeps shrinking"),
                            true));
                }
            }
        }
        return Optional.empty();
    }

    private boolean isPastAllThresholds(int slot, double time) {
        return program.dependencies().variantReaders()[slot].length == 0
                && program.fluid()
                        .map(fluid -> fluid.steersUpTo(slot))
                        .filter(last ->
                                Stream.of(seen.get(time)).allMatch(state -> Kind.REAL.toDouble(state[slot]) > last))
                        .isPresent();
    }

    private Spread change(int slot, double from, double to) {
        Kind kind = program.variables().get(slot).kind();
        long[][] before = seen.get(from);
        long[][] after = seen.get(to);
        return Spread.of(IntStream.range(0, before.length)
                .mapToDouble(run -> kind.toDouble(after[run][slot]) - kind.toDouble(before[run][slot]))
                .toArray());
    }
}
