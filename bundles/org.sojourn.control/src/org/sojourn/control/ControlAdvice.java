package org.sojourn.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.InputSignal;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.OutputSignal;
import org.sojourn.model.core.PlantChannel;
import org.sojourn.model.core.PlantSignal;
import org.sojourn.model.core.SignalUse;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.ActionMode;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;
import org.sojourn.run.Document;
import org.sojourn.run.Limits;

/** Warns of what is valid in a controller, but can lose a signal or is unlikely to be meant. */
public final class ControlAdvice {
    private ControlAdvice() {}

    /** None for a model without inputs and outputs. */
    public static List<Diagnostic> of(Document document, Model model, Map<String, String> settings) {
        if (Models.declared(document.flatten(model, settings).model(), PlantChannel.class)
                .isEmpty()) {
            return List.of();
        }
        try {
            return of(ControlModel.of(document, model, settings));
        } catch (ModelException e) {
            return e.diagnostics().stream()
                    .map(error -> Diagnostic.warning(error.location(), "under control, " + error.message()))
                    .toList();
        }
    }

    /** Why a model cannot run against the clock, with inputs and outputs or without. */
    public static Optional<Diagnostic> obstacle(Document document, Model model, Map<String, String> settings) {
        try {
            ControlModel.of(document, model, settings);
            return Optional.empty();
        } catch (ModelException e) {
            return Optional.of(e.diagnostics().get(0));
        }
    }

    static List<Diagnostic> of(ControlModel model) {
        return Limits.guard(
                model.program().subject().location(),
                () -> Stream.concat(unused(model), lost(model)).distinct().toList());
    }

    private static Stream<Diagnostic> unused(ControlModel model) {
        Set<PlantSignal> used = Models.within(model.sdes, SignalUse.class).stream()
                .map(SignalUse::getSignal)
                .collect(Collectors.toSet());
        return Models.declared(model.sdes, PlantSignal.class).stream()
                .filter(signal ->
                        !used.contains(signal) && !(signal instanceof OutputSignal output && output.isOnStop()))
                .map(signal -> Diagnostic.warning(
                        model.subject(signal).location(),
                        signal instanceof InputSignal
                                ? "nothing waits for the input '" + signal.getName() + "'; name it after 'on'"
                                : "nothing sends the output '" + signal.getName() + "'; name it after 'sends'"));
    }

    /** The conflicts of Zimmermann 2008, Sect. 11.1: those of the structure, less those that no reachable state has. */
    private static Stream<Diagnostic> lost(ControlModel model) {
        Map<Action, Set<Declaration>> threats = new StructuralThreats(model).find();
        if (!threats.isEmpty()) {
            new ReachableThreats(model)
                    .find()
                    .ifPresent(real ->
                            threats.forEach((action, rivals) -> rivals.retainAll(real.getOrDefault(action, Set.of()))));
        }
        return threats.entrySet().stream()
                .filter(threat -> !threat.getValue().isEmpty())
                .map(threat -> warning(model, threat.getKey(), threat.getValue()));
    }

    private static Diagnostic warning(ControlModel model, Action external, Set<Declaration> rivals) {
        Subject subject = model.subject(owner(external));
        return Diagnostic.warning(
                subject.location(),
                (external instanceof ActionMode ? "mode '" + external.getName() + "' of " : "") + subject
                        + " can be disabled by "
                        + Wording.list(rivals.stream()
                                .map(rival -> model.subject(owner(rival)))
                                .distinct()
                                .toList())
                        + " while it waits; its signal "
                        + String.join(
                                " or ",
                                ControlModel.names(external.getAwaits()).stream()
                                        .map(name -> "'" + name + "'")
                                        .toList())
                        + " is then lost");
    }

    /** The action that a mode is one of; any other element itself. */
    static Declaration owner(Declaration element) {
        return element instanceof ActionMode ? (Action) element.eContainer() : element;
    }
}
