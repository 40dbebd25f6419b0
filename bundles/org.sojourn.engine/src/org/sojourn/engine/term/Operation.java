package org.sojourn.engine.term;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The operations of terms. But for the three that skip an operand, each is the {@link Arithmetic} method of its name. */
public enum Operation {
    AND,
    OR,
    IF,
    NOT,
    LESS,
    EQUAL,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    QUOTIENT,
    REMAINDER,
    ABS,
    MIN,
    MAX,
    FLOOR,
    CEIL,
    EXP,
    LN,
    SQRT,
    POW,
    REAL,
    NATURAL,
    WITHIN,
    LEVEL,
    INTENSITY;

    private final Map<Boolean, Method> methods = new ConcurrentHashMap<>();

    /** The method for operands of a kind. */
    public Method method(Kind operands) {
        return methods.computeIfAbsent(
                operands == Kind.REAL,
                real -> Stream.of(Arithmetic.class.getDeclaredMethods())
                        .filter(method -> method.getName().equalsIgnoreCase(name()))
                        .filter(method -> real == (method.getParameterTypes()[0] == double.class))
                        .findFirst()
                        .orElseThrow());
    }

    /** Applies the method to values in their form as bits. */
    long apply(Kind operands, long[] values) {
        Object[] arguments = LongStream.of(values)
                .mapToObj((operands == Kind.REAL ? Kind.REAL : Kind.INT)::box)
                .toArray();
        try {
            Object result = method(operands).invoke(null, arguments);
            return result instanceof Double real ? Double.doubleToLongBits(real) : (Long) result;
        } catch (InvocationTargetException e) {
            throw (ArithmeticException) e.getCause();
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
