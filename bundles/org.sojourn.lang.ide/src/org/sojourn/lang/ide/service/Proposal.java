package org.sojourn.lang.ide.service;

import org.sojourn.lang.ide.text.Role;
import org.sojourn.lang.ide.text.Span;

/**
 * One way to complete the text.
 *
 * @param span the beginning of a word that the snippet replaces
 * @param description plain text; may be empty
 */
public record Proposal(Span span, Snippet snippet, Role role, String description) {
    /** The snippet on one line. */
    public String label() {
        return snippet.text().replaceAll("\n\\s*", " ").strip();
    }

    /** Whether it completes what was typed. Case does not matter, nor a '#' or a backtick before a name. */
    public boolean completes(String typed) {
        String start = bare(typed);
        return bare(snippet.text()).regionMatches(true, 0, start, 0, start.length());
    }

    private static String bare(String word) {
        return word.replaceFirst("^#?`?", "");
    }
}
