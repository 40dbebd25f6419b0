package org.sojourn.engine.execution;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.sojourn.engine.program.Coloring;
import org.sojourn.engine.program.Copies;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Tuple;
import org.sojourn.model.support.Subject;

/** Shows the coloured tokens of a run and the ways in which a variant can fire, without changing the run. It is made for play. */
public final class Insight {
    /**
     * A binding with which a variant is enabled.
     *
     * @param number its place in the list, by which {@link Steering} knows it
     * @param text as in {@code (x = 1)}
     * @param served whether a server works on it
     * @param remaining how long the first of its clocks still runs
     * @param state the present one, with its tokens loaded
     */
    public record Bound(int number, String text, boolean served, OptionalDouble remaining, long[] state) {}

    /**
     * An effect that a firing can have.
     *
     * @param tokens the coloured ones that it makes, as in {@code Queue(3)}
     */
    public record Branch(int effect, long[] after, List<String> tokens) {}

    /** Of bindings, and of the different tokens of a place. */
    public static final int MOST_LISTED = 100;

    private final Execution run;
    private final Program program;

    public Insight(Execution run) {
        this.run = run;
        this.program = run.program();
    }

    /** By multiset, the first of its tokens, as in {@code 2 × "a"}; a last line counts the rest. */
    public Map<Subject, List<String>> tokens() {
        Map<Subject, List<String>> all = new LinkedHashMap<>();
        Optional.ofNullable(run.marking).ifPresent(marking -> {
            List<Coloring.Bag> bags = program.coloring().orElseThrow().bags();
            for (int index = 0; index < bags.size(); index++) {
                Coloring.Bag bag = bags.get(index);
                List<Copies> first = marking.content(index, MOST_LISTED);
                List<String> lines = first.stream()
                        .map(copies -> (copies.count() == 1 ? "" : copies.count() + " × ")
                                + bag.text().apply(copies.token()))
                        .collect(Collectors.toCollection(ArrayList::new));
                long rest = marking.size(index) - Copies.total(first);
                if (rest > 0) {
                    lines.add("and " + rest + " more");
                }
                all.put(bag.subject(), List.copyOf(lines));
            }
        });
        return all;
    }

    /** None for a variant that binds no tokens. Precondition: the variant is enabled. */
    public List<Bound> bindings(int variant) {
        List<Bound> found = new ArrayList<>();
        Optional.ofNullable(run.marking)
                .flatMap(marking -> marking.modesOf(variant))
                .ifPresent(modes -> {
                    for (Binding[] binding : modes.list(MOST_LISTED)) {
                        boolean served = modes.serves(binding);
                        List<Clock> clocks = served && modes.clocks != null ? modes.clocksOf(binding) : List.of();
                        long[] state = run.state().clone();
                        modes.load(binding, state);
                        found.add(new Bound(
                                found.size(),
                                modes.describe(binding),
                                served,
                                clocks.stream()
                                        .mapToDouble(clock -> Math.max(0, clock.due - run.now()))
                                        .min(),
                                state));
                    }
                });
        return found;
    }

    /** The effects of a variant that have a chance in a state. */
    public List<Branch> branches(int variant, long[] state) {
        List<Branch> branches = new ArrayList<>();
        for (Effect effect : program.variants().get(variant).effects()) {
            try {
                long[] after = state.clone();
                if (program.kernel().read(effect.weight(), after) > 0) {
                    program.kernel().apply(effect.index(), after);
                    branches.add(new Branch(effect.index(), after, made(variant, effect, after)));
                }
            } catch (ArithmeticException e) {
                // Only the firing can tell what is wrong, and it draws the random values that this look lacks.
                branches.add(new Branch(effect.index(), state, List.of()));
            }
        }
        return branches;
    }

    private List<String> made(int variant, Effect effect, long[] after) {
        return program.coloring().filter(coloring -> !coloring.draws().containsKey(variant)).stream()
                .flatMap(coloring -> coloring.additions().get(effect.index()).stream()
                        .filter(addition -> after[addition.firstSlot() + addition.width()] > 0)
                        .map(addition -> {
                            Coloring.Bag bag = coloring.bags().get(addition.bag());
                            return bag.subject().name() + "("
                                    + bag.text().apply(Tuple.read(after, addition.firstSlot(), addition.width())) + ")";
                        }))
                .toList();
    }
}
