package org.sojourn.solver.numerical.phases;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.engine.distribution.Atoms;
import org.sojourn.engine.distribution.Density;
import org.sojourn.engine.distribution.DiscretePhaseType;
import org.sojourn.engine.distribution.Distribution;
import org.sojourn.engine.distribution.PhaseType;

/** Times that are multiples of one step. */
public final class Lattice {
    /** The same as for ties between clocks in a simulation. */
    public static final double ROUNDING = 1e-9;

    private static final double FINEST = 1e-7;
    /** Each step of a delay is a state. */
    private static final int MOST_STEPS = 200_000;

    private Lattice() {}

    /** The longest step of which all the times are multiples, unless it is a tiny part of them. */
    public static OptionalDouble step(DoubleStream times) {
        double[] sorted = times.filter(time -> time > 0).sorted().distinct().toArray();
        double step = sorted.length == 0 ? 1 : sorted[0];
        for (double time : sorted) {
            double larger = time;
            while (step > FINEST * time && Math.abs(Math.IEEEremainder(larger, step)) > ROUNDING / 100 * time) {
                double rest = Math.abs(Math.IEEEremainder(larger, step));
                larger = step;
                step = rest;
            }
            // Remainders gather rounding, which this takes out again.
            step = sorted[0] / Math.rint(sorted[0] / step);
        }
        double found = step;
        boolean fits = DoubleStream.of(sorted)
                .allMatch(time ->
                        found > FINEST * time && Math.abs(Math.IEEEremainder(time, found)) <= ROUNDING / 100 * time);
        return fits ? OptionalDouble.of(found) : OptionalDouble.empty();
    }

    /** The times at which a distribution jumps or bends. */
    public static DoubleStream corners(Distribution delay) {
        return values(delay)
                .orElseGet(() -> DoubleStream.of(Density.of(delay).corners()).filter(Double::isFinite));
    }

    public static boolean isContinuous(Distribution delay) {
        return values(delay).isEmpty();
    }

    /** The probability of each number of steps of a sum of fixed and listed times, unless it is too long. */
    static Optional<Map<Long, Double>> lengths(List<Distribution> parts, double step) {
        Map<Long, Double> sum = Map.of(0L, 1.0);
        for (Distribution part : parts) {
            if (!(part instanceof Distribution.Deterministic || part instanceof Distribution.Discrete)) {
                return Optional.empty();
            }
            Atoms atoms = Atoms.of(part);
            Map<Long, Double> longer = new TreeMap<>();
            sum.forEach((length, chance) -> IntStream.range(0, atoms.times().length)
                    .forEach(i -> longer.merge(
                            length + Math.round(atoms.times()[i] / step),
                            chance * atoms.probabilities()[i],
                            Double::sum)));
            sum = longer;
        }
        return Optional.of(sum).filter(all -> all.size() <= Phases.MOST && Collections.max(all.keySet()) <= MOST_STEPS);
    }

    /** Times of which a discrete distribution takes only multiples; nothing for a continuous one. */
    static Optional<DoubleStream> values(Distribution delay) {
        if (delay instanceof Distribution.Deterministic fixed) {
            return Optional.of(DoubleStream.of(fixed.time()));
        } else if (delay instanceof Distribution.Geometric geometric) {
            return Optional.of(DoubleStream.of(geometric.step()));
        } else if (delay instanceof DiscretePhaseType chain) {
            return Optional.of(DoubleStream.of(chain.step()));
        }
        return delay instanceof Distribution.Discrete list
                ? Optional.of(DoubleStream.of(list.values()))
                : Optional.empty();
    }

    /** A discrete distribution as phases of one step each, unless they are too many. */
    static Optional<Phases> phases(Distribution delay, double step) {
        long longest = Math.round(values(delay).orElseThrow().max().orElseThrow() / step);
        if (delay instanceof Distribution.Geometric trials) {
            return stretched(
                    new PhaseType(new double[] {1}, new double[][] {{1 - trials.probability(), trials.probability()}}),
                    longest);
        } else if (delay instanceof DiscretePhaseType chain) {
            return stretched(chain.jumps(), longest);
        } else if (longest > Phases.MOST) {
            return Optional.empty();
        }
        Atoms atoms = Atoms.of(delay);
        double[] initial = new double[(int) longest + 1];
        for (int i = 0; i < atoms.times().length; i++) {
            initial[(int) (longest - Math.round(atoms.times()[i] / step))] += atoms.probabilities()[i];
        }
        return Optional.of(new Phases(
                Phases.sparse(initial), Phases.series((int) longest, 1).moves()));
    }

    /** Each phase of the chain becomes so many in a row. */
    private static Optional<Phases> stretched(PhaseType chain, long length) {
        if (length * chain.initial().length > Phases.MOST) {
            return Optional.empty();
        }
        int each = (int) length;
        Function<double[], Map<Integer, Double>> toFirst = row -> new TreeMap<>(Phases.sparse(row).entrySet().stream()
                .collect(Collectors.toMap(entry -> entry.getKey() * each, Map.Entry::getValue)));
        return Optional.of(new Phases(
                toFirst.apply(chain.initial()),
                IntStream.range(0, each * chain.initial().length)
                        .mapToObj(phase -> (phase + 1) % each == 0
                                ? toFirst.apply(chain.rates()[phase / each])
                                : Map.of(phase + 1, 1.0))
                        .toList()));
    }
}
