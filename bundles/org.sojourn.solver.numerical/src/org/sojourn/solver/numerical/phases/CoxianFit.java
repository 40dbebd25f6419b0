package org.sojourn.solver.numerical.phases;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.engine.distribution.Atoms;
import org.sojourn.engine.distribution.Distribution;

/**
 * Approximates any delay by phases in a row. The delay is rounded at random, and without bias, to the points of a grid,
 * and the way from one point to the next becomes an exponential phase. The mean is kept, a fixed time becomes an Erlang
 * distribution, and the error falls as 1 / order; a fit of moments alone would not get better with the order.
 */
final class CoxianFit {
    private CoxianFit() {}

    static Phases of(Distribution delay, int order) {
        Atoms coarse = Atoms.of(delay);
        double mean = coarse.mean();
        double longest = DoubleStream.of(coarse.times()).max().orElseThrow();
        boolean bounded = longest < 8 * mean;
        double end = bounded && coarse.times().length > 1
                ? Lattice.corners(delay).max().orElseThrow()
                : longest;
        double[] grid = IntStream.rangeClosed(0, order)
                .mapToDouble(j -> bounded ? Math.max(end, longest) * j / order : 3 * mean * j / (order + 1 - j))
                .toArray();
        Atoms atoms = Atoms.of(
                delay,
                time -> DoubleStream.of(grid)
                        .filter(point -> point > time)
                        .findFirst()
                        .orElse(Double.POSITIVE_INFINITY));
        // The chance of entering a phase is the share of its stretch of the grid that the delay covers.
        double[] entered = new double[order + 1];
        double fitted = 0;
        for (int j = 0; j < order; j++) {
            double from = grid[j];
            double width = grid[j + 1] - from;
            entered[j] = j == 0 ? 1 : atoms.expect(time -> Math.max(0, Math.min(1, (time - from) / width)));
            fitted += entered[j] * width;
        }
        List<Map<Integer, Double>> moves = new ArrayList<>();
        for (int j = 0; j < order; j++) {
            double rate = fitted / mean / (grid[j + 1] - grid[j]);
            double goesOn = entered[j] > 0 ? entered[j + 1] / entered[j] : 0;
            double[] row = new double[order + 1];
            row[j + 1] = rate * goesOn;
            row[order] += goesOn > 1 - 1e-12 ? 0 : rate * (1 - goesOn);
            moves.add(Phases.sparse(row));
        }
        return new Phases(Map.of(0, 1.0), moves);
    }
}
