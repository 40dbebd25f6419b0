package org.sojourn.solver.numerical.space;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.numerical.chain.Approximation;

/**
 * What each state of a chain earns per unit of time: its reward rate, and the impulses of all that fires from it,
 * immediate variants included. They are computed when they are needed, since storing them takes a vector for each.
 */
public final class RewardRates {
    private final MarkovSpace space;
    private final Program program;
    private final Faults faults;
    private final RewardStructure[] rewards;
    /** By variant: the positions of the rewards that it earns. */
    private final int[][] earners;

    private final int[] timedEarners;
    private final Firings firings;
    private final TangibleSuccessors successors;
    private final boolean countsImmediates;
    private final long[] state;
    private final double[] rates;

    public RewardRates(MarkovSpace space, List<RewardStructure> observed) {
        this.space = space;
        this.program = space.program();
        this.faults = new Faults(program);
        this.rewards = observed.toArray(RewardStructure[]::new);
        this.earners = RewardStructure.earners(observed, program.variants().size());
        int exponentials = program.count(Timing.Exponential.class);
        this.timedEarners = IntStream.range(0, exponentials)
                .filter(v -> earners[v].length > 0)
                .toArray();
        this.countsImmediates = IntStream.range(exponentials, earners.length).anyMatch(v -> earners[v].length > 0);
        this.firings = new Firings(program);
        this.successors = new TangibleSuccessors(program, this::earn);
        this.state = program.initialState();
        this.rates = new double[rewards.length];
    }

    /** One rate for each reward, in an array that the next call overwrites. */
    public double[] of(int index) {
        space.get(index, state);
        try {
            for (int r = 0; r < rewards.length; r++) {
                rates[r] = space.takesTime(index) ? faults.earned(rewards[r], rewards[r].rate(), state) : 0;
            }
            if (timedEarners.length > 0 && !firings.isVanishing(state)) {
                for (int variant : timedEarners) {
                    earn(variant, state, firings.intensity(variant));
                }
            }
        } catch (ArithmeticException e) {
            throw faults.explain(e, state);
        }
        if (countsImmediates) {
            state[program.deadSlot()] = 0;
            successors.expand(state, (target, changed, rate) -> {});
        }
        return rates;
    }

    /** What is earned at time 0, on the way to the first tangible state. */
    public double[] atStart() {
        Arrays.fill(rates, 0);
        successors.start(program.initialState(), (target, changed, probability) -> {});
        return rates.clone();
    }

    /** For each reward, its rate in every state. */
    public double[][] vectors(Monitor monitor) {
        double[][] vectors = new double[rewards.length][space.chain().size()];
        for (int index = 0; index < space.chain().size(); index++) {
            monitor.checkCancelled();
            double[] row = of(index);
            for (int r = 0; r < row.length; r++) {
                vectors[r][index] = row[r];
            }
        }
        return vectors;
    }

    /** For each reward, the sum over some states of its rate times the state's weight. */
    public Ball[] weighted(Approximation weights, IntPredicate counted, Monitor monitor) {
        int size = rewards.length;
        double[] sums = new double[size];
        double[] lost = new double[size];
        double[] errors = new double[size];
        for (int index = 0; index < weights.values().length; index++) {
            if (counted.test(index)) {
                monitor.checkCancelled();
                double[] row = of(index);
                double error = weights.error(index);
                for (int r = 0; r < size; r++) {
                    // Kahan's summation, since there may be a billion terms.
                    double term = weights.values()[index] * row[r] - lost[r];
                    double sum = sums[r] + term;
                    lost[r] = sum - sums[r] - term;
                    sums[r] = sum;
                    errors[r] += row[r] == 0 ? 0 : error * Math.abs(row[r]);
                }
            }
        }
        return IntStream.range(0, size)
                .mapToObj(r -> new Ball(sums[r], errors[r]))
                .toArray(Ball[]::new);
    }

    private void earn(int variant, long[] before, double frequency) {
        for (int i = 0; frequency != 0 && i < earners[variant].length; i++) {
            RewardStructure reward = rewards[earners[variant][i]];
            try {
                rates[earners[variant][i]] +=
                        frequency * faults.earned(reward, reward.impulses().get(variant), before);
            } catch (ArithmeticException e) {
                throw faults.explain(e, before);
            }
        }
    }
}
