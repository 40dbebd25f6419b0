package org.sojourn.transform;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Measure;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.FluidPlace;
import org.sojourn.model.net.Mode;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.net.WorkPlan;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.ActionMode;
import org.sojourn.model.sdes.Color;
import org.sojourn.model.sdes.ColorField;
import org.sojourn.model.sdes.Conflicts;
import org.sojourn.model.sdes.Flow;
import org.sojourn.model.sdes.IntegerSort;
import org.sojourn.model.sdes.MultisetSort;
import org.sojourn.model.sdes.Removal;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.sdes.SdesFactory;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.sdes.TokenVariable;
import org.sojourn.model.sdes.Tokens;
import org.sojourn.model.structure.Modes;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;

/**
 * Translates a Petri net into SDES: places become state variables and transitions actions (Zimmermann 2008, Sect.
 * 5.4). A capacity becomes the condition of its variable. Precondition: the net is valid.
 */
final class NetToSdes {
    private final Retargeting links = new Retargeting();
    private final ArcRules arcs = new ArcRules(links);
    private final List<Transition> wholeModes = new ArrayList<>();

    Translation translate(Net net, List<Measure> extraMeasures) {
        Sdes sdes = links.link(net, SdesFactory.eINSTANCE.createSdes());
        sdes.setStart(net.getStart());
        Modes modes = new Modes(net);
        List<Declaration> declarations = Stream.<Declaration>concat(
                        net.getDeclarations().stream(), extraMeasures.stream())
                .filter(declaration -> !(declaration instanceof WorkPlan))
                .toList();
        for (Declaration declaration : declarations) {
            sdes.getDeclarations().add(links.link(declaration, counterpart(declaration)));
            linkParts(declaration);
            if (declaration instanceof Transition transition) {
                modes.merged(transition).forEach((mode, whole) -> link(transition, mode, whole));
            }
        }
        declarations.forEach(this::fill);
        wholeModes.forEach(this::fill);
        return new Translation(sdes, links.trace());
    }

    private static Declaration counterpart(Declaration declaration) {
        if (declaration instanceof Place) {
            return SdesFactory.eINSTANCE.createStateVariable();
        }
        return declaration instanceof Transition
                ? SdesFactory.eINSTANCE.createAction()
                : (Declaration) EcoreUtil.create(declaration.eClass());
    }

    private void link(Transition transition, Mode mode, Transition whole) {
        ActionMode target = links.link(whole, SdesFactory.eINSTANCE.createActionMode());
        links.trace().put(mode, target);
        links.target(transition, Action.class).getModes().add(target);
        wholeModes.add(whole);
    }

    private void linkParts(Declaration declaration) {
        if (declaration instanceof Color color) {
            Color copy = links.target(color, Color.class);
            color.getFields()
                    .forEach(
                            field -> copy.getFields().add(links.link(field, SdesFactory.eINSTANCE.createColorField())));
            color.getValues()
                    .forEach(
                            value -> copy.getValues().add(links.link(value, SdesFactory.eINSTANCE.createColorValue())));
        }
        for (TokenVariable variable : Colors.variables(declaration)) {
            links.target(declaration, Action.class)
                    .getTakes()
                    .add(links.link(variable, SdesFactory.eINSTANCE.createTokenVariable()));
        }
    }

    private void fill(Declaration declaration) {
        if (declaration instanceof Color color) {
            color.getFields()
                    .forEach(field -> links.target(field, ColorField.class).setSort(links.copy(field.getSort())));
        } else if (declaration instanceof FluidPlace
                || declaration instanceof Flow
                || declaration instanceof Conflicts) {
            FluidToSdes.fill(declaration, links);
        } else if (declaration instanceof Place place) {
            fill(place, links.target(place, StateVariable.class));
        } else if (declaration instanceof Transition transition) {
            Action action = links.target(transition, Action.class);
            if (!action.getModes().isEmpty()) {
                action.setServers(links.copy(transition.getServers()));
                return;
            } else if (Modes.isOpen(transition)) {
                action.setGuard(Expressions.truth(false));
                return;
            }
            fill(transition, action);
        }
        links.copyShared(declaration);
    }

    private void fill(Place place, StateVariable variable) {
        IntegerSort naturals = SdesFactory.eINSTANCE.createIntegerSort();
        naturals.setLower(Expressions.integer(0));
        variable.setSort(naturals);
        if (place.getSort() != null) {
            MultisetSort multiset = SdesFactory.eINSTANCE.createMultisetSort();
            multiset.setElement(links.copy(place.getSort()));
            multiset.setFifo(place.isFifo());
            variable.setSort(multiset);
        }
        for (Tokens tokens : place.getTokens()) {
            Tokens copy = SdesFactory.eINSTANCE.createTokens();
            copy.setValue(links.copy(tokens.getValue()));
            copy.setCopies(links.copy(tokens.getCopies()));
            variable.getTokens().add(copy);
        }
        variable.setInitial(links.copy(place.getInitial()));
        if (place.getCapacity() != null) {
            variable.setCondition(Expressions.binary(
                    Expressions.read(variable), BinaryOperator.AT_MOST, links.copy(place.getCapacity())));
        }
    }

    private void fill(Transition transition, Action action) {
        for (TokenVariable variable : Colors.variables(transition)) {
            Arc arc = (Arc) variable.eContainer();
            TokenVariable take = links.target(variable, TokenVariable.class);
            take.setSource(links.target(arc.getPlace(), StateVariable.class));
            take.setCopies(links.copy(arc.getMultiplicity()));
        }
        List<Expression> conditions = new ArrayList<>();
        boolean binds = !action.getTakes().isEmpty()
                || transition.getInputs().stream()
                        .anyMatch(arc -> arc.getPlace().isFifo());
        for (Arc arc : transition.getInputs()) {
            Colors.token(arc).map(links::copy).ifPresent(token -> {
                if (binds) {
                    conditions.add(
                            Expressions.binary(Expressions.refer(take(arc, action)), BinaryOperator.EQUAL, token));
                } else {
                    action.getRemovals().add(removal(arc, token));
                }
            });
        }
        arcs.enabling(transition).ifPresent(conditions::add);
        Expressions.join(BinaryOperator.AND, conditions).ifPresent(action::setGuard);
        if (transition.getServers() != null) {
            arcs.degree(transition).ifPresent(action::setDegree);
        }
        action.getOutcomes().addAll(arcs.outcomes(transition));
    }

    /** A variable for an arc that names a value. It is called after the place, unless that would hide another name. */
    private TokenVariable take(Arc arc, Action action) {
        Set<String> used = Models.within(arc.eContainer(), SymbolReference.class).stream()
                .map(use -> use.getSymbol().getName())
                .collect(Collectors.toCollection(HashSet::new));
        action.getTakes().forEach(take -> used.add(take.getName()));
        TokenVariable take = SdesFactory.eINSTANCE.createTokenVariable();
        take.setName(arc.getPlace().getName());
        while (used.contains(take.getName())) {
            take.setName(take.getName() + "_");
        }
        take.setSource(links.target(arc.getPlace(), StateVariable.class));
        take.setCopies(links.copy(arc.getMultiplicity()));
        action.getTakes().add(take);
        return take;
    }

    private Removal removal(Arc arc, Expression token) {
        Removal removal = SdesFactory.eINSTANCE.createRemoval();
        removal.setVariable(links.target(arc.getPlace(), StateVariable.class));
        removal.setValue(token);
        removal.setCopies(links.copy(arc.getMultiplicity()));
        return removal;
    }
}
