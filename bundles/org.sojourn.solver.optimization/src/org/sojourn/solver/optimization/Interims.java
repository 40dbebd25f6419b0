package org.sojourn.solver.optimization;

import java.util.function.Supplier;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;

/** Shows a monitor the results so far, as often as an eye can follow and with a small share of the time. */
public final class Interims {
    private static final long LEAST_NANOS = 200_000_000;
    private static final int REST_PER_WORK = 20;

    private final Monitor monitor;
    private long due = System.nanoTime();

    public Interims(Monitor monitor) {
        this.monitor = monitor;
    }

    public void offer(Supplier<Report> report) {
        long start = System.nanoTime();
        if (start - due >= 0) {
            monitor.interim(report.get());
            due = start + Math.max(LEAST_NANOS, REST_PER_WORK * (System.nanoTime() - start));
        }
    }
}
