package org.sojourn.model.support;

import java.util.List;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.diagnostic.Severity;

/** Something that was read, with what there is to say about it. */
public record Checked<T>(T value, List<Diagnostic> diagnostics) {
    public boolean hasErrors() {
        return diagnostics.stream().anyMatch(diagnostic -> diagnostic.severity() == Severity.ERROR);
    }

    public T orThrow() {
        if (hasErrors()) {
            throw new ModelException(diagnostics);
        }
        return value;
    }
}
