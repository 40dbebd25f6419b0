package org.sojourn.tests.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.edit.Change;
import org.sojourn.edit.Draft;
import org.sojourn.edit.Kind;
import org.sojourn.lang.text.Language;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.UsageException;

/** A text that is edited step by step, by the names of its elements. */
final class Sketchpad {
    private Draft draft;
    private Optional<EObject> subject = Optional.empty();

    Sketchpad(String text) {
        draft = Draft.of(text);
    }

    Draft draft() {
        return draft;
    }

    Model model() {
        return draft.file().getModels().get(0);
    }

    EObject subject() {
        return subject.orElseThrow();
    }

    NamedElement get(String name) {
        return Models.within(draft.file(), NamedElement.class).stream()
                .filter(element -> name.equals(element.getName()))
                .findFirst()
                .orElseThrow();
    }

    <T> T get(Class<T> type, int index) {
        return Models.within(draft.file(), type).get(index);
    }

    Sketchpad edit(Function<Draft, Change> operation) {
        Change change = operation.apply(draft);
        Language.parse(change.text(), "edited").orThrow();
        draft = change.draft();
        subject = change.subject();
        return this;
    }

    Sketchpad add(Kind kind) {
        return add(kind, model());
    }

    Sketchpad add(Kind kind, EObject container) {
        return edit(it -> it.add(kind, container, Optional.empty()));
    }

    /** Labels what the last edit made. */
    Sketchpad labelled(String label) {
        return edit(it -> it.relabel(subject(), label));
    }

    Sketchpad connect(Kind link, String source, String target) {
        return edit(it -> it.connect(link, get(source), get(target)));
    }

    Sketchpad delete(EObject... elements) {
        return edit(it -> it.delete(List.of(elements)));
    }

    void is(String expected) {
        assertEquals(expected, draft.text());
    }

    /** Whatever the line breaks. */
    void has(String... statements) {
        for (String statement : statements) {
            assertTrue(draft.text().replaceAll("\\s+", " ").contains(statement), statement + " in\n" + draft.text());
        }
    }

    void refuses(String reason, Function<Draft, Change> operation) {
        String message =
                assertThrows(UsageException.class, () -> operation.apply(draft)).getMessage();
        assertTrue(message.contains(reason), message);
    }
}
