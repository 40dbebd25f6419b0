package org.sojourn.tests.solver.timewarp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.solver.timewarp.partition.Outcome;
import org.sojourn.solver.timewarp.partition.Partition;
import org.sojourn.solver.timewarp.partition.Route;
import org.sojourn.solver.timewarp.time.Moment;
import org.sojourn.solver.timewarp.unit.LocalState;
import org.sojourn.solver.timewarp.unit.Step;
import org.sojourn.solver.timewarp.unit.Stepper;

/**
 * A run with the streams of the units and no optimism: one firing at a time, which all hear of at once. In a net without
 * colours, the program's own kernel checks each firing on the whole state, without regard to time stamps.
 */
final class SequentialRun {
    private final Partition partition;
    private final Program program;
    private final Stepper stepper;
    private final List<LocalState> units;
    private final long[] state;
    private Moment now = Moment.ZERO;

    private SequentialRun(Program program, long seed) {
        this.program = program;
        this.partition = Partition.of(program);
        this.stepper = new Stepper(partition);
        this.units = new ArrayList<>(stepper.start(seed, unit -> true));
        this.state = program.initialState();
    }

    static List<String> trace(Program program, long seed, double end) {
        return new SequentialRun(program, seed).upTo(Moment.ZERO.plus(end));
    }

    static String row(Program program, double time, String name, long[] state) {
        return time + " " + name + " " + program.describe(state);
    }

    private List<String> upTo(Moment end) {
        List<String> trace = new ArrayList<>();
        while (true) {
            units.forEach(unit -> assertEquals(List.of(), unit.faults()));
            LocalState first = Collections.min(units, Comparator.comparing(LocalState::next));
            if (end.isBefore(first.next().time())) {
                return trace;
            }
            Step.Fired firing = (Step.Fired) stepper.fire(first);
            Outcome outcome = partition.outcome(firing.event().effect());
            units.set(first.plan().index(), firing.after());
            for (Route route : outcome.others()) {
                units.set(
                        route.unit(),
                        stepper.hear(units.get(route.unit()), firing.event(), route)
                                .after());
            }
            if (program.coloring().isEmpty()) {
                checkRules(outcome.variant(), now.isBefore(first.next().time()));
                program.kernel().apply(outcome.effect(), state);
            } else {
                units.forEach(unit -> forEachValue(unit, (slot, value) -> state[slot] = value));
            }
            units.forEach(unit -> forEachValue(unit, (slot, value) -> assertEquals(state[slot], value)));
            now = first.next().time();
            if (!program.variants().get(outcome.variant()).internal()) {
                trace.add(row(program, now.value(), partition.describe(outcome.variant(), firing.binding()), state));
            }
        }
    }

    private static void forEachValue(LocalState unit, BiConsumer<Integer, Long> action) {
        IntStream.range(0, unit.values().length)
                .forEach(i -> action.accept(unit.plan().slots()[i], unit.values()[i]));
    }

    private void checkRules(int fired, boolean timePassed) {
        double[] intensities = new double[program.variants().size()];
        program.kernel().intensities(state, intensities);
        assertTrue(intensities[fired] > 0);
        for (int v = 0; v < intensities.length; v++) {
            Variant rival = program.variants().get(v);
            if (rival.timing() instanceof Timing.Immediate && intensities[v] > 0) {
                assertFalse(
                        timePassed
                                || rival.priority()
                                        > program.variants().get(fired).priority(),
                        rival + " was passed over");
            }
        }
    }
}
