package org.sojourn.edit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.support.Models;

/**
 * The changes that one edit makes to a text. They are made lexeme by lexeme, so that they cannot overlap, and so that no
 * comment goes with the code around it. Spaces are left to the formatter.
 */
final class Rewrite {
    private final Parsed parsed;
    private final BitSet removed = new BitSet();
    /** What is written after each lexeme, be that removed or not. The index -1 is the start of the text. */
    private final Map<Integer, String> added = new HashMap<>();

    private final List<Consumer<Rewrite>> sequels = new ArrayList<>();
    private Optional<Class<? extends EObject>> made = Optional.empty();
    private Optional<Address> subject = Optional.empty();

    /**
     * A text after an edit.
     *
     * @param subject what the edit made or changed
     */
    record Result(Parsed parsed, Optional<Address> subject) {}

    Rewrite(Parsed parsed) {
        this.parsed = parsed;
    }

    Parsed parsed() {
        return parsed;
    }

    void insertAfter(int index, String text) {
        added.merge(index, text, String::concat);
    }

    void remove(Run run) {
        run.indices().filter(index -> !parsed.isComment(index)).forEach(removed::set);
    }

    void replace(Run run, String text) {
        remove(run);
        if (run.isEmpty()) {
            insertAfter(run.last(), " " + text);
        } else {
            added.put(run.first(), " " + text + added.getOrDefault(run.first(), ""));
        }
    }

    /** Removes a run with the comments in it, and gives it as it is written. */
    String cut(Run run) {
        StringBuilder text = new StringBuilder();
        run.indices()
                .forEach(index -> text.append(index == run.first() ? "" : parsed.gapBefore(index))
                        .append(parsed.text(index)));
        removed.set(run.first(), run.last() + 1);
        return text.toString();
    }

    /** Removes one of a list with its comma. With the last one goes the word before it, if the list needs that. */
    void removeItem(Run item, String introduction) {
        remove(item);
        int before = surviving(item.first(), -1);
        int after = surviving(item.last(), 1);
        if (parsed.text(before).equals(",")) {
            removed.set(before);
        } else if (parsed.text(after).equals(",")) {
            removed.set(after);
        } else if (parsed.text(before).equals(introduction)) {
            removed.set(before);
        }
    }

    void remove(Declaration declaration) {
        Run run = parsed.run(declaration);
        if (!parsed.isListed(declaration)) {
            remove(run);
        } else if (!removed.get(run.first())) {
            Run statement = parsed.statement(declaration);
            removeItem(run, parsed.text(statement.first()));
            if (removed.get(statement.first())) {
                removed.set(statement.last());
            }
        }
    }

    private int surviving(int index, int direction) {
        int next = parsed.step(index, direction);
        while (next >= 0 && removed.get(next)) {
            next = parsed.step(next, direction);
        }
        return next;
    }

    boolean removes(int index) {
        return removed.get(index);
    }

    /** Says that the subject of the edit is the last element of a type that starts in what is written. */
    void makes(Class<? extends EObject> type) {
        made = Optional.of(type);
    }

    /** Says that the subject is an element that keeps its place in the model. */
    void concerns(EObject element) {
        subject = Optional.of(Address.of(element));
    }

    /** Adds a step that needs to see the result of this one. It must leave the subject in its place. */
    void then(Consumer<Rewrite> sequel) {
        sequels.add(sequel);
    }

    /** The same, about an element that this step leaves in its place. */
    <T extends EObject> void then(T element, Class<T> type, BiConsumer<Rewrite, T> sequel) {
        Address address = Address.of(element);
        then(next -> address.in(next.parsed.file()).map(type::cast).ifPresent(same -> sequel.accept(next, same)));
    }

    /** @throws UsageException if the new text cannot be read */
    Result result() {
        List<Span> written = new ArrayList<>();
        Parsed next = removed.isEmpty() && added.isEmpty() ? parsed : parsed.with(render(written));
        Review.requireReadable(next);
        Result result = new Result(
                next,
                made.flatMap(type -> Models.within(next.file(), type).stream()
                                .filter(element -> startsIn(written, element))
                                .reduce((outer, inner) -> inner)
                                .map(Address::of))
                        .or(() -> subject));
        for (Consumer<Rewrite> sequel : sequels) {
            Rewrite step = new Rewrite(result.parsed);
            step.subject = result.subject;
            sequel.accept(step);
            result = step.result();
        }
        return result;
    }

    private static boolean startsIn(List<Span> spans, EObject element) {
        int start = Snapshot.extent(element).start();
        return spans.stream().anyMatch(span -> span.start() <= start && start < span.end());
    }

    /** Of the gaps on both sides of what is removed, the one with more lines stays. */
    private String render(List<Span> written) {
        StringBuilder text = new StringBuilder();
        String pending = "";
        boolean skipping = false;
        for (int index = -1; index <= parsed.size(); index++) {
            String addition = added.getOrDefault(index, "");
            String gap = index < 0 ? "" : parsed.gapBefore(index);
            boolean gone = index >= 0 && removed.get(index);
            if (gone && addition.isEmpty()) {
                pending = skipping ? pending : gap;
                skipping = true;
                continue;
            }
            text.append(!skipping ? gap : lines(pending) > lines(gap) ? pending : gap.isEmpty() ? " " : gap);
            skipping = false;
            text.append(gone ? "" : parsed.text(index));
            if (!addition.isEmpty()) {
                written.add(new Span(text.length(), text.length() + addition.length()));
                text.append(addition).append(' ');
            }
        }
        return text.toString();
    }

    private static long lines(String gap) {
        return (gap + ".").lines().count();
    }
}
