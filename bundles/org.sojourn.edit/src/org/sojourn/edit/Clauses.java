package org.sojourn.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.queueing.Sender;

/** The inscriptions in the head of an element's declaration: each a keyword, and what follows it up to the next. */
final class Clauses {
    /** Words that end a clause although no inscription follows them. */
    private static final List<String> OTHER_WORDS = List.of("unless", "else");

    private final Parsed parsed;
    private final List<Inscription> order;
    /** The last lexeme that a clause can have. */
    private final int end;

    private final List<Run> runs = new ArrayList<>();

    Clauses(Parsed parsed, EObject element) {
        this.parsed = parsed;
        order = Inscription.of(element);
        end = element instanceof Sender
                ? parsed.step(parsed.keyword(element, "->").orElseThrow(), -1)
                : Statements.endOfHead(parsed, element);
        List<Integer> starts = Stream.concat(order.stream().map(Inscription::word), OTHER_WORDS.stream())
                .flatMap(word -> parsed.keywords(element, word).stream())
                .filter(index -> index <= end)
                .sorted()
                .toList();
        for (int i = 0; i < starts.size(); i++) {
            if (!parsed.text(starts.get(i)).equals("unless")) {
                runs.add(new Run(starts.get(i), i + 1 < starts.size() ? parsed.step(starts.get(i + 1), -1) : end));
            }
        }
    }

    private List<Run> runs(String word) {
        return runs.stream()
                .filter(run -> parsed.text(run.first()).equals(word))
                .toList();
    }

    /** Empty if it is not given. A list that is given in several clauses is joined. */
    String value(Inscription inscription) {
        return inscription == Inscription.GUARD && !runs("else").isEmpty()
                ? "else"
                : runs(inscription.word()).stream()
                        .map(run -> parsed.code(new Run(run.first() + 1, run.last())))
                        .collect(Collectors.joining(", "));
    }

    /** @param value empty to take the clause away */
    void set(Rewrite text, Inscription inscription, String value) {
        List<Run> old = new ArrayList<>(runs(inscription.word()));
        String clause = value.isEmpty() ? "" : inscription.word() + " " + value;
        if (inscription == Inscription.GUARD) {
            old.addAll(runs("else"));
            clause = value.equals("else") && order.contains(Inscription.SIGNALS) ? value : clause;
        }
        List<String> later = order.stream()
                .dropWhile(each -> each != inscription)
                .map(Inscription::word)
                .toList();
        write(
                text,
                old,
                clause,
                runs.stream()
                        .filter(run -> later.contains(parsed.text(run.first())))
                        .map(run -> parsed.step(run.first(), -1))
                        .findFirst()
                        .orElse(end));
    }

    /** All of them, as they are written. */
    String all() {
        return runs.stream().map(parsed::code).collect(Collectors.joining(" "));
    }

    void setAll(Rewrite text, String clauses) {
        if (!clauses.equals(all())) {
            write(text, runs, clauses, end);
        }
    }

    private static void write(Rewrite text, List<Run> old, String clauses, int otherwiseAfter) {
        old.forEach(text::remove);
        if (!clauses.isEmpty()) {
            text.insertAfter(old.isEmpty() ? otherwiseAfter : old.get(0).first(), " " + clauses);
        }
    }
}
