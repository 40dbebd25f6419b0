package org.sojourn.solver.numerical.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Multilevel aggregation, after Horton and Leutenegger: a sweep settles neighbours against each other, and a coarser
 * chain over groups of states moves probability across the long or the weak connections.
 */
public final class Multilevel implements Relaxation {
    /** An upper estimate for the finest level and two hierarchies. */
    static final int BYTES_PER_ARC = 120;

    private static final int COARSEST = 100;
    /** A level is visited twice where the work has shrunk by this factor since that was last done. */
    private static final double REPEAT_BELOW = 0.3;

    private final Level finest;
    private final List<Aggregation> hierarchy = new ArrayList<>();
    private final Consumer<double[]> prepare;
    private final double[] before;
    private int rounds;

    Multilevel(Level finest) {
        this(finest, vector -> {});
    }

    /** @param prepare may change the vector and the rates before each cycle */
    public Multilevel(Level finest, Consumer<double[]> prepare) {
        this.prepare = prepare;
        this.finest = finest;
        this.before = new double[finest.size()];
    }

    /** The groups follow the flows, so they are formed anew while those still change much. */
    @Override
    public void begin(double[] vector) {
        if (Integer.bitCount(++rounds) == 1) {
            hierarchy.clear();
        }
    }

    @Override
    public void step(double[] vector, double floor, float[] changes) {
        System.arraycopy(vector, 0, before, 0, before.length);
        prepare.accept(vector);
        cycle(finest, 0, vector, finest.sources().length);
        Vectors.normalise(vector);
        for (int state = 0; state < before.length; state++) {
            changes[state] = (float) ((vector[state] - before[state]) / (vector[state] + floor));
        }
    }

    private void cycle(Level level, int depth, double[] vector, int arcsAtLastRepeat) {
        if (level.size() <= COARSEST) {
            Stationary.exactly(level.toChain())
                    .ifPresent(
                            exact -> Arrays.setAll(vector, state -> exact.values()[state] + Approximation.NEGLIGIBLE));
            return;
        }
        level.sweep(vector, true);
        if (depth == hierarchy.size()) {
            hierarchy.add(new Aggregation(level, vector));
        }
        Aggregation groups = hierarchy.get(depth);
        double[] masses = groups.restrict(vector);
        int arcs = groups.coarse().sources().length;
        boolean twice =
                arcs < REPEAT_BELOW * arcsAtLastRepeat && groups.coarse().size() > 10 * COARSEST;
        for (int visit = 0; visit < (twice ? 2 : 1); visit++) {
            cycle(groups.coarse(), depth + 1, masses, twice ? arcs : arcsAtLastRepeat);
        }
        groups.correct(vector);
        level.sweep(vector, false);
    }
}
