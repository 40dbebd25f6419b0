package org.sojourn.engine.execution;

import org.apache.commons.rng.UniformRandomProvider;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Variant;

/** Draws one of the effects of a variant by their weights. */
final class Outcomes {
    private final Faults faults;
    private final UniformRandomProvider random;
    private final double[] weights;

    Outcomes(Wiring wiring, Faults faults, UniformRandomProvider random) {
        this.faults = faults;
        this.random = random;
        weights = new double[wiring.mostEffects];
    }

    int draw(int index, long[] state) {
        Variant variant = faults.program().variants().get(index);
        double rest;
        try {
            rest = random.nextDouble() * faults.effectWeights(variant, state, weights);
        } catch (ArithmeticException e) {
            throw faults.explain(e, state);
        }
        int chosen = 0;
        for (int i = 0; i < variant.effects().size() && rest >= 0; i++) {
            chosen = weights[i] > 0 ? i : chosen;
            rest -= weights[i];
        }
        return variant.effects().get(chosen).index();
    }
}
