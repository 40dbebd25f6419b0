package org.sojourn.model.support;

import java.util.List;
import java.util.Optional;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.expression.Argument;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.BooleanLiteral;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Conditional;
import org.sojourn.model.expression.EventSource;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.EventTermKind;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ExpressionFactory;
import org.sojourn.model.expression.IntegerLiteral;
import org.sojourn.model.expression.ListLiteral;
import org.sojourn.model.expression.RealLiteral;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.StateTerm;
import org.sojourn.model.expression.StateTermKind;
import org.sojourn.model.expression.Symbol;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.expression.UnaryOperation;
import org.sojourn.model.expression.UnaryOperator;

/** Builds expressions. Operands become part of the result, so one that is needed twice must be copied. */
public final class Expressions {
    private static final ExpressionFactory FACTORY = ExpressionFactory.eINSTANCE;

    private Expressions() {}

    /** Negative numbers are negations, as in the text. */
    public static Expression integer(long value) {
        IntegerLiteral literal = FACTORY.createIntegerLiteral();
        literal.setValue(Math.absExact(value));
        return value < 0 ? unary(UnaryOperator.NEGATE, literal) : literal;
    }

    public static Expression real(double value) {
        RealLiteral literal = FACTORY.createRealLiteral();
        literal.setValue(Math.abs(value));
        return value < 0 ? unary(UnaryOperator.NEGATE, literal) : literal;
    }

    public static Expression list(List<Expression> elements) {
        ListLiteral list = FACTORY.createListLiteral();
        list.getElements().addAll(elements);
        return list;
    }

    public static Expression read(StateElement element) {
        StateReference reference = FACTORY.createStateReference();
        reference.setElement(element);
        return reference;
    }

    public static SymbolReference refer(Symbol symbol) {
        SymbolReference reference = FACTORY.createSymbolReference();
        reference.setSymbol(symbol);
        return reference;
    }

    public static Expression truth(boolean value) {
        BooleanLiteral literal = FACTORY.createBooleanLiteral();
        literal.setValue(value);
        return literal;
    }

    public static Expression term(StateTermKind kind, Expression operand) {
        StateTerm term = FACTORY.createStateTerm();
        term.setKind(kind);
        term.setOperand(operand);
        return term;
    }

    public static Expression term(EventTermKind kind, EventSource source) {
        EventTerm term = FACTORY.createEventTerm();
        term.setKind(kind);
        term.setSource(source);
        return term;
    }

    public static Expression unary(UnaryOperator operator, Expression operand) {
        UnaryOperation operation = FACTORY.createUnaryOperation();
        operation.setOperator(operator);
        operation.setOperand(operand);
        return operation;
    }

    public static Expression binary(Expression left, BinaryOperator operator, Expression right) {
        BinaryOperation operation = FACTORY.createBinaryOperation();
        operation.setLeft(left);
        operation.setOperator(operator);
        operation.setRight(right);
        return operation;
    }

    /** The operands joined from the left; nothing if there are none. */
    public static Optional<Expression> join(BinaryOperator operator, List<Expression> operands) {
        return operands.stream().reduce((left, right) -> binary(left, operator, right));
    }

    public static Expression conditional(Expression condition, Expression whenTrue, Expression whenFalse) {
        Conditional conditional = FACTORY.createConditional();
        conditional.setCondition(condition);
        conditional.setWhenTrue(whenTrue);
        conditional.setWhenFalse(whenFalse);
        return conditional;
    }

    public static Expression call(Builtin function, Expression... values) {
        Call call = FACTORY.createCall();
        call.setFunction(function.word());
        for (Expression value : values) {
            Argument argument = FACTORY.createArgument();
            argument.setValue(value);
            call.getArguments().add(argument);
        }
        return call;
    }

    public static Argument argument(String name, Expression value) {
        Argument argument = FACTORY.createArgument();
        argument.setName(name);
        argument.setValue(value);
        return argument;
    }

    public static Expression exponential(Expression rate) {
        Call call = FACTORY.createCall();
        call.setFunction(DistributionKind.EXPONENTIAL.word());
        call.getArguments().add(argument("rate", rate));
        return call;
    }

    /** The expressions directly below one, the arguments of a call too. */
    public static List<Expression> operands(Expression expression) {
        return expression instanceof Call call
                ? call.getArguments().stream().map(Argument::getValue).toList()
                : Models.ofKind(expression.eContents(), Expression.class);
    }
}
