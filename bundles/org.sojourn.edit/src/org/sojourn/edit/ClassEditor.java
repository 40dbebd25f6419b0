package org.sojourn.edit;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.automaton.Automaton;
import org.sojourn.model.core.Activity;
import org.sojourn.model.core.Model;
import org.sojourn.model.net.FluidNet;
import org.sojourn.model.net.Net;
import org.sojourn.model.queueing.QueueingNetwork;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.UsageException;

/**
 * What the edit operations have to know of one model class. All elements are those of the text that is being rewritten.
 * A method refuses with a {@link UsageException}; whether the result is valid is checked elsewhere.
 */
interface ClassEditor {
    /** For the model that an element is part of. */
    static ClassEditor of(EObject element) {
        Model model = Models.enclosing(element, Model.class)
                .orElseThrow(() -> new UsageException("choose a model, or a part of one"));
        if (model instanceof Net) {
            return model instanceof FluidNet ? new FluidEditor() : new NetEditor();
        } else if (model instanceof QueueingNetwork) {
            return new QueueingEditor();
        } else if (model instanceof Automaton) {
            return new AutomatonEditor();
        }
        return model instanceof Statechart ? new ChartEditor() : new SdesEditor();
    }

    /** Without those that all classes have. */
    List<Kind> kinds(Model model);

    Optional<Kind> kindOf(EObject element);

    /** The kinds among which an element can change. */
    default List<Kind> family(EObject element) {
        return element instanceof Activity ? Delays.KINDS : List.of();
    }

    List<Inscription> inscriptions(EObject element);

    boolean joins(Kind link, EObject source, EObject target);

    default boolean goesInto(Kind kind, EObject element) {
        return false;
    }

    Optional<Kind> nodeAfter(Kind link, EObject source);

    /** @param container what was pointed at: the model, or a part of it */
    void add(Rewrite text, Kind kind, EObject container, Optional<Spot> at);

    /** Precondition: the link {@link #joins} the two. */
    void connect(Rewrite text, Kind link, EObject source, EObject target);

    void reconnect(Rewrite text, EObject edge, End end, EObject node);

    /** Precondition: the kind is another of the element's {@link #family}. */
    default void changeKind(Rewrite text, EObject element, Kind kind) {
        Delays.change(text, (Activity) element, kind);
    }

    /** Takes along what cannot exist without the elements. */
    void delete(Rewrite text, Set<EObject> elements);

    default String inscription(Parsed text, EObject element, Inscription inscription) {
        return new Clauses(text, element).value(inscription);
    }

    /** @param value empty to take the inscription away */
    default void inscribe(Rewrite text, EObject element, Inscription inscription, String value) {
        new Clauses(text.parsed(), element).set(text, inscription, value);
    }

    default String label(Parsed text, EObject element) {
        return NameAndClauses.of(text, element).toString();
    }

    default void relabel(Rewrite text, EObject element, String label) {
        NameAndClauses.read(element, label).write(text, element);
    }
}
