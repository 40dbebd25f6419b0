package org.sojourn.engine.analysis;

import java.util.concurrent.CancellationException;

/** What a running analysis tells its caller, and how it is told to stop. Any thread may call it. */
public interface Monitor {
    Monitor SILENT = () -> false;

    boolean isCancelled();

    /** @param done the share of the work, or NaN if there is no telling */
    default void progress(String activity, double done) {}

    /** The estimates so far. */
    default void interim(Report report) {}

    default void checkCancelled() {
        if (isCancelled()) {
            throw new CancellationException();
        }
    }
}
