package org.sojourn.control;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;

/** A time that jumps to each deadline, and stands still in between. */
public final class VirtualClock implements Clock {
    private final NavigableMap<Double, List<Runnable>> script = new TreeMap<>();
    private volatile double now;

    /** Has something happen when the time comes. Precondition: it is called before the run, or on its thread. */
    public VirtualClock at(double time, Runnable happening) {
        script.computeIfAbsent(time, key -> new ArrayList<>()).add(happening);
        return this;
    }

    /** Lets time pass in which the controller does not get to run. */
    public void stall(double seconds) {
        now += seconds;
    }

    @Override
    public double now() {
        return now;
    }

    @Override
    public <T> Optional<T> await(BlockingQueue<T> inbox, double deadline) throws InterruptedException {
        while (inbox.isEmpty() && !script.isEmpty() && script.firstKey() <= deadline) {
            now = Math.max(now, script.firstKey());
            script.pollFirstEntry().getValue().forEach(Runnable::run);
        }
        if (!inbox.isEmpty() || deadline == Double.POSITIVE_INFINITY) {
            return Optional.of(inbox.take());
        }
        now = Math.max(now, deadline);
        return Optional.empty();
    }
}
