package org.sojourn.model.support;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Reads the numbers that users type into options. Each method names what the number is for when it refuses one. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,4})?");

    private Numbers() {}

    public static BigDecimal decimal(String text, String what) {
        String number = text.strip();
        if (!DECIMAL.matcher(number).matches() || Double.isInfinite(Double.parseDouble(number))) {
            throw new UsageException(what + " must be a number such as 0.5 or 1e-3, not '" + text + "'");
        }
        return new BigDecimal(number);
    }

    public static double real(String text, String what) {
        return decimal(text, what).doubleValue();
    }

    /** Takes {@code 1e6} too. */
    public static long integer(String text, String what) {
        try {
            return decimal(text, what).longValueExact();
        } catch (ArithmeticException | UsageException e) {
            throw new UsageException(what + " must be a whole number, not '" + text + "'");
        }
    }
}
