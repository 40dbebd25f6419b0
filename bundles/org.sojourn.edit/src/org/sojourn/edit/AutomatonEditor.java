package org.sojourn.edit;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.automaton.AutomatonEvent;
import org.sojourn.model.automaton.AutomatonInitial;
import org.sojourn.model.automaton.AutomatonPackage;
import org.sojourn.model.automaton.AutomatonState;
import org.sojourn.model.automaton.AutomatonTransition;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.UsageException;

/** Edits automata. A transition is drawn with its event, so it is made, labelled and deleted with that. */
final class AutomatonEditor implements ClassEditor {
    @Override
    public List<Kind> kinds(Model model) {
        return List.of(Kind.STATE, Kind.INITIAL, Kind.TRANSITION, Kind.EVENT);
    }

    @Override
    public Optional<Kind> kindOf(EObject element) {
        if (element instanceof AutomatonState) {
            return Optional.of(Kind.STATE);
        } else if (element instanceof AutomatonInitial) {
            return Optional.of(Kind.INITIAL);
        }
        return element instanceof AutomatonTransition
                ? Optional.of(Kind.TRANSITION)
                : element instanceof AutomatonEvent event ? Optional.of(Delays.kindOf(event)) : Optional.empty();
    }

    @Override
    public List<Inscription> inscriptions(EObject element) {
        if (element instanceof AutomatonEvent) {
            return List.of(
                    Inscription.DELAY,
                    Inscription.WEIGHT,
                    Inscription.PRIORITY,
                    Inscription.INTERRUPTION,
                    Inscription.CHANGE,
                    Inscription.OUTPUTS,
                    Inscription.INPUTS);
        }
        return element instanceof AutomatonTransition
                ? List.of(Inscription.EVENT, Inscription.DELAY, Inscription.WEIGHT)
                : List.of();
    }

    @Override
    public boolean joins(Kind link, EObject source, EObject target) {
        return link == Kind.TRANSITION
                && (source instanceof AutomatonState || source instanceof AutomatonInitial)
                && target instanceof AutomatonState;
    }

    private static Model automaton(EObject element) {
        return Models.enclosing(element, Model.class).orElseThrow();
    }

    @Override
    public boolean goesInto(Kind kind, EObject element) {
        return kind == Kind.INITIAL && element instanceof AutomatonState;
    }

    @Override
    public Optional<Kind> nodeAfter(Kind link, EObject source) {
        return Optional.of(Kind.STATE).filter(any -> source instanceof AutomatonState);
    }

    @Override
    public void add(Rewrite text, Kind kind, EObject container, Optional<Spot> at) {
        Model automaton = automaton(container);
        if (kind == Kind.STATE) {
            String name = text.parsed().freshName("S");
            if (Models.declared(automaton, AutomatonInitial.class).isEmpty()) {
                Statements.add(text, automaton, AutomatonInitial.class, "initial " + name + ";");
            }
            Statements.make(text, automaton, AutomatonState.class, "state " + name + Spot.clause(at) + ";");
        } else if (kind == Kind.EVENT) {
            addEvent(text, automaton, text.parsed().freshName("e"), Delays.clause(Kind.EXPONENTIAL));
            text.makes(AutomatonEvent.class);
        } else if (container instanceof AutomatonState state) {
            startIn(text, state);
        } else {
            throw new UsageException("choose the state in which the automaton is to start");
        }
    }

    private static void addEvent(Rewrite text, Model automaton, String name, String clauses) {
        Statements.add(text, automaton, AutomatonEvent.class, "event " + Names.spell(name) + clauses + ";");
    }

    private static void startIn(Rewrite text, AutomatonState state) {
        List<AutomatonInitial> initials = Models.declared(automaton(state), AutomatonInitial.class);
        if (initials.isEmpty()) {
            Statements.make(text, automaton(state), AutomatonInitial.class, "initial " + Parsed.spell(state) + ";");
        } else {
            Statements.refer(text, initials.get(0), AutomatonPackage.Literals.AUTOMATON_INITIAL__TARGET, state);
            text.concerns(initials.get(0));
        }
    }

    @Override
    public void connect(Rewrite text, Kind link, EObject source, EObject target) {
        if (source instanceof AutomatonState from) {
            String event = text.parsed().freshName("e");
            addEvent(text, automaton(from), event, Delays.clause(Kind.EXPONENTIAL));
            Statements.make(
                    text,
                    automaton(from),
                    AutomatonTransition.class,
                    "transition " + Parsed.spell(from) + " -> " + Parsed.spell((AutomatonState) target) + " on " + event
                            + ";");
        } else {
            startIn(text, (AutomatonState) target);
        }
    }

    @Override
    public void reconnect(Rewrite text, EObject edge, End end, EObject node) {
        if (edge instanceof AutomatonTransition && node instanceof AutomatonState state) {
            Statements.refer(
                    text,
                    edge,
                    end == End.SOURCE
                            ? AutomatonPackage.Literals.AUTOMATON_TRANSITION__SOURCE
                            : AutomatonPackage.Literals.AUTOMATON_TRANSITION__TARGET,
                    state);
        } else if (edge instanceof AutomatonInitial && end == End.TARGET && node instanceof AutomatonState state) {
            startIn(text, state);
        } else {
            throw Draft.cannotEnd(edge, end, node);
        }
    }

    @Override
    public void delete(Rewrite text, Set<EObject> elements) {
        Model automaton = automaton(elements.iterator().next());
        Set<EObject> gone = new LinkedHashSet<>(elements);
        List<AutomatonTransition> transitions = Models.declared(automaton, AutomatonTransition.class).stream()
                .filter(each ->
                        gone.contains(each) || each.eCrossReferences().stream().anyMatch(elements::contains))
                .toList();
        gone.addAll(transitions);
        transitions.stream()
                .map(AutomatonTransition::getEvent)
                .filter(event -> !event.eIsProxy() && gone.containsAll(users(event)))
                .forEach(gone::add);
        for (AutomatonInitial initial : Models.declared(automaton, AutomatonInitial.class)) {
            if (gone.contains(initial.getTarget())) {
                gone.remove(initial);
                startIn(
                        text,
                        Models.declared(automaton, AutomatonState.class).stream()
                                .filter(state -> !gone.contains(state))
                                .findFirst()
                                .orElseThrow(() -> new UsageException("an automaton needs at least one state")));
            }
        }
        Models.ofKind(List.copyOf(gone), Declaration.class).forEach(text::remove);
    }

    /** The transitions and measures that name an event. */
    private static List<Declaration> users(AutomatonEvent event) {
        return Models.within(automaton(event), EObject.class).stream()
                .filter(each -> each.eCrossReferences().contains(event))
                .flatMap(each -> Models.enclosing(each, Declaration.class).stream())
                .toList();
    }

    @Override
    public String inscription(Parsed text, EObject element, Inscription inscription) {
        return element instanceof AutomatonTransition transition && inscription == Inscription.DELAY
                ? transition.getEvent().eIsProxy() ? "" : inscription(text, transition.getEvent(), inscription)
                : ClassEditor.super.inscription(text, element, inscription);
    }

    @Override
    public void inscribe(Rewrite text, EObject element, Inscription inscription, String value) {
        if (element instanceof AutomatonTransition transition && inscription == Inscription.EVENT) {
            setEvent(text, transition, Names.read(value));
        } else if (element instanceof AutomatonTransition transition && inscription == Inscription.DELAY) {
            if (transition.getEvent().eIsProxy()) {
                throw new UsageException("give the transition an event that is declared first");
            }
            inscribe(text, transition.getEvent(), inscription, value);
        } else {
            ClassEditor.super.inscribe(text, element, inscription, value);
        }
    }

    /** A new name renames an event that no other transition has, and else makes a copy of it. */
    private void setEvent(Rewrite text, AutomatonTransition transition, String name) {
        AutomatonEvent old = transition.getEvent();
        if (name.isEmpty()) {
            throw new UsageException("a transition of an automaton needs an event");
        } else if (name.equals(old.getName())) {
            return;
        }
        List<Declaration> users = old.eIsProxy() ? List.of() : users(old);
        boolean known = Models.declared(automaton(transition), AutomatonEvent.class).stream()
                .anyMatch(event -> event.getName().equals(name));
        if (!known && Models.ofKind(users, AutomatonTransition.class).size() == 1) {
            NameAndClauses.rename(text, old, Names.spell(name));
            return;
        }
        if (!known) {
            addEvent(
                    text,
                    automaton(transition),
                    name,
                    old.eIsProxy() ? "" : " " + new Clauses(text.parsed(), old).all());
        } else if (users.size() == 1) {
            text.remove(old);
        }
        text.replace(
                text.parsed().run(transition, AutomatonPackage.Literals.AUTOMATON_TRANSITION__EVENT),
                Names.spell(name));
        // The transitions keep their order, while the events before them change.
        int index = Models.declared(automaton(transition), AutomatonTransition.class)
                .indexOf(transition);
        text.then(
                automaton(transition),
                Model.class,
                (next, same) -> next.concerns(
                        Models.declared(same, AutomatonTransition.class).get(index)));
    }

    /** That of a transition is its event with the delay, and then its own weight. */
    @Override
    public String label(Parsed text, EObject element) {
        if (!(element instanceof AutomatonTransition)) {
            return ClassEditor.super.label(text, element);
        }
        return Inscription.of(element).stream()
                .filter(each -> !inscription(text, element, each).isEmpty())
                .map(each -> (each == Inscription.EVENT ? "" : each.word() + " ") + inscription(text, element, each))
                .collect(Collectors.joining(" "));
    }

    @Override
    public void relabel(Rewrite text, EObject element, String label) {
        if (!(element instanceof AutomatonTransition transition)) {
            ClassEditor.super.relabel(text, element, label);
            return;
        }
        NameAndClauses typed = NameAndClauses.named(Typed.phrase(label), Inscription.of(element));
        Parsed probe = new Parsed(Snapshot.of("automaton A { event e " + typed.clauses() + "; }"));
        Review.requireReadable(probe);
        AutomatonEvent event = Models.within(probe.file(), AutomatonEvent.class).get(0);
        if (event.getPriority() != null || event.isSetInterruption() || event.isSetChange()) {
            throw new UsageException(
                    "a transition's label has an event, 'after' and 'weight'; write the rest at the event");
        }
        String delay = inscription(probe, event, Inscription.DELAY);
        String name = Names.read(typed.name());
        // The name of another event alone, or with the delay that was shown, leaves that event as it is.
        boolean adopts = Models.declared(automaton(element), AutomatonEvent.class).stream()
                        .anyMatch(other -> other != transition.getEvent()
                                && other.getName().equals(name))
                && (delay.isEmpty() || delay.equals(inscription(text.parsed(), element, Inscription.DELAY)));
        String weight = inscription(probe, event, Inscription.WEIGHT);
        if (!weight.equals(inscription(text.parsed(), element, Inscription.WEIGHT))) {
            inscribe(text, element, Inscription.WEIGHT, weight);
        }
        setEvent(text, transition, name);
        text.then(
                automaton(element),
                Model.class,
                (next, same) -> Models.declared(same, AutomatonEvent.class).stream()
                        .filter(each -> !adopts && each.getName().equals(name))
                        .filter(each -> !inscription(next.parsed(), each, Inscription.DELAY)
                                .equals(delay))
                        .forEach(each -> inscribe(next, each, Inscription.DELAY, delay)));
    }
}
