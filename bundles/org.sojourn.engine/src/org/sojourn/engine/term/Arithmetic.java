package org.sojourn.engine.term;

/**
 * What each operation computes. Generated code calls these methods, and so does constant folding. Where the result
 * would be wrong without showing it, they throw {@link ArithmeticException}.
 */
public final class Arithmetic {
    private Arithmetic() {}

    public static long not(long truth) {
        return truth ^ 1;
    }

    /** Without a branch, which the processor could not predict (Warren, Hacker's Delight, Sect. 2-12). */
    public static long less(long a, long b) {
        long difference = a - b;
        return (difference ^ (a ^ b) & (difference ^ a)) >>> 63;
    }

    public static long less(double a, double b) {
        return defined(a) < defined(b) ? 1 : 0;
    }

    public static long equal(long a, long b) {
        return ~(a - b | b - a) >>> 63;
    }

    public static long equal(double a, double b) {
        return defined(a) == defined(b) ? 1 : 0;
    }

    public static long add(long a, long b) {
        return Math.addExact(a, b);
    }

    public static double add(double a, double b) {
        return a + b;
    }

    public static long subtract(long a, long b) {
        return Math.subtractExact(a, b);
    }

    public static double subtract(double a, double b) {
        return a - b;
    }

    public static long multiply(long a, long b) {
        return Math.multiplyExact(a, b);
    }

    public static double multiply(double a, double b) {
        return a * b;
    }

    public static double divide(double a, double b) {
        return a / b;
    }

    public static long quotient(long a, long b) {
        return b == -1 ? Math.negateExact(a) : Math.floorDiv(a, divisor(b));
    }

    public static long remainder(long a, long b) {
        return a % divisor(b);
    }

    /** The JVM's own exception loses its message when it is thrown often, and would then pass for an overflow. */
    private static long divisor(long b) {
        if (b == 0) {
            throw new ArithmeticException("an integer is divided by 0");
        }
        return b;
    }

    public static long abs(long a) {
        return Math.absExact(a);
    }

    public static double abs(double a) {
        return Math.abs(a);
    }

    public static long min(long a, long b) {
        return Math.min(a, b);
    }

    public static double min(double a, double b) {
        return Math.min(a, b);
    }

    public static long max(long a, long b) {
        return Math.max(a, b);
    }

    public static double max(double a, double b) {
        return Math.max(a, b);
    }

    public static long floor(double a) {
        return whole(Math.floor(a));
    }

    public static long ceil(double a) {
        return whole(Math.ceil(a));
    }

    public static double exp(double a) {
        return Math.exp(a);
    }

    public static double ln(double a) {
        return Math.log(a);
    }

    public static double sqrt(double a) {
        return Math.sqrt(a);
    }

    public static double pow(double a, double b) {
        return Math.pow(a, b);
    }

    public static double real(long a) {
        return a;
    }

    public static long natural(long a) {
        if (a < 0) {
            throw new ArithmeticException(
                    "a multiplicity or a number of servers is " + a + ", and must not be negative");
        }
        return a;
    }

    public static long within(long a, long lower, long upper) {
        if (a < lower || a > upper) {
            throw new ArithmeticException("the value " + a + " is "
                    + (a < lower ? "below the lower bound " + lower : "above the upper bound " + upper));
        }
        return a;
    }

    /** What a fluid place keeps of an amount. */
    public static double level(double amount, double bound) {
        if (defined(bound) < 0) {
            throw new ArithmeticException("a capacity is negative");
        }
        double level = Math.min(bound, Math.max(0, defined(amount)));
        if (level == Double.POSITIVE_INFINITY) {
            throw new ArithmeticException("a level is infinite");
        }
        return level;
    }

    /** A rate or a weight. A bad one becomes NaN, which spoils each sum that uses it and harms nothing else. */
    public static double intensity(double a) {
        return a >= 0 && a < Double.POSITIVE_INFINITY ? a : Double.NaN;
    }

    /** The value where the condition holds, and else 0, without a branch. */
    public static double gate(long condition, double value) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(value) & -condition);
    }

    private static double defined(double a) {
        if (Double.isNaN(a)) {
            throw new ArithmeticException("a value is undefined, as 0 / 0 is");
        }
        return a;
    }

    private static long whole(double a) {
        if (Math.abs(defined(a)) >= 0x1p63) {
            throw new ArithmeticException("overflow");
        }
        return (long) a;
    }
}
