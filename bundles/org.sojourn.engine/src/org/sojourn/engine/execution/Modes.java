package org.sojourn.engine.execution;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.sojourn.engine.program.Coloring;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Tuple;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Arithmetic;

/** The modes of a variant that binds tokens, and the servers that work on them (Zimmermann 2008, Sect. 6.2). */
abstract class Modes {
    final Execution run;
    final Coloring.Rule rule;
    final Variant variant;

    /** Null unless the variant has clocks. */
    final BoundClocks clocks;

    /** By join. */
    final Matches[] matches;

    /** By join: the binding that is to fire. */
    final Binding[] chosen;

    /** By join: the one that fired last. */
    final Binding[] fired;

    /** Whether it is among those to settle after this firing. */
    boolean touched;

    Modes(Execution run, Coloring.Rule rule) {
        this.run = run;
        this.rule = rule;
        this.variant = run.program().variants().get(rule.variant());
        this.clocks = variant.timing() instanceof Timing.Clocked ? new BoundClocks(run, rule) : null;
        this.matches = new Matches[rule.joins().size()];
        this.chosen = new Binding[matches.length];
        this.fired = new Binding[matches.length];
    }

    /** Brings the servers up to date with the tokens and the state, and gives the variant's intensity. */
    abstract double settle();

    /** Loads a binding, with the chance that it has of being the one to fire. Precondition: there is one. */
    abstract void choose();

    /** The same for a firing that does take place, which uses up a clock. */
    abstract void begin();

    /** The same with one of the {@link #list}, whether or not a server works on it. */
    abstract void begin(Binding[] binding);

    abstract boolean serves(Binding[] binding);

    /** Precondition: the variant has clocks, and {@link #serves} the binding. */
    abstract List<Clock> clocksOf(Binding[] binding);

    /** The first of the enabled bindings, each by join. */
    final List<Binding[]> list(int most) {
        long[] before = run.state().clone();
        List<Binding[]> all = List.<Binding[]>of(new Binding[0]);
        for (Matches join : matches) {
            List<Binding> own = join.list(most);
            all = all.stream()
                    .flatMap(begun -> own.stream()
                            .map(next -> Stream.concat(Stream.of(begun), Stream.of(next))
                                    .toArray(Binding[]::new)))
                    .limit(most)
                    .toList();
        }
        all = all.stream()
                .filter(binding -> {
                    load(binding, run.state());
                    return matches[0].read(rule.pace()) != 0;
                })
                .toList();
        System.arraycopy(before, 0, run.state(), 0, before.length);
        return all;
    }

    final void load(Binding[] binding, long[] state) {
        for (int j = 0; j < matches.length; j++) {
            matches[j].load(binding[j], state);
        }
    }

    /** As in {@code (x = 1)}. */
    final String describe(Binding[] binding) {
        return describe((join, take) -> binding[join].candidates[take].stock.token());
    }

    /** @param tokens by join and take */
    private String describe(BiFunction<Integer, Integer, Tuple> tokens) {
        Set<String> parts = new TreeSet<>();
        for (int j = 0; j < matches.length; j++) {
            for (int take = 0; take < matches[j].takes.length; take++) {
                Coloring.Bag bag = run.program().coloring().orElseThrow().bags().get(matches[j].takes[take].bag());
                parts.add(matches[j].takes[take].name() + " = " + bag.text().apply(tokens.apply(j, take)));
            }
        }
        return "(" + String.join(", ", parts) + ")";
    }

    /** A token's text reads no further than its own fields. */
    private Tuple loaded(int join, int take) {
        int first = matches[join].takes[take].firstSlot();
        return Tuple.read(run.state(), first, run.state().length - first);
    }

    /** The rate or the weight of the binding that is loaded. */
    final double pace() {
        double pace = matches[0].read(rule.pace());
        if (Double.isNaN(Arithmetic.intensity(pace))) {
            throw run.faults()
                    .badValue(
                            variant,
                            rule.paceIsBound() ? describe(this::loaded) : "",
                            variant.timing() instanceof Timing.Exponential ? "rate" : "weight",
                            rule.pace().term(),
                            run.state());
        }
        return pace;
    }

    final boolean isOpen() {
        return matches[0].read(rule.gate()) != 0;
    }
}
