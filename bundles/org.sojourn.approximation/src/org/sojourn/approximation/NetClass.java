package org.sojourn.approximation;

import java.util.Optional;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.Now;
import org.sojourn.model.net.FluidNet;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Transition;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.transform.flatten.Flattening;

/** The class of the approximation: simple nets and variable-free coloured ones, with pages. */
final class NetClass {
    static final String NO_NET =
            "the approximation is for simple and variable-free colored Petri nets with pages; use 'solve' or 'simulate'";

    private NetClass() {}

    static Optional<Diagnostic> obstacle(Flattening flat) {
        Model model = flat.model();
        if (!(model instanceof Net) || model instanceof FluidNet) {
            return Optional.of(Diagnostic.error(Origin.of(model), NO_NET));
        }
        for (Transition transition : Models.declared(model, Transition.class)) {
            if (!Colors.variables(transition).isEmpty()) {
                return refusal(
                        transition,
                        "has the variable '"
                                + Colors.variables(transition).get(0).getName()
                                + "'; write a mode for each of its values, or use 'solve' or 'simulate'");
            } else if (transition.getInputs().stream()
                    .anyMatch(arc -> arc.getPlace().isFifo())) {
                return refusal(transition, "takes tokens from a 'fifo' place; use 'solve' or 'simulate'");
            } else if (!Models.within(transition, Now.class).isEmpty()) {
                return refusal(transition, "reads NOW; use 'simulate'");
            }
        }
        return flat.root().withDescendants().count() > 2
                ? Optional.empty()
                : Optional.of(Diagnostic.error(
                        Origin.of(model),
                        "the approximation cuts a net along its pages and instances, and needs at least"
                                + " two; put each machine or cell in a 'page'"));
    }

    private static Optional<Diagnostic> refusal(Transition transition, String reason) {
        return Optional.of(Diagnostic.error(
                Origin.of(transition),
                "the net cannot be approximated, because " + Subject.of(transition) + " " + reason));
    }
}
