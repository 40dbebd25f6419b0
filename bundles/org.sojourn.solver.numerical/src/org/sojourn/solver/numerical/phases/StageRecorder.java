package org.sojourn.solver.numerical.phases;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.distribution.Atoms;
import org.sojourn.engine.distribution.Distribution;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Term;
import org.sojourn.solver.numerical.phases.Stages.Stage;

/** Is shown the states of an expansion in their order, notes their stages, and refuses general delays that overlap. */
public final class StageRecorder implements Consumer<long[]> {
    /** A heavier tail puts a part of the mean beyond the range of doubles. */
    private static final double LEAST_PARETO_SHAPE = 1.12;

    private final Program program;
    private final List<PhasedClock> generals;
    private final IntStream.Builder codes = IntStream.builder();
    private final Map<List<Long>, Integer> numbers = new HashMap<>();
    private final List<Stages.Delay> delays = new ArrayList<>();

    StageRecorder(Program program, List<PhasedClock> generals) {
        this.program = program;
        this.generals = generals;
    }

    public Stages stages() {
        return new Stages(codes.build().toArray(), delays);
    }

    @Override
    public void accept(long[] state) {
        int code = 0;
        PhasedClock active = null;
        for (int g = 0; g < generals.size(); g++) {
            PhasedClock clock = generals.get(g);
            long entering = state[clock.counts.get(PhasedClock.ENTERING).index()];
            long running = state[clock.counts.get(PhasedClock.RUNNING).index()];
            long firing = state[clock.counts.get(PhasedClock.FIRING).index()];
            long suspended = clock.paused.isEmpty()
                    ? 0
                    : state[clock.paused.get(PhasedClock.RUNNING).index()];
            long all = entering + running + firing + suspended;
            if (all > 1 || all == 1 && active != null) {
                throw overlap(all > 1 ? clock : active, clock, state);
            } else if (all == 1) {
                active = clock;
                code = Stages.code(
                        entering > 0
                                ? Stage.ENTERING
                                : running > 0 ? Stage.RUNNING : firing > 0 ? Stage.FIRING : Stage.SUSPENDED,
                        delay(g, state));
            }
        }
        if (!generals.isEmpty()) {
            codes.add(code);
        }
    }

    private ModelException overlap(PhasedClock first, PhasedClock second, long[] state) {
        String who = first == second ? "two servers of " + first.variant : first.variant + " and " + second.variant;
        return second.variant
                .subject()
                .error("the delays of " + who + " are neither exponential nor phase-type, and overlap in the state "
                        + program.describe(state)
                        + ", so there is no exact method; use 'simulate', or 'solve --order 16' for an approximation");
    }

    private int delay(int general, long[] state) {
        PhasedClock clock = generals.get(general);
        List<Long> key = new ArrayList<>(List.of((long) general));
        clock.arguments.values().forEach(slot -> key.add(state[slot.index()]));
        return numbers.computeIfAbsent(key, unused -> {
            ToDoubleFunction<Probe> values = probe -> probe.term() instanceof Term.Constant constant
                    ? constant.value()
                    : Kind.REAL.toDouble(state[clock.arguments.get(probe).index()]);
            try {
                List<Distribution> parts = ((Timing.Clocked) clock.variant.timing())
                        .parts().stream().map(part -> part.distribution(values)).toList();
                requireOrdinary(clock.variant, parts);
                delays.add(new Stages.Delay(clock.variant, parts));
            } catch (IllegalArgumentException e) {
                throw new Faults(program)
                        .at(clock.variant.subject(), "in the delay of " + clock.variant + ", " + e.getMessage(), state);
            }
            return delays.size() - 1;
        });
    }

    static void requireOrdinary(Variant variant, List<Distribution> parts) {
        if (parts.stream()
                .anyMatch(part -> part instanceof Distribution.Pareto pareto && pareto.shape() < LEAST_PARETO_SHAPE)) {
            throw variant.subject()
                    .error("the mean delay of " + variant + " is infinite or nearly so; use 'simulate' with --at");
        }
        if (parts.stream().allMatch(part -> Atoms.of(part).expect(time -> time == 0 ? 1 : 0) > 0)) {
            throw variant.subject()
                    .error("the delay of " + variant
                            + " can be 0; give that case an immediate transition, or use 'simulate'");
        }
    }
}
