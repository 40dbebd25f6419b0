package org.sojourn.engine.program;

import java.util.List;
import java.util.Optional;

/**
 * What a run needs to follow the levels of a program.
 *
 * @param thresholds their slots are the last variables, in this order
 * @param floors by level: the threshold at which it is empty
 * @param ceilings by level: the threshold at which it is full, or -1
 * @param feedbacks by pipe, where the motion is linear: the derivative of its rate by the level at its end
 * @param disturbed by effect: the thresholds whose gaps it can change, in their order
 * @param hazard present if the rate of an exponential variant reads a level
 * @param crossing an internal variant without consequences, which stands for the hitting of a threshold
 * @param moved an effect that changes nothing, and makes the variants that read levels read them again
 */
public record Tracking(
        Motion motion,
        List<Threshold> thresholds,
        List<Integer> floors,
        List<Integer> ceilings,
        List<Probe> feedbacks,
        List<List<Integer>> disturbed,
        Optional<Hazard> hazard,
        int crossing,
        int moved) {
    /** How the levels move between two events (Ciardo, Nicol and Trivedi 1997, Sect. 3 to 6), the cheapest first. */
    public enum Motion {
        PIECEWISE_CONSTANT("piecewise constant flows"),
        LINEAR("linear flows in closed form"),
        UNCOUPLED("uncoupled differential equations"),
        COUPLED("coupled differential equations");

        private final String words;

        Motion(String words) {
            this.words = words;
        }

        public boolean hasClosedForm() {
            return this == PIECEWISE_CONSTANT || this == LINEAR;
        }

        @Override
        public String toString() {
            return words;
        }
    }

    /**
     * @param total the sum of the rates of all enabled exponential variants
     * @param varies whether one that reads a level is enabled
     */
    public record Hazard(Probe total, Probe varies) {}
}
