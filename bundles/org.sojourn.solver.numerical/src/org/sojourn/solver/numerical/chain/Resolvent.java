package org.sojourn.solver.numerical.chain;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.sojourn.engine.analysis.Monitor;

/** Takes a distribution to the one that a chain has after an exponential time: a step of the implicit Euler method. */
public interface Resolvent {
    Approximation after(double[] distribution);

    /** Factors the chain once, after which each step is cheap; nothing if that is beyond the budget. */
    static Optional<Resolvent> factored(Chain chain, double meanTime, double budget, Monitor monitor) {
        double[] leak =
                DoubleStream.generate(() -> 1 / meanTime).limit(chain.size()).toArray();
        return Elimination.factor(chain, leak, budget, monitor).map(factors -> distribution -> {
            double[] next = factors.sojourns(distribution);
            Vectors.normalise(next);
            return new Approximation(
                    next, Math.sqrt(factors.roundingError() * Math.ulp(1.0)), Approximation.NEGLIGIBLE);
        });
    }

    /** Solves a chain for each step: the given one, sent back to the distribution after each exponential time. */
    static Resolvent solved(Chain chain, double meanTime, Stationary stationary) {
        int size = chain.size();
        ChainBuilder builder = new ChainBuilder();
        for (int state = 0; state < size; state++) {
            chain.forEachArc(state, builder::arc);
            builder.arc(size, 1 / meanTime);
            builder.endRow();
        }
        builder.endRow();
        Chain leaking = builder.build();
        return distribution -> {
            Start start = Start.from(distribution);
            Approximation times =
                    new Absorption(leaking, start, new ClosedClasses(leaking, start), stationary).sojourns();
            double[] next = Arrays.copyOf(times.values(), size);
            Vectors.normalise(next);
            return new Approximation(next, times.relative(), times.absolute() / meanTime);
        };
    }
}
