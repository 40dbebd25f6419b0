package org.sojourn.engine.program;

import java.util.List;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** One number that an analysis has to find. The measures are formulas over these. */
public record Query(int index, Question question, RewardStructure reward, Subject subject) {
    /** To each side of a time, as a share of it: where a simulation counts the firings whose rate no state shows. */
    public static final double WINDOW = 0.01;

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

    /** The warning for a firing rate at a time that is counted in a window around it. */
    public Diagnostic blurred() {
        return Diagnostic.warning(
                subject.location(),
                "the firing rate in " + subject + " is the mean from " + Wording.number(100 * WINDOW)
                        + "% before each time to as much after it, which blurs a sharp change;"
                        + " firings{...} has no such error");
    }

    /** The error for a sum that does not end. */
    public ModelException neverAbsorbed(String evidence) {
        return subject.error(
                subject + " adds up until nothing is enabled, but " + evidence + "; give an end time with --at");
    }
}
