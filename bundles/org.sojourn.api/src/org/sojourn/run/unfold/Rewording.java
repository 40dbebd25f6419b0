package org.sojourn.run.unfold;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.compile.Unfolding;
import org.sojourn.engine.program.Tuple;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Term;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.core.Measure;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.EventSource;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ExpressionFactory;
import org.sojourn.model.expression.ListLiteral;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.StateTerm;
import org.sojourn.model.expression.Symbol;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.sdes.BindingTerm;
import org.sojourn.model.sdes.FiringMean;
import org.sojourn.model.sdes.TokenCount;
import org.sojourn.model.sdes.TokenVariable;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;

/** Rewrites the expressions of a coloured net for its unfolding, with the values of the parameters and of a binding put in. */
final class Rewording {
    /** One binding of a transition, and the transition that it has become. */
    record Mode(Map<TokenVariable, Tuple> binding, Transition transition) {}

    /** The key of the one place that a place without a colour becomes. */
    static final Tuple PLAIN = new Tuple(new long[0]);

    final Map<StateElement, Map<Tuple, Place>> places = new HashMap<>();
    final Map<EventSource, List<Mode>> modes = new HashMap<>();
    final Map<Symbol, Measure> measures = new HashMap<>();
    private final Unfolding unfolding;

    Rewording(Unfolding unfolding) {
        this.unfolding = unfolding;
    }

    static Expression sum(Stream<Expression> terms) {
        List<Expression> all = terms.toList();
        // Halves keep a long sum shallow.
        return all.size() > 64
                ? Expressions.binary(
                        sum(all.stream().limit(all.size() / 2)),
                        BinaryOperator.ADD,
                        sum(all.stream().skip(all.size() / 2)))
                : Expressions.join(BinaryOperator.ADD, all).orElseGet(() -> Expressions.integer(0));
    }

    Expression count(StateElement place, Predicate<Tuple> counted) {
        return sum(places.get(place).entrySet().stream()
                .filter(entry -> counted.test(entry.getKey()))
                .map(entry -> Expressions.read(entry.getValue())));
    }

    /** An absent expression stays absent. */
    Expression reword(Expression expression, Map<TokenVariable, Tuple> binding) {
        if (expression == null) {
            return null;
        } else if (expression instanceof StateReference reference) {
            return count(
                    reference.getElement(),
                    token -> !(reference instanceof TokenCount filter) || unfolding.passes(filter, token));
        } else if (expression instanceof EventTerm term) {
            return firings(term);
        } else if (expression instanceof SymbolReference reference
                && reference.getSymbol() instanceof Measure measure) {
            return Expressions.refer(measures.get(measure));
        }
        Optional<Term.Constant> value = isValue(expression) ? unfolding.value(expression, binding) : Optional.empty();
        if (value.isPresent()) {
            return literal(value.get());
        } else if (expression instanceof BinaryOperation comparison
                && Colors.sharedSort(comparison.getLeft(), comparison.getRight())
                        .isPresent()) {
            throw dependsOnMarking(expression, "this comparison of tokens");
        }
        Expression copy = EcoreUtil.copy(expression);
        List<Expression> originals = Expressions.operands(expression);
        List<Expression> copies = Expressions.operands(copy);
        IntStream.range(0, copies.size())
                .forEach(i -> EcoreUtil.replace(copies.get(i), reword(originals.get(i), binding)));
        return copy;
    }

    private static boolean isValue(Expression expression) {
        return Models.within(expression, Expression.class).stream()
                .noneMatch(part -> part instanceof StateTerm
                        || part instanceof EventTerm
                        || part instanceof ListLiteral
                        || part instanceof Call call
                                && DistributionKind.named(call.getFunction()).isPresent()
                        || part instanceof SymbolReference reference && reference.getSymbol() instanceof Measure);
    }

    private static Expression literal(Term.Constant constant) {
        if (constant.kind() != Kind.REAL) {
            return constant.kind() == Kind.BOOL
                    ? Expressions.truth(constant.bits() != 0)
                    : Expressions.integer(constant.bits());
        } else if (constant.value() == Double.POSITIVE_INFINITY) {
            return ExpressionFactory.eINSTANCE.createInfiniteLiteral();
        }
        return Double.isFinite(constant.value())
                ? Expressions.real(constant.value())
                : Expressions.binary(
                        Expressions.integer(constant.value() < 0 ? -1 : 0),
                        BinaryOperator.DIVIDE,
                        Expressions.integer(0));
    }

    private Expression firings(EventTerm term) {
        Expression condition = term instanceof BindingTerm filter
                ? filter.getCondition()
                : term instanceof FiringMean mean ? mean.getCondition() : null;
        List<Mode> counted = modes.get(term.getSource()).stream()
                .filter(mode -> condition == null || known(condition, mode).bits() != 0)
                .toList();
        Expression all = sum(counted.stream().map(mode -> Expressions.term(term.getKind(), mode.transition)));
        if (!(term instanceof FiringMean mean)) {
            return all;
        }
        return Expressions.binary(
                sum(counted.stream()
                        .map(mode -> Expressions.binary(
                                literal(known(mean.getValue(), mode)),
                                BinaryOperator.MULTIPLY,
                                Expressions.term(term.getKind(), mode.transition)))),
                BinaryOperator.DIVIDE,
                all);
    }

    private Term.Constant known(Expression expression, Mode mode) {
        return unfolding
                .value(expression, mode.binding)
                .orElseThrow(() -> dependsOnMarking(expression, "what this measure reads at a firing"));
    }

    static ModelException dependsOnMarking(Expression expression, String what) {
        return new ModelException(
                Origin.of(expression),
                "the net cannot be written as a simple one, because " + what
                        + " does not follow from the binding alone; 'solve' needs no conversion");
    }
}
