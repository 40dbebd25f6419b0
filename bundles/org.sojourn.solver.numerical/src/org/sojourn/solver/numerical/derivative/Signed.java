package org.sojourn.solver.numerical.derivative;

import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.numerical.chain.Approximation;

/** A vector as the difference of two that are not negative, which is what the solvers can work on. */
record Signed(Approximation plus, Approximation minus) {

    Ball dot(IntToDoubleFunction factors) {
        return sum(dot(plus, factors), dot(minus, state -> -factors.applyAsDouble(state)));
    }

    static Ball dot(Approximation weights, IntToDoubleFunction factors) {
        double sum = 0;
        double error = 0;
        for (int state = 0; state < weights.values().length; state++) {
            double factor = factors.applyAsDouble(state);
            if (factor != 0 && weights.values()[state] != 0) {
                sum += factor * weights.values()[state];
                error += Math.abs(factor) * (weights.error(state) + Math.ulp(weights.values()[state]));
            }
        }
        return new Ball(sum, error);
    }

    static Ball sum(Ball... terms) {
        return new Ball(
                Stream.of(terms).mapToDouble(Ball::value).sum(),
                Stream.of(terms).mapToDouble(Ball::radius).sum());
    }
}
