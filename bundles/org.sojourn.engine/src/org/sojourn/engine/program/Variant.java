package org.sojourn.engine.program;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.support.Subject;

/**
 * An action in one of its modes: the unit that is enabled and fires (Zimmermann 2008, Sect. 2.2).
 *
 * @param mode the values of the action's variables as text; empty if it has none
 * @param degree how many of its servers are busy; 0 where it is disabled
 * @param internal whether the engine added it, to pick or drop a mode
 */
public record Variant(
        Subject subject,
        String mode,
        Timing timing,
        long priority,
        Term degree,
        Probe weight,
        List<Effect> effects,
        boolean internal) {

    /** The priorities above this are kept for internal variants. */
    public static final long HIGHEST_PRIORITY = 1L << 62;

    /** The order of a program's variants. */
    public static <T> Comparator<T> kernelOrder(Function<T, Timing> timing, ToLongFunction<T> priority) {
        List<Class<?>> timings = List.of(Timing.Exponential.class, Timing.Immediate.class, Timing.Clocked.class);
        return Comparator.<T>comparingInt(
                        variant -> timings.indexOf(timing.apply(variant).getClass()))
                .thenComparing(
                        variant ->
                                timing.apply(variant) instanceof Timing.Immediate ? priority.applyAsLong(variant) : 0,
                        Comparator.reverseOrder());
    }

    public boolean hasOneEffect() {
        return effects.size() == 1
                && effects.get(0).weight().term() instanceof Term.Constant constant
                && constant.value() > 0;
    }

    public String name() {
        return subject.name() + mode;
    }

    /**
     * What the kernel keeps up to date for this variant, 0 where it is disabled: for all its servers together, the
     * rate of an exponential variant and the weight of an immediate one; and the number of clocks of any other.
     */
    public Term intensity() {
        if (timing instanceof Timing.Clocked) {
            return Terms.toReal(degree);
        }
        Term each = Terms.apply(
                Operation.INTENSITY,
                timing instanceof Timing.Exponential exponential ? exponential.rate() : weight.term());
        return degree.kind() == Kind.BOOL
                ? Terms.when(degree, each, Terms.ZERO)
                : each instanceof Term.Constant constant && !Double.isNaN(constant.value())
                        ? Terms.times(degree, each)
                        : Terms.when(Terms.positive(degree), Terms.times(degree, each), Terms.ZERO);
    }

    @Override
    public String toString() {
        return subject.kind() + " '" + name() + "'";
    }
}
