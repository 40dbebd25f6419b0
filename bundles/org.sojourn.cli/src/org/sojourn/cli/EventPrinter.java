package org.sojourn.cli;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.sojourn.control.Controller;
import org.sojourn.control.Event;
import org.sojourn.model.support.DeepStack;
import org.sojourn.model.support.Wording;
import org.sojourn.report.TextReport;

/** Shows a controlled run from a thread of its own, so that a terminal that is slow or paused does not hold up the plant. */
final class EventPrinter implements Controller.Listener, AutoCloseable {
    private static final int MOST_WAITING = 100_000;

    private final Terminal terminal;
    private final boolean showsAll;
    private final BlockingQueue<Optional<Event>> waiting = new LinkedBlockingQueue<>();
    private final AtomicLong skipped = new AtomicLong();
    private final FutureTask<Object> printing = new FutureTask<>(this::print);

    /** @param showsAll whether inputs, outputs and firings go to standard output; what is notable goes to standard error */
    EventPrinter(Terminal terminal, boolean showsAll) {
        this.terminal = terminal;
        this.showsAll = showsAll;
        DeepStack.newThread(printing).start();
    }

    /** Here and not in the verb, whose loading would else load the listener's class on every start. */
    void follow(Controller controller) {
        controller.addListener(this);
    }

    static String line(Event event) {
        return TextReport.printable(String.format("%12s  %s", Wording.number(event.time(), 9), event.text()));
    }

    @Override
    public void happened(Event event) {
        if (waiting.size() >= MOST_WAITING && event.kind() != Event.Kind.STOPPED) {
            skipped.incrementAndGet();
        } else if (showsAll || event.kind().isNotable()) {
            waiting.add(Optional.of(event));
        }
    }

    private Object print() throws InterruptedException {
        Set<String> repeated = new HashSet<>();
        for (Optional<Event> next = waiting.take(); next.isPresent(); next = waiting.take()) {
            Event event = next.get();
            if (!event.kind().isNotable()) {
                terminal.result(line(event) + "\n");
            } else if (event.value().isEmpty()
                    || !event.detail().startsWith("repeated")
                    || repeated.add(event.name())) {
                // A sensor that reports the same value every second is mentioned once.
                terminal.say(line(event));
            }
        }
        return this;
    }

    @Override
    public void close() {
        waiting.add(Optional.empty());
        DeepStack.await(printing);
        if (skipped.get() > 0) {
            terminal.say("sojourn: " + Wording.count(skipped.get(), "event")
                    + " came too fast to be shown; the log has them");
        }
    }
}
