package org.sojourn.solver.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;

/**
 * Evidence corrected by control variates. Each query is regressed on the controls over the independent observations,
 * and the part that their deviation explains is taken off. The interval is widened for the fitted factors.
 */
final class Controlled implements Evidence {
    /** Singular values below this share of the greatest belong to controls that repeat others. */
    private static final double RANK = 1e-8;

    private static final double MOST_SKEW = 2;

    /** @param solver takes observations to the factors of the controls */
    private record Regression(RealMatrix solver, double widening, Map<Integer, double[]> factors) {}

    private final Evidence plain;
    private final int[] controls;
    private final double[] known;
    private final boolean contradicted;
    private final Map<Integer, Regression> byTime = new HashMap<>();

    /** @param known the means of the controls, by their positions */
    Controlled(Evidence plain, Map<Integer, Double> known) {
        this.plain = plain;
        this.contradicted = known.keySet().stream()
                .anyMatch(position -> known.get(position) != 0 && deviates(position, known.get(position), 0, 3));
        this.controls =
                known.keySet().stream().mapToInt(position -> position).sorted().toArray();
        this.known = IntStream.of(controls).mapToDouble(known::get).toArray();
    }

    private double[] centred(int query, int time) {
        double[] observations = plain.observations(Combination.of(query), time);
        double mean = Spread.of(observations).mean();
        return DoubleStream.of(observations).map(value -> value - mean).toArray();
    }

    private boolean deviates(int control, double mean, int time, double halfWidths) {
        return Math.abs(plain.mean(control, time) - mean)
                > halfWidths * plain.halfWidth(Combination.of(control), time) + 1e-9 * Math.abs(mean);
    }

    /** A control whose mean rests on events that were not seen, or hardly, would drag the estimates far off. */
    private boolean isUsable(int c, int time) {
        return !deviates(controls[c], known[c], time, 2)
                && !(Math.abs(new Skewness().evaluate(centred(controls[c], time))) > MOST_SKEW);
    }

    private Regression regression(int time) {
        double[][] columns = IntStream.of(controls)
                .mapToObj(control -> centred(control, time))
                .toArray(double[][]::new);
        double[] scales = Stream.of(columns)
                .mapToDouble(column -> new ArrayRealVector(column).getNorm())
                .map(norm -> norm > 0 ? 1 / norm : 0)
                .toArray();
        Arrays.setAll(scales, c -> isUsable(c, time) ? scales[c] : 0);
        RealMatrix scaling = MatrixUtils.createRealDiagonalMatrix(scales);
        SingularValueDecomposition parts = new SingularValueDecomposition(
                MatrixUtils.createRealMatrix(columns).transpose().multiply(scaling));
        double[] inverses = DoubleStream.of(parts.getSingularValues())
                .map(value -> value > RANK * parts.getNorm() ? 1 / value : 0)
                .toArray();
        long rank = DoubleStream.of(inverses).filter(inverse -> inverse > 0).count();
        double count = columns[0].length;
        return new Regression(
                scaling.multiply(parts.getV())
                        .multiply(MatrixUtils.createRealDiagonalMatrix(inverses))
                        .multiply(parts.getUT()),
                (count - 2) / Math.max(1, count - 2 - rank),
                new HashMap<>());
    }

    private double[] factors(int query, int time) {
        Regression regression = byTime.computeIfAbsent(time, this::regression);
        return regression.factors.computeIfAbsent(query, key -> regression.solver.operate(centred(query, time)));
    }

    private Combination corrected(Combination combination, int time) {
        int own = combination.queries().length;
        double[] all = Arrays.copyOf(combination.factors(), own + controls.length);
        for (int i = 0; i < own; i++) {
            double[] factors = factors(combination.queries()[i], time);
            for (int c = 0; c < controls.length; c++) {
                all[own + c] -= combination.factors()[i] * factors[c];
            }
        }
        return new Combination(
                IntStream.concat(IntStream.of(combination.queries()), IntStream.of(controls))
                        .toArray(),
                all);
    }

    @Override
    public double mean(int query, int time) {
        double[] factors = factors(query, time);
        return plain.mean(query, time)
                - IntStream.range(0, controls.length)
                        .mapToDouble(c -> factors[c] * (plain.mean(controls[c], time) - known[c]))
                        .sum();
    }

    @Override
    public double halfWidth(Combination combination, int time) {
        return plain.halfWidth(corrected(combination, time), time) * byTime.get(time).widening;
    }

    @Override
    public double[] observations(Combination combination, int time) {
        return plain.observations(corrected(combination, time), time);
    }

    @Override
    public boolean isExact(int query, int time) {
        return plain.isExact(query, time);
    }

    @Override
    public double unseen() {
        return plain.unseen();
    }

    @Override
    public Optional<Doubt> doubt(Combination combination, int time, double tolerance) {
        return plain.doubt(combination, time, tolerance)
                .or(() -> plain.doubt(corrected(combination, time), time, tolerance))
                .or(() -> contradicted
                        ? Optional.of(new Doubt("the runs contradict the value that --control gives", true))
                        : Optional.empty());
    }
}
