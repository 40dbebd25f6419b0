package org.sojourn.engine.program;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.sojourn.model.support.Subject;

/**
 * How the coloured tokens of a program are held and bound. The state has only their numbers; each run keeps the tokens
 * themselves, and passes those that the kernel is to read through slots of the state.
 *
 * @param additions by effect
 * @param draws by variant, in the order in which they are made
 * @param unfolding makes the same model with a slot for each token and a variant for each binding, unless it is cancelled
 */
public record Coloring(
        List<Bag> bags,
        List<Rule> rules,
        List<List<Addition>> additions,
        Map<Integer, List<Draw>> draws,
        Function<BooleanSupplier, Program> unfolding) {
    /** Whether a rule reads the slot of a variable, or takes tokens from it. */
    boolean reads(int slot, Subject variable) {
        return rules.stream()
                .anyMatch(rule -> rule.enabled.term().reads().contains(slot)
                        || rule.takes().stream()
                                .anyMatch(take -> bags.get(take.bag).subject.equals(variable)));
    }
    /**
     * A multiset.
     *
     * @param fifo whether only its oldest token can be bound
     * @param text writes a token as the language does
     */
    public record Bag(Subject subject, boolean fifo, List<Copies> initial, Function<Tuple, String> text) {}

    /** A random value of a new token, which is put into a slot just before the firing. */
    public record Draw(int slot, Timing.Part distribution) {}

    /** An effect leaves a token in the slots from the first one on, and then how many copies it adds; below 0, it removes them. */
    public record Addition(int bag, int firstSlot, int width) {}

    /**
     * A variable and where its token comes from.
     *
     * @param filter what the guard says about this token alone
     * @param key values that the guard wants to be the same for all takes of the join
     */
    public record Take(String name, int bag, int firstSlot, long copies, Probe filter, List<Probe> key) {}

    /**
     * Takes whose tokens depend on each other.
     *
     * @param degree how often tokens that pass their filters and have one key are enabled, if there are enough of them;
     *     empty if that needs no look at each combination
     * @param order present if that, beside their key, is all that links the tokens
     */
    public record Join(List<Take> takes, Optional<Probe> degree, Optional<Order> order) {}

    /**
     * That a value of one of two tokens lies below a value of the other.
     *
     * @param lowTake the position of the first in its join
     * @param strict whether the values must differ
     */
    public record Order(int lowTake, Probe low, Probe high, boolean strict) {}

    /**
     * The bindings of one variant: any combination of a binding from each join. Several servers have one join.
     *
     * @param servers how many; {@link Long#MAX_VALUE} for infinitely many
     * @param width of all its tokens, whose slots follow each other
     * @param gate what the guard says about the state alone
     * @param pace the rate or the weight of one server; 1 for one with a clock
     * @param paceIsBound whether that depends on the binding
     * @param intensitySlot where the run tells the kernel the variant's intensity
     * @param enabled the whole guard
     * @param possible what the guard says about the tokens alone
     */
    public record Rule(
            int variant,
            long servers,
            int width,
            List<Join> joins,
            Probe gate,
            Probe pace,
            boolean paceIsBound,
            int intensitySlot,
            Probe enabled,
            Probe possible) {
        public boolean infinite() {
            return servers == Long.MAX_VALUE;
        }

        /** In the order of the text. */
        public List<Take> takes() {
            return joins.stream()
                    .flatMap(join -> join.takes().stream())
                    .sorted(Comparator.comparingInt(Take::firstSlot))
                    .toList();
        }
    }
}
