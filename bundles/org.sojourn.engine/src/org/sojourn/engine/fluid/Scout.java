package org.sojourn.engine.fluid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/**
 * Encloses terms over a span of time, and so sees what lies between the points at which an integration looks.
 *
 * <p>A term is flat but for a narrow peak only if an exponential, a quotient or a high power in it changes by many
 * orders of magnitude. So a step in which each of those changes little has no such peak.
 */
final class Scout {
    /** By how much, in natural logarithms, an exponential or a high power may change in a step; and a divisor. */
    private static final double EXPONENTIAL_CHANGE = 4;

    private static final double DIVISOR_CHANGE = 1.5;
    /** Beyond this logarithm, up or down, such a part has vanished or swamps all that it is added to. */
    private static final double SATURATED = 50;

    private static final int HIGHEST_SMOOTH_POWER = 8;

    private final long[] state;
    private final Enclosure[] levels;
    private final Map<Integer, Integer> levelAt = new HashMap<>();
    private final Map<Term, Part> parts = new IdentityHashMap<>();

    private long stretch;
    private long span;
    private double steepness;

    /** A term with its latest enclosure. One that reads no level keeps that for a whole stretch. */
    final class Part {
        private final Term term;
        private final Part[] operands;
        private final int level;
        private final boolean moves;
        private final boolean mayPeak;
        private long stamp = -1;
        private Enclosure value;

        private Part(Term term) {
            this.term = term;
            operands = term instanceof Term.Apply apply
                    ? apply.operands().stream().map(Scout.this::part).toArray(Part[]::new)
                    : new Part[0];
            level = term instanceof Term.Slot slot ? levelAt.getOrDefault(slot.index(), -1) : -1;
            moves = level >= 0 || Stream.of(operands).anyMatch(operand -> operand.moves);
            mayPeak = moves && level < 0 && (isSteep() || Stream.of(operands).anyMatch(operand -> operand.mayPeak));
        }

        private boolean isSteep() {
            return switch (((Term.Apply) term).operation()) {
                case EXP -> true;
                case DIVIDE -> operands[1].moves;
                case POW ->
                    !(operands[1].term instanceof Term.Constant power)
                            || power.value() < 0
                            || power.value() > HIGHEST_SMOOTH_POWER;
                default -> false;
            };
        }

        boolean mayPeak() {
            return mayPeak;
        }

        Enclosure enclosure() {
            long now = moves ? span : stretch;
            if (stamp != now) {
                stamp = now;
                value = level >= 0 ? levels[level] : moves ? combined() : Enclosure.constant(evaluated());
            }
            return value;
        }

        private double evaluated() {
            // Most are comparisons of counts and positions, for which the interpreter is slow.
            if (term instanceof Term.Apply apply && apply.operation() == Operation.LESS) {
                return operands[0].enclosure().centre()
                                < operands[1].enclosure().centre()
                        ? 1
                        : 0;
            } else if (term instanceof Term.Apply apply && apply.operation() == Operation.REAL) {
                return operands[0].enclosure().centre();
            }
            try {
                return term.kind().toDouble(Terms.evaluate(term, state));
            } catch (ArithmeticException e) {
                return Double.NaN;
            }
        }

        private Enclosure combined() {
            Enclosure a = operands[0].enclosure();
            return switch (((Term.Apply) term).operation()) {
                case IF -> operands[a.centre() != 0 ? 1 : 2].enclosure();
                case ADD -> a.plus(operands[1].enclosure());
                case SUBTRACT -> a.minus(operands[1].enclosure());
                case MULTIPLY -> a.times(operands[1].enclosure());
                case DIVIDE -> a.times(power(operands[1].enclosure(), -1));
                case EXP -> exponential(a);
                case LN -> a.ln();
                case SQRT -> a.pow(0.5);
                case POW ->
                    operands[1].moves
                            ? exponential(operands[1].enclosure().times(a.ln()))
                            : power(a, operands[1].enclosure().centre());
                default -> Enclosure.constant(Double.NaN);
            };
        }
    }

    Scout(Levels run) {
        state = run.state;
        levels = new Enclosure[run.count];
        IntStream.range(0, run.count)
                .forEach(level -> levelAt.put(run.fluid.levels().get(level).slot(), level));
    }

    /** Precondition: the term is smooth in the levels, as those of a tracked program that are integrated or watched. */
    Part part(Term term) {
        if (!parts.containsKey(term)) {
            parts.put(term, new Part(term));
        }
        return parts.get(term);
    }

    /** Takes note that anything in the state may have changed. */
    void beginStretch() {
        stretch++;
    }

    /** @param courses gives the enclosure of each level */
    void beginSpan(IntFunction<Enclosure> courses) {
        Arrays.setAll(levels, courses);
        span++;
        steepness = 0;
    }

    /** About how many times too long the span is to show the shape of the parts that have been enclosed in it. */
    double steepness() {
        return steepness;
    }

    private Enclosure exponential(Enclosure exponent) {
        note(exponent.low(), exponent.high(), EXPONENTIAL_CHANGE);
        return exponent.exp();
    }

    private Enclosure power(Enclosure base, double exponent) {
        double degree = Math.abs(exponent);
        if (base.low() < base.high() && (degree > HIGHEST_SMOOTH_POWER || exponent < 0)) {
            double factor = Math.max(1, degree);
            note(
                    factor * Math.log(base.nearest()),
                    factor * Math.log(base.farthest()),
                    degree > 2 ? EXPONENTIAL_CHANGE : DIVISOR_CHANGE);
        }
        return base.pow(exponent);
    }

    private void note(double low, double high, double allowed) {
        double share = (Math.min(high, SATURATED) - Math.max(low, -SATURATED)) / allowed;
        steepness = share > steepness ? share : steepness;
    }
}
