package org.sojourn.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.Addition;
import org.sojourn.model.sdes.Assignment;
import org.sojourn.model.sdes.BooleanSort;
import org.sojourn.model.sdes.SdesPackage;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;

/** Edits models that are written as SDES. */
final class SdesEditor implements ClassEditor {
    @Override
    public List<Kind> kinds(Model model) {
        List<Kind> kinds = new ArrayList<>(List.of(Kind.VARIABLE));
        kinds.addAll(Delays.KINDS);
        kinds.add(Kind.ASSIGNMENT);
        return kinds;
    }

    @Override
    public Optional<Kind> kindOf(EObject element) {
        if (element instanceof Action action) {
            return Optional.of(Delays.kindOf(action));
        }
        return element instanceof StateVariable
                ? Optional.of(Kind.VARIABLE)
                : element instanceof Assignment ? Optional.of(Kind.ASSIGNMENT) : Optional.empty();
    }

    @Override
    public List<Inscription> inscriptions(EObject element) {
        if (element instanceof Action) {
            return List.of(
                    Inscription.DELAY,
                    Inscription.SERVERS,
                    Inscription.SPEED,
                    Inscription.DEGREE,
                    Inscription.GUARD,
                    Inscription.WEIGHT,
                    Inscription.PRIORITY,
                    Inscription.INTERRUPTION,
                    Inscription.CHANGE,
                    Inscription.OUTPUTS,
                    Inscription.INPUTS,
                    Inscription.OUTCOME);
        }
        return element instanceof Assignment && !(element instanceof Addition)
                ? List.of(Inscription.ASSIGNED)
                : List.of();
    }

    @Override
    public boolean joins(Kind link, EObject source, EObject target) {
        return link == Kind.ASSIGNMENT && source instanceof Action && target instanceof StateVariable;
    }

    @Override
    public Optional<Kind> nodeAfter(Kind link, EObject source) {
        return Optional.of(Kind.VARIABLE).filter(any -> source instanceof Action);
    }

    @Override
    public void add(Rewrite text, Kind kind, EObject container, Optional<Spot> at) {
        Model model = Models.enclosing(container, Model.class).orElseThrow();
        if (kind == Kind.VARIABLE) {
            String name = text.parsed().freshName("v");
            Statements.make(text, model, StateVariable.class, "variable " + name + ": int = 0" + Spot.clause(at) + ";");
        } else {
            String name = text.parsed().freshName("a");
            Statements.make(text, model, Action.class, "action " + name + Delays.clause(kind) + Spot.clause(at) + ";");
        }
    }

    @Override
    public void connect(Rewrite text, Kind link, EObject source, EObject target) {
        String name = Parsed.spell((StateVariable) target);
        assign(
                text,
                (Action) source,
                name + " := "
                        + (((StateVariable) target).getSort() instanceof BooleanSort
                                ? "!#" + name
                                : "#" + name + " + 1"));
    }

    private static void assign(Rewrite text, Action action, String assignment) {
        Parsed parsed = text.parsed();
        List<Assignment> others = Models.within(action, Assignment.class);
        if (action.getOutcomes().isEmpty()) {
            text.insertAfter(Statements.endOfHead(parsed, action), " do " + assignment);
        } else if (action.getOutcomes().size() == 1 && !others.isEmpty()) {
            text.insertAfter(parsed.run(others.get(others.size() - 1)).last(), ", " + assignment);
        } else {
            throw new UsageException(
                    Subject.of(action) + " has a choice of outcomes; write the assignment in its label");
        }
        text.makes(Assignment.class);
    }

    @Override
    public void reconnect(Rewrite text, EObject edge, End end, EObject node) {
        if (edge instanceof Assignment && end == End.TARGET && node instanceof StateVariable variable) {
            Statements.refer(text, edge, SdesPackage.Literals.ASSIGNMENT__VARIABLE, variable);
        } else if (edge instanceof Assignment && end == End.SOURCE && node instanceof Action action) {
            if (!EcoreUtil.isAncestor(action, edge)) {
                assign(text, action, text.parsed().code(edge));
                delete(text, Set.of(edge));
            }
        } else {
            throw Draft.cannotEnd(edge, end, node);
        }
    }

    @Override
    public void delete(Rewrite text, Set<EObject> elements) {
        if (elements.stream().noneMatch(each -> each instanceof Declaration || each instanceof Assignment)) {
            throw new UsageException("a dashed arrow shows that an action reads a variable; change the action's label");
        }
        Model model = Models.enclosing(elements.iterator().next(), Model.class).orElseThrow();
        Models.ofKind(List.copyOf(elements), Declaration.class).forEach(text::remove);
        Models.within(model, Assignment.class).stream()
                .filter(each -> !EcoreUtil.isAncestor(elements, each.eContainer()))
                .filter(each -> elements.contains(each) || elements.contains(each.getVariable()))
                .forEach(each -> text.removeItem(text.parsed().run(each), "do"));
    }
}
