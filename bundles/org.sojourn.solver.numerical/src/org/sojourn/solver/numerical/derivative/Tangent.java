package org.sojourn.solver.numerical.derivative;

import org.sojourn.engine.term.Ball;
import org.sojourn.solver.numerical.chain.Approximation;

/** The answer to a query, and its derivative by a parameter. */
record Tangent(Ball value, Ball slope) {
    /** The weighted sum of a reward, where the weights' own change adds so much to its slope. */
    static Tangent weighted(Approximation weights, Stencil.Line reward, Ball byWeights) {
        Approximation loose =
                new Approximation(weights.values(), weights.relative() + reward.relative(), weights.absolute());
        return new Tangent(
                Signed.dot(weights, state -> reward.values()[state]),
                Signed.sum(byWeights, Signed.dot(loose, state -> reward.slopes()[state])));
    }

    Tangent plus(double amount, double change) {
        return new Tangent(Signed.sum(value, Ball.exact(amount)), Signed.sum(slope, Ball.exact(change)));
    }
}
