package org.sojourn.edit;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sojourn.model.net.Arc;
import org.sojourn.model.sdes.TokenVariable;
import org.sojourn.model.support.Colors;

/** The inscriptions of an arc. Its label reads {@code 2}, {@code x} or {@code x[2]}, and may end in a branch's weight. */
final class ArcLabels {
    private static final Pattern WEIGHTED = Pattern.compile("(.*?)\\s*(?<![\\w.#])weight\\s+(?![-+*/=<>])(.*)");
    private static final Pattern MULTIPLE = Pattern.compile("(.*?)\\s*\\[([^\\[]*)]");

    private ArcLabels() {}

    static List<Inscription> inscriptions(Arc arc) {
        List<Inscription> inscriptions = new ArrayList<>(List.of(Inscription.MULTIPLICITY));
        if (arc.getPlace().getSort() != null && !ArcLists.inhibits(arc)) {
            inscriptions.add(0, Inscription.TOKEN);
        }
        if (arc.getIndex() != null) {
            inscriptions.add(Inscription.INDEX);
        }
        if (ArcLists.isBranch(arc)) {
            inscriptions.add(Inscription.WEIGHT);
        }
        return List.copyOf(inscriptions);
    }

    /** With its brackets; if it is not given, the empty run at which it would stand. */
    private static Run run(Parsed text, Arc arc, Inscription inscription) {
        int last = text.run(arc).last();
        Run place = ArcLists.place(text, arc);
        int bracket = text.keywords(arc, "[").stream()
                .filter(index -> index > place.last())
                .findFirst()
                .orElse(last + 1);
        return switch (inscription) {
            case INDEX -> new Run(text.step(place.first(), 1), place.last());
            case MULTIPLICITY -> new Run(bracket, last);
            default ->
                text.step(place.last(), 1) >= bracket
                        ? new Run(place.last() + 1, place.last())
                        : new Run(text.step(place.last(), 1), text.step(bracket, -1));
        };
    }

    static String value(Parsed text, Arc arc, Inscription inscription) {
        if (inscription == Inscription.WEIGHT) {
            return new Clauses(text, arc.eContainer()).value(inscription);
        }
        Run run = run(text, arc, inscription);
        return text.code(new Run(run.first() + 1, run.last() - 1));
    }

    static void set(Rewrite text, Arc arc, Map<Inscription, String> values) {
        Parsed parsed = text.parsed();
        for (Inscription inscription :
                List.of(Inscription.INDEX, Inscription.TOKEN, Inscription.MULTIPLICITY, Inscription.WEIGHT)) {
            String value = values.get(inscription);
            if (value == null || value.equals(value(parsed, arc, inscription))) {
                continue;
            }
            if (inscription == Inscription.WEIGHT) {
                new Clauses(parsed, arc.eContainer()).set(text, inscription, value);
            } else if (inscription == Inscription.INDEX) {
                text.replace(run(parsed, arc, inscription), "[" + value + "]");
            } else if (inscription == Inscription.MULTIPLICITY) {
                text.replace(run(parsed, arc, inscription), value.matches("1?") ? "" : "[" + value + "]");
            } else {
                text.replace(run(parsed, arc, inscription), value.isEmpty() ? "" : "(" + value + ")");
                followVariable(text, arc, value);
            }
        }
    }

    /** The uses of a variable take its new name, unless another arc binds the old one too. */
    private static void followVariable(Rewrite text, Arc arc, String name) {
        TokenVariable variable = arc.getVariable();
        if (variable != null
                && Colors.constant(variable).isEmpty()
                && !name.isEmpty()
                && Colors.variables(arc.eContainer()).stream()
                        .noneMatch(other -> other != variable && other.getName().equals(variable.getName()))) {
            text.parsed().snapshot().mentions().stream()
                    .filter(use -> use.target() == variable && !use.isDeclaration())
                    .forEach(use -> text.replace(text.parsed().run(use.span()), name));
        }
    }

    static String label(Parsed text, Arc arc) {
        String label = value(text, arc, Inscription.MULTIPLICITY);
        if (inscriptions(arc).contains(Inscription.TOKEN)) {
            label = value(text, arc, Inscription.TOKEN) + (label.isEmpty() ? "" : "[" + label + "]");
        } else if (label.isEmpty()) {
            label = "1";
        }
        String weight = ArcLists.isBranch(arc) ? value(text, arc, Inscription.WEIGHT) : "";
        return (weight.isEmpty() ? label : label + " weight " + weight).strip();
    }

    static void relabel(Rewrite text, Arc arc, String label) {
        Map<Inscription, String> values = new EnumMap<>(Inscription.class);
        String rest = label;
        if (ArcLists.isBranch(arc)) {
            Matcher weighted = WEIGHTED.matcher(Typed.masked(label));
            values.put(Inscription.WEIGHT, weighted.matches() ? label.substring(weighted.start(2)) : "");
            rest = weighted.matches() ? label.substring(0, weighted.end(1)) : label;
        }
        Matcher multiple = MULTIPLE.matcher(Typed.masked(rest));
        // In #P[1], the bracket holds an index.
        boolean bracketed = multiple.matches() && !multiple.group(1).matches(".*#[\\w.]*");
        if (inscriptions(arc).contains(Inscription.TOKEN)) {
            values.put(Inscription.TOKEN, bracketed ? rest.substring(0, multiple.end(1)) : rest);
            values.put(Inscription.MULTIPLICITY, bracketed ? rest.substring(multiple.start(2), multiple.end(2)) : "");
        } else {
            values.put(
                    Inscription.MULTIPLICITY,
                    bracketed && multiple.end(1) == 0 ? rest.substring(1, rest.length() - 1) : rest);
        }
        set(text, arc, values);
    }
}
