package org.sojourn.engine.compile;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.sojourn.engine.program.Tuple;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.sdes.BooleanSort;
import org.sojourn.model.sdes.ColorSort;
import org.sojourn.model.sdes.DateLiteral;
import org.sojourn.model.sdes.DateSort;
import org.sojourn.model.sdes.RealSort;
import org.sojourn.model.sdes.Sort;
import org.sojourn.model.sdes.StringSort;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Dates;

/** How tokens are laid out as plain values. A text is held as its number here, and a value of an enumeration as its position. */
final class Palette {
    private final List<String> texts = new ArrayList<>(List.of(""));
    private final Map<String, Integer> numbers = new HashMap<>(Map.of("", 0));

    private final LocalDateTime start;

    /** @param start the date that is held as 0 */
    Palette(LocalDateTime start) {
        this.start = start;
    }

    Term date(DateLiteral date) {
        return Terms.real(
                Dates.secondsBetween(start, Dates.parse(date.getValue()).orElseThrow()));
    }

    Term text(String text) {
        return Terms.integer(numbers.computeIfAbsent(text, key -> {
            texts.add(key);
            return texts.size() - 1;
        }));
    }

    /** The sorts of the plain values, with nested records spelt out. */
    static List<Sort> leaves(Sort sort) {
        return Colors.fields(sort).isEmpty()
                ? List.of(sort)
                : Colors.fields(sort).stream()
                        .flatMap(field -> leaves(field.getSort()).stream())
                        .toList();
    }

    static Kind kind(Sort leaf) {
        return leaf instanceof RealSort ? Kind.REAL : leaf instanceof BooleanSort ? Kind.BOOL : Kind.INT;
    }

    static List<Term> constants(Tuple token, Sort sort) {
        List<Sort> leaves = leaves(sort);
        return IntStream.range(0, leaves.size())
                .<Term>mapToObj(i -> new Term.Constant(kind(leaves.get(i)), token.get(i)))
                .toList();
    }

    /** A token as the language writes it. */
    String show(Tuple token, Sort sort) {
        return show(IntStream.range(0, token.size()).mapToLong(token::get).iterator(), sort);
    }

    private String show(PrimitiveIterator.OfLong values, Sort sort) {
        if (!Colors.fields(sort).isEmpty()) {
            StringJoiner fields = new StringJoiner(", ", "{", "}");
            Colors.fields(sort).forEach(field -> fields.add(field.getName() + " = " + show(values, field.getSort())));
            return fields.toString();
        }
        long bits = values.nextLong();
        if (sort instanceof ColorSort enumeration) {
            return enumeration.getColor().getValues().get((int) bits).getName();
        } else if (sort instanceof DateSort) {
            return Dates.show(start, Double.longBitsToDouble(bits));
        }
        return sort instanceof StringSort
                ? '"' + texts.get((int) bits).replace("\\", "\\\\").replace("\"", "\\\"") + '"'
                : kind(sort).box(bits).toString();
    }
}
