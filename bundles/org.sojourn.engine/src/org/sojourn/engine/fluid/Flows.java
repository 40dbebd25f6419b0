package org.sojourn.engine.fluid;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.program.Dependencies;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Fluid;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Threshold;
import org.sojourn.engine.program.Tracking;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** The rates of the pipes of one run, mixed by the leans that {@link Sliding} finds, and the drifts that they give. */
final class Flows {
    private final Levels levels;
    private final Positions positions;
    private final Fluid.Pipe[] pipes;
    private final Probe[] rateProbes;
    private final int[] measured;
    /** By pipe: the thresholds that its rate reads. */
    private final int[][] switches;
    /** By threshold: the pipes that read it. */
    private final int[][] switched;

    private final int[][] into;
    private final int[][] outOf;
    private final int[] floors;
    private final int[] ceilings;

    /** Null unless the flows are piecewise constant. */
    private final Regimes known;

    private final Sliding sliding;

    private Regime regime;

    Flows(Levels levels, Positions positions) {
        this.levels = levels;
        this.positions = positions;
        pipes = levels.fluid.pipes().toArray(Fluid.Pipe[]::new);
        rateProbes = Stream.of(pipes).map(Fluid.Pipe::rate).toArray(Probe[]::new);
        measured = IntStream.range(0, pipes.length)
                .filter(p -> pipes[p].carried().isPresent())
                .toArray();
        int firstSlot = positions.thresholds[0].slot();
        List<Set<Integer>> thresholdsRead = Stream.of(rateProbes)
                .map(rate -> rate.term().reads().stream()
                        .filter(slot -> slot >= firstSlot)
                        .map(slot -> slot - firstSlot)
                        .collect(Collectors.toSet()))
                .toList();
        switches = thresholdsRead.stream()
                .map(read -> read.stream().mapToInt(k -> k).sorted().toArray())
                .toArray(int[][]::new);
        switched = Dependencies.invert(thresholdsRead, positions.count);
        into = pipesByEnd(Fluid.Pipe::to);
        outOf = pipesByEnd(Fluid.Pipe::from);
        floors = levels.tracking.floors().stream().mapToInt(k -> k).toArray();
        ceilings = levels.tracking.ceilings().stream().mapToInt(k -> k).toArray();
        Supplier<Regime> maker = () -> new Regime(pipes.length, levels.count, positions.count);
        regime = maker.get();
        known = levels.tracking.motion() == Tracking.Motion.PIECEWISE_CONSTANT ? new Regimes(levels, maker) : null;
        sliding = new Sliding(this, positions);
    }

    private int[][] pipesByEnd(ToIntFunction<Fluid.Pipe> end) {
        return Dependencies.invert(
                Stream.of(pipes)
                        .mapToInt(end)
                        .mapToObj(level -> level == Fluid.OUTSIDE ? Set.<Integer>of() : Set.of(level))
                        .toList(),
                levels.count);
    }

    double drift(int level) {
        return regime.drifts[level];
    }

    /** How fast a gap changes with the present drifts. */
    double pace(int k) {
        if (positions.sole[k] >= 0) {
            return positions.slope(k) * regime.drifts[positions.sole[k]];
        }
        return pace(k, false);
    }

    /** The derivative of a level's drift by that level. Precondition: the motion is linear. */
    double feedback(int level) {
        double sum = 0;
        for (int p : into[level]) {
            sum += mixed(levels.tracking.feedbacks().get(p), p, 0);
        }
        for (int p : outOf[level]) {
            sum -= mixed(levels.tracking.feedbacks().get(p), p, 0);
        }
        return sum;
    }

    /** Finds the rates and drifts at the present levels, and tells whether a held threshold is about to be left. */
    boolean balance() {
        if (known == null) {
            solveAll();
        } else {
            boolean found = known.find();
            regime = known.regime();
            if (!found) {
                solveAll();
                known.keep();
            }
        }
        carry();
        return regime.leaving;
    }

    private void solveAll() {
        Arrays.fill(regime.leans, 0);
        Arrays.fill(regime.leaves, false);
        for (int p = 0; p < pipes.length; p++) {
            regime.rates[p] = read(rateProbes[p], p);
        }
        if (!sliding.solve(regime)) {
            throw Zeno.switching(
                    levels,
                    IntStream.range(0, positions.count)
                            .filter(positions::isHeld)
                            .mapToObj(k -> positions.thresholds[k]));
        }
        for (int level = 0; level < levels.count; level++) {
            regime.drifts[level] = bounded(level);
        }
        regime.leaving = false;
        for (int k = 0; k < positions.count; k++) {
            regime.leaving |= regime.leaves[k];
            if (positions.isHeld(k) && positions.sole[k] >= 0 && positions.slope(k) != 0) {
                regime.drifts[positions.sole[k]] = 0;
            }
        }
        regime.moving = false;
        for (double drift : regime.drifts) {
            regime.moving |= drift != 0;
        }
    }

    /** Leaves the thresholds that {@link #balance} has found to be left. */
    void depart() {
        for (int k = 0; k < positions.count; k++) {
            if (regime.leaves[k]) {
                positions.leave(k, regime.leans[k]);
            }
        }
    }

    boolean moves() {
        return regime.moving;
    }

    /** The side that a level sliding along a threshold leans to, or 0. */
    double side(int k) {
        return Math.signum(regime.leans[k]);
    }

    /** Reads the measured rates anew, for other levels with the same leans. */
    void remeasure() {
        for (int p : measured) {
            regime.rates[p] = mixed(rateProbes[p], p, 0);
        }
        carry();
    }

    private void carry() {
        for (int p : measured) {
            levels.state[pipes[p].carried().getAsInt()] = Double.doubleToRawLongBits(regime.rates[p]);
        }
    }

    /** Whether no bound keeps the levels from leaving a held threshold to one side. */
    boolean mayLeave(int k, double side) {
        return positions.sole[k] < 0 || !isBlocked(positions.sole[k], side * positions.slope(k));
    }

    /** The same for leaning. A place without room still passes fluid on. */
    boolean mayLean(int k, double side) {
        return mayLeave(k, side) || k == floors[positions.sole[k]] && side > 0;
    }

    void lean(int k, double lean) {
        if (regime.leans[k] != lean) {
            regime.leans[k] = lean;
            for (int p : switched[k]) {
                regime.rates[p] = mixed(rateProbes[p], p, 0);
            }
        }
    }

    /** How fast a gap would change with the present leans, if it were free to. */
    double trialPace(int k) {
        return positions.sole[k] >= 0 ? positions.slope(k) * net(positions.sole[k]) : pace(k, true);
    }

    private double pace(int k, boolean trial) {
        List<Threshold.Slope> slopes = positions.thresholds[k].slopes();
        double sum = 0;
        double gross = 0;
        for (int i = 0; i < slopes.size(); i++) {
            int level = slopes.get(i).level();
            double drift = trial ? bounded(level) : regime.drifts[level];
            double part = drift == 0 ? 0 : drift * levels.read(slopes.get(i).derivative());
            sum += part;
            gross += Math.abs(part);
        }
        return cleaned(sum, gross);
    }

    private boolean isBlocked(int level, double direction) {
        return direction < 0
                ? positions.isHeld(floors[level])
                : ceilings[level] >= 0 && positions.isHeld(ceilings[level]);
    }

    private double bounded(int level) {
        double net = net(level);
        return isBlocked(level, net) ? 0 : net;
    }

    private double net(int level) {
        double sum = 0;
        double gross = 0;
        for (int p : into[level]) {
            sum += regime.rates[p];
            gross += Math.abs(regime.rates[p]);
        }
        for (int p : outOf[level]) {
            sum -= regime.rates[p];
            gross += Math.abs(regime.rates[p]);
        }
        return cleaned(sum, gross);
    }

    /** Rates that cancel on paper must not creep off a bound. */
    private static double cleaned(double sum, double gross) {
        return Math.abs(sum) < Positions.ROUNDING * gross ? 0 : sum;
    }

    /** A term of a pipe, mixed over the leans of its thresholds from one on. */
    private double mixed(Probe probe, int pipe, int first) {
        for (int i = first; i < switches[pipe].length; i++) {
            int k = switches[pipe][i];
            double share = Math.abs(regime.leans[k]);
            if (share > 0) {
                double at = share < 1 ? mixed(probe, pipe, i + 1) : 0;
                positions.pretend(k, Math.signum(regime.leans[k]));
                try {
                    return at + share * (mixed(probe, pipe, i + 1) - at);
                } finally {
                    positions.pretend(k, 0);
                }
            }
        }
        return read(probe, pipe);
    }

    private double read(Probe probe, int pipe) {
        double value;
        try {
            value = levels.read(probe);
        } catch (ArithmeticException e) {
            throw fault(pipe, "cannot be computed: " + Faults.reason(e));
        }
        if (Double.isFinite(value)) {
            return value;
        } else if (Double.isNaN(value) && known == null && positions.mayBeOutside()) {
            // As for the root of a level that a trial step has taken just below 0.
            return 0;
        }
        throw fault(pipe, "is " + Wording.number(value) + ", and must be finite");
    }

    private ModelException fault(int pipe, String what) {
        Subject subject = pipes[pipe].subject();
        return levels.faults.at(subject, "the rate of " + subject + " " + what, levels.state);
    }
}
