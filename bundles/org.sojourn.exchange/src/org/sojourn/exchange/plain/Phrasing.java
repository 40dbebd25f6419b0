package org.sojourn.exchange.plain;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.sojourn.exchange.phrase.Dialect;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Phrase.Form;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Code;
import org.sojourn.exchange.script.ModelScript;
import org.sojourn.exchange.script.Translator;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.core.ParameterType;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.BooleanLiteral;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Conditional;
import org.sojourn.model.expression.Dead;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.IntegerLiteral;
import org.sojourn.model.expression.Now;
import org.sojourn.model.expression.RealLiteral;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.StateTerm;
import org.sojourn.model.expression.StateTermKind;
import org.sojourn.model.expression.Symbol;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.expression.UnaryOperation;
import org.sojourn.model.expression.UnaryOperator;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** Turns the expressions of a model into {@link Phrase}s, with few functions, and with no truth value used as a number. */
public final class Phrasing {
    private final Map<String, Code> values = new HashMap<>();
    private final Translator calculator;

    public Phrasing(Model model) {
        calculator = new Translator(new ModelScript(Subject.of(model)), Dialect.PIPE);
        calculator.bind(values);
        for (Parameter parameter : Models.declared(model, Parameter.class)) {
            value(parameter.getValue()).ifPresent(value -> values.put(parameter.getName(), Code.real(value)));
        }
    }

    /** With the parameters as they are; nothing if it reads more than those. */
    public OptionalDouble value(Expression expression) {
        try {
            return value(number(expression));
        } catch (Unfit e) {
            return OptionalDouble.empty();
        }
    }

    public OptionalDouble value(Phrase phrase) {
        try {
            return calculator.number(phrase).value().stream()
                    .filter(Double::isFinite)
                    .findAny();
        } catch (Unfit e) {
            return OptionalDouble.empty();
        }
    }

    /** 1 for a clause that is not given. */
    public static Phrase numberOrOne(Expression clause) {
        return clause == null ? Phrase.ONE : number(clause);
    }

    /** @throws Unfit for what only Sojourn has */
    public static Phrase number(Expression expression) {
        return isCondition(expression)
                ? Phrase.operation("?", of(expression), Phrase.ONE, Phrase.ZERO)
                : of(expression);
    }

    public static Phrase of(Expression expression) {
        if (expression instanceof IntegerLiteral literal) {
            return Phrase.number(literal.getValue());
        } else if (expression instanceof RealLiteral literal) {
            return Phrase.real(literal.getValue());
        } else if (expression instanceof BooleanLiteral literal) {
            return Phrase.operation("==", Phrase.number(literal.isValue() ? 1 : 0), Phrase.ONE);
        } else if (expression instanceof SymbolReference reference) {
            return symbol(reference.getSymbol());
        } else if (expression instanceof UnaryOperation operation) {
            return operation.getOperator() == UnaryOperator.NOT
                    ? Phrase.operation("!", of(operation.getOperand()))
                    : Phrase.operation("-", number(operation.getOperand()));
        } else if (expression instanceof BinaryOperation operation) {
            String operator = operation.getOperator().getLiteral();
            return operator.matches("&&|\\|\\|")
                    ? Phrase.operation(operator, of(operation.getLeft()), of(operation.getRight()))
                    : Phrase.operation(operator, number(operation.getLeft()), number(operation.getRight()));
        } else if (expression instanceof Conditional choice) {
            Phrase value = Phrase.operation(
                    "?", of(choice.getCondition()), number(choice.getWhenTrue()), number(choice.getWhenFalse()));
            return isCondition(choice) ? Phrase.operation("==", value, Phrase.ONE) : value;
        }
        return expression instanceof Call call ? call(call) : observed(expression);
    }

    private static Phrase observed(Expression expression) {
        if (expression.eClass() == ExpressionPackage.Literals.STATE_REFERENCE) {
            return Phrase.count(((StateReference) expression).getElement().getName());
        } else if (expression instanceof StateTerm term) {
            boolean ofNumber =
                    term.getKind() == StateTermKind.EXPECTATION || term.getKind() == StateTermKind.ACCUMULATED;
            return Phrase.observation(
                    term.getKind().getLiteral(), ofNumber ? number(term.getOperand()) : of(term.getOperand()));
        } else if (expression.eClass() == ExpressionPackage.Literals.EVENT_TERM
                && expression instanceof EventTerm term) {
            return Phrase.observation(
                    term.getKind().getLiteral(), Phrase.name(term.getSource().getName()));
        } else if (expression instanceof Dead) {
            return Phrase.call("dead");
        }
        throw new Unfit("the format has nothing like "
                + (expression instanceof Now ? "NOW" : "this " + Subject.kindOf(expression.eClass())));
    }

    /** A truth parameter is written as 0 or 1, and a measure in the place of its name. */
    private static Phrase symbol(Symbol symbol) {
        if (symbol instanceof Measure measure) {
            return of(measure.getValue());
        }
        Phrase name = Phrase.name(symbol.getName());
        return isTruth(symbol) ? Phrase.operation("==", name, Phrase.ONE) : name;
    }

    private static Phrase call(Call call) {
        Builtin function = Builtin.named(call.getFunction())
                .orElseThrow(() -> new Unfit("the format has no place for " + call.getFunction() + "(...) here"));
        List<Phrase> arguments = call.getArguments().stream()
                .map(each -> number(each.getValue()))
                .toList();
        return switch (function) {
            case NATURAL -> arguments.get(0);
            case DIV -> quotient(arguments.get(0), arguments.get(1));
            case MIN, MAX ->
                arguments.stream()
                        .reduce((a, b) -> Phrase.call(function.word(), a, b))
                        .orElseThrow();
            default -> new Phrase(Form.CALL, function.word(), arguments);
        };
    }

    static Phrase quotient(Phrase dividend, Phrase divisor) {
        return divisor.equals(Phrase.ONE) ? dividend : Phrase.call("floor", Phrase.operation("/", dividend, divisor));
    }

    private static boolean isTruth(Symbol symbol) {
        return symbol instanceof Parameter parameter && parameter.getType() == ParameterType.BOOLEAN
                || symbol instanceof Measure measure && isCondition(measure.getValue());
    }

    private static boolean isCondition(Expression expression) {
        return expression instanceof BooleanLiteral
                || expression instanceof Dead
                || expression instanceof SymbolReference reference && isTruth(reference.getSymbol())
                || expression instanceof UnaryOperation unary && unary.getOperator() == UnaryOperator.NOT
                || expression instanceof BinaryOperation binary
                        && Code.level(binary.getOperator().getLiteral()) < Code.level("+")
                || expression instanceof Conditional choice
                        && isCondition(choice.getWhenTrue())
                        && isCondition(choice.getWhenFalse());
    }
}
