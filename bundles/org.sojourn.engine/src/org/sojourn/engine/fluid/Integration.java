package org.sojourn.engine.fluid;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.ode.sampling.AbstractStepInterpolator;
import org.apache.commons.math3.util.FastMath;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.program.Fluid;
import org.sojourn.engine.program.Threshold;
import org.sojourn.engine.program.Tracking;

/**
 * Integrates what has no closed form up to the next event, by Dormand and Prince's method of order 8: the rewards, the
 * hazard, and the levels unless a {@link ClosedForm} gives them. A race is over when the integral of the hazard reaches
 * an exponential sample, so no rate needs a bound.
 *
 * <p>The events are found here and not by the library's handlers, which cannot start at a root.
 */
final class Integration extends DormandPrince853Integrator implements FirstOrderDifferentialEquations {
    private static final double TOLERANCE = 1e-10;
    private static final double LEAST_PEAK = 1e-12;
    private static final double ETERNITY = 1e100;
    private static final int MOST_STEPS = 100;
    /** A step of this share of the time so far is taken however steep a term is, as it is at a pole. */
    private static final double SHORTEST_STEP = 1e-13;
    /** A trial step may leave the domain of a term; a course that keeps doing so has really met its edge. */
    private static final int MOST_FAULTS = 2000;

    private final Levels levels;
    private final Flows flows;
    private final Integrands integrands;
    private final Optional<ClosedForm> course;
    private final Lookout lookout;
    private final Roots roots = new Roots();
    /** The values are the levels that are integrated, then the rewards, then the hazard. */
    private final int integrated;

    private final int hazardIndex;
    private final double[] start;
    private final double[] values;
    private final double[] peaks;
    private final double[] absolute;
    private final double[] relative;
    private final Scout scout;
    /** The terms that can be flat but for a narrow peak, which the error control alone would step over. */
    private final List<Scout.Part> peaked;

    private AbstractStepInterpolator step;
    private double[] stepEnd;
    private double lastStep = -1;
    private double budget;
    private double elapsed;
    private Ending ending;
    private int steps;
    private int faults;
    private boolean faulty;

    Integration(Levels levels, Positions positions, Flows flows, Integrands integrands, Optional<ClosedForm> course) {
        super(0, Double.POSITIVE_INFINITY, TOLERANCE, TOLERANCE);
        this.levels = levels;
        this.flows = flows;
        this.integrands = integrands;
        this.course = course;
        scout = new Scout(levels);
        lookout = new Lookout(levels, positions, flows, scout, this::moveWithinStep);
        integrated = course.isPresent() ? 0 : levels.count;
        hazardIndex = integrated + integrands.earned.length;
        start = new double[hazardIndex + 1];
        values = new double[start.length];
        peaks = new double[start.length];
        absolute = new double[start.length];
        relative = new double[start.length];
        Arrays.fill(relative, TOLERANCE);
        peaks[hazardIndex] = 1;
        peaked = Stream.of(
                        integrands.rates(),
                        levels.tracking.hazard().stream().map(Tracking.Hazard::total),
                        levels.fluid.pipes().stream().map(Fluid.Pipe::rate),
                        levels.tracking.thresholds().stream().map(Threshold::gap))
                .flatMap(probes -> probes)
                .map(probe -> scout.part(probe.term()))
                .filter(Scout.Part::mayPeak)
                .toList();
    }

    double elapsed() {
        return elapsed;
    }

    Lookout lookout() {
        return lookout;
    }

    /**
     * Moves the levels, and finds what the rewards earn. Precondition: the flows are balanced.
     *
     * @param hazardBudget infinite if the hazard is not to be integrated
     */
    Ending run(double limit, double hazardBudget) {
        budget = hazardBudget;
        for (int i = 0; i < start.length; i++) {
            start[i] = i < integrated ? levels.get(i) : 0;
            values[i] = start[i];
            peaks[i] = Math.max(peaks[i], start[i]);
            absolute[i] = TOLERANCE * Math.max(peaks[i], LEAST_PEAK);
        }
        ending = Ending.LIMIT;
        elapsed = limit;
        steps = 0;
        scout.beginStretch();
        if (integrated > 0) {
            lookout.begin();
        }
        if (limit > 1 / ETERNITY) {
            setStepSizeControl(0, Double.POSITIVE_INFINITY, absolute, relative);
            setInitialStepSize(Math.min(lastStep, limit));
            integrate(this, 0, start, Math.min(limit, ETERNITY), new double[start.length]);
        }
        faults = ending == Ending.PAUSE ? faults : 0;
        for (int i = 0; i < hazardIndex; i++) {
            peaks[i] = Math.max(peaks[i], Math.abs(values[i]));
            if (i < integrated) {
                levels.set(i, values[i]);
            } else {
                integrands.earned[i - integrated] = values[i];
            }
        }
        if (ending == Ending.LIMIT && limit > ETERNITY) {
            elapsed = ETERNITY;
            return limit == Double.POSITIVE_INFINITY ? Ending.NEVER : Ending.PAUSE;
        }
        return ending == Ending.PAUSE && limit == Double.POSITIVE_INFINITY && hasSettled() ? Ending.NEVER : ending;
    }

    /** Whether all the steps have changed nothing but by their own error. */
    private boolean hasSettled() {
        return integrated > 0
                && values[hazardIndex] == 0
                && IntStream.range(0, integrated)
                        .allMatch(i -> Math.abs(values[i] - start[i]) <= 10 * TOLERANCE * peaks[i]);
    }

    @Override
    public int getDimension() {
        return start.length;
    }

    @Override
    public void computeDerivatives(double time, double[] y, double[] derivatives) {
        try {
            move(time, y);
            if (integrated > 0) {
                flows.balance();
            }
            for (int i = 0; i < hazardIndex; i++) {
                derivatives[i] = i < integrated ? flows.drift(i) : rewardRate(i - integrated, y);
            }
            double hazard = budget < Double.POSITIVE_INFINITY
                    ? levels.read(levels.tracking.hazard().orElseThrow().total())
                    : 0;
            // The rates themselves are checked where the stretch ends.
            derivatives[hazardIndex] = Double.isFinite(hazard) ? hazard : 0;
        } catch (ModelException | ArithmeticException e) {
            if (++faults > MOST_FAULTS) {
                for (int level = 0; level < integrated; level++) {
                    if (!(Math.abs(y[level]) < ETERNITY)) {
                        throw levels.overflow(level);
                    }
                }
                throw e;
            }
            faulty = true;
            Arrays.fill(derivatives, 0);
        }
    }

    /** A measure need not be defined beyond the bounds, where a trial step may go. */
    private double rewardRate(int index, double[] y) {
        try {
            return integrands.rate(index);
        } catch (ModelException e) {
            for (int level = 0; level < integrated; level++) {
                levels.set(level, y[level]);
            }
            return integrands.rate(index);
        }
    }

    private void move(double time, double[] y) {
        if (course.isPresent()) {
            course.get().moveTo(time);
        }
        for (int level = 0; level < integrated; level++) {
            levels.put(level, y[level]);
        }
    }

    private double[] valuesAt(double time) {
        if (time == step.getCurrentTime()) {
            return stepEnd;
        }
        step.setInterpolatedTime(time);
        return step.getInterpolatedState();
    }

    private void moveWithinStep(double time) {
        move(time, valuesAt(time));
    }

    @Override
    protected double estimateError(double[][] slopes, double[] before, double[] after, double size) {
        double error = super.estimateError(slopes, before, after, size);
        boolean rejected = faulty || Double.isNaN(error);
        faulty = false;
        if (rejected) {
            return Double.MAX_VALUE;
        } else if (peaked.isEmpty() || error >= 1 || size <= SHORTEST_STEP * stepStart) {
            return error;
        }
        scout.beginSpan(
                course.isPresent()
                        ? alongCourse(size)
                        : level -> {
                            double offChord = Math.abs(size * slopes[0][level] - (after[level] - before[level]));
                            return Enclosure.around(before[level], after[level], offChord / 2);
                        });
        peaked.forEach(Scout.Part::enclosure);
        // The library scales the step by the root of this order of the error.
        return Math.max(error, FastMath.pow(scout.steepness(), getOrder()));
    }

    private IntFunction<Enclosure> alongCourse(double size) {
        return levels.enclose(course.orElseThrow()::moveTo, stepStart, stepStart + size);
    }

    @Override
    protected double acceptStep(AbstractStepInterpolator interpolator, double[] y, double[] slopes, double limit) {
        step = interpolator;
        stepEnd = y;
        double from = step.getPreviousTime();
        double to = step.getCurrentTime();
        double end = to;
        boolean atLimit = to >= limit * (1 - 1e-14);
        double hit = integrated > 0 ? lookout.search(from, to) : Double.POSITIVE_INFINITY;
        if (hit <= to) {
            end = stop(hit, Ending.THRESHOLD);
        }
        if (valuesAt(end)[hazardIndex] > budget) {
            end = stop(roots.turn(time -> budget - valuesAt(time)[hazardIndex], from, end), Ending.RACE);
        } else if (ending == Ending.LIMIT && !atLimit && ++steps == MOST_STEPS) {
            stop(end, Ending.PAUSE);
        }
        lastStep = atLimit ? Math.max(lastStep, to - from) : to - from;
        if (integrands.isSampled()) {
            integrands.sample(this::moveAndBalance, from, end);
        }
        isLastStep = atLimit || ending != Ending.LIMIT;
        System.arraycopy(valuesAt(end), 0, values, 0, values.length);
        faulty = false;
        return to;
    }

    private void moveAndBalance(double time) {
        moveWithinStep(time);
        for (int level = 0; level < integrated; level++) {
            levels.set(level, levels.get(level));
        }
        if (integrated > 0) {
            flows.balance();
        }
    }

    private double stop(double time, Ending reason) {
        elapsed = time;
        ending = reason;
        return time;
    }
}
