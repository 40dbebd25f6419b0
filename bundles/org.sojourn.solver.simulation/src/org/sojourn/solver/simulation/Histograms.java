package org.sojourn.solver.simulation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.DistributionTables;
import org.sojourn.engine.analysis.Side;
import org.sojourn.engine.execution.Tally;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.Query.Question;
import org.sojourn.engine.term.Ball;

/** Turns what the independent units have tallied into distributions. The errors are half-widths of intervals. */
record Histograms(Program program, Goal goal, DistributionTables tables) {

    private static final List<Integer> QUANTILES = List.of(5, 25, 50, 75, 90, 95, 99);
    private static final int MOST_UNBINNED = 50;
    private static final double LEAST_MASS = 0.005;

    /** The positions of the queries whose distributions are wanted. */
    static int[] wanted(Program program, List<Query> queries) {
        return Side.formulas(program, DistributionTables.OPTION).stream()
                .mapToInt(side -> queries.indexOf(DistributionTables.tallied(program, side)))
                .filter(position -> position >= 0)
                .distinct()
                .toArray();
    }

    /** Passage times are kept to twelve binary digits, so that there are not too many of them. */
    static double coarse(Program program, Query query, double value) {
        if (moves(program, query)) {
            return Tally.coarseLevel(value);
        }
        boolean rounds = query.question() == Question.PASSAGE && value > 0 && Double.isFinite(value);
        return rounds ? Tally.coarse(value) : value;
    }

    /** Whether what is observed changes with a level, and so has no list of values. */
    private static boolean moves(Program program, Query query) {
        return program.fluid()
                .filter(fluid -> !Collections.disjoint(
                        fluid.moving(), query.reward().rate().term().reads()))
                .isPresent();
    }

    void add(Formula side, Query query, double time, List<Map<Double, Double>> units) {
        List<Map<Double, Double>> shares =
                units.stream().filter(unit -> !unit.isEmpty()).toList();

        SortedSet<Double> values =
                shares.stream().flatMap(unit -> unit.keySet().stream()).collect(Collectors.toCollection(TreeSet::new));
        if (shares.size() < 2 || Double.isInfinite(values.last())) {
            return;
        }
        DistributionTables.Law law = function -> over(
                shares,
                unit -> unit.entrySet().stream()
                        .mapToDouble(entry -> entry.getValue() * function.applyAsDouble(entry.getKey()))
                        .sum());
        tables.addMoments(side, time, law);
        boolean atFirings = !query.reward().impulses().isEmpty();
        boolean moves = moves(program, query);
        if (atFirings || moves) {
            QUANTILES.forEach(percent ->
                    tables.addQuantile(side, time, percent, over(shares, unit -> quantile(unit, percent / 100.0))));
        }
        if (!moves && (atFirings ? values.size() <= MOST_UNBINNED : query.question() != Question.PASSAGE)) {
            values.forEach(value ->
                    tables.addProbability(side, time, value, over(shares, unit -> unit.getOrDefault(value, 0.0))));
            return;
        }
        double mean = law.expect(x -> x).value();
        double deviation = Math.sqrt(law.expect(x -> (x - mean) * (x - mean)).value());
        double[] ends = DistributionTables.binEnds(DistributionTables.binWidth(mean, deviation), mean + 5 * deviation);
        if (moves) {
            addFunction(side, time, law, ends, shares);
            return;
        }
        for (int bin = 0; bin < ends.length; bin++) {
            double from = bin == 0 ? Double.NEGATIVE_INFINITY : Tally.coarse(ends[bin - 1]);
            double to = Tally.coarse(ends[bin]);
            tables.addProbability(side, time, ends[bin], law.expect(x -> x > from && x <= to ? 1 : 0));
        }
    }

    /** The distribution function of a level, at round values and wherever it rests for a noticeable share of the time. */
    private void addFunction(
            Formula side, double time, DistributionTables.Law law, double[] ends, List<Map<Double, Double>> shares) {
        SortedMap<Double, Double> means = new TreeMap<>();
        shares.forEach(unit -> unit.forEach((value, share) -> means.merge(value, share / shares.size(), Double::sum)));
        SortedSet<Double> levels = new TreeSet<>();
        DoubleStream.of(ends).filter(end -> end < means.lastKey()).forEach(levels::add);
        means.forEach((value, share) -> {
            if (share >= LEAST_MASS || value.equals(means.lastKey())) {
                levels.add(roundest(value));
            }
        });
        for (double level : levels) {
            double kept = Tally.coarseLevel(level);
            tables.addLevel(
                    side,
                    time,
                    level,
                    means.getOrDefault(kept, 0.0) >= LEAST_MASS ? law.expect(x -> x == kept ? 1 : 0) : Ball.exact(0),
                    law.expect(x -> x <= kept ? 1 : 0));
        }
    }

    /** The number with the fewest digits that is tallied as this one. */
    private static double roundest(double tallied) {
        return IntStream.rangeClosed(1, 5)
                .mapToDouble(digits -> BigDecimal.valueOf(tallied)
                        .round(new MathContext(digits))
                        .doubleValue())
                .filter(round -> Tally.coarseLevel(round) == tallied)
                .findFirst()
                .orElse(tallied);
    }

    private static double quantile(Map<Double, Double> shares, double share) {
        double below = 0;
        for (Map.Entry<Double, Double> entry : new TreeMap<>(shares).entrySet()) {
            below += entry.getValue();
            if (below >= share) {
                return entry.getKey();
            }
        }
        return Collections.max(shares.keySet());
    }

    private Ball over(List<Map<Double, Double>> units, ToDoubleFunction<Map<Double, Double>> statistic) {
        Spread spread = Spread.of(units.stream().mapToDouble(statistic).toArray());
        return new Ball(spread.mean(), goal.quantile(units.size()) * spread.standardError());
    }
}
