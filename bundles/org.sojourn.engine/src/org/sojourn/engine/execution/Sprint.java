package org.sojourn.engine.execution;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.sojourn.engine.program.Kernel;
import org.sojourn.engine.program.Program;

/**
 * Runs many events of a purely Markovian {@link Execution} in one loop, for a caller who need not see each. It draws
 * the same random numbers as {@code next} and {@code fire}, and takes about a tenth less time.
 */
public final class Sprint {
    private final Execution run;
    private final Wiring wiring;
    private final Kernel kernel;
    private final Ledger ledger;
    private final Lottery race;
    private final double[] intensities;
    private final ZigguratSampler.Exponential exponential;
    private boolean atHorizon;

    Sprint(Execution run, Wiring wiring, Ledger ledger, Lottery race, double[] intensities) {
        this.run = run;
        this.wiring = wiring;
        this.kernel = wiring.program.kernel();
        this.ledger = ledger;
        this.race = race;
        this.intensities = intensities;
        this.exponential = ZigguratSampler.Exponential.of(run.random());
    }

    static boolean suits(Wiring wiring) {
        Program program = wiring.program;
        return wiring.exponentials == program.variants().size()
                && wiring.tokens.isEmpty()
                && program.isDiscrete()
                && !program.dependencies().readsTime()
                && IntStream.of(wiring.soleEffect).allMatch(effect -> effect >= 0);
    }

    /**
     * Stops after so many events, at the horizon, or before a step that only {@link Execution#next} can take.
     *
     * @param firings counts each effect
     * @return the number of events
     */
    public int run(int most, long[] firings) {
        atHorizon = false;
        try {
            return fire(most, firings);
        } catch (ArithmeticException e) {
            throw run.faults().explain(e, run.state());
        }
    }

    private int fire(int most, long[] firings) {
        long[] state = run.state();
        UniformRandomProvider random = run.random();
        double horizon = run.horizon();
        double now = run.now();
        int fired = 0;
        for (; fired < most; fired++) {
            double total = race.total();
            if (!(total > 0 && now * total <= Execution.RACE_SPAN)) {
                break;
            }
            ledger.tangible(now, state);
            double end = now + exponential.sample() / total;
            if (end >= horizon) {
                atHorizon = true;
                now = horizon;
                break;
            }
            now = end;
            int variant = race.draw(random.nextDouble() * total);
            int effect = wiring.soleEffect[variant];
            ledger.firing(variant, effect, state);
            kernel.step(effect, state, intensities);
            if (race.keepsTree()) {
                run.contest().fired(variant, effect);
            }
            firings[effect]++;
        }
        run.moveTo(now);
        return fired;
    }

    /** Whether the last {@link #run} ended there. */
    public boolean isAtHorizon() {
        return atHorizon;
    }
}
