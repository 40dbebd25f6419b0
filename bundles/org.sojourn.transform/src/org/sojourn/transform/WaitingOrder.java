package org.sojourn.transform;

import static org.sojourn.model.support.Expressions.binary;
import static org.sojourn.model.support.Expressions.call;
import static org.sojourn.model.support.Expressions.conditional;
import static org.sojourn.model.support.Expressions.integer;
import static org.sojourn.model.support.Expressions.read;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.net.Place;
import org.sojourn.model.queueing.Station;

/**
 * The classes of the customers that wait at a station, in order. They are the digits of one long number, the next to
 * be served last, which is spread over a few places. One more place counts them, and is bounded by the room there is.
 */
final class WaitingOrder {
    private static final int BITS_PER_PLACE = 48;

    /** How many may wait where the model sets no smaller limit. */
    private static final int LONGEST = 1000;

    private final NetDraft draft;
    private final List<Place> words = new ArrayList<>();
    private final Place length;
    private final long base;
    private final int digits;
    private final long highest;

    /** @param most how many can ever wait, if that is known */
    WaitingOrder(NetDraft draft, Station station, int classes, OptionalLong most) {
        this.draft = draft;
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(classes - 1);
        base = 1L << bits;
        digits = BITS_PER_PLACE / bits;
        highest = 1L << bits * (digits - 1);
        long room = Math.max(1, Math.min(most.orElse(LONGEST), 10 * LONGEST));
        length = draft.helper("waiting_line_of_" + station.getName(), station);
        draft.limit(length, integer(0), integer(room));
        while ((long) words.size() * digits < room) {
            words.add(draft.helper("order_" + station.getName() + "_" + (words.size() + 1), station));
        }
    }

    Expression startsWith(int digit) {
        return Formulas.all(Formulas.marked(length), Formulas.equal(lowest(0), digit));
    }

    private Expression lowest(int word) {
        return binary(read(words.get(word)), BinaryOperator.REMAINDER, integer(base));
    }

    void removeFirst(Step step) {
        step.take(length);
        for (int i = 0; i < words.size(); i++) {
            Expression rest = call(Builtin.DIV, read(words.get(i)), integer(base));
            step.set(
                    words.get(i),
                    i + 1 < words.size() ? Formulas.plus(rest, Formulas.times(lowest(i + 1), integer(highest))) : rest);
        }
    }

    void addFirst(Step step, int digit) {
        grow(step);
        for (int i = 0; i < words.size(); i++) {
            Expression kept = binary(read(words.get(i)), BinaryOperator.REMAINDER, integer(highest));
            Expression carried = i == 0 ? integer(digit) : call(Builtin.DIV, read(words.get(i - 1)), integer(highest));
            step.set(words.get(i), Formulas.plus(Formulas.times(kept, integer(base)), carried));
        }
    }

    void addLast(Step step, int digit) {
        grow(step);
        for (int i = 0; digit > 0 && i < words.size(); i++) {
            Expression position = binary(read(length), BinaryOperator.REMAINDER, integer(digits));
            Expression value = call(Builtin.FLOOR, call(Builtin.POW, integer(base), position));
            step.put(
                    words.get(i),
                    conditional(
                            Formulas.equal(call(Builtin.DIV, read(length), integer(digits)), i),
                            Formulas.times(integer(digit), value),
                            integer(0)));
        }
    }

    private void grow(Step step) {
        step.set(length, draft.checked(length, Formulas.plus(read(length), integer(1))));
    }
}
