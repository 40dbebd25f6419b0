package org.sojourn.cli;

import java.io.PrintWriter;
import java.util.List;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.report.TextReport;

/** Where a command writes: results to the output, and all else to the error stream. */
public final class Terminal implements Monitor {
    private static final long REDRAW_NANOS = 200_000_000;
    private static final int BAR_WIDTH = 20;
    private static final String CLEAR_LINE = "\r\033[K";

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;
    private volatile boolean cancelled;
    private long lastDrawn = System.nanoTime();
    private boolean barShown;

    /** @param interactive whether the error stream is a terminal, and so gets a progress bar */
    public Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
        this.out = out;
        this.err = err;
        this.interactive = interactive;
    }

    public void cancel() {
        cancelled = true;
    }

    @Override
    public boolean isCancelled() {
        return cancelled;
    }

    @Override
    public synchronized void progress(String activity, double done) {
        if (interactive && System.nanoTime() - lastDrawn > REDRAW_NANOS) {
            int filled = (int) (BAR_WIDTH * Math.max(0, Math.min(1, done)));
            err.print(CLEAR_LINE
                    + (Double.isNaN(done) ? "" : "[" + "#".repeat(filled) + " ".repeat(BAR_WIDTH - filled) + "] ")
                    + activity);
            err.flush();
            lastDrawn = System.nanoTime();
            barShown = true;
        }
    }

    /** For a verb that talks to a program on the standard streams. */
    PrintWriter out() {
        return out;
    }

    void result(String text) {
        clearBar();
        out.print(text);
        out.flush();
    }

    void say(String line) {
        clearBar();
        err.print(TextReport.printable(line) + "\n");
        err.flush();
    }

    void say(List<Diagnostic> diagnostics) {
        diagnostics.forEach(diagnostic -> say(diagnostic.toString()));
    }

    private synchronized void clearBar() {
        if (barShown) {
            err.print(CLEAR_LINE);
            err.flush();
            barShown = false;
        }
    }
}
