package org.sojourn.control;

import java.nio.LongBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.sdes.Action;

/** Finds which actions disable each external one in some reachable state. Any delay may end first, and any input may come. */
final class ReachableThreats {
    /** Of states times variants: so much takes a fraction of a second. */
    private static final long MOST_WORK = 5_000_000;

    private static final int MOST_STATES = 20_000;
    private static final int MOST_VALUES = 64;

    private final ControlModel model;
    private final Program program;
    private final int[] external;
    private final Map<Integer, ControlModel.Reading> setters = new HashMap<>();
    private final Map<Action, Set<Declaration>> threats = new HashMap<>();
    private final Set<LongBuffer> seen = new HashSet<>();
    private final Deque<long[]> open = new ArrayDeque<>();
    private long work;

    ReachableThreats(ControlModel model) {
        this.model = model;
        program = model.program();
        external = model.listeners.values().stream()
                .flatMap(List::stream)
                .mapToInt(v -> v)
                .distinct()
                .toArray();
        model.readings.values().forEach(reading -> setters.put(reading.setter(), reading));
    }

    /** Empty if the states cannot all be listed. */
    Optional<Map<Action, Set<Declaration>>> find() {
        if (program.coloring().isPresent()
                || program.fluid().isPresent()
                || program.dependencies().readsTime()
                || !model.readings.values().stream()
                        .allMatch(reading -> isSmall(reading.domain()) || !isRead(reading.slot()))) {
            return Optional.empty();
        }
        try {
            visit(program.initialState());
            while (!open.isEmpty() && seen.size() <= MOST_STATES && work <= MOST_WORK) {
                expand(open.poll());
            }
        } catch (ArithmeticException e) {
            return Optional.empty();
        }
        return open.isEmpty() ? Optional.of(threats) : Optional.empty();
    }

    private boolean isRead(int slot) {
        return program.variants().stream()
                .flatMap(variant -> Stream.concat(
                        Stream.of(variant.intensity()),
                        variant.effects().stream()
                                .flatMap(effect -> Stream.concat(
                                        Stream.of(effect.weight().term()), effect.updates().values().stream()))))
                .anyMatch(term -> term.reads().contains(slot));
    }

    private static boolean isSmall(Domain domain) {
        return domain.kind() == Kind.BOOL || domain.kind() == Kind.INT && domain.upper() - domain.lower() < MOST_VALUES;
    }

    private void visit(long[] state) {
        if (seen.add(LongBuffer.wrap(state, 0, program.variables().size()))) {
            open.add(state);
        }
    }

    private double[] intensities(long[] state) {
        double[] intensities = new double[program.variants().size()];
        program.kernel().intensities(state, intensities);
        work += intensities.length;
        return intensities;
    }

    private void expand(long[] state) {
        double[] before = intensities(state);
        List<Integer> enabled = IntStream.range(0, before.length)
                .filter(v -> before[v] != 0)
                .boxed()
                .toList();
        // The immediate variants come first, by falling priority. What has no lower one may be due along with them.
        long least = enabled.stream()
                .map(program.variants()::get)
                .filter(variant -> variant.timing() instanceof Timing.Immediate)
                .mapToLong(Variant::priority)
                .findFirst()
                .orElse(Long.MIN_VALUE);
        for (int variant : enabled) {
            if (program.variants().get(variant).priority() >= least) {
                departures(variant, state).forEach(from -> fire(variant, from, before));
            }
        }
    }

    /** The state itself; for a state input, with each of its values coming in, unless they are many and do not matter. */
    private List<long[]> departures(int variant, long[] state) {
        ControlModel.Reading reading = setters.get(variant);
        if (reading == null) {
            return List.of(state);
        }
        Domain domain = reading.domain();
        if (!isSmall(domain)) {
            return List.of();
        }
        return (domain.kind() == Kind.BOOL
                        ? LongStream.of(0, 1)
                        : LongStream.rangeClosed((long) domain.lower(), (long) domain.upper()))
                .mapToObj(value -> {
                    long[] written = state.clone();
                    written[reading.incoming()] = value;
                    return written;
                })
                .toList();
    }

    private void fire(int variant, long[] state, double[] before) {
        for (Effect effect : program.variants().get(variant).effects()) {
            long[] next = state.clone();
            if (program.kernel().read(effect.weight(), next) > 0) {
                program.kernel().apply(effect.index(), next);
                double[] after = intensities(next);
                model.compiled
                        .actions()
                        .get(variant)
                        .ifPresent(rival -> IntStream.of(external)
                                .filter(waiting -> after[waiting] < before[waiting])
                                .forEach(waiting -> threats.computeIfAbsent(
                                                model.compiled
                                                        .actions()
                                                        .get(waiting)
                                                        .orElseThrow(),
                                                key -> new HashSet<>())
                                        .add(rival)));
                visit(next);
            }
        }
    }
}
