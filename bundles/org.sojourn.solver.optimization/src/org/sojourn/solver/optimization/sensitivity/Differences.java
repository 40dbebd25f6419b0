package org.sojourn.solver.optimization.sensitivity;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.optimization.PointEvaluator;
import org.sojourn.solver.optimization.PointResult;
import org.sojourn.solver.optimization.PointTask;

/**
 * Derivatives from the measures at neighbouring values of a parameter, for models that are no Markov chain. Where one
 * side has no results, the other is used alone.
 *
 * @param centre the task that gave the estimates
 */
record Differences(PointEvaluator evaluator, PointTask centre, List<Estimate> estimates, Monitor monitor) {
    /** As shares of the parameter. Noise needs the longer step. */
    private static final BigDecimal SOLVED_STEP = new BigDecimal("0.002");

    private static final BigDecimal SIMULATED_STEP = new BigDecimal("0.05");

    private static final int PAIRS = 10;
    private static final double QUANTILE = new TDistribution(null, PAIRS - 1).inverseCumulativeProbability(0.975);

    /** Extrapolates the quotients of each side to the step 0. A corner shows in that the sides disagree. */
    List<Ball> solved(String parameter, double value) {
        BigDecimal step = step(value, SOLVED_STEP);
        List<PointResult> results = evaluator.evaluateAll(
                IntStream.of(1, 2, 4, -1, -2, -4)
                        .mapToObj(steps -> task(parameter, value, step, steps, Map.of()))
                        .toList(),
                false,
                monitor);
        return estimates.stream()
                .map(estimate -> {
                    Ball right = side(estimate, results.subList(0, 3), step.doubleValue());
                    Ball left = side(estimate, results.subList(3, 6), -step.doubleValue());
                    if (Double.isNaN(left.value()) || Double.isNaN(right.value())) {
                        return Double.isNaN(left.value()) ? right : left;
                    }
                    return new Ball(
                            (left.value() + right.value()) / 2,
                            (Math.abs(left.value() - right.value()) + left.radius() + right.radius()) / 2);
                })
                .toList();
    }

    private static Ball side(Estimate here, List<PointResult> results, double step) {
        double[] quotients = new double[results.size()];
        double noise = 0;
        for (int i = 0; i < quotients.length; i++) {
            Optional<Estimate> there = find(here, results.get(i));
            quotients[i] = (there.map(Estimate::value).orElse(Double.NaN) - here.value()) / (step * (1 << i));
            noise += there.map(each -> each.high() - each.low() + here.high() - here.low())
                            .orElse(0.0)
                    / Math.abs(step * (1 << i));
        }
        double rough = 2 * quotients[0] - quotients[1];
        double fine = (8 * quotients[0] - 6 * quotients[1] + quotients[2]) / 3;
        return new Ball(fine, Math.abs(fine - rough) + noise);
    }

    /** Independent pairs of runs; the two of a pair share their random numbers. */
    List<Ball> simulated(String parameter, double value, long events) {
        BigDecimal step = step(value, SIMULATED_STEP);
        List<List<PointResult>> sides = new ArrayList<>();
        int span = 0;
        for (int steps : new int[] {1, -1}) {
            List<PointResult> runs = runs(parameter, value, step, steps, events);
            boolean valid = runs.get(0).report().isPresent();
            sides.add(valid ? runs : runs(parameter, value, step, 0, events));
            span += valid ? 1 : 0;
        }
        double width = span * step.doubleValue();
        return estimates.stream()
                .map(estimate -> {
                    SummaryStatistics quotients = new SummaryStatistics();
                    for (int pair = 0; pair < PAIRS; pair++) {
                        quotients.addValue((value(estimate, sides.get(0).get(pair))
                                        - value(estimate, sides.get(1).get(pair)))
                                / width);
                    }
                    return new Ball(
                            quotients.getMean(), QUANTILE * quotients.getStandardDeviation() / Math.sqrt(PAIRS));
                })
                .toList();
    }

    private List<PointResult> runs(String parameter, double value, BigDecimal step, int steps, long events) {
        String seed = Option.SEED.name();
        return evaluator.evaluateAll(
                new SplittableRandom(Long.parseLong(centre.options().get(seed)))
                        .longs(PAIRS)
                        .mapToObj(own -> task(
                                parameter,
                                value,
                                step,
                                steps,
                                Map.of(seed, Long.toString(own), "events", Long.toString(events))))
                        .toList(),
                false,
                monitor);
    }

    private static BigDecimal step(double value, BigDecimal share) {
        return value == 0 ? share : share.multiply(BigDecimal.valueOf(Math.abs(value)));
    }

    private PointTask task(String parameter, double value, BigDecimal step, int steps, Map<String, String> more) {
        Map<String, String> options = new TreeMap<>(centre.options());
        options.putAll(more);
        return new PointTask(
                centre.analysis(),
                Map.of(
                        parameter,
                        BigDecimal.valueOf(value)
                                .add(step.multiply(BigDecimal.valueOf(steps)))
                                .toString()),
                options);
    }

    private static double value(Estimate like, PointResult result) {
        return find(like, result).map(Estimate::value).orElse(Double.NaN);
    }

    private static Optional<Estimate> find(Estimate like, PointResult result) {
        return result.report().stream()
                .flatMap(report -> report.estimates().stream())
                .filter(each -> each.name().equals(like.name()) && each.time().equals(like.time()))
                .findFirst();
    }
}
