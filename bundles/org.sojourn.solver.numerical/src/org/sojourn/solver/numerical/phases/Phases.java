package org.sojourn.solver.numerical.phases;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.distribution.Distribution;
import org.sojourn.engine.distribution.PhaseType;

/**
 * A delay as a walk through phases. The number of phases also stands for the end.
 *
 * @param initial where the walk starts, with the probabilities
 * @param moves for each phase, where it leads: with rates in continuous time, and with probabilities in discrete time
 */
record Phases(Map<Integer, Double> initial, List<Map<Integer, Double>> moves) {
    /** Each phase is a variable of the state. */
    static final int MOST = 5000;

    static final Phases NONE = new Phases(Map.of(0, 1.0), List.of());

    static Phases series(int count, double each) {
        return new Phases(
                Map.of(0, 1.0),
                IntStream.range(0, count)
                        .mapToObj(phase -> Map.of(phase + 1, each))
                        .toList());
    }

    static Phases of(PhaseType chain) {
        return new Phases(
                sparse(chain.initial()),
                Stream.of(chain.rates()).map(Phases::sparse).toList());
    }

    static Map<Integer, Double> sparse(double[] row) {
        Map<Integer, Double> entries = new TreeMap<>();
        IntStream.range(0, row.length).filter(i -> row[i] > 0).forEach(i -> entries.put(i, row[i]));
        return entries;
    }

    /** The phases of a sum, if each part has some and they are not too many. */
    static Optional<Phases> ofSum(List<Distribution> parts, Function<Distribution, Optional<Phases>> ofPart) {
        Optional<Phases> sum = Optional.of(NONE);
        for (Distribution part : parts) {
            sum = sum.flatMap(first -> ofPart.apply(part).map(first::then));
        }
        return sum.filter(phases -> phases.size() <= MOST);
    }

    /** In continuous time, and exactly. */
    static Optional<Phases> exact(Distribution part) {
        if (part instanceof Distribution.Exponential exponential) {
            return Optional.of(series(1, exponential.rate()));
        } else if (part instanceof Distribution.Gamma gamma
                && gamma.shape() == Math.rint(gamma.shape())
                && gamma.shape() <= MOST) {
            return Optional.of(series((int) gamma.shape(), 1 / gamma.scale()));
        }
        return part instanceof PhaseType chain ? Optional.of(of(chain)) : Optional.empty();
    }

    int size() {
        return moves.size();
    }

    Phases then(Phases next) {
        List<Map<Integer, Double>> all = new ArrayList<>();
        moves.forEach(row -> all.add(leadOn(row, next)));
        next.moves.forEach(row -> all.add(shifted(row, 1)));
        return new Phases(leadOn(initial, next), all);
    }

    private Map<Integer, Double> leadOn(Map<Integer, Double> row, Phases next) {
        Map<Integer, Double> led = new TreeMap<>(row);
        Optional.ofNullable(led.remove(size())).ifPresent(end -> led.putAll(shifted(next.initial, end)));
        return led;
    }

    private Map<Integer, Double> shifted(Map<Integer, Double> row, double factor) {
        Map<Integer, Double> moved = new TreeMap<>();
        row.forEach((phase, value) -> moved.put(size() + phase, value * factor));
        return moved;
    }
}
