package org.sojourn.lang.check;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.core.Activity;
import org.sojourn.model.core.MemoryPolicy;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.InfiniteLiteral;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.NetPackage;
import org.sojourn.model.net.Place;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.Addition;
import org.sojourn.model.sdes.Color;
import org.sojourn.model.sdes.ColorField;
import org.sojourn.model.sdes.ColorSort;
import org.sojourn.model.sdes.IntegerSort;
import org.sojourn.model.sdes.MultisetSort;
import org.sojourn.model.sdes.Sort;
import org.sojourn.model.sdes.TokenVariable;
import org.sojourn.model.sdes.Tokens;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** The checks of colours, and of the places, arcs and actions that hold and move coloured tokens. */
record ColorChecker(TypeChecker types, Consumer<Finding> report) {
    private static final int MOST_FIELDS = 1000;

    void color(Color color) {
        Set<String> names = new HashSet<>();
        for (ColorField field : color.getFields()) {
            tokenSort(field.getSort());
            if (!names.add(field.getName())) {
                error(field, Subject.of(color) + " already has a " + Subject.of(field));
            }
        }
        if (color.getFields().isEmpty() == color.getValues().isEmpty()) {
            error(color, Subject.of(color) + " needs either fields or values");
        }
        Deque<ColorField> open = new ArrayDeque<>(color.getFields());
        for (int seen = 0; !open.isEmpty(); seen++) {
            Sort sort = open.poll().getSort();
            if (sort instanceof ColorSort named && named.getColor() == color) {
                error(color, Subject.of(color) + " contains itself");
                return;
            } else if (seen == MOST_FIELDS) {
                error(
                        color,
                        Subject.of(color) + " has more than " + Wording.count(MOST_FIELDS, "field")
                                + ", with the nested ones");
                return;
            }
            open.addAll(Colors.fields(sort));
        }
    }

    /** The grammar allows no other, but a model may come from XMI. */
    private void tokenSort(Sort sort) {
        if (sort instanceof MultisetSort
                || sort instanceof IntegerSort && !sort.eContents().isEmpty()) {
            error(sort, "a token or a field is an int without bounds, a real, a bool, a string or of a color");
        }
    }

    /** @param count the initial value that a place or a variable has if it holds no coloured tokens */
    void initial(StateElement holder, List<Tokens> initial, Expression count) {
        Optional<Sort> sort = Colors.tokenSort(holder);
        sort.ifPresent(this::tokenSort);
        if (sort.isPresent() ? count != null : !initial.isEmpty()) {
            error(holder, Subject.of(holder) + " must start with " + (sort.isPresent() ? "tokens" : "a number"));
        } else {
            for (Tokens tokens : initial) {
                if (!(tokens.getValue() instanceof Call call && "csv".equals(call.getFunction()))) {
                    new TokenChecker(types)
                            .expect(tokens.getValue(), sort.orElseThrow(), Context.CONSTANT, role(holder));
                } else if (Colors.csvFile(tokens).isEmpty()) {
                    error(call, "csv takes the name of a file, as in csv(\"tokens.csv\")");
                }
                types.expect(tokens.getCopies(), Type.INT, Context.CONSTANT, "a number of tokens");
            }
        }
    }

    private static String role(StateElement holder) {
        return "a token of " + Subject.of(holder);
    }

    void arc(Arc arc) {
        Place place = arc.getPlace();
        if (place.eIsProxy()) {
            return;
        }
        boolean input = arc.eContainingFeature() == NetPackage.Literals.TRANSITION__INPUTS;
        boolean inhibits = arc.eContainingFeature() == NetPackage.Literals.TRANSITION__INHIBITORS;
        boolean colored = place.getSort() != null && !inhibits;
        if (arc.getVariable() != null && !(colored && input) || arc.getToken() != null && (!colored || input)) {
            error(
                    arc,
                    place.getSort() == null
                            ? Subject.of(place)
                                    + " has no color, so its arcs carry plain tokens; leave the parentheses out"
                            : "an input arc has a variable, an output arc a token, and an inhibitor arc neither");
        } else if (colored && arc.getVariable() == null && arc.getToken() == null) {
            error(
                    arc,
                    Subject.of(place) + " holds colored tokens; "
                            + (input ? "give the one to take a name" : "say which one to put there") + ", as in "
                            + Names.spell(place.getName()) + "(x)");
        } else if (arc.getToken() != null) {
            token(arc.getToken(), place);
        }
    }

    void addition(Addition addition) {
        if (Colors.tokenSort(addition.getVariable()).isEmpty()) {
            error(
                    addition,
                    "'+=' adds tokens to a multiset, and " + Subject.of(addition.getVariable())
                            + " is none; write ':='");
        } else {
            token(addition.getValue(), addition.getVariable());
            types.expect(addition.getCopies(), Type.INT, Context.STATE, "a number of tokens");
        }
    }

    private void token(Expression value, StateElement holder) {
        new TokenChecker(types).expect(value, Colors.tokenSort(holder).orElseThrow(), Context.TOKEN, role(holder));
    }

    void takes(Action action) {
        for (TokenVariable variable : action.getTakes()) {
            types.expect(variable.getCopies(), Type.INT, Context.CONSTANT, "a number of tokens to take");
            if (variable.getSource() == null
                    || !variable.getSource().eIsProxy()
                            && Colors.sortOf(variable).isEmpty()) {
                error(variable, "a token can only be taken from a multiset");
            }
        }
        if (!action.getTakes().isEmpty() && !action.getVariables().isEmpty()) {
            error(
                    action,
                    Subject.of(action) + " takes tokens, whose bindings are its modes; it cannot have other variables");
        }
        bindings(action);
    }

    /** What an activity that binds tokens must keep to. */
    void bindings(Activity activity) {
        List<TokenVariable> variables = Colors.variables(activity);
        if (variables.isEmpty()) {
            return;
        }
        Map<String, Sort> sorts = new HashMap<>();
        for (TokenVariable variable : variables) {
            Colors.sortOf(variable)
                    .filter(sort -> Type.of(sort) != Type.INVALID)
                    .ifPresent(sort -> {
                        Sort first = sorts.putIfAbsent(variable.getName(), sort);
                        if (first != null && !Colors.same(first, sort)) {
                            error(
                                    variable,
                                    "'" + variable.getName() + "' already stands for a token of " + Colors.name(first)
                                            + ", and this one is of " + Colors.name(sort) + "; rename it");
                        }
                    });
        }
        variables.stream()
                .filter(variable -> Colors.isFifo(Colors.source(variable)))
                .forEach(variable -> oldestOnly(variable, activity));
        String binds = Subject.of(activity) + " binds tokens, so ";
        boolean infinite = activity.getServers() instanceof InfiniteLiteral;
        if (activity.getServers() != null && !infinite) {
            error(
                    activity.getServers(),
                    binds + "it has a single server (leave this clause out) or 'servers infinite'");
        }
        if (activity.getSpeed() != null
                || activity.isSetInterruption() && activity.getInterruption() != MemoryPolicy.RESTART
                || activity.isSetChange() && activity.getChange() != MemoryPolicy.RESUME) {
            error(activity, binds + "it can have no 'speed', and no other memory policy than the default");
        }
        if (infinite
                && activity.getDelay() != null
                && activity.getWeight() != null
                && Models.within(activity.getWeight(), SymbolReference.class).stream()
                        .anyMatch(use -> variables.contains(use.getSymbol()))) {
            error(activity.getWeight(), "with a delay and infinite servers, the weight cannot depend on the binding");
        }
    }

    private void oldestOnly(TokenVariable variable, Activity activity) {
        StateElement queue = Colors.source(variable);
        Expression copies = variable.eContainer() instanceof Arc arc ? arc.getMultiplicity() : variable.getCopies();
        if (copies != null
                || activity.getServers() != null
                || Colors.variables(activity).stream()
                        .takeWhile(other -> other != variable)
                        .anyMatch(other -> Colors.source(other) == queue)) {
            error(
                    variable,
                    Subject.of(queue)
                            + " offers only its oldest token, so it takes one arc without a multiplicity, and a single server");
        }
    }

    private void error(EObject element, String message) {
        report.accept(Finding.error(element, message));
    }
}
