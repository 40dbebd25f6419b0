package org.sojourn.edit;

import java.util.Optional;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.lang.ide.text.Edit;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.model.core.ModelFile;

/** What an edit has made of a text. */
public final class Change {
    private final String before;
    private final Draft draft;
    private final Optional<Address> subject;

    Change(String before, Draft draft, Optional<Address> subject) {
        this.before = before;
        this.draft = draft;
        this.subject = subject;
    }

    /** The new text, ready for the next edit. */
    public Draft draft() {
        return draft;
    }

    public String text() {
        return draft.text();
    }

    /** What was made or changed, as an element of the new draft. */
    public Optional<EObject> subject() {
        return subjectIn(draft.file());
    }

    /** The same, as an element of another parse of the new text. */
    public Optional<EObject> subjectIn(ModelFile file) {
        return subject.flatMap(address -> address.in(file));
    }

    /** The one shortest replacement that turns the old text into the new. */
    public Edit edit() {
        String after = text();
        int shorter = Math.min(before.length(), after.length());
        int start = 0;
        while (start < shorter && before.charAt(start) == after.charAt(start)) {
            start++;
        }
        int kept = 0;
        while (start + kept < shorter
                && before.charAt(before.length() - 1 - kept) == after.charAt(after.length() - 1 - kept)) {
            kept++;
        }
        // An editor cannot part a line's delimiter or a surrogate pair.
        start -= continues(before, start) || continues(after, start) ? 1 : 0;
        kept -= continues(before, before.length() - kept) || continues(after, after.length() - kept) ? 1 : 0;
        return new Edit(new Span(start, before.length() - kept), after.substring(start, after.length() - kept));
    }

    private static boolean continues(String text, int offset) {
        return offset > 0
                && offset < text.length()
                && (text.startsWith("\r\n", offset - 1) || Character.isLowSurrogate(text.charAt(offset)));
    }

    /** This edit and a further one, as one. */
    public Change then(Function<Draft, Change> next) {
        Change second = next.apply(draft);
        return new Change(before, second.draft, second.subject.or(() -> subject));
    }

    /**
     * Does what {@link Draft#applyTo} does for the new text.
     *
     * @return the subject among the given file's elements
     */
    public Optional<EObject> applyTo(ModelFile live) {
        draft.applyTo(live);
        return subjectIn(live);
    }
}
