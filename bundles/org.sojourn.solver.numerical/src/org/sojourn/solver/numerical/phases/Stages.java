package org.sojourn.solver.numerical.phases;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.sojourn.engine.distribution.Distribution;
import org.sojourn.engine.program.Variant;
import org.sojourn.solver.numerical.chain.Chain;

/**
 * What each state of a chain means when general delays run, one at a time.
 *
 * <p>Such a process is stored as a chain with two states more for each in which a clock runs. An arc that starts the
 * clock leads to an {@code ENTERING} state, and the end of the delay is an arc to a {@code FIRING} one. Those two take
 * no time; they are left at the rate 1, so that their weight in a solution is how often they are passed.
 */
public final class Stages {
    public enum Stage {
        PLAIN,
        ENTERING,
        RUNNING,
        SUSPENDED,
        FIRING;

        /** Whether a clock has memory here. An arc to any other stage is a regeneration. */
        public boolean remembers() {
            return this == RUNNING || this == SUSPENDED;
        }

        public boolean takesTime() {
            return this != ENTERING && this != FIRING;
        }
    }

    /** The sum of some parts. */
    public record Delay(Variant variant, List<Distribution> parts) {}

    private static final Stage[] STAGES = Stage.values();

    private final int[] codes;
    private final List<Delay> delays;

    /** @param codes none if there is no general delay */
    Stages(int[] codes, List<Delay> delays) {
        this.codes = codes;
        this.delays = delays;
    }

    static int code(Stage stage, int delay) {
        return delay * STAGES.length + stage.ordinal();
    }

    public Stage of(int state) {
        return codes.length == 0 ? Stage.PLAIN : STAGES[codes[state] % STAGES.length];
    }

    /** The position in {@link #delays} of the one that a state belongs to. */
    public int delayOf(int state) {
        return codes[state] / STAGES.length;
    }

    public List<Delay> delays() {
        return delays;
    }

    /**
     * Those of a chain that was made from this one. A state that it does not leave is plain.
     *
     * @param origin gives for each of its states the one here, or -1 for one that was added
     */
    public Stages of(Chain chain, IntUnaryOperator origin) {
        return new Stages(
                IntStream.range(0, chain.size())
                        .map(state -> origin.applyAsInt(state) < 0 || chain.degree(state) == 0
                                ? 0
                                : codes[origin.applyAsInt(state)])
                        .toArray(),
                delays);
    }

    /** The rate out of a state, without the arc that stands for the end of a delay. */
    public double exponentialExit(Chain chain, int state) {
        double[] total = {0};
        chain.forEachArc(state, (target, rate) -> total[0] += of(target) == Stage.FIRING ? 0 : rate);
        return total[0];
    }

    /** The state in which the clock of a running state runs out. */
    public int firingOf(Chain chain, int running) {
        return IntStream.range(0, chain.degree(running))
                .map(arc -> chain.target(running, arc))
                .filter(target -> of(target) == Stage.FIRING)
                .findFirst()
                .orElseThrow();
    }
}
