package org.sojourn.solver.numerical.space;

import java.util.Arrays;
import org.sojourn.engine.program.Program;

/**
 * Follows a few immediate firings depth first and in place. Nearly all cascades are that short, and need none of the
 * tables with which {@link VanishingResolver} merges paths and solves loops.
 */
final class ShortCascade {
    private static final int MOST_FIRINGS = 24;

    private final Program program;
    private final int variables;

    /** One for each depth, since each holds the intensities of its own state. */
    private final Firings[] firings = new Firings[MOST_FIRINGS + 1];

    private final double[] reached = new double[MOST_FIRINGS + 2];
    private final Successors.Sink follow = this::follow;
    private final long[][] ends = new long[MOST_FIRINGS + 1][];
    private final double[] probabilities = new double[ends.length];
    private int endCount;
    private int fired;
    private int depth;

    ShortCascade(Program program) {
        this.program = program;
        this.variables = program.variables().size();
    }

    /** Hands on the tangible states with their shares of the rate; false, and none of them, if the cascade is long. */
    boolean resolve(long[] state, int[] changed, double rate, int[] allSlots, Successors.Sink sink) {
        endCount = 0;
        fired = 0;
        depth = 0;
        reached[0] = 1;
        if (!expand(state)) {
            sink.accept(state, changed, rate);
            return true;
        }
        for (int end = 0; end < endCount && fired <= MOST_FIRINGS; end++) {
            sink.accept(ends[end], allSlots, rate * probabilities[end]);
        }
        return fired <= MOST_FIRINGS;
    }

    private boolean expand(long[] state) {
        if (firings[depth] == null) {
            firings[depth] = new Firings(program);
        }
        return firings[depth].expandIfVanishing(state, follow);
    }

    private void follow(long[] state, int[] changed, double probability) {
        if (++fired > MOST_FIRINGS) {
            return;
        }
        reached[depth + 1] = reached[depth] * probability;
        depth++;
        if (!expand(state)) {
            endIn(state, reached[depth]);
        }
        depth--;
    }

    private void endIn(long[] state, double probability) {
        for (int end = 0; end < endCount; end++) {
            if (Arrays.equals(ends[end], 0, variables, state, 0, variables)) {
                probabilities[end] += probability;
                return;
            }
        }
        if (ends[endCount] == null) {
            ends[endCount] = program.initialState();
        }
        System.arraycopy(state, 0, ends[endCount], 0, variables);
        probabilities[endCount++] = probability;
    }
}
