package org.sojourn.solver.numerical.regenerative;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.distribution.Atoms;
import org.sojourn.engine.program.Variant;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.ChainBuilder;
import org.sojourn.solver.numerical.chain.Factors;
import org.sojourn.solver.numerical.chain.Stationary;
import org.sojourn.solver.numerical.phases.Stages;
import org.sojourn.solver.numerical.phases.Stages.Stage;

/**
 * The chains that run while the clock of a general delay has memory, uniformised. States in which the clock is
 * suspended take none of its time, so a step passes through them at once; their own time is found by elimination.
 * Precondition: the whole chain is irreducible, and starts a clock somewhere.
 */
final class Subordinated {
    private static final double HEADROOM = 1.02;

    final Chain chain;
    final Stages stages;
    /** For each running state, the one in which its clock runs out. */
    final int[] firingOf;

    private final double[] stay;
    /** From each state, the arcs that keep the clock's memory. */
    private final Chain keeping;

    /** By delay: the rate of uniformisation, and the numbers of steps. */
    final double[] rates;

    final StepCounts[] counts;
    private final int[] suspended;
    private final Optional<Factors> suspension;

    Subordinated(Chain chain, Stages stages, double cutoff, Monitor monitor) {
        this.chain = chain;
        this.stages = stages;
        int[] running = statesIn(Stage.RUNNING);
        firingOf = new int[chain.size()];
        stay = new double[chain.size()];
        rates = new double[stages.delays().size()];
        counts = new StepCounts[rates.length];
        for (int state : running) {
            firingOf[state] = stages.firingOf(chain, state);
            stay[state] = stages.exponentialExit(chain, state);
            rates[stages.delayOf(state)] = Math.max(rates[stages.delayOf(state)], HEADROOM * stay[state]);
        }
        for (int state : running) {
            int delay = stages.delayOf(state);
            if (counts[delay] == null) {
                monitor.checkCancelled();
                Stages.Delay own = stages.delays().get(delay);
                rates[delay] = rates[delay] > 0
                        ? rates[delay]
                        : 1 / Atoms.of(own.parts().get(0)).expect(time -> time + 1e-100);
                counts[delay] = StepCounts.of(own, rates[delay], cutoff);
            }
            stay[state] = 1 - stay[state] / rates[delay];
        }
        ChainBuilder builder = new ChainBuilder();
        for (int state = 0; state < chain.size(); state++) {
            chain.forEachArc(
                    state,
                    (target, rate) -> builder.arc(target, stages.of(target).remembers() ? rate : 0));
            builder.endRow();
        }
        keeping = builder.build();
        suspended = statesIn(Stage.SUSPENDED);
        suspension = suspended.length == 0 ? Optional.empty() : Optional.of(factorSuspension(monitor));
    }

    int[] statesIn(Stage stage) {
        return IntStream.range(0, chain.size())
                .filter(state -> stages.of(state) == stage)
                .toArray();
    }

    private Factors factorSuspension(Monitor monitor) {
        ChainBuilder builder = new ChainBuilder();
        double[] leak = new double[suspended.length];
        for (int i = 0; i < suspended.length; i++) {
            int row = i;
            chain.forEachArc(suspended[i], (target, rate) -> {
                int place = Arrays.binarySearch(suspended, target);
                builder.arc(place, place < 0 ? 0 : rate);
                leak[row] += place < 0 ? rate : 0;
            });
            builder.endRow();
        }
        Variant variant = stages.delays().get(stages.delayOf(suspended[0])).variant();
        return Stationary.leaking(builder.build(), leak, monitor)
                .orElseThrow(() -> variant.subject()
                        .error(variant + " can be suspended in too many states to follow; use 'solve"
                                + " --order 16', or 'simulate'"));
    }

    /** The relative error that quadrature and rounding leave in a result. */
    double error() {
        return Stream.of(counts)
                .filter(Objects::nonNull)
                .mapToDouble(own -> 10 * own.error() + (100 + own.more().length) * Math.ulp(1.0))
                .max()
                .orElse(0);
    }

    /** Follows clocks from their start. Each thread needs its own. */
    final class Follower {
        /** The time spent in each running and suspended state, and how often each firing state is reached. */
        final SparseVector outcome = new SparseVector(chain.size());

        private SparseVector present = new SparseVector(chain.size());
        private SparseVector next = new SparseVector(chain.size());
        private final double[] pausing = new double[suspended.length];
        private final Chain.ArcVisitor push = this::push;
        private final Monitor monitor;
        private double share;
        private boolean paused;
        private long work;
        private double tailError;

        Follower(Monitor monitor) {
            this.monitor = monitor;
        }

        long work() {
            return work;
        }

        /** The relative error from taking the chain to be at rest where a heavy tail is cut off. */
        double tailError() {
            return tailError;
        }

        /** Adds to the outcome. Precondition: the entering states belong to one delay. */
        void follow(int[] entering, IntToDoubleFunction weights) {
            int delay = stages.delayOf(entering[0]);
            StepCounts steps = counts[delay];
            double started = 0;
            for (int state : entering) {
                present.add(chain.target(state, 0), weights.applyAsDouble(state));
                started += weights.applyAsDouble(state);
            }
            for (int k = 0; k < steps.more().length && present.count() > 0; k++) {
                monitor.checkCancelled();
                step(rates[delay], steps.exactly()[k], steps.more()[k]);
                if (k == steps.more().length - 1) {
                    double left = (steps.exactly()[k]
                                    + steps.more()[k]
                                            / DoubleStream.of(steps.more()).sum())
                            / started;
                    tailError = Math.max(tailError, left * unrest());
                }
                SparseVector spare = present;
                present = next;
                next = spare;
                next.clear();
            }
            present.clear();
        }

        private void step(double rate, double exactly, double more) {
            for (int position = 0; position < present.count(); position++) {
                int state = present.index(position);
                double probability = present.get(state);
                outcome.add(state, probability * more / rate);
                outcome.add(firingOf[state], probability * exactly);
                next.add(state, probability * stay[state]);
                share = probability / rate;
                keeping.forEachArc(state, push);
                work += 3 + keeping.degree(state);
            }
            if (paused) {
                double[] times = suspension.orElseThrow().sojourns(pausing);
                for (int i = 0; i < times.length; i++) {
                    outcome.add(suspended[i], times[i] * more);
                    share = times[i];
                    keeping.forEachArc(suspended[i], push);
                }
                // What the suspended states passed among themselves is in their times already.
                Arrays.fill(pausing, 0);
                paused = false;
                work += 8L * times.length;
            }
        }

        private void push(int target, double rate) {
            if (pausing.length > 0 && stages.of(target) == Stage.SUSPENDED) {
                pausing[Arrays.binarySearch(suspended, target)] += share * rate;
                paused = true;
            } else {
                next.add(target, share * rate);
            }
        }

        /** How much of the vector may still move, if its last change went on for a million steps. */
        private double unrest() {
            double mass = 0;
            double change = 0;
            for (int position = 0; position < present.count(); position++) {
                int state = present.index(position);
                mass += present.get(state);
                change += Math.abs(next.get(state) - present.get(state));
            }
            return Math.min(mass, 1e6 * change);
        }
    }
}
