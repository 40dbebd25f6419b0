package org.sojourn.solver.timewarp.process;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.solver.timewarp.partition.Partition;
import org.sojourn.solver.timewarp.partition.Route;
import org.sojourn.solver.timewarp.time.Moment;
import org.sojourn.solver.timewarp.time.Stamp;
import org.sojourn.solver.timewarp.transport.Decoder;
import org.sojourn.solver.timewarp.transport.Encoder;
import org.sojourn.solver.timewarp.transport.Port;
import org.sojourn.solver.timewarp.unit.Event;
import org.sojourn.solver.timewarp.unit.Step;
import org.sojourn.solver.timewarp.unit.Stepper;

/**
 * One process's part in carrying out an order: Time Warp (Jefferson 1985; Zimmermann 2008, Algorithms 9.2 to 9.5). It
 * always makes the earliest step of any of its units, so they never surprise each other. A straggler rolls back only the
 * unit that it is for, and one message to each unit which that has told of anything cancels all of it.
 */
final class Advance {
    /** So many steps are made between two looks at the port. */
    private static final int BURST = 16;

    private static final long PATIENCE_MILLIS = 1000;

    /** Takes back all that a unit has told another from some time on. */
    private record Cancellation(int source, int target, Stamp from) {}

    private final Partition partition;
    private final Stepper stepper;
    private final Port port;
    private final Order order;
    private final Window window;
    private final Moment horizon;

    /** By their numbers; null for those of other processes. */
    private final AtomicUnit[] units;

    private final Agenda agenda;
    private final Books books;
    private final SafeTime safeTime;

    /** By process: what has yet to be sent there. */
    private final List<Encoder> outboxes;

    private final List<Encoder> peers;
    private final Deque<Cancellation> cancellations = new ArrayDeque<>();
    private final List<AtomicUnit> withHistory = new ArrayList<>();
    private final BitSet toCancel = new BitSet();
    private Stamp safe = Stamp.START;
    private int held;
    private int mostHeld;
    private long undone;
    private int sinceBound;
    private int sinceFlush;

    Advance(Partition partition, Stepper stepper, Port port, Order order, Window window, AtomicUnit[] units) {
        this.partition = partition;
        this.stepper = stepper;
        this.port = port;
        this.order = order;
        this.window = window;
        this.units = units;
        this.horizon = order.span().end();
        List<AtomicUnit> own = Stream.of(units).filter(Objects::nonNull).toList();
        this.agenda = new Agenda(own);
        this.books = new Books(partition, stepper, own, order.span());
        this.safeTime = new SafeTime(port.processes());
        this.outboxes = Stream.generate(Encoder::new).limit(port.processes()).toList();
        this.peers = outboxes.stream()
                .filter(out -> out != outboxes.get(order.process()))
                .toList();
    }

    /** @param early what peers have sent before the order came */
    Summary run(List<byte[]> early) {
        early.forEach(this::read);
        while (true) {
            boolean busy = work();
            if (safeTime.mayAnnounce() && (!busy || sinceBound >= window.size() / 4)) {
                safeTime.announce(agenda.firstTime(), books.callForHalt(), peers);
                sinceBound = 0;
                flush();
            } else if (!busy || sinceFlush >= window.size() / 16) {
                flush();
            }
            if (safeTime.isRoundComplete()) {
                SafeTime.Round round = safeTime.turn();
                commit(round.least);
                if (horizon.isBefore(safe.time())) {
                    return books.close(horizon, false, undone, mostHeld);
                } else if (round.halts) {
                    return books.close(safe.time(), true, undone, mostHeld);
                }
            } else {
                listen(busy ? 0 : PATIENCE_MILLIS);
            }
        }
    }

    private void listen(long millis) {
        for (Optional<byte[]> message = port.receive(millis); message.isPresent(); message = port.receive(0)) {
            read(message.get());
        }
    }

    /** Makes a few steps, and tells whether it could make more. The step at the safe time needs no optimism. */
    private boolean work() {
        for (int i = 0; i < BURST; i++) {
            Stamp next = agenda.firstTime();
            if (horizon.isBefore(next.time()) || !window.admits(held) && safe.isBefore(next)) {
                return false;
            }
            step(agenda.first());
        }
        return true;
    }

    private void step(AtomicUnit unit) {
        if (unit.dropOrphan()) {
            agenda.update(unit);
            return;
        }
        Step step = unit.step(stepper);
        agenda.update(unit);
        window.stepped();
        mostHeld = Math.max(mostHeld, ++held);
        sinceBound++;
        sinceFlush++;
        if (!unit.listed) {
            unit.listed = true;
            withHistory.add(unit);
        }
        if (step instanceof Step.Fired firing) {
            Event event = firing.event();
            for (Route route : partition.outcome(event.effect()).others()) {
                if (units[route.unit()] == null) {
                    event.write(
                            outbox(route.unit(), event.stamp()).tag(Topic.EVENT).integer(route.index()));
                } else {
                    deliver(route, event);
                }
            }
        }
    }

    private Encoder outbox(int unit, Stamp stamp) {
        safeTime.sent(stamp);
        return outboxes.get(order.placement()[unit]);
    }

    private void flush() {
        sinceFlush = 0;
        for (int process = 0; process < outboxes.size(); process++) {
            if (!outboxes.get(process).isEmpty()) {
                port.send(process, outboxes.get(process).take());
            }
        }
    }

    private void read(byte[] message) {
        for (Decoder in = new Decoder(message); in.hasMore(); ) {
            switch (in.tag(Topic.ALL)) {
                case EVENT -> deliver(partition.route(in.integer()), Event.read(in));
                case CANCEL -> {
                    cancellations.add(new Cancellation(in.integer(), in.integer(), Stamp.read(in)));
                    cancel();
                }
                case BOUND -> safeTime.hear(in);
                case ADVANCE, SAVE -> throw new IllegalStateException("an order came before the last was carried out");
            }
        }
    }

    private void deliver(Route route, Event event) {
        AtomicUnit unit = units[route.unit()];
        if (unit.hasPassed(event.stamp())) {
            rollBack(unit, event.stamp());
        }
        unit.expect(event, route);
        agenda.update(unit);
        cancel();
    }

    /** Undoes the steps of a unit from a time on. */
    private void rollBack(AtomicUnit unit, Stamp from) {
        while (unit.hasPassed(from)) {
            held--;
            undone++;
            window.undone();
            if (unit.undo() instanceof Step.Fired firing) {
                for (Route route : partition.outcome(firing.event().effect()).others()) {
                    toCancel.set(route.unit());
                }
            }
        }
        for (int target = toCancel.nextSetBit(0); target >= 0; target = toCancel.nextSetBit(target + 1)) {
            if (units[target] == null) {
                from.write(outbox(target, from)
                        .tag(Topic.CANCEL)
                        .integer(unit.index())
                        .integer(target));
            } else {
                cancellations.add(new Cancellation(unit.index(), target, from));
            }
        }
        toCancel.clear();
    }

    /** A unit is rolled back only if, and only as far as, it has used what is cancelled. */
    private void cancel() {
        while (!cancellations.isEmpty()) {
            Cancellation cancellation = cancellations.poll();
            AtomicUnit unit = units[cancellation.target];
            rollBack(unit, unit.firstHeard(cancellation.source, cancellation.from));
            unit.forget(cancellation.source, cancellation.from);
            agenda.update(unit);
        }
    }

    private void commit(Stamp bound) {
        safe = bound;
        window.adapt();
        withHistory.removeIf(unit -> {
            held -= books.commit(unit, safe);
            unit.listed = unit.hasHistory();
            return !unit.listed;
        });
    }
}
