package org.sojourn.solver.fluid.problem;

import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/** A function of the state whose mean is wanted. */
public sealed interface Observable {
    /** Its value while time passes. */
    Term term();

    record Earned(RewardStructure reward) implements Observable {
        @Override
        public Term term() {
            return reward.rate().term();
        }
    }

    /** Precondition: it has no jump but at the thresholds of the model. */
    record Value(Term term) implements Observable {}

    /** A point of a distribution function. It may lie within a cell. */
    record AtMost(Term.Slot slot, double level) implements Observable {
        @Override
        public Term term() {
            return Terms.not(Terms.less(Terms.real(level), slot));
        }
    }
}
