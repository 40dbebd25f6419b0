package org.sojourn.solver.fluid.grid;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.term.Kind;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.fluid.problem.Problem;
import org.sojourn.solver.fluid.problem.Subsystem;
import org.sojourn.solver.numerical.space.StateTable;

/**
 * Numbers the sites of a grid, and leads between them and the states of the program.
 *
 * <p>Each site has a column for each observable of the problem; then one for the firings that put a level at a value
 * for which the grid has no point; then one for each level, with its growth beyond all bounds.
 */
public final class Lattice {
    private static final int MOST_MARKINGS = 20_000;

    private final Problem problem;
    private final Subsystem part;
    private final Landmarks landmarks;
    private final List<Partition> axes;
    private final long[] initial;
    private final int[] leftOut;
    private final StateTable sites;
    private final StateTable markings;

    public Lattice(Problem problem, Landmarks landmarks, List<Partition> axes) {
        this.problem = problem;
        this.part = problem.part();
        this.landmarks = landmarks;
        this.axes = axes;
        int variables = problem.program().variables().size();
        Set<Integer> moving = problem.program().fluid().orElseThrow().moving();
        initial = problem.program().initialState();
        leftOut = IntStream.range(0, variables)
                .filter(slot -> !part.slots().get(slot) || moving.contains(slot))
                .toArray();
        sites = new StateTable(variables);
        markings = new StateTable(variables);
    }

    public Problem problem() {
        return problem;
    }

    public List<Partition> axes() {
        return axes;
    }

    Landmarks landmarks() {
        return landmarks;
    }

    int size() {
        return sites.size();
    }

    public int blurColumn() {
        return problem.observables().size();
    }

    public int growthColumn(int axis) {
        return blurColumn() + 1 + axis;
    }

    public int columns() {
        return growthColumn(axes.size());
    }

    /** The site of a marking and some positions. */
    int site(long[] state, int[] at) {
        long[] key = state.clone();
        for (int slot : leftOut) {
            key[slot] = initial[slot];
        }
        int known = markings.size();
        if (markings.intern(key) == known) {
            requireFew(key);
            landmarks.visit(key);
        }
        for (int axis = 0; axis < at.length; axis++) {
            key[slot(axis)] = at[axis];
        }
        return sites.intern(key);
    }

    private void requireFew(long[] state) {
        if (markings.size() > MOST_MARKINGS) {
            List<Variable> variables = problem.program().variables();
            Subject fullest = IntStream.range(0, variables.size())
                    .boxed()
                    .max(Comparator.comparingLong(
                            slot -> variables.get(slot).kind() == Kind.INT ? state[slot] - initial[slot] : 0))
                    .map(slot -> variables.get(slot).subject())
                    .orElseThrow();
            throw fullest.error("a model with fluid can be solved with up to " + Wording.count(MOST_MARKINGS, "marking")
                    + " of its tokens, and this one has more; " + fullest
                    + " has grown the most. Give it a capacity, or use 'simulate'");
        }
    }

    int slot(int axis) {
        return part.levels().get(axis).slot();
    }

    double level(long[] state, int axis) {
        return Double.longBitsToDouble(state[slot(axis)]);
    }

    /** The positions of the levels of a state. */
    int[] locate(long[] state) {
        int[] at = new int[axes.size()];
        Arrays.setAll(
                at,
                axis -> axes.get(axis)
                        .locate(landmarks.nearest(axis, level(state, axis)).orElse(level(state, axis))));
        return at;
    }

    /** The state in the middle of a site, whose positions it writes. */
    long[] middle(int site, int[] at) {
        long[] state = initial.clone();
        sites.get(site, state);
        for (int axis = 0; axis < at.length; axis++) {
            at[axis] = (int) state[slot(axis)];
            state[slot(axis)] =
                    Double.doubleToLongBits(axes.get(axis).get(at[axis]).middle());
        }
        return state;
    }

    /** Whether a position is the cell that has no upper end. */
    public boolean isFarthest(int axis, int position) {
        return axes.get(axis).upper(position) == Double.POSITIVE_INFINITY;
    }
}
