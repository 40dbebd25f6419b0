package org.sojourn.control;

import java.util.List;
import java.util.Locale;
import org.sojourn.engine.term.Kind;
import org.sojourn.model.support.Numbers;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;

/** The values that a state input or output can have. */
record Domain(Kind kind, double lower, double upper) {
    /** Longer than any number that a plant would send. */
    private static final int LONGEST = 100;

    static Domain of(Kind kind) {
        return new Domain(kind, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    Channel.Type type() {
        return Channel.Type.valueOf(kind.name());
    }

    /** @throws UsageException that says what the value must be */
    long parse(String text, String what) {
        if (text.length() > LONGEST) {
            throw new UsageException(what + " is too long");
        } else if (kind == Kind.BOOL) {
            int known = List.of("false", "true", "0", "1").indexOf(text.strip().toLowerCase(Locale.ROOT));
            if (known < 0) {
                throw new UsageException(what + " must be true or false, not '" + text + "'");
            }
            return known % 2;
        }
        long bits = kind == Kind.INT ? Numbers.integer(text, what) : Double.doubleToLongBits(Numbers.real(text, what));
        if (kind.toDouble(bits) < lower || kind.toDouble(bits) > upper) {
            throw new UsageException(what + " must be "
                    + (kind.toDouble(bits) < lower
                            ? "at least " + Wording.number(lower)
                            : "at most " + Wording.number(upper))
                    + ", not " + text);
        }
        return bits;
    }

    /** As a JSON literal. Precondition: it is finite. */
    String text(double value) {
        return kind.box(kind == Kind.REAL ? Double.doubleToLongBits(value + 0.0) : (long) value)
                .toString();
    }
}
