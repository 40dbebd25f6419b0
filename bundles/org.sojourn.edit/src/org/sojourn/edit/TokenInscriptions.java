package org.sojourn.edit;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.Symbol;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.ColoredNet;
import org.sojourn.model.net.Mode;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.sdes.BooleanSort;
import org.sojourn.model.sdes.ColorField;
import org.sojourn.model.sdes.ColorSort;
import org.sojourn.model.sdes.ColorValue;
import org.sojourn.model.sdes.DateSort;
import org.sojourn.model.sdes.Sort;
import org.sojourn.model.sdes.StringSort;
import org.sojourn.model.sdes.TokenVariable;
import org.sojourn.model.support.Arcs;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Models;

/** Keeps the arcs of a coloured net in step with the colours of their places, by giving them variables and tokens. */
final class TokenInscriptions {
    private TokenInscriptions() {}

    /** Mends the transitions that are or hold the elements, once the edit is made. */
    static void mend(Rewrite text, Collection<? extends EObject> elements) {
        Set<String> names = new HashSet<>();
        Set<Address> nets = new HashSet<>();
        for (EObject element : elements) {
            Models.enclosing(element, ColoredNet.class).map(Address::of).ifPresent(nets::add);
            Models.enclosing(element, Transition.class).map(Transition::getName).ifPresent(names::add);
        }
        for (BiConsumer<Rewrite, Transition> step :
                List.<BiConsumer<Rewrite, Transition>>of(TokenInscriptions::inputs, TokenInscriptions::outputs)) {
            text.then(next -> nets.stream()
                    .flatMap(net -> net.in(next.parsed().file()).stream())
                    .flatMap(net -> Models.within(net, Transition.class).stream())
                    .filter(transition -> !(transition instanceof Mode) && names.contains(transition.getName()))
                    .forEach(transition -> step.accept(next, transition)));
        }
    }

    /** Mends the arcs of a place whose colour the edit may change. */
    static void recolor(Rewrite text, Place place) {
        Optional<String> old = Optional.ofNullable(place.getSort()).map(Colors::name);
        text.then(place, Place.class, (next, same) -> {
            if (!Optional.ofNullable(same.getSort()).map(Colors::name).equals(old)) {
                if (old.isEmpty() && isCount(next.parsed(), same, text.parsed(), place)) {
                    new Clauses(next.parsed(), same)
                            .set(
                                    next,
                                    Inscription.INITIAL,
                                    anyToken(same.getSort()) + "["
                                            + text.parsed().code(place.getInitial()) + "]");
                }
                mend(
                        next,
                        Models.within(EcoreUtil.getRootContainer(same), Arc.class).stream()
                                .filter(arc -> arc.getPlace() == same)
                                .toList());
            }
        });
    }

    /** Whether what was the number of a place's tokens still stands there, where it would now be read as a token. */
    private static boolean isCount(Parsed now, Place colored, Parsed before, Place plain) {
        return plain.getInitial() != null
                && new Clauses(now, colored)
                        .value(Inscription.INITIAL)
                        .equals(new Clauses(before, plain).value(Inscription.INITIAL));
    }

    private static void inputs(Rewrite text, Transition transition) {
        Set<String> taken = Models.within(EcoreUtil.getRootContainer(transition), Symbol.class).stream()
                .filter(symbol -> !(symbol instanceof TokenVariable || symbol instanceof ColorField))
                .map(Symbol::getName)
                .collect(Collectors.toCollection(HashSet::new));
        Colors.variables(transition).forEach(variable -> taken.add(variable.getName()));
        Map<String, Sort> bound = new HashMap<>();
        for (Arc arc : transition.getInputs()) {
            Sort sort = arc.getPlace().getSort();
            if (sort == null) {
                strip(text, arc);
            } else if (arc.getVariable() == null
                    ? lacksToken(arc)
                    : !Colors.same(bound.computeIfAbsent(arc.getVariable().getName(), name -> sort), sort)) {
                String name = Stream.concat(
                                Stream.of("x", "y", "z"),
                                Stream.iterate(1, n -> n + 1).map(n -> "x" + n))
                        .filter(taken::add)
                        .findFirst()
                        .orElseThrow();
                ArcLabels.set(text, arc, Map.of(Inscription.TOKEN, name));
            }
        }
    }

    /** A token that the user has spelt out is not touched, and so the edit is refused if it no longer fits. */
    private static void outputs(Rewrite text, Transition transition) {
        for (Arc arc : Arcs.outputs(transition)) {
            Sort sort = arc.getPlace().getSort();
            Expression token = arc.getToken();
            if (sort == null) {
                strip(text, arc);
            } else if (token == null ? lacksToken(arc) : isStopgap(text.parsed(), token, sort)) {
                String fitting = Colors.variables(transition).stream()
                        .filter(variable -> fits(Colors.sortOf(variable), sort))
                        .map(variable -> Parsed.spell(variable, "ValueName"))
                        .findFirst()
                        .orElse(anyToken(sort));
                ArcLabels.set(text, arc, Map.of(Inscription.TOKEN, fitting));
            }
        }
    }

    /** An arc may leave its token to the modes of its transition. */
    private static boolean lacksToken(Arc arc) {
        return Arcs.isOpen(arc) && ArcLists.withModes(arc).size() == 1;
    }

    private static void strip(Rewrite text, Arc arc) {
        if (!arc.getPlace().eIsProxy()) {
            ArcLabels.set(text, arc, Map.of(Inscription.TOKEN, ""));
        }
    }

    /** Whether a token says nothing of its own: an empty record, or a mere name or default that no longer fits. */
    private static boolean isStopgap(Parsed text, Expression token, Sort sort) {
        if (token instanceof SymbolReference reference) {
            return reference.getSymbol().eIsProxy()
                    || (reference.getSymbol() instanceof TokenVariable || reference.getSymbol() instanceof ColorValue)
                            && !fits(Colors.sortOf(token), sort);
        }
        String code = text.code(token);
        return code.equals("{}") || Set.of("0", "false", "\"\"").contains(code) && !code.equals(anyToken(sort));
    }

    private static boolean fits(Optional<Sort> found, Sort wanted) {
        return found.filter(sort -> Colors.same(sort, wanted)).isPresent();
    }

    private static String anyToken(Sort sort) {
        if (sort instanceof ColorSort named) {
            return named.getColor().getValues().stream()
                    .map(value -> Parsed.spell(value, "ValueName"))
                    .findFirst()
                    .orElse("{}");
        }
        return sort instanceof DateSort
                ? "datetime \"2000-01-01\""
                : sort instanceof BooleanSort ? "false" : sort instanceof StringSort ? "\"\"" : "0";
    }
}
