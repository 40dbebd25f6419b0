package org.sojourn.lang.ide.service;

import java.util.List;
import org.sojourn.diagnostic.Severity;
import org.sojourn.lang.ide.text.Edit;
import org.sojourn.lang.ide.text.Span;

/** An error, a warning or a note, with the text to mark and the ways to mend it. */
public record Problem(Severity severity, Span span, String message, List<Fix> fixes) {
    public record Fix(String title, Edit edit) {}
}
