package org.sojourn.engine.compile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.core.Measure;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.BooleanLiteral;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Conditional;
import org.sojourn.model.expression.Dead;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.InfiniteLiteral;
import org.sojourn.model.expression.IntegerLiteral;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.Now;
import org.sojourn.model.expression.RealLiteral;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.Symbol;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.expression.UnaryOperation;
import org.sojourn.model.expression.UnaryOperator;
import org.sojourn.model.support.Dates;
import org.sojourn.model.support.Subject;

/** Turns the expressions of a valid SDES into terms. It knows the values of parameters and action variables. */
final class Scope {
    private final Map<EObject, Term> bound;
    private final Map<EObject, Term> local;
    private final Map<EObject, List<Term>> tokens;
    private final Palette palette;
    private final int variables;
    private final Function<Expression, Term> results;

    Scope(int variables) {
        this(variables, new Palette(Dates.USUAL_START));
    }

    Scope(int variables, Palette palette) {
        this(new HashMap<>(), Map.of(), Map.of(), palette, variables, expression -> {
            throw new IllegalStateException("not valid here: " + expression);
        });
    }

    private Scope(
            Map<EObject, Term> bound,
            Map<EObject, Term> local,
            Map<EObject, List<Term>> tokens,
            Palette palette,
            int variables,
            Function<Expression, Term> results) {
        this.tokens = tokens;
        this.palette = palette;
        this.bound = bound;
        this.local = local;
        this.variables = variables;
        this.results = results;
    }

    void bind(EObject element, Term value) {
        bound.put(element, value);
    }

    Scope inMode(Map<EObject, Term> mode) {
        return new Scope(bound, mode, tokens, palette, variables, results);
    }

    /** @param named the plain values of each token variable, or of each field that a filter names */
    Scope withTokens(Map<EObject, List<Term>> named) {
        return new Scope(bound, local, named, palette, variables, results);
    }

    List<Term> token(Symbol name) {
        return tokens.get(name);
    }

    Palette palette() {
        return palette;
    }

    /** @param terms gives the term for a measure's term, or for a reference to another measure */
    Scope inMeasures(Function<Expression, Term> terms) {
        return new Scope(bound, local, tokens, palette, variables, terms);
    }

    int timeSlot() {
        return variables + 1;
    }

    Term.Slot slot(NamedElement variable) {
        return (Term.Slot) bound.get(variable);
    }

    /** The value of a constant expression, as bits of the kind that is asked for. */
    long constant(Expression expression, Kind kind, Subject owner) {
        return constant(term(expression), kind, owner);
    }

    static long constant(Term term, Kind kind, Subject owner) {
        try {
            long bits = Terms.evaluate(kind == Kind.REAL ? Terms.toReal(term) : term, new long[0]);
            if (Double.isNaN(kind.toDouble(bits))) {
                throw owner.error("a value of " + owner + " is undefined, as 0 / 0 is");
            }
            return bits;
        } catch (ArithmeticException e) {
            throw owner.error("a value of " + owner + " cannot be computed: " + Faults.reason(e));
        }
    }

    long integer(Expression expression, long ifAbsent, Subject owner) {
        return expression == null ? ifAbsent : constant(expression, Kind.INT, owner);
    }

    Term term(Expression expression, Term ifAbsent) {
        return expression == null ? ifAbsent : term(expression);
    }

    Term term(Expression expression) {
        Optional<Term> ofTokens = bound.containsKey(expression)
                ? Optional.of(bound.get(expression))
                : new TokenTerms(this).plain(expression);
        if (ofTokens.isPresent()) {
            return ofTokens.get();
        } else if (expression instanceof BinaryOperation operation) {
            return binary(operation.getOperator(), term(operation.getLeft()), term(operation.getRight()));
        } else if (expression instanceof UnaryOperation operation) {
            Term operand = term(operation.getOperand());
            return operation.getOperator() == UnaryOperator.NOT
                    ? Terms.not(operand)
                    : Terms.apply(Operation.SUBTRACT, Terms.integer(0), operand);
        } else if (expression instanceof Conditional conditional) {
            return Terms.when(
                    term(conditional.getCondition()),
                    term(conditional.getWhenTrue()),
                    term(conditional.getWhenFalse()));
        } else if (expression instanceof Call call) {
            return call(call);
        } else if (expression instanceof StateReference reference) {
            return slot(reference.getElement());
        } else if (expression instanceof SymbolReference reference && !(reference.getSymbol() instanceof Measure)) {
            return local.getOrDefault(reference.getSymbol(), bound.get(reference.getSymbol()));
        } else if (expression instanceof Dead) {
            return new Term.Slot(Kind.BOOL, variables);
        } else if (expression instanceof Now) {
            return new Term.Slot(Kind.REAL, timeSlot());
        }
        return literal(expression).orElseGet(() -> results.apply(expression));
    }

    private static Optional<Term> literal(Expression expression) {
        if (expression instanceof IntegerLiteral literal) {
            return Optional.of(Terms.integer(literal.getValue()));
        } else if (expression instanceof RealLiteral literal) {
            return Optional.of(Terms.real(literal.getValue()));
        } else if (expression instanceof BooleanLiteral literal) {
            return Optional.of(literal.isValue() ? Terms.TRUE : Terms.FALSE);
        }
        return expression instanceof InfiniteLiteral
                ? Optional.of(Terms.real(Double.POSITIVE_INFINITY))
                : Optional.empty();
    }

    private static Term binary(BinaryOperator operator, Term a, Term b) {
        return switch (operator) {
            case ADD -> Terms.apply(Operation.ADD, a, b);
            case SUBTRACT -> Terms.apply(Operation.SUBTRACT, a, b);
            case MULTIPLY -> Terms.times(a, b);
            case DIVIDE -> Terms.apply(Operation.DIVIDE, a, b);
            case REMAINDER -> Terms.apply(Operation.REMAINDER, a, b);
            case LESS -> Terms.less(a, b);
            case AT_MOST -> Terms.not(Terms.less(b, a));
            case GREATER -> Terms.less(b, a);
            case AT_LEAST -> Terms.not(Terms.less(a, b));
            case EQUAL -> Terms.equal(a, b);
            case NOT_EQUAL -> Terms.not(Terms.equal(a, b));
            case AND -> Terms.and(a, b);
            case OR -> Terms.or(a, b);
        };
    }

    private Term call(Call call) {
        List<Term> arguments = call.getArguments().stream()
                .map(argument -> term(argument.getValue()))
                .toList();
        Builtin function = Builtin.named(call.getFunction()).orElseThrow();
        Operation operation = function == Builtin.DIV ? Operation.QUOTIENT : Operation.valueOf(function.name());
        return function.mostArguments() > 2
                ? Terms.join(operation, arguments, Terms.ZERO)
                : Terms.apply(operation, arguments.toArray(Term[]::new));
    }
}
