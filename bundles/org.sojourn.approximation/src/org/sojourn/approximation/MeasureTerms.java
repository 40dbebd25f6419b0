package org.sojourn.approximation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.term.Term;
import org.sojourn.model.core.Measure;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.Dead;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.EventTermKind;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.StateTerm;
import org.sojourn.model.expression.StateTermKind;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/**
 * Answers the measures term by term. A term about what an aggregate changes comes from that subsystem's low-level system,
 * and any other from all derived nets together. What a term reads inside several subsystems at once is not aggregated.
 */
final class MeasureTerms {
    private final WorkingNet net;
    private final Partition partition;
    /** By measure: its value with the other measures written in, and the expectation of a sum taken apart. */
    private final List<Expression> formulas;

    private final List<Expression> terms = new ArrayList<>();

    MeasureTerms(WorkingNet net, Partition partition) {
        this.net = net;
        this.partition = partition;
        this.formulas = net.measures.stream()
                .map(measure -> expand(measure.getValue(), measure))
                .toList();
    }

    private Expression expand(Expression part, Measure measure) {
        if (part instanceof SymbolReference reference && reference.getSymbol() instanceof Measure named) {
            return expand(named.getValue(), measure);
        } else if (part instanceof StateTerm || part instanceof EventTerm) {
            boolean average = part instanceof StateTerm term
                    ? term.getKind() == StateTermKind.PROBABILITY || term.getKind() == StateTermKind.EXPECTATION
                    : ((EventTerm) part).getKind() == EventTermKind.THROUGHPUT;
            if (!average) {
                throw Subject.of(measure)
                        .error("the approximation gives long-run averages only, and " + Subject.of(measure)
                                + " is none; choose others with --measure");
            }
            return part instanceof StateTerm term && term.getKind() == StateTermKind.EXPECTATION
                    ? expectation(term.getOperand())
                    : term(EcoreUtil.copy(part));
        }
        Expression copy = EcoreUtil.copy(part);
        List<Expression> originals = Expressions.operands(part);
        List<Expression> copies = Expressions.operands(copy);
        IntStream.range(0, copies.size())
                .forEach(i -> EcoreUtil.replace(copies.get(i), expand(originals.get(i), measure)));
        return copy;
    }

    private Expression expectation(Expression value) {
        if (isConstant(value)) {
            return EcoreUtil.copy(value);
        } else if (value instanceof BinaryOperation operation
                && switch (operation.getOperator()) {
                    case ADD, SUBTRACT -> true;
                    case MULTIPLY -> isConstant(operation.getLeft()) || isConstant(operation.getRight());
                    case DIVIDE -> isConstant(operation.getRight());
                    default -> false;
                }) {
            return Expressions.binary(
                    expectation(operation.getLeft()), operation.getOperator(), expectation(operation.getRight()));
        }
        return term(Expressions.term(StateTermKind.EXPECTATION, EcoreUtil.copy(value)));
    }

    private static boolean isConstant(Expression value) {
        return Models.within(value, Expression.class).stream()
                .noneMatch(part -> part instanceof StateReference || part instanceof Dead);
    }

    private Expression term(Expression term) {
        terms.add(term);
        return term;
    }

    private static Stream<NamedElement> nodes(Expression term) {
        return Stream.concat(
                Models.within(term, StateReference.class).stream().map(StateReference::getElement),
                Models.within(term, EventTerm.class).stream().map(EventTerm::getSource));
    }

    private Set<Partition.Subsystem> owners(Expression term) {
        return nodes(term).flatMap(node -> partition.owner(node).stream()).collect(Collectors.toSet());
    }

    /** The places and transitions that every derived net must have as they are. */
    Set<NamedElement> pinned() {
        return terms.stream()
                .filter(term -> owners(term).size() > 1)
                .flatMap(MeasureTerms::nodes)
                .collect(Collectors.toSet());
    }

    /** To be called once, when the rates are fitted. */
    List<Estimate> estimate(DerivedNets nets, List<Aggregate> aggregates, boolean converged) {
        Set<EObject> changed = aggregates.stream().flatMap(Aggregate::changed).collect(Collectors.toSet());
        List<Expression> shared = terms.stream()
                .filter(term -> nodes(term).noneMatch(changed::contains))
                .toList();
        Map<Expression, List<Double>> found = new HashMap<>();
        solve(nets, Optional.empty(), shared, found);
        for (Aggregate aggregate : aggregates) {
            solve(
                    nets,
                    Optional.of(aggregate),
                    terms.stream()
                            .filter(term ->
                                    shared.contains(term) || owners(term).contains(aggregate.subsystem))
                            .toList(),
                    found);
        }
        Map<Expression, Double> values = new HashMap<>();
        found.forEach((term, each) -> values.put(term, combined(term, each)));
        List<Estimate> estimates = new ArrayList<>();
        for (Expression formula : formulas) {
            Measure holder =
                    WorkingNet.measure(net.measures.get(estimates.size()).getName(), formula);
            Models.within(formula, Expression.class).stream()
                    .filter(values::containsKey)
                    .forEach(term -> EcoreUtil.replace(term, Expressions.real(values.get(term))));
            double value = net.values
                    .value(holder.getValue(), Map.of())
                    .map(Term.Constant::value)
                    .orElse(Double.NaN);
            estimates.add(new Estimate(
                    holder.getName(), OptionalDouble.empty(), value, new Estimate.ErrorBound(Double.NaN), converged));
        }
        return estimates;
    }

    private static void solve(
            DerivedNets nets,
            Optional<Aggregate> detailed,
            List<Expression> wanted,
            Map<Expression, List<Double>> found) {
        double[] values =
                wanted.isEmpty() ? new double[0] : nets.solve(detailed, wanted).values();
        IntStream.range(0, values.length)
                .forEach(i -> found.computeIfAbsent(wanted.get(i), term -> new ArrayList<>())
                        .add(values[i]));
    }

    /**
     * The first value, which is the skeleton's if there are more, changed by the factor by which each low-level system
     * differs from it. That is right to the first order in the errors of the aggregates.
     */
    private static double combined(Expression term, List<Double> values) {
        double first = values.get(0);
        boolean probability = term instanceof StateTerm state && state.getKind() == StateTermKind.PROBABILITY;
        if (probability && first > 0.5) {
            return 1
                    - combined(
                            term,
                            values.stream().map(value -> Math.max(0, 1 - value)).toList());
        } else if (values.stream().allMatch(value -> value * first > 0)) {
            double product = values.stream().skip(1).reduce(first, (sofar, value) -> sofar * value / first);
            return probability ? Math.min(1, product) : product;
        }
        return values.stream()
                .skip(values.size() > 1 ? 1 : 0)
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
    }
}
