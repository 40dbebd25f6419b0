package org.sojourn.transform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.core.PlantChannel;
import org.sojourn.model.core.PlantSignal;
import org.sojourn.model.core.StateInput;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.Symbol;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.NetFactory;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;

/** A net that is being generated from a model of another class, with the trace back to that model. */
final class NetDraft {
    /** What a reference to the model's state or events becomes in the net; empty for any other expression. */
    interface Vocabulary extends Function<Expression, Optional<Expression>> {}

    /** The values that a place may hold. Any other is an error. */
    record Range(Expression lower, Expression upper) {}

    private final Net net = NetFactory.eINSTANCE.createNet();
    private final Map<NamedElement, NamedElement> sources = new LinkedHashMap<>();
    private final Map<Symbol, Symbol> symbols = new LinkedHashMap<>();
    private final Map<PlantChannel, PlantChannel> channels = new LinkedHashMap<>();
    private final Set<NamedElement> helpers = new HashSet<>();
    private final Map<Place, Range> ranges = new HashMap<>();
    private final List<Place> places = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final Set<String> placeNames = new HashSet<>();
    private final Set<String> stepNames = new HashSet<>();
    private final Vocabulary vocabulary;
    private final boolean standalone;

    /** @param standalone whether the net is for the user, and so cannot count on the sorts of SDES variables */
    NetDraft(Model model, List<Measure> extraMeasures, Vocabulary vocabulary, boolean standalone) {
        this.vocabulary = vocabulary;
        this.standalone = standalone;
        net.setName(model.getName());
        sources.put(net, model);
        Stream.concat(Models.declared(model, Symbol.class).stream(), extraMeasures.stream())
                .forEach(symbol -> {
                    Symbol copy = (Symbol) EcoreUtil.create(symbol.eClass());
                    copy.setName(symbol.getName());
                    symbols.put(symbol, copy);
                    sources.put(copy, symbol);
                });
        for (PlantChannel channel : Models.declared(model, PlantChannel.class)) {
            PlantChannel copy =
                    channel instanceof StateInput input ? (PlantChannel) symbols.get(input) : Channels.inNet(channel);
            channels.put(channel, copy);
            sources.put(copy, channel);
        }
    }

    /** The net's counterpart of a signal of the model. */
    PlantSignal signal(PlantSignal source) {
        return (PlantSignal) channels.get(source);
    }

    boolean isStandalone() {
        return standalone;
    }

    /** A place that messages call by the name of its source. */
    Place place(String name, NamedElement source) {
        Place place = NetFactory.eINSTANCE.createPlace();
        place.setName(unique(name, placeNames));
        places.add(place);
        sources.put(place, source);
        return place;
    }

    /** A place that messages call by its own name. */
    Place helper(String name, NamedElement source) {
        Place place = place(name, source);
        helpers.add(place);
        return place;
    }

    Step step(String name, NamedElement source) {
        Transition transition = NetFactory.eINSTANCE.createTransition();
        transition.setName(unique(name, stepNames));
        sources.put(transition, source);
        Step step = new Step(transition);
        steps.add(step);
        return step;
    }

    /** A step that messages call by its own name. */
    Step helperStep(String name, NamedElement source) {
        Step step = step(name, source);
        helpers.add(step.transition());
        return step;
    }

    private static String unique(String name, Set<String> taken) {
        String free = name;
        for (int number = 2; !taken.add(free); number++) {
            free = name + "_" + number;
        }
        return free;
    }

    void limit(Place place, Expression lower, Expression upper) {
        ranges.put(place, new Range(lower, upper));
    }

    /** A count for a limited place. A net has no sorts, so there a count above the range turns a term negative. */
    Expression checked(Place place, Expression count) {
        if (!standalone) {
            return count;
        }
        Expression upper = ranges.get(place).upper();
        return Formulas.minus(
                EcoreUtil.copy(upper), Expressions.call(Builtin.NATURAL, Formulas.minus(EcoreUtil.copy(upper), count)));
    }

    /** An expression of the model in terms of the net. An absent one stays absent. */
    Expression copy(Expression source) {
        return copy(source, vocabulary);
    }

    Expression copy(Expression source, Vocabulary words) {
        return source == null ? null : (Expression) rewrite(source, words);
    }

    private EObject rewrite(EObject source, Vocabulary words) {
        if (source instanceof SymbolReference reference) {
            return Expressions.refer(symbols.get(reference.getSymbol()));
        }
        Optional<Expression> known =
                source instanceof Expression expression ? words.apply(expression) : Optional.empty();
        if (known.isPresent()) {
            return known.get();
        }
        EObject copy = EcoreUtil.create(source.eClass());
        for (EStructuralFeature feature : source.eClass().getEAllStructuralFeatures()) {
            Object value = source.eGet(feature);
            if (value instanceof List<?> parts) {
                copy.eSet(
                        feature,
                        parts.stream()
                                .map(part -> rewrite((EObject) part, words))
                                .toList());
            } else {
                copy.eSet(feature, value instanceof EObject part ? rewrite(part, words) : value);
            }
        }
        return copy;
    }

    /** Makes the places and the transitions. */
    Net structure() {
        steps.forEach(Step::finish);
        net.getDeclarations().addAll(places);
        net.getDeclarations().addAll(steps.stream().map(Step::transition).toList());
        return net;
    }

    /**
     * Adds the parameters, the inputs and outputs, and the measures.
     *
     * @param original the user's element that an element of the translated model is a copy of
     */
    NetTranslation finish(UnaryOperator<NamedElement> original) {
        List<Parameter> parameters = new ArrayList<>();
        symbols.forEach((symbol, copy) -> {
            if (symbol instanceof Parameter parameter && copy instanceof Parameter own) {
                own.setValue(copy(parameter.getValue()));
                if (parameter.isSetType()) {
                    own.setType(parameter.getType());
                }
                parameters.add(own);
            } else if (symbol instanceof Measure measure && copy instanceof Measure own) {
                own.setValue(copy(measure.getValue()));
                net.getDeclarations().add(own);
            }
        });
        channels.forEach((channel, copy) -> Channels.fill(channel, copy, this::copy));
        net.getDeclarations()
                .addAll(
                        0,
                        channels.values().stream()
                                .filter(copy -> !(copy instanceof Parameter))
                                .toList());
        net.getDeclarations().addAll(0, parameters);
        sources.keySet().removeIf(element -> element != net && element.eContainer() == null);
        sources.replaceAll((element, source) -> original.apply(source));
        sources.forEach((element, source) -> Origin.set(element, Origin.of(source)));
        return new NetTranslation(net, sources, helpers, ranges);
    }
}
