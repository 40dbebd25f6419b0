package org.sojourn.solver.timewarp.partition;

import java.util.List;
import java.util.Optional;
import org.sojourn.engine.program.Coloring;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.program.Variant;

/**
 * All that never changes about an atomic unit. Its terms read its own numbering of slots: the variables that it keeps up,
 * then those that live for one firing, and the time last.
 *
 * @param slots the program's numbers of the variables that it keeps up
 * @param activities in the program's order, so that the exponential ones are first
 * @param rewards the program's numbers of those that it adds to; their positions are its columns
 */
public record Plan(
        int index,
        int[] slots,
        List<Variable> variables,
        Activity[] activities,
        int exponentials,
        List<Coloring.Bag> bags,
        int[] rewards,
        Earning[] rates) {

    public int timeSlot() {
        return variables.size() + 1;
    }

    /** A rate or an impulse. */
    public record Earning(int column, Probe amount, RewardStructure reward) {}

    /**
     * A variant of the unit.
     *
     * @param origin its number in the program
     * @param rank of its priority among those of the program
     * @param dated whether its delay reads the time, and so may aim at a date
     */
    public record Activity(
            int index,
            int origin,
            Variant variant,
            int rank,
            Probe intensity,
            boolean dated,
            Optional<Rule> rule,
            List<Coloring.Draw> draws,
            Earning[] impulses) {

        public boolean hasClocks() {
            return variant.timing() instanceof Timing.Clocked;
        }
    }

    /** As in {@link Coloring.Rule}. The tokens of a binding lie side by side from the first slot on. */
    public record Rule(
            long servers, int firstSlot, int width, Join[] joins, Probe gate, Probe pace, boolean paceIsBound) {
        public boolean infinite() {
            return servers == Long.MAX_VALUE;
        }
    }

    /**
     * As in {@link Coloring.Join}.
     *
     * @param pace present if it is a factor of each binding's chance
     * @param watched the state variables that those two read
     */
    public record Join(Take[] takes, Optional<Probe> degree, Optional<Probe> pace, int[] watched) {}

    /** As in {@link Coloring.Take}, with the unit's number of the multiset. */
    public record Take(int bag, int firstSlot, int width, long copies, Probe filter, Probe[] key) {}
}
