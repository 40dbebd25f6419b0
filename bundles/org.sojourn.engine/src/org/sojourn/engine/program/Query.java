package org.sojourn.engine.program;

import java.util.List;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.support.Subject;

/** One number that an analysis has to find. The measures are formulas over these. */
public record Query(int index, Question question, RewardStructure reward, Subject subject) {
    public enum Question {
        /** The reward per unit of time: in the long run, or at a time. */
        AVERAGE,
        /** The reward earned: until nothing is enabled, or up to a time. */
        ACCUMULATED,
        /** The probability that the reward's condition holds in some tangible state: ever, or by a time. */
        REACHED,
        /** The mean time until it first does. */
        PASSAGE
    }

    /** The same question about the reward that has the same index in another list. */
    public Query among(List<RewardStructure> rewards) {
        return new Query(index, question, rewards.get(reward.index()), subject);
    }

    public boolean isProbability() {
        return question == Question.REACHED || question == Question.AVERAGE && reward.isCondition();
    }

    public boolean stopsAtCondition() {
        return question == Question.REACHED || question == Question.PASSAGE;
    }

    /** The warning for a condition that a run meets and leaves with no time in between. */
    public Diagnostic passedThrough() {
        return Diagnostic.warning(
                subject.location(),
                "the condition of " + subject
                        + " also holds in states that are left at once, and those do not count: only states in"
                        + " which time passes do");
    }

    /** The warning for a mean passage time that is infinite. */
    public Diagnostic neverReached() {
        return Diagnostic.warning(
                subject.location(),
                "a run may never meet the condition of " + subject
                        + ", so the mean time until it does is infinite; reached{...} gives the probability that it does");
    }

    /** The error for a sum that does not end. */
    public ModelException neverAbsorbed(String evidence) {
        return subject.error(
                subject + " adds up until nothing is enabled, but " + evidence + "; give an end time with --at");
    }
}
