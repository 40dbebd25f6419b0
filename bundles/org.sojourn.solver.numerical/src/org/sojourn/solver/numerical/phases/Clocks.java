package org.sojourn.solver.numerical.phases;

import java.util.Map;
import java.util.function.LongSupplier;
import org.sojourn.engine.compile.Rewriting;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Term;

/** The clocks of one variant as internal variables, with the internal variants that start and interrupt them. */
sealed interface Clocks permits PhasedClock, Countdown {
    /** Makes them, once there is a program to add to. */
    interface Plan {
        /** @param priorities gives falling priorities above all of the user's */
        Clocks create(Variant variant, Rewriting program, LongSupplier priorities);
    }

    /** How many have run out. */
    Term due();

    /** How many are running or due. */
    Term busy();

    /** What any firing of the model does to them. */
    Map<Integer, Term> onAnyFiring();

    Map<Integer, Term> onOwnFiring();

    /** What a step of discrete time does to them. It may add rules, which come before those of {@link #addRules}. */
    Map<Integer, Term> onTick();

    /** Each rule has a priority of its own, so that their order is fixed and no interleavings are explored. */
    void addRules();
}
