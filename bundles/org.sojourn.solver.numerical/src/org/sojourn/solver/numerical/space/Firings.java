package org.sojourn.solver.numerical.space;

import java.util.stream.Stream;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Kernel;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Variant;

/**
 * The single firings that are possible in a state, with no regard to clocks: those of the immediate variants of the
 * highest priority where one is enabled, and else those of the timed ones.
 */
public final class Firings implements Successors {
    private final Program program;
    private final Kernel kernel;
    private final Faults faults;
    private final int[] levels;
    private final Variant[] variants;
    private final int[][] effects;
    private final boolean[] sure;
    private final double[] intensities;
    private final double[] shares;
    private final long[] saved;
    private int variant;
    private boolean vanishing;

    public Firings(Program program) {
        program.requireUnfolded("this search of the states");
        this.program = program;
        this.kernel = program.kernel();
        this.faults = new Faults(program);
        this.levels = program.priorityLevels();
        this.variants = program.variants().toArray(Variant[]::new);
        this.effects = Stream.of(variants)
                .map(v -> v.effects().stream().mapToInt(Effect::index).toArray())
                .toArray(int[][]::new);
        this.sure = new boolean[variants.length];
        for (int v = 0; v < variants.length; v++) {
            sure[v] = variants[v].hasOneEffect();
        }
        this.intensities = new double[variants.length];
        this.shares = new double
                [Stream.of(effects).mapToInt(list -> list.length).max().orElse(0)];
        this.saved = new long[program.dependencies().mostUpdates()];
    }

    /** In a vanishing state the rates are probabilities; those of clocked variants are their numbers of clocks. */
    @Override
    public boolean expand(long[] state, Sink sink) {
        try {
            kernel.intensities(state, intensities);
            if (fireImmediates(state, sink)) {
                return true;
            }
            total(0, levels[0], state);
            return fire(0, levels[0], 1, state, sink)
                    | fire(levels[levels.length - 1], variants.length, 1, state, sink);
        } catch (ArithmeticException e) {
            throw faults.explain(e, state);
        }
    }

    /** Tells whether the state is vanishing. It does not look at the timed variants. */
    boolean expandIfVanishing(long[] state, Sink sink) {
        try {
            kernel.immediateIntensities(state, intensities);
            return fireImmediates(state, sink);
        } catch (ArithmeticException e) {
            throw faults.explain(e, state);
        }
    }

    private boolean fireImmediates(long[] state, Sink sink) {
        int level = highestLevel();
        return vanishing
                && fire(
                        levels[level],
                        levels[level + 1],
                        1 / total(levels[level], levels[level + 1], state),
                        state,
                        sink);
    }

    /** The highest level of priority in which something is enabled. */
    private int highestLevel() {
        for (int level = 0; level + 1 < levels.length; level++) {
            for (int v = levels[level]; v < levels[level + 1]; v++) {
                if (intensities[v] != 0) {
                    vanishing = true;
                    return level;
                }
            }
        }
        vanishing = false;
        return -1;
    }

    public boolean isVanishing(long[] state) {
        try {
            kernel.intensities(state, intensities);
            return highestLevel() >= 0;
        } catch (ArithmeticException e) {
            throw faults.explain(e, state);
        }
    }

    /** Of the state that was last looked at. */
    public boolean wasVanishing() {
        return vanishing;
    }

    /** In the state that was last looked at. */
    public double intensity(int index) {
        return intensities[index];
    }

    /** The variant whose successor the sink is taking. */
    public int variant() {
        return variant;
    }

    private double total(int from, int to, long[] state) {
        double total = 0;
        for (int v = from; v < to; v++) {
            total += intensities[v];
        }
        if (!Double.isFinite(total)) {
            throw faults.badIntensity(from, to, intensities, state);
        }
        return total;
    }

    private boolean fire(int from, int to, double scale, long[] state, Sink sink) {
        boolean any = false;
        for (int v = from; v < to; v++) {
            if (intensities[v] != 0) {
                any = true;
                variant = v;
                if (sure[v]) {
                    emit(effects[v][0], intensities[v] * scale, state, sink);
                } else {
                    choose(v, intensities[v] * scale, state, sink);
                }
            }
        }
        return any;
    }

    private void choose(int v, double rate, long[] state, Sink sink) {
        double total = faults.effectWeights(variants[v], state, shares);
        for (int i = 0; i < effects[v].length; i++) {
            if (shares[i] > 0) {
                emit(effects[v][i], rate * (shares[i] / total), state, sink);
            }
        }
    }

    private void emit(int effect, double rate, long[] state, Sink sink) {
        int[] written = program.dependencies().written(effect);
        for (int i = 0; i < written.length; i++) {
            saved[i] = state[written[i]];
        }
        kernel.apply(effect, state);
        sink.accept(state, written, rate);
        for (int i = 0; i < written.length; i++) {
            state[written[i]] = saved[i];
        }
    }
}
