package org.sojourn.engine.execution;

import org.sojourn.engine.program.Coloring;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Arithmetic;

/** The modes of a variant that binds tokens, and the servers that work on them (Zimmermann 2008, Sect. 6.2). */
abstract class Modes {
    final Execution run;
    final Coloring.Rule rule;
    final Variant variant;

    /** Null unless the variant has clocks. */
    final Servers servers;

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
        this.servers =
                variant.timing() instanceof Timing.Clocked ? run.contest().serversOf(rule.variant()) : null;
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

    /** The rate or the weight of the binding that is loaded. */
    final double pace() {
        double pace = matches[0].read(rule.pace());
        if (Double.isNaN(Arithmetic.intensity(pace))) {
            throw run.faults()
                    .badValue(
                            variant,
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
