package org.sojourn.diagnostic;

import java.util.List;
import java.util.stream.Collectors;

/** The model is wrong, or the analysis that was asked for cannot be done on it. */
public final class ModelException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Diagnostic> diagnostics;

    public ModelException(List<Diagnostic> diagnostics) {
        super(diagnostics.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")));
        this.diagnostics = List.copyOf(diagnostics);
    }

    public ModelException(Location location, String message) {
        this(List.of(Diagnostic.error(location, message)));
    }

    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }
}
