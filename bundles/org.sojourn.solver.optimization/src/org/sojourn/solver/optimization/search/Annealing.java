package org.sojourn.solver.optimization.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.solver.optimization.Grid;
import org.sojourn.solver.optimization.Varied;

/**
 * Adaptive simulated annealing (Zimmermann 2008, Sect. 10.1.1, after Ingber). Each variable has a temperature, which
 * falls as exp(-c k^(1/D)) and sets the spread of its steps. From time to time those that matter least are warmed up
 * again. A few points are proposed at once, so that they can be evaluated in parallel.
 */
final class Annealing {
    /** The temperatures fall to this in as many steps as the schedule's scale says. */
    private static final double RATIO = 1e-5;

    private static final double FROZEN = 1e-8;
    private static final double MOST_SCALES_PER_VARIABLE = 2.5;
    private static final int AT_ONCE = 4;
    private static final int STEPS_PER_REANNEALING = 100;

    /** @param heat the first temperature of the cost, as a share of its spread */
    record Schedule(double scale, double heat) {
        static final Schedule STANDARD = new Schedule(100, 1);
        /** For a start that is good already (Sect. 10.2). */
        static final Schedule SHORT = new Schedule(2, 0.1);
    }

    private final Grid grid;
    private final Scoring scoring;
    private final Schedule schedule;
    private final SplittableRandom random;
    private final int dimensions;
    private final double cooling;
    private final double[] ages;

    Annealing(Grid grid, Scoring scoring, Schedule schedule, SplittableRandom random) {
        this.grid = grid;
        this.scoring = scoring;
        this.schedule = schedule;
        this.random = random;
        this.dimensions = (int)
                Math.max(1, grid.axes().stream().filter(axis -> axis.size() > 1).count());
        this.cooling = -Math.log(RATIO) / Math.pow(schedule.scale, 1.0 / dimensions);
        this.ages = new double[grid.axes().size()];
    }

    /** @param spread by how much the costs of far points differ */
    void from(Score start, double spread) {
        double steps = Math.min(age(FROZEN), MOST_SCALES_PER_VARIABLE * dimensions * schedule.scale);
        Score current = start;
        Score best = start;
        int accepted = 0;
        for (int step = AT_ONCE; step - AT_ONCE < steps && scoring.mayGoOn(); step += AT_ONCE) {
            List<Integer> origin = current.point();
            for (Score next : scoring.of(
                    IntStream.range(0, AT_ONCE).mapToObj(i -> propose(origin)).toList())) {
                if (accepts(current, next, schedule.heat * temperature(accepted), spread)) {
                    current = next;
                    accepted++;
                }
                best = next.beats(best) ? next : best;
            }
            if (step % STEPS_PER_REANNEALING == 0 && best.isFeasible()) {
                reanneal(best);
            }
        }
    }

    private double temperature(double age) {
        return Math.max(FROZEN, Math.exp(-cooling * Math.pow(age, 1.0 / dimensions)));
    }

    private double age(double temperature) {
        return Math.pow(-Math.log(temperature) / cooling, dimensions);
    }

    /** A step that is too short to leave its cell is drawn again. */
    private List<Integer> propose(List<Integer> from) {
        Arrays.setAll(ages, axis -> ages[axis] + 1);
        List<Integer> to;
        do {
            to = IntStream.range(0, ages.length)
                    .mapToObj(axis -> move(grid.axes().get(axis), from.get(axis), temperature(ages[axis])))
                    .toList();
        } while (to.equals(from) && grid.size() > 1);
        return to;
    }

    /** However cold it is, a step across the whole range stays possible. */
    private int move(Varied axis, int from, double temperature) {
        while (true) {
            double share = temperature * (Math.pow(1 + 1 / temperature, random.nextDouble()) - 1);
            long to = from + Math.round(share * axis.size()) * (random.nextBoolean() ? 1 : -1);
            if (to != from && !axis.ordered()) {
                return random.nextInt(axis.size());
            } else if (to >= 0 && to < axis.size()) {
                return (int) to;
            }
        }
    }

    /** The temperature stays above the noise, or a point that was lucky would never be left. */
    private boolean accepts(Score current, Score next, double temperature, double spread) {
        if (!current.beats(next)) {
            return true;
        }
        double rise = current.isFeasible() && next.isFeasible()
                ? (next.cost().value() - current.cost().value())
                        / Math.max(temperature * spread, current.cost().radius() / 2)
                : (next.violation(0) - current.violation(0)) / temperature;
        return random.nextDouble() < Math.exp(-rise);
    }

    private void reanneal(Score best) {
        List<List<Integer>> probes = new ArrayList<>();
        double[] lengths = new double[ages.length];
        for (int axis = 0; axis < ages.length; axis++) {
            int size = grid.axes().get(axis).size();
            int step = Math.min(size - 1, Math.max(1, size / 16));
            int at = best.point().get(axis);
            lengths[axis] = (double) Math.max(1, step) / size;
            probes.add(Descent.moved(best.point(), axis, at + step < size ? at + step : at - step));
        }
        List<Score> scores = scoring.of(probes);
        double[] slopes = IntStream.range(0, ages.length)
                .mapToDouble(axis ->
                        Math.abs(scores.get(axis).cost().value() - best.cost().value()) / lengths[axis])
                .toArray();
        double steepest = DoubleStream.of(slopes).filter(Double::isFinite).max().orElse(0);
        for (int axis = 0; axis < ages.length; axis++) {
            if (slopes[axis] > 0 && Double.isFinite(slopes[axis])) {
                ages[axis] = age(Math.min(1, temperature(ages[axis]) * steepest / slopes[axis]));
            }
        }
    }
}
