package org.sojourn.transform.flatten;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.builtin.Aggregation;
import org.sojourn.model.core.CorePackage;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.core.StateInput;
import org.sojourn.model.expression.Aggregate;
import org.sojourn.model.expression.ArrayIndex;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.Conditional;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.PathReference;
import org.sojourn.model.expression.PathStep;
import org.sojourn.model.expression.StringLiteral;
import org.sojourn.model.expression.Symbol;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.expression.Wildcard;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.NetPackage;
import org.sojourn.model.net.PlanStep;
import org.sojourn.model.sdes.SdesPackage;
import org.sojourn.model.sdes.TokenVariable;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Wording;

/** Copies what declarations say into the flat net, with each name turned to the copy that it means at its site. */
final class Copying {
    private static final int MOST_PARTS = 5_000_000;
    /** What the flat net has no use for, or what is set apart. */
    private static final Set<EStructuralFeature> DROPPED = Set.of(
            CorePackage.Literals.DECLARATION__RANGE,
            ExpressionPackage.Literals.PATH_REFERENCE__PATH,
            NetPackage.Literals.PLACE__PORT,
            NetPackage.Literals.PLACE__TARGET,
            NetPackage.Literals.ARC__INDEX,
            CorePackage.Literals.SIGNAL_USE__INDEX,
            SdesPackage.Literals.FLOW__SOURCE_INDEX,
            SdesPackage.Literals.FLOW__TARGET_INDEX,
            SdesPackage.Literals.FLOW__DRIVER_INDEX);

    final Values values;
    final Lookup lookup;
    final Palette palette;
    /** The user's element for each node and arc of the flat net. */
    final Map<EObject, EObject> sources = new HashMap<>();

    private final Net net;
    /** A variable may be used before the arc that declares it has been copied. */
    private final List<Runnable> variableUses = new ArrayList<>();

    private boolean closing;
    private int parts;

    Copying(Net net, Map<String, String> settings, Constants constants) {
        this.net = net;
        values = new Values(settings, constants, this::closed);
        lookup = new Lookup(values);
        palette = new Palette(net);
    }

    /** Gives the flat declaration of an element its contents. */
    void fill(Element element) {
        Declaration flat = element.flat.orElseThrow();
        String name = flat.getName();
        if (flat instanceof Parameter parameter) {
            Values.Bound definition = Values.definition(element);
            parameter.setValue(expression(definition.value(), definition.site()));
            if (((Parameter) element.source).isSetType()) {
                parameter.setType(((Parameter) element.source).getType());
            }
            if (flat instanceof StateInput input && element.source instanceof StateInput written) {
                Optional.ofNullable(written.getLower())
                        .ifPresent(bound -> input.setLower(expression(bound, element.site)));
                Optional.ofNullable(written.getUpper())
                        .ifPresent(bound -> input.setUpper(expression(bound, element.site)));
            }
        } else {
            fill(element.source, flat, element.site, Optional.empty());
            flat.setName(name);
        }
    }

    /** To be called once all is filled. */
    void finish() {
        variableUses.forEach(Runnable::run);
        variableUses.clear();
    }

    private Expression closed(Expression value, Site site) {
        boolean before = closing;
        closing = true;
        Expression copy = expression(value, site);
        closing = before;
        return copy;
    }

    Expression expression(Expression source, Site site) {
        if (source instanceof SymbolReference use && use.getSymbol() instanceof ArrayIndex index) {
            return Expressions.integer(site.indices().get(index));
        } else if (source instanceof SymbolReference use && use.getSymbol() instanceof Parameter parameter) {
            return parameter(lookup.pick(parameter, Optional.empty(), site).get(0));
        } else if (source instanceof PathReference use && use.eGet(Paths.endOf(use)) instanceof Declaration named) {
            return reference(use, named, site);
        } else if (source instanceof Aggregate aggregate) {
            return aggregate(aggregate, site);
        } else if (!closing && !site.indices().isEmpty() && Values.isArithmeticOfIndices(source)) {
            return values.literal((BinaryOperation) source, site);
        }
        return withoutDeadBranch(source, site).orElseGet(() -> (Expression) copy(source, site, Optional.empty()));
    }

    private Expression parameter(Element parameter) {
        if (closing) {
            return values.of(parameter);
        } else if (parameter.flat.isPresent()) {
            return Expressions.refer((Symbol) parameter.flat.get());
        }
        Values.Bound definition = Values.definition(parameter);
        count(parameter.site);
        return expression(definition.value(), definition.site());
    }

    private Expression reference(PathReference use, Declaration named, Site site) {
        List<Expression> terms = new ArrayList<>();
        if (use.getPath() == null) {
            terms.add(referenceTo(lookup.pick(named, Optional.empty(), site).get(0), use, site));
        } else {
            for (Frame frame : lookup.frames(use.getPath(), site)) {
                if (frame.embedding.isPresent() && !(named instanceof Measure)) {
                    terms.add(reading(frame, use, site));
                } else {
                    lookup.end(use.getPath(), frame, site).forEach(end -> terms.add(referenceTo(end, use, site)));
                }
            }
        }
        return Combination.sum(terms);
    }

    private Expression referenceTo(Element end, PathReference use, Site site) {
        Site inner = site.seeing(use instanceof EventTerm ? end.site.variables() : new HashMap<>());
        return (Expression) copy(use, inner, Optional.of(new Pick(Paths.endOf(use), end)));
    }

    /** A state or an event of an instance of another model class. */
    private Expression reading(Frame frame, PathReference use, Site site) {
        Expression meaning = frame.embedding.orElseThrow().reading(use.getPath().getTarget());
        Expression copy = expression(meaning, new Site(frame, Map.of(), site.owner()));
        if (use instanceof EventTerm wanted) {
            Models.within(copy, EventTerm.class).forEach(term -> term.setKind(wanted.getKind()));
        }
        return copy;
    }

    private Expression aggregate(Aggregate aggregate, Site site) {
        Values.Range range = values.range(aggregate.getRange(), site);
        List<Expression> terms = new ArrayList<>();
        for (int i = 0; i < range.count(); i++) {
            count(site);
            terms.add(expression(aggregate.getBody(), site.at(aggregate.getRange(), range.first() + i)));
        }
        return Combination.of(Aggregation.named(aggregate.getFunction()).orElseThrow(), terms)
                .orElseThrow(() -> site.error(
                        site.owner().get() + " asks for the " + aggregate.getFunction() + " of an empty range"));
    }

    /** A condition such as {@code i > 0} may keep an index from being out of range, so it is decided here. */
    private Optional<Expression> withoutDeadBranch(Expression source, Site site) {
        if (source instanceof Conditional choice
                && (Values.isArithmeticOfIndices(choice.getCondition())
                        || picks(choice.getWhenTrue())
                        || picks(choice.getWhenFalse()))) {
            return values.decided(choice.getCondition(), site)
                    .map(holds -> expression(holds ? choice.getWhenTrue() : choice.getWhenFalse(), site));
        } else if (source instanceof BinaryOperation both
                && (both.getOperator() == BinaryOperator.AND || both.getOperator() == BinaryOperator.OR)
                && picks(both.getRight())) {
            return values.decided(both.getLeft(), site)
                    .map(holds -> holds == (both.getOperator() == BinaryOperator.OR)
                            ? Expressions.truth(holds)
                            : expression(both.getRight(), site));
        }
        return Optional.empty();
    }

    private static boolean picks(Expression value) {
        return Models.within(value, PathStep.class).stream()
                .anyMatch(step -> step.getIndex() != null && !(step.getIndex() instanceof Wildcard));
    }

    /** The element that a reference is already known to mean. */
    private record Pick(EReference reference, Element element) {}

    private EObject copy(EObject source, Site site, Optional<Pick> pick) {
        count(site);
        EObject copy = EcoreUtil.create(source.eClass());
        fill(source, copy, site, pick);
        if (copy instanceof TokenVariable variable) {
            site.variables().putIfAbsent(source, copy);
            if (site.frame().subnet.isPresent()) {
                variable.setName(palette.variableName(variable.getName()));
            }
        } else if (copy instanceof StringLiteral text && DataFiles.isName(source)) {
            text.setValue(DataFiles.fromNet(text.getValue(), source, net));
        } else if (!(copy instanceof Expression)) {
            sources.put(copy, source);
            if (copy instanceof Declaration) {
                Origin.set(copy, Origin.of(source));
            }
        }
        return copy;
    }

    private void count(Site site) {
        if (++parts > MOST_PARTS) {
            throw site.error("with " + site.owner().get() + ", the flat net has more than "
                    + Wording.count(MOST_PARTS, "arc") + " and terms, which is the limit");
        }
    }

    private void fill(EObject source, EObject copy, Site site, Optional<Pick> pick) {
        for (EStructuralFeature feature : source.eClass().getEAllStructuralFeatures()) {
            if (!source.eIsSet(feature) || DROPPED.contains(feature)) {
                continue;
            }
            Object value = source.eGet(feature);
            if (!(feature instanceof EReference reference)) {
                copy.eSet(feature, value);
            } else if (pick.isPresent() && pick.get().reference() == reference) {
                copy.eSet(feature, flat(pick.get().element()));
            } else if (value instanceof TokenVariable variable && !reference.isContainment()) {
                variableUses.add(() -> copy.eSet(
                        feature,
                        site.variable(variable)
                                .orElseThrow(() -> site.error(site.owner().get() + " uses '" + variable.getName()
                                        + "', but takes it from an empty array"))));
            } else {
                List<EObject> copies =
                        Models.ofKind(value instanceof List<?> many ? many : List.of(value), EObject.class).stream()
                                .flatMap(each -> reference.isContainment()
                                        ? parts(each, site)
                                        : targets(each, Paths.index(source, reference), site))
                                .toList();
                copy.eSet(feature, reference.isMany() ? copies : copies.get(0));
            }
        }
    }

    /** An arc to all of an array becomes one for each element. */
    private Stream<EObject> parts(EObject part, Site site) {
        if (part instanceof Arc arc) {
            Frame frame = Paths.remoteStep(arc)
                    .map(step -> lookup.frames(step.getPath(), site).get(0))
                    .orElse(site.frame());
            return lookup.pick(frame, arc.getPlace(), Optional.ofNullable(arc.getIndex()), site).stream()
                    .map(place -> copy(arc, site, Optional.of(new Pick(NetPackage.Literals.ARC__PLACE, place))));
        } else if (part instanceof PlanStep step && step.getPath() != null) {
            return Stream.of(copy(
                    step,
                    site,
                    Optional.of(new Pick(
                            Paths.endOf(step),
                            lookup.follow(step.getPath(), site).get(0)))));
        }
        return Stream.of(
                part instanceof Expression value ? expression(value, site) : copy(part, site, Optional.empty()));
    }

    private Stream<EObject> targets(EObject target, Optional<Expression> index, Site site) {
        return Palette.holds(target)
                ? Stream.of(palette.copy(target))
                : lookup.pick((Declaration) target, index, site).stream().map(this::flat);
    }

    private EObject flat(Element element) {
        return lookup.behind(element).flat.orElseThrow();
    }
}
