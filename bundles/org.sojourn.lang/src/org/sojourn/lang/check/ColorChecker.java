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
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.NetPackage;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.Addition;
import org.sojourn.model.sdes.Color;
import org.sojourn.model.sdes.ColorField;
import org.sojourn.model.sdes.ColorSort;
import org.sojourn.model.sdes.IntegerSort;
import org.sojourn.model.sdes.MultisetSort;
import org.sojourn.model.sdes.Removal;
import org.sojourn.model.sdes.Sort;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.sdes.TokenVariable;
import org.sojourn.model.sdes.Tokens;
import org.sojourn.model.support.Arcs;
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

    /** An arc that leaves its token open is for {@link ModeChecker} to judge. */
    void arc(Arc arc) {
        Place place = arc.getPlace();
        if (place.eIsProxy()) {
            return;
        }
        boolean input = Arcs.isInput(arc);
        boolean colored =
                place.getSort() != null && arc.eContainingFeature() != NetPackage.Literals.TRANSITION__INHIBITORS;
        if (arc.getVariable() != null && (!colored || !input || arc.getToken() != null)
                || arc.getToken() != null && !colored) {
            error(
                    arc,
                    place.getSort() == null
                            ? Subject.of(place)
                                    + " has no color, so its arcs carry plain tokens; leave the parentheses out"
                            : "an input arc has a variable or a token, an output arc a token, and an inhibitor arc neither");
        } else if (arc.getToken() != null && input) {
            new TokenChecker(types)
                    .expect(
                            arc.getToken(),
                            place.getSort(),
                            Colors.variables(arc.eContainer()).isEmpty() ? Context.CONSTANT : Context.STATE,
                            role(place));
        } else if (arc.getToken() != null) {
            token(arc.getToken(), place);
        } else if (arc.getVariable() != null) {
            hiding(arc.getVariable(), place);
        }
    }

    /** Checks an input arc from a place that is first-in-first-out. */
    void queue(Arc arc) {
        Place place = arc.getPlace();
        if (place.isFifo()) {
            Transition transition = (Transition) arc.eContainer();
            oldestOnly(
                    arc,
                    place,
                    arc.getMultiplicity() != null
                            || transition.getServers() != null
                            || transition.getInputs().stream()
                                    .takeWhile(other -> other != arc)
                                    .anyMatch(other -> other.getPlace() == place));
        }
    }

    private void hiding(TokenVariable variable, Place place) {
        if (Type.of(place.getSort()) == Type.INT
                && Models.enclosing(variable, Model.class).stream()
                        .anyMatch(model -> types.integerParameters(model).contains(variable.getName()))) {
            report.accept(Finding.warning(
                    variable,
                    "this takes any token, and its name hides the parameter; rename it, or write "
                            + Names.spell(place.getName()) + "((" + Names.spell(variable.getName())
                            + ")) to take the parameter's value"));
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
            } else if (Colors.isFifo(variable.getSource())) {
                oldestOnly(
                        variable,
                        variable.getSource(),
                        variable.getCopies() != null
                                || action.getServers() != null
                                || action.getTakes().stream()
                                        .takeWhile(other -> other != variable)
                                        .anyMatch(other -> other.getSource() == variable.getSource()));
            }
        }
        for (Removal removal : action.getRemovals()) {
            removal(removal);
        }
        if (!action.getTakes().isEmpty() && !action.getRemovals().isEmpty()) {
            error(
                    action,
                    Subject.of(action)
                            + " takes tokens, so it cannot remove constant ones; take those too, with a guard");
        }
        if (!action.getTakes().isEmpty() && !action.getVariables().isEmpty()) {
            error(
                    action,
                    Subject.of(action) + " takes tokens, whose bindings are its modes; it cannot have other variables");
        }
        bindings(action);
    }

    private void removal(Removal removal) {
        StateVariable bag = removal.getVariable();
        types.expect(removal.getCopies(), Type.INT, Context.CONSTANT, "a number of tokens to remove");
        if (Colors.tokenSort(bag).isPresent() && !Colors.isFifo(bag)) {
            new TokenChecker(types)
                    .expect(removal.getValue(), Colors.tokenSort(bag).orElseThrow(), Context.CONSTANT, role(bag));
        } else if (!bag.eIsProxy()) {
            error(removal, "a token can only be removed from a multiset that is not 'fifo'");
        }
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

        String binds = Subject.of(activity) + " binds tokens, so ";
        if (activity.getServers() != null
                && (!Models.within(activity.getServers(), StateReference.class).isEmpty()
                        || reads(activity.getServers(), variables))) {
            error(activity.getServers(), binds + "the number of its servers must be a constant");
        }
        if (activity.getServers() != null
                && activity.getDelay() != null
                && activity.getWeight() != null
                && reads(activity.getWeight(), variables)) {
            error(activity.getWeight(), "with a delay and several servers, the weight cannot depend on the binding");
        }
    }

    private static boolean reads(Expression expression, List<TokenVariable> variables) {
        return Models.within(expression, SymbolReference.class).stream()
                .anyMatch(use -> variables.contains(use.getSymbol()));
    }

    private void oldestOnly(EObject taker, StateElement queue, boolean wantsMore) {
        if (wantsMore) {
            error(
                    taker,
                    Subject.of(queue)
                            + " offers only its oldest token, so it takes one arc without a multiplicity, and a single server");
        }
    }

    private void error(EObject element, String message) {
        report.accept(Finding.error(element, message));
    }
}
