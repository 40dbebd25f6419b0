package org.sojourn.control.link;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.sojourn.control.Connection;
import org.sojourn.control.Message;
import org.sojourn.model.support.Wording;

/**
 * A connection that is made again when it is lost. Its own thread connects and writes, so the controller never waits.
 * No output is written twice, since a command that is repeated may do more harm than one that is reported missing.
 */
final class Link implements Connection {
    private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(1);
    private static final Duration LAST_DELIVERY = Duration.ofMillis(1500);
    private static final Duration FOREVER = Duration.ofDays(36_500);
    private static final int BATCH = 100;

    private final Transport transport;
    private final Predicate<Message> carries;
    private final Duration hold;
    private final Outbox outbox;
    private Receiver receiver;
    private Optional<Transport.Session> session = Optional.empty();
    private List<Message> underWay = List.of();
    private boolean closed;

    /** @param hold how long a signal waits while the connection is down */
    Link(Transport transport, Predicate<Message> carries, Duration hold) {
        this.transport = transport;
        this.carries = carries;
        this.hold = hold;
        outbox = new Outbox(hold);
    }

    /** A thread that keeps no process alive. Those that it starts, such as a library's, do not either. */
    static void spawn(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public String name() {
        return transport.name();
    }

    @Override
    public void open(Receiver listener) {
        receiver = listener;
        spawn("Connection to " + name(), this::keepUp);
    }

    @Override
    public synchronized void send(Message output) throws IOException {
        if (carries.test(output)) {
            if (!outbox.offer(output, System.nanoTime())) {
                throw new IOException(Wording.count(Outbox.CAPACITY, "output") + " are waiting already");
            }
            notifyAll();
        }
    }

    private void keepUp() {
        Duration pause = FIRST_PAUSE;
        String reported = "";
        try {
            do {
                long start = System.nanoTime();
                CompletableFuture<String> loss = new CompletableFuture<>();
                Optional<Transport.Session> made = connect(loss);
                if (made.isPresent()) {
                    reported = "";
                    deliver(made.get(), loss);
                }
                if (!loss.getNow(reported).equals(reported)) {
                    reported = loss.join();
                    report(Status.LOST, reported);
                }
                endSession();
                // Two clients of one name throw each other out, so only a connection that has lasted is retried at
                // once.
                boolean lasted = System.nanoTime() - start > 2 * LONGEST_PAUSE.toNanos();
                pause = lasted ? FIRST_PAUSE : Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
            } while (rest(pause));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Optional<Transport.Session> connect(CompletableFuture<String> loss) throws InterruptedException {
        try {
            Transport.Session made = transport.connect(receiver, reason -> lose(loss, reason));
            synchronized (this) {
                session = Optional.of(made);
                expire();
                report(Status.CONNECTED, "");
            }
            made.start();
            return Optional.of(made);
        } catch (IOException | RuntimeException e) {
            lose(loss, reason(e));
            return Optional.empty();
        }
    }

    /** A library's fault must not end the retrying. */
    private static String reason(Exception failure) {
        return failure instanceof IOException && failure.getMessage() != null
                ? failure.getMessage()
                : failure.toString();
    }

    private synchronized void lose(CompletableFuture<String> loss, String reason) {
        loss.complete(reason);
        notifyAll();
    }

    private synchronized void report(Status status, String detail) {
        if (!closed) {
            receiver.status(status, detail);
        }
    }

    /** Until the session is lost or the link closed. */
    private void deliver(Transport.Session current, CompletableFuture<String> loss) throws InterruptedException {
        while (true) {
            List<Message> batch;
            synchronized (this) {
                underWay = List.of();
                notifyAll();
                await(() -> closed || loss.isDone() || !outbox.isEmpty(), FOREVER);
                if (current.isBroken()) {
                    loss.complete("the connection has broken");
                }
                if (closed || loss.isDone()) {
                    return;
                }
                batch = outbox.take(BATCH);
                underWay = batch;
            }
            try {
                current.write(batch);
            } catch (IOException | RuntimeException e) {
                lose(loss, reason(e));
                doubt("the connection broke");
            }
        }
    }

    private synchronized void doubt(String when) {
        underWay.forEach(
                output -> receiver.unsent(output, when + " while it was under way, so it may or may not have arrived"));
        underWay = List.of();
    }

    private synchronized void expire() {
        outbox.expire(System.nanoTime())
                .forEach(output -> receiver.unsent(
                        output,
                        "the connection was down for more than " + Wording.number(hold.toMillis() / 1000.0) + " s"));
    }

    /** False once the link is closed. */
    private synchronized boolean rest(Duration pause) throws InterruptedException {
        expire();
        await(() -> closed, pause);
        return !closed;
    }

    /** Precondition: the caller holds this object's lock. */
    private void await(BooleanSupplier condition, Duration patience) throws InterruptedException {
        long start = System.nanoTime();
        long left = patience.toNanos();
        while (!condition.getAsBoolean() && left > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
            left = patience.toNanos() - (System.nanoTime() - start);
        }
    }

    private void endSession() {
        Optional<Transport.Session> ended;
        synchronized (this) {
            ended = session;
            session = Optional.empty();
        }
        ended.ifPresent(Transport.Session::close);
    }

    @Override
    public void close() {
        Optional<Transport.Session> last;
        synchronized (this) {
            try {
                await(() -> outbox.isEmpty() && underWay.isEmpty(), LAST_DELIVERY);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            closed = true;
            // Taken here, since the process may end before the link's own thread has said goodbye.
            last = session;
            session = Optional.empty();
            notifyAll();
            doubt("the run ended");
            outbox.take(Outbox.CAPACITY)
                    .forEach(output -> receiver.unsent(output, "the run ended before it could be sent"));
        }
        last.ifPresent(Transport.Session::close);
        transport.release();
    }
}
