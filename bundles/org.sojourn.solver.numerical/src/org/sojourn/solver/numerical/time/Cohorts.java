package org.sojourn.solver.numerical.time;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.distribution.Atoms;
import org.sojourn.engine.distribution.Distribution;
import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.Start;
import org.sojourn.solver.numerical.chain.Vectors;
import org.sojourn.solver.numerical.phases.Lattice;
import org.sojourn.solver.numerical.phases.Stages;
import org.sojourn.solver.numerical.phases.Stages.Stage;

/**
 * Follows a Markov regenerative process in steps. In a state where a clock has memory, the probability is kept by the
 * clock's age in steps. During a step only exponential variants fire, exactly; clocks run out at its end. A clock counts
 * from the beginning of the step in which it starts, so the method is of first order. Nothing is subtracted.
 */
final class Cohorts {
    private static final double TAIL = 1e-18;
    /** Keeps the first Poisson weight far from underflow. */
    private static final double LONGEST_PIECE = 100;

    /** The probability of each state, and for those with memory the same by age. */
    private record Mass(double[] total, double[][] byAge) {}

    /** By age: the chance that a clock runs out at the end of this step, and that it does not. */
    private record Ageing(double[] ends, double[] lasts) {}

    private final Horizon problem;
    private final Chain chain;
    private final Stages stages;
    private final double step;
    private final List<Ageing> ageings;
    private final double[] exits;
    private final int[] firingOf;
    private final double rate;
    private final int pieces;
    /** Of each number of events in a piece of a step, and of more than that. */
    private final double[] chances;

    private final double[] more;
    /** The time spent in each state, and for a firing state how often it has been passed. */
    private final double[] occupancy;

    private final double[] fired;
    private Mass mass;
    private Mass term;
    private Mass next;

    Cohorts(Horizon problem, Stages stages, double step) {
        this.problem = problem;
        this.chain = problem.chain();
        this.stages = stages;
        this.step = step;
        this.ageings = stages.delays().stream().map(this::ageing).toList();
        this.exits = states().mapToDouble(
                        state -> stages.of(state).takesTime() ? stages.exponentialExit(chain, state) : 0)
                .toArray();
        this.firingOf = states().map(state -> stages.of(state) == Stage.RUNNING ? stages.firingOf(chain, state) : -1)
                .toArray();
        this.rate = Math.max(DoubleStream.of(exits).max().orElseThrow(), 1e-3 / step);
        this.pieces = (int) Math.ceil(rate * step / LONGEST_PIECE);
        this.chances = chances(rate * step / pieces);
        this.more = IntStream.range(0, chances.length)
                .mapToDouble(k -> DoubleStream.of(chances).skip(k + 1L).sum())
                .toArray();
        this.occupancy = new double[chain.size()];
        this.fired = new double[chain.size()];
        this.mass = newMass();
        this.term = newMass();
        this.next = newMass();
        Start start = problem.start();
        IntStream.range(0, start.states().length)
                .forEach(i -> arrive(mass, start.states()[i], start.probabilities()[i]));
    }

    private IntStream states() {
        return IntStream.range(0, chain.size());
    }

    private Mass newMass() {
        return new Mass(
                new double[chain.size()],
                states().mapToObj(state -> new double
                                [stages.of(state).remembers() ? ageings.get(stages.delayOf(state)).ends.length : 0])
                        .toArray(double[][]::new));
    }

    /** A time that the delay all but never exceeds. */
    static double reach(Stages.Delay delay) {
        return delay.parts().stream()
                .map(Atoms::of)
                .mapToDouble(atoms -> IntStream.range(0, atoms.times().length)
                        .filter(i -> atoms.probabilities()[i] > TAIL * TAIL)
                        .mapToDouble(i -> atoms.times()[i])
                        .max()
                        .orElse(0))
                .sum();
    }

    /** The delay is rounded to the grid at random and without bias, and to one step at least. */
    private Ageing ageing(Stages.Delay delay) {
        int last = (int) (Math.min(reach(delay), problem.end() + step) / step)
                + 2
                + delay.parts().size();
        double[] chances = {1};
        for (Distribution part : delay.parts()) {
            Atoms atoms = Atoms.of(
                    part,
                    time -> time > last * step
                            ? Double.POSITIVE_INFINITY
                            : step * (Math.floor(time / step + Lattice.ROUNDING) + 1));
            double[] own = new double[last + 2];
            for (int i = 0; i < atoms.times().length; i++) {
                double position = Math.min(last, atoms.times()[i] / step);
                int below = (int) (position + Lattice.ROUNDING);
                double above = position - below < Lattice.ROUNDING ? 0 : position - below;
                own[below] += atoms.probabilities()[i] * (1 - above);
                own[below + 1] += atoms.probabilities()[i] * above;
            }
            double[] sum = new double[last + 1];
            for (int i = 0; i < chances.length; i++) {
                for (int j = 0; chances[i] > 0 && j <= last; j++) {
                    sum[Math.min(last, i + j)] += chances[i] * own[j];
                }
            }
            chances = sum;
        }
        chances[1] += chances[0];
        Ageing ageing = new Ageing(new double[last], new double[last]);
        double later = 0;
        for (int age = last - 1; age >= 0; age--) {
            double alive = later + chances[age + 1];
            ageing.ends[age] = alive > 0 ? chances[age + 1] / alive : 1;
            ageing.lasts[age] = alive > 0 ? later / alive : 0;
            later = alive;
        }
        return ageing;
    }

    /** The instant and the accumulated value of each of some rewards. */
    double[][] readAndAdvance(double[][] weights) {
        double[] present = mass.total.clone();
        double[] accumulated = Stream.of(weights)
                .mapToDouble(weight -> Vectors.dot(occupancy, weight))
                .toArray();
        advance();
        Vectors.addScaled(present, fired, 1 / step);
        return new double[][] {
            Stream.of(weights)
                    .mapToDouble(weight -> Vectors.dot(present, weight))
                    .toArray(),
            accumulated
        };
    }

    void advance() {

        for (int piece = 0; piece < pieces; piece++) {
            flow();
        }
        for (int state = 0; state < chain.size(); state++) {
            if (firingOf[state] >= 0) {
                fired[firingOf[state]] = age(state);
            }
        }
        for (int state = 0; state < chain.size(); state++) {
            double amount = fired[state];
            if (amount > 0) {
                occupancy[state] += amount;
                chain.forEachArc(state, (target, probability) -> arrive(mass, target, amount * probability));
            }
        }
    }

    private double age(int state) {
        Ageing ageing = ageings.get(stages.delayOf(state));
        double[] ages = mass.byAge[state];
        double ended = Vectors.dot(ages, ageing.ends);
        for (int age = ages.length - 1; age > 0; age--) {
            ages[age] = ages[age - 1] * ageing.lasts[age - 1];
        }
        ages[0] = 0;
        mass.total[state] = Vectors.sum(ages);
        return ended;
    }

    /** The Poisson probabilities of the numbers of events in a time in which so many are expected. */
    private static double[] chances(double events) {
        DoubleStream.Builder chances = DoubleStream.builder();
        double chance = Math.exp(-events);
        for (int k = 1; k <= events || chance > TAIL; chance *= events / k++) {
            chances.add(chance);
        }
        return chances.add(chance).build().toArray();
    }

    /** Uniformisation over one piece of a step. */
    private void flow() {
        Mass spare = term;
        term = mass;
        mass = spare;
        scale(mass, term, state -> 0);
        for (int k = 0; k < chances.length; k++) {
            Vectors.addScaled(occupancy, term.total, more[k] / rate);
            Vectors.addScaled(mass.total, term.total, chances[k]);
            for (int state = 0; state < chain.size(); state++) {
                Vectors.addScaled(mass.byAge[state], term.byAge[state], chances[k]);
            }
            jump();
        }
    }

    private void jump() {
        scale(next, term, state -> term.total[state] > Approximation.NEGLIGIBLE ? 1 - exits[state] / rate : 0);
        for (int state = 0; state < chain.size(); state++) {
            double total = term.total[state];
            double[] ages = term.byAge[state];
            if (total > Approximation.NEGLIGIBLE) {
                chain.forEachArc(state, (target, arcRate) -> {
                    if (stages.of(target) != Stage.FIRING) {
                        arrive(next, target, total * arcRate / rate);
                        Vectors.addScaled(next.byAge[target], ages, arcRate / rate);
                    }
                });
            }
        }
        Mass spare = term;
        term = next;
        next = spare;
    }

    private void scale(Mass to, Mass from, IntToDoubleFunction factors) {
        for (int state = 0; state < chain.size(); state++) {
            double factor = factors.applyAsDouble(state);
            to.total[state] = factor * from.total[state];
            double[] source = from.byAge[state];
            double[] target = to.byAge[state];
            for (int age = 0; age < target.length; age++) {
                target[age] = factor * source[age];
            }
        }
    }

    /** What arrives in an entering state is in the running one at once, with the age 0. */
    private void arrive(Mass into, int state, double amount) {
        boolean starts = stages.of(state) == Stage.ENTERING;
        int target = starts ? chain.target(state, 0) : state;
        into.total[target] += amount;
        if (starts && into.byAge[target].length > 0) {
            into.byAge[target][0] += amount;
        }
    }
}
