package org.sojourn.solver.fluid.grid;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A marking with a position for each level, and what can happen there.
 *
 * @param steps first those of the flows, then those of firings
 * @param flows how many of the steps are those of flows
 * @param values of each column of its graph while time passes
 * @param impulses of each column, times the rates of the steps that earn them
 */
public record Site(
        Nature nature, int[] at, double[] velocity, Step[] steps, int flows, double[] values, double[] impulses) {
    /** Whether time passes in it, and why not. */
    public enum Nature {
        TIMED,
        /** The run ends here, since the condition that is waited for holds. */
        STOP,
        IMMEDIATE,
        /** A level is at a landmark, and moves on. */
        PASSING
    }

    /** Where a level enters a cell. */
    public enum Face {
        /** Wherever it was. */
        WITHIN,
        LOWER,
        UPPER
    }

    /** @param rate a probability where no time passes */
    public record Step(int target, Face face, double rate) {}

    public boolean takesTime() {
        return nature == Nature.TIMED || nature == Nature.STOP;
    }

    /** How often something fires, per unit of time. */
    public double firingRate() {
        return Stream.of(steps).skip(flows).mapToDouble(Step::rate).sum();
    }

    public boolean isDead() {
        return nature == Nature.TIMED
                && steps.length == 0
                && DoubleStream.of(velocity).allMatch(speed -> speed == 0);
    }
}
