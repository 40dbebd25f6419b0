package org.sojourn.lang.ide.text;

import java.util.List;

/** A replacement of a part of a text. Edits that belong together do not overlap, and are listed from first to last. */
public record Edit(Span span, String text) {
    public static String apply(List<Edit> edits, String text) {
        StringBuilder changed = new StringBuilder();
        int done = 0;
        for (Edit edit : edits) {
            changed.append(text, done, edit.span.start()).append(edit.text);
            done = edit.span.end();
        }
        return changed.append(text, done, text.length()).toString();
    }
}
