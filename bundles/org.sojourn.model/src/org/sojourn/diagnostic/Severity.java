package org.sojourn.diagnostic;

/** How much a diagnostic matters. Only an error stops an analysis. */
public enum Severity {
    ERROR,
    WARNING,
    NOTE
}
