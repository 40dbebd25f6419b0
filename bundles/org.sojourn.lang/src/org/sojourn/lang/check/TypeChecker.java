package org.sojourn.lang.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.core.ParameterType;
import org.sojourn.model.core.StateInput;
import org.sojourn.model.expression.Aggregate;
import org.sojourn.model.expression.ArrayIndex;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.BooleanLiteral;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Conditional;
import org.sojourn.model.expression.Dead;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.IntegerLiteral;
import org.sojourn.model.expression.ListLiteral;
import org.sojourn.model.expression.Now;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.StateTerm;
import org.sojourn.model.expression.StateTermKind;
import org.sojourn.model.expression.StringLiteral;
import org.sojourn.model.expression.Symbol;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.expression.UnaryOperation;
import org.sojourn.model.expression.UnaryOperator;
import org.sojourn.model.net.FluidPlace;
import org.sojourn.model.queueing.StationTerm;
import org.sojourn.model.sdes.ActionVariable;
import org.sojourn.model.sdes.DateLiteral;
import org.sojourn.model.sdes.Reward;
import org.sojourn.model.sdes.Sort;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.sdes.TokenCount;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** Infers the types of expressions, and reports those that are ill-typed or read what they may not. */
final class TypeChecker {
    private final Consumer<Finding> report;
    private final CallChecker calls;
    private final TokenChecker tokens = new TokenChecker(this);
    private final DateChecker dates = new DateChecker(this);
    private final Map<Model, Set<String>> integerParameters = new HashMap<>();

    TypeChecker(Consumer<Finding> report) {
        this.report = report;
        this.calls = new CallChecker(this, report);
    }

    /** The names of those that a model itself declares. */
    Set<String> integerParameters(Model model) {
        return integerParameters.computeIfAbsent(
                model,
                key -> Models.declared(model, Parameter.class).stream()
                        .filter(parameter -> parameter.getType() == ParameterType.INTEGER)
                        .map(Parameter::getName)
                        .collect(Collectors.toSet()));
    }

    /** Checks an expression that may be absent. The role names it in the message, as in "a guard". */
    Type expect(Expression expression, Type wanted, Context context, String role) {
        return expression == null ? wanted : fit(expression, typeOf(expression, context), wanted, context, role);
    }

    Type fit(Expression expression, Type found, Type wanted, Context context, String role) {
        Type counted = found == Type.BOOL && wanted != Type.BOOL && context.countsConditions() ? Type.INT : found;
        if (counted.fits(wanted)) {
            return counted == Type.TIME ? Type.REAL : counted;
        }
        String expected =
                wanted == Type.DELAY ? "a number or a distribution" : wanted == Type.REAL ? "a number" : "" + wanted;
        return invalid(
                expression, role + " must be " + expected + ", but this is " + found + hint(expression, found, wanted));
    }

    private static String hint(Expression expression, Type found, Type wanted) {
        if (found == Type.REAL && wanted == Type.INT) {
            return Models.within(expression, SymbolReference.class).stream()
                    .map(SymbolReference::getSymbol)
                    .filter(symbol -> symbol instanceof Parameter p && p.getType() == ParameterType.REAL)
                    .findFirst()
                    .map(symbol -> "; declare 'param " + symbol.getName() + ": int', or use floor(...)")
                    .orElse("; round it with floor(...) or ceil(...)");
        }
        if (found == Type.DATE && Type.REAL.fits(wanted)) {
            return "; subtract another date from it to get seconds";
        }
        if (found == Type.BOOL) {
            return "; write 'condition ? 1 : 0'";
        }
        return wanted == Type.BOOL && found.fits(Type.REAL) ? "; compare it, as in '... > 0'" : "";
    }

    Type invalid(EObject element, String message) {
        report.accept(Finding.error(element, message));
        return Type.INVALID;
    }

    Type typeOf(Expression expression, Context context) {
        if (TokenChecker.appliesTo(expression)) {
            return tokens.typeOf(expression, context);
        } else if (expression instanceof BinaryOperation operation) {
            return binary(operation, context);
        } else if (expression instanceof UnaryOperation operation) {
            Type wanted = operation.getOperator() == UnaryOperator.NOT ? Type.BOOL : Type.REAL;
            return expect(operation.getOperand(), wanted, context, operandOf(operation.getOperator()));
        } else if (expression instanceof Conditional conditional) {
            expect(conditional.getCondition(), Type.BOOL, context, "what stands before '?'");
            return common(conditional.getWhenTrue(), conditional.getWhenFalse(), context, "a branch of '?'");
        } else if (expression instanceof Call call) {
            return calls.typeOf(call, context);
        } else if (expression instanceof Aggregate aggregate) {
            return new ArrayChecker(this).typeOf(aggregate, context);
        } else if (expression instanceof SymbolReference reference) {
            return symbol(reference, context);
        } else if (expression instanceof StateReference reference) {
            return state(reference, context);
        } else if (expression instanceof StateTerm
                || expression instanceof EventTerm
                || expression instanceof StationTerm) {
            return term(expression, context);
        } else if (expression instanceof Dead) {
            return context == Context.OBSERVATION
                    ? Type.BOOL
                    : invalid(expression, "'dead' can only be observed by a measure, as in P{dead}");
        } else if (expression instanceof Now) {
            return context.readsTime()
                    ? Type.TIME
                    : invalid(
                            expression,
                            "NOW changes between events, so it can only stand where a value is read at"
                                    + " an instant: in a weight, a new token, an assignment, an impulse or a delay"
                                    + " that is not exponential");
        }
        return expression instanceof DateLiteral date ? dates.literal(date) : literal(expression);
    }

    private static Type literal(Expression literal) {
        if (literal instanceof IntegerLiteral) {
            return Type.INT;
        } else if (literal instanceof BooleanLiteral) {
            return Type.BOOL;
        } else if (literal instanceof StringLiteral) {
            return Type.TEXT;
        }
        return literal instanceof ListLiteral ? Type.LIST : Type.REAL;
    }

    private static String operandOf(Object operator) {
        return "an operand of '" + operator + "'";
    }

    private Type binary(BinaryOperation operation, Context context) {
        String role = operandOf(operation.getOperator());
        return switch (operation.getOperator()) {
            case AND, OR -> operands(operation, Type.BOOL, context, role);
            case REMAINDER -> operands(operation, Type.INT, context, role);
            case ADD, SUBTRACT, LESS, AT_MOST, GREATER, AT_LEAST -> dates.operation(operation, context, role);
            case MULTIPLY -> operands(operation, Type.REAL, context, role);
            case DIVIDE -> wider(Type.REAL, operands(operation, Type.REAL, context, role));
            case EQUAL, NOT_EQUAL -> condition(common(operation.getLeft(), operation.getRight(), context, role));
        };
    }

    static Type condition(Type operands) {
        return operands == Type.INVALID ? Type.INVALID : Type.BOOL;
    }

    private Type operands(BinaryOperation operation, Type wanted, Context context, String role) {
        return wider(
                expect(operation.getLeft(), wanted, context, role),
                expect(operation.getRight(), wanted, context, role));
    }

    /** Two conditions, two numbers, two texts or two values of one colour. */
    private Type common(Expression first, Expression second, Context context, String role) {
        Optional<Sort> shared = Colors.sharedSort(first, second);
        if (shared.isPresent()) {
            tokens.expect(first, shared.get(), context, role);
            tokens.expect(second, shared.get(), context, role);
            return Type.of(shared.get());
        }
        Type a = typeOf(first, context);
        Type b = typeOf(second, context);
        if (a.fits(Type.BOOL) && b.fits(Type.BOOL)) {
            return wider(a, b);
        }
        return dates.alike(List.of(first, second), List.of(a, b), context, role);
    }

    static Type wider(Type a, Type b) {
        return a.compareTo(b) > 0 ? a : b;
    }

    private Type symbol(SymbolReference reference, Context context) {
        Symbol symbol = reference.getSymbol();
        if (symbol instanceof StateInput && (context == Context.CONSTANT || context == Context.FILTER)) {
            return invalid(
                    reference,
                    context.limit() + ", so it cannot depend on " + Subject.of(symbol) + ", which the plant sets");
        } else if (symbol instanceof Parameter parameter) {
            return Type.of(parameter.getType());
        } else if (symbol instanceof ArrayIndex) {
            return Type.INT;
        } else if (symbol instanceof ActionVariable variable) {
            return context == Context.CONSTANT || context == Context.FILTER
                    ? invalid(reference, context.limit() + ", so it cannot depend on '" + symbol.getName() + "'")
                    : Type.of(variable.getSort());
        } else if (symbol instanceof Measure) {
            return context == Context.MEASURE
                    ? Type.REAL
                    : invalid(
                            reference,
                            Subject.of(symbol)
                                    + " is a result: other measures can name it outside their braces, and nothing else can");
        } else if (symbol instanceof Reward) {
            boolean observed = reference.eContainer() instanceof StateTerm term
                    && (term.getKind() == StateTermKind.EXPECTATION || term.getKind() == StateTermKind.ACCUMULATED);
            return observed
                    ? Type.REAL
                    : invalid(reference, Subject.of(symbol) + " must stand alone in E{...} or accumulated{...}");
        }
        return Type.INVALID;
    }

    private Type state(StateReference reference, Context context) {
        StateElement element = reference.getElement();
        if (element.eIsProxy()) {
            return Type.INVALID;
        }
        if (!context.readsState()) {
            return invalid(
                    reference,
                    context == Context.MEASURE
                            ? "#" + element.getName() + " changes over time; for its mean, write E{#"
                                    + element.getName() + "}"
                            : context.limit() + ", so it cannot depend on #" + element.getName());
        }
        if (reference instanceof TokenCount count) {
            tokens.filter(count);
        }
        return element instanceof StateVariable variable
                ? Type.of(variable.getSort())
                : element instanceof FluidPlace ? Type.REAL : Type.INT;
    }

    private Type term(Expression term, Context context) {
        if (context != Context.MEASURE) {
            return invalid(term, "a term such as P{...} can only stand in a measure, and not inside another term");
        }
        if (term instanceof EventTerm firings) {
            tokens.firings(firings);
        } else if (term instanceof StateTerm observed) {
            boolean number =
                    observed.getKind() == StateTermKind.EXPECTATION || observed.getKind() == StateTermKind.ACCUMULATED;
            expect(
                    observed.getOperand(),
                    number ? Type.REAL : Type.BOOL,
                    Context.OBSERVATION,
                    "what stands in " + observed.getKind() + "{...}");
        }
        return Type.REAL;
    }
}
