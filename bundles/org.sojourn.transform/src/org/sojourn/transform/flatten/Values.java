package org.sojourn.transform.flatten;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.core.StateInput;
import org.sojourn.model.expression.Aggregate;
import org.sojourn.model.expression.ArrayIndex;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.BooleanLiteral;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Conditional;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.IntegerLiteral;
import org.sojourn.model.expression.RealLiteral;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.expression.UnaryOperation;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;

/** The values of the parameters and indices that decide the structure. */
final class Values {
    static final int LARGEST_ARRAY = 100_000;

    /** The indices of a range. */
    record Range(long first, int count) {}

    /** An expression with where it is read. */
    record Bound(Expression value, Site site) {}

    private final Map<String, String> settings;
    private final Constants constants;
    private final BiFunction<Expression, Site, Expression> closed;
    private final Map<Element, Expression> known = new LinkedHashMap<>();

    /** @param closed copies an expression with the values of the parameters put in */
    Values(Map<String, String> settings, Constants constants, BiFunction<Expression, Site, Expression> closed) {
        this.settings = settings;
        this.constants = constants;
        this.closed = closed;
    }

    boolean isSet(Element parameter) {
        return settings.containsKey(parameter.name());
    }

    /** The parameters whose values have been asked for. */
    Set<Element> used() {
        return Set.copyOf(known.keySet());
    }

    /** What the instance says of a parameter, or else its declaration. */
    static Bound definition(Element parameter) {
        return parameter.instance().stream()
                .flatMap(instance -> instance.getSettings().stream())
                .filter(setting -> parameter.frame.own(setting.getParameter()) == parameter.source)
                .findFirst()
                .map(setting -> new Bound(setting.getValue(), parameter.frame.subnet.orElseThrow().site))
                .orElse(new Bound(((Parameter) parameter.source).getValue(), parameter.site));
    }

    static Parameter declaration(Element parameter, Expression value) {
        Parameter declaration = CoreFactory.eINSTANCE.createParameter();
        declaration.setName(parameter.name());
        declaration.setType(((Parameter) parameter.source).getType());
        declaration.setValue(value);
        return declaration;
    }

    /** A new literal at each call. */
    Expression of(Element parameter) {
        if (!known.containsKey(parameter)) {
            Bound definition = definition(parameter);
            Parameter alone = declaration(
                    parameter,
                    isSet(parameter) ? Expressions.integer(0) : closed.apply(definition.value(), definition.site()));
            Origin.set(alone, Origin.of(definition.value()));
            known.put(parameter, constants.value(alone, Optional.ofNullable(settings.get(parameter.name()))));
        }
        return EcoreUtil.copy(known.get(parameter));
    }

    long integer(Expression value, Site site) {
        Expression constant = closed.apply(value, site);
        return constant instanceof IntegerLiteral literal
                ? literal.getValue()
                : constants.integer(constant, site.owner().get());
    }

    /** The value of a condition that reads only parameters and indices. */
    Optional<Boolean> decided(Expression condition, Site site) {
        if (!Models.within(condition, Expression.class).stream().allMatch(Values::isConstant)) {
            return Optional.empty();
        }
        Expression number =
                Expressions.conditional(closed.apply(condition, site), Expressions.integer(1), Expressions.integer(0));
        return Optional.of(constants.integer(number, site.owner().get()) == 1);
    }

    /** Whether it is an operation on indices and whole numbers that cannot fail, and is best shown as its result. */
    static boolean isArithmeticOfIndices(Expression value) {
        return value instanceof BinaryOperation
                && isOfIndices(value)
                && !Models.within(value, SymbolReference.class).isEmpty();
    }

    private static boolean isOfIndices(Expression part) {
        if (part instanceof BinaryOperation operation) {
            return operation.getOperator() != BinaryOperator.DIVIDE
                    && (operation.getOperator() != BinaryOperator.REMAINDER
                            || operation.getRight() instanceof IntegerLiteral divisor && divisor.getValue() != 0)
                    && isOfIndices(operation.getRight())
                    && isOfIndices(operation.getLeft());
        }
        return part instanceof IntegerLiteral
                || part instanceof SymbolReference use && use.getSymbol() instanceof ArrayIndex;
    }

    /** Precondition: it {@link #isArithmeticOfIndices}. */
    Expression literal(BinaryOperation operation, Site site) {
        return switch (operation.getOperator()) {
            case ADD, SUBTRACT, MULTIPLY, REMAINDER -> Expressions.integer(integer(operation, site));
            default -> Expressions.truth(decided(operation, site).orElseThrow());
        };
    }

    private static boolean isConstant(Expression part) {
        if (part instanceof SymbolReference reference) {
            return reference.getSymbol() instanceof Parameter && !(reference.getSymbol() instanceof StateInput)
                    || reference.getSymbol() instanceof ArrayIndex;
        } else if (part instanceof Call call) {
            return Builtin.named(call.getFunction()).isPresent();
        }
        return part instanceof IntegerLiteral
                || part instanceof RealLiteral
                || part instanceof BooleanLiteral
                || part instanceof UnaryOperation
                || part instanceof BinaryOperation
                || part instanceof Conditional;
    }

    Range range(ArrayIndex index, Site site) {
        long first = index.getCount() == null ? integer(index.getFirst(), site) : 0;
        double count = index.getCount() == null
                ? Math.max(
                        0,
                        BigInteger.valueOf(integer(index.getLast(), site))
                                        .subtract(BigInteger.valueOf(first))
                                        .doubleValue()
                                + 1)
                : integer(index.getCount(), site);
        if (count < 0 || count > LARGEST_ARRAY) {
            throw site.error((index.eContainer() instanceof Aggregate ? "a range in " : "")
                    + site.owner().get() + " would have "
                    + String.format(Locale.ROOT, "%,.0f elements; it can have from 0 to %,d", count, LARGEST_ARRAY));
        }
        return new Range(first, (int) count);
    }
}
