package org.sojourn.engine.analysis;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.diagnostic.Location;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.term.Term;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;

/**
 * A measure that an option needs compiled beside those that are reported.
 *
 * @param label how the user knows it
 */
public record Side(Option<?> option, String label, String expression) {
    /** The formulas that the sides of one option became, in their order. */
    public static List<Formula> formulas(Program program, Option<?> option) {
        return program.sides().stream()
                .filter(formula -> formula.subject().kind().equals(kind(option)))
                .toList();
    }

    /** The one query that the formula of a side must be. */
    public static Query query(Program program, Formula side) {
        if (!(side.term() instanceof Term.Slot slot)) {
            throw new UsageException(side.subject() + " must be a single term, such as TP{t} or passage{...}");
        }
        return program.queries().get(slot.index());
    }

    public Subject subject() {
        return new Subject(kind(option), label, Location.NOWHERE);
    }

    private static String kind(Option<?> option) {
        return "--" + option.name();
    }

    /** Splits a list at the commas that are not within brackets or a quoted name. */
    public static List<String> items(String list) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        boolean quoted = false;
        for (int i = 0; i <= list.length(); i++) {
            char c = i < list.length() ? list.charAt(i) : ',';
            quoted ^= c == '`';
            depth += quoted ? 0 : "({[".indexOf(c) >= 0 ? 1 : ")}]".indexOf(c) >= 0 ? -1 : 0;
            if (i == list.length() || c == ',' && depth == 0 && !quoted) {
                items.add(list.substring(start, i).strip());
                start = i + 1;
            }
        }
        return items;
    }
}
