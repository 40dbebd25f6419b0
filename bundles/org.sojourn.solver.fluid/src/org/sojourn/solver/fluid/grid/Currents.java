package org.sojourn.solver.fluid.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Fluid;
import org.sojourn.engine.program.Kernel;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.fluid.problem.Subsystem;

/**
 * What really flows in a state in which some levels are at landmarks. A level that the flows on both sides push back
 * stays, under the mix of them that holds it there (Horton et al. 1998, eq. 1, and Filippov's rule). An empty place is
 * such a case: below it, its outflows are shut. One level's mix changes the drifts of the others, so they take turns.
 */
final class Currents {
    private static final int MOST_TURNS = 500;
    private static final double ROUNDING = 1e-12;

    private final Subsystem part;
    private final List<Partition> axes;
    private final Kernel kernel;
    private final int[] from;
    private final int[] to;
    /** For each level, the weight of the flows above its landmark, or minus that of those below. */
    private final double[] leaning;

    private final int[] sides;
    private final Map<Integer, double[]> corners = new HashMap<>();
    private long[] state;
    private int[] at;

    Currents(Subsystem part, List<Partition> axes) {
        this.part = part;
        this.axes = axes;
        kernel = part.program().kernel();
        from = part.pipes().stream().mapToInt(pipe -> part.axisAt(pipe.from())).toArray();
        to = part.pipes().stream().mapToInt(pipe -> part.axisAt(pipe.to())).toArray();
        leaning = new double[axes.size()];
        sides = new int[axes.size()];
    }

    /** The speed of each level. What the measured flows carry is written into the state. */
    double[] velocity(long[] levelsAndMarking, int[] positions) {
        state = levelsAndMarking;
        at = positions;
        corners.clear();
        Arrays.fill(leaning, 0);
        boolean[] held = new boolean[at.length];
        double change = 1;
        for (int turn = 0; turn < MOST_TURNS && change > 1e-15; turn++) {
            change = 0;
            for (int axis = 0; axis < at.length; axis++) {
                if (axes.get(axis).get(at[axis]).isPoint()) {
                    double before = leaning[axis];
                    held[axis] = settle(axis);
                    change = Math.max(change, Math.abs(leaning[axis] - before));
                }
            }
        }
        double[] rates = mix(0);
        for (int i = 0; i < rates.length; i++) {
            OptionalInt carried = part.pipes().get(i).carried();
            if (carried.isPresent()) {
                state[carried.getAsInt()] = Double.doubleToLongBits(rates[i]);
            }
        }
        double[] velocity = new double[at.length];
        Arrays.setAll(velocity, axis -> held[axis] ? 0 : drift(axis, rates));
        return velocity;
    }

    /** Tells whether the level stays. */
    private boolean settle(int axis) {
        leaning[axis] = 0;
        double here = drift(axis, mix(0));
        if (here == 0
                || here > 0
                        && axes.get(axis).lower(at[axis])
                                >= kernel.read(part.levels().get(axis).bound(), state) * (1 - 1e-9)) {
            return true;
        }
        leaning[axis] = Math.signum(here);
        double beyond = drift(axis, mix(0));
        if (beyond * here > 0) {
            return false;
        }
        leaning[axis] *= here / (here - beyond);
        return true;
    }

    private double drift(int axis, double[] rates) {
        double net = 0;
        double gross = 0;
        for (int i = 0; i < rates.length; i++) {
            double gain = (to[i] == axis ? rates[i] : 0) - (from[i] == axis ? rates[i] : 0);
            net += gain;
            gross += Math.abs(gain);
        }
        return Math.abs(net) <= ROUNDING * gross ? 0 : net;
    }

    /** The rates of the pipes, mixed over the sides of this axis and the later ones. */
    private double[] mix(int axis) {
        if (axis == sides.length) {
            return corners.computeIfAbsent(Arrays.hashCode(sides), any -> corner());
        }
        sides[axis] = 0;
        double[] here = mix(axis + 1);
        if (leaning[axis] == 0) {
            return here;
        }
        sides[axis] = leaning[axis] > 0 ? 1 : -1;
        double[] beyond = mix(axis + 1);
        double share = Math.abs(leaning[axis]);
        return IntStream.range(0, here.length)
                .mapToDouble(i -> here[i] == beyond[i] ? here[i] : (1 - share) * here[i] + share * beyond[i])
                .toArray();
    }

    private double[] corner() {
        long[] beside = state.clone();
        for (int axis = 0; axis < sides.length; axis++) {
            if (sides[axis] != 0 && !isShut(axis)) {
                beside[part.levels().get(axis).slot()] =
                        Double.doubleToLongBits(axes.get(axis).beside(at[axis], sides[axis]));
            }
        }
        double[] rates = new double[from.length];
        for (int i = 0; i < rates.length; i++) {
            Fluid.Pipe pipe = part.pipes().get(i);
            double rate = kernel.read(pipe.rate(), beside);
            if (!Double.isFinite(rate)) {
                throw new Faults(part.program())
                        .at(pipe.subject(), "the rate of " + pipe.subject() + " is " + Wording.number(rate), beside);
            }
            rates[i] = isShut(rate > 0 ? from[i] : to[i]) ? 0 : rate;
        }
        return rates;
    }

    private boolean isShut(int axis) {
        return axis >= 0 && sides[axis] < 0 && at[axis] == 0;
    }
}
