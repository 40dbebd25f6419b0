package org.sojourn.diagnostic;

import java.util.Locale;

/** A message to the modeller, in the names of the model. */
public record Diagnostic(Severity severity, Location location, String message) {
    public static Diagnostic error(Location location, String message) {
        return new Diagnostic(Severity.ERROR, location, message);
    }

    public static Diagnostic warning(Location location, String message) {
        return new Diagnostic(Severity.WARNING, location, message);
    }

    public static Diagnostic note(Location location, String message) {
        return new Diagnostic(Severity.NOTE, location, message);
    }

    /** The form {@code file:line:column: error: message}. */
    @Override
    public String toString() {
        String where = location.toString();
        return (where.isEmpty() ? "" : where + ": ") + severity.name().toLowerCase(Locale.ROOT) + ": " + message;
    }
}
