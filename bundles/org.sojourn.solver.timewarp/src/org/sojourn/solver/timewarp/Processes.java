package org.sojourn.solver.timewarp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.timewarp.partition.Partition;
import org.sojourn.solver.timewarp.process.Order;
import org.sojourn.solver.timewarp.process.Summary;
import org.sojourn.solver.timewarp.transport.Decoder;
import org.sojourn.solver.timewarp.transport.Disconnected;
import org.sojourn.solver.timewarp.transport.Port;

/**
 * The logical processes of a run, as the coordinator sees them. When one is lost, all start again from the last checkpoint
 * on the machines that are left. The committed history depends on the seed alone, so nothing shows but the delay.
 */
final class Processes implements AutoCloseable {
    private static final long LOOK_MILLIS = 50;
    private static final int SPANS_PER_CHECKPOINT = 8;
    private static final int MOST_LOSSES_IN_A_ROW = 8;

    /** The simulation is over, and nobody waits for the answers. */
    private static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final Partition partition;
    private final Coordinator.Setup setup;
    private final BooleanSupplier stop;

    /** What has been done since the checkpoint, to be done again after a loss. */
    private final List<Order.Span> done = new ArrayList<>();

    /** Empty for the initial state. */
    private List<Order.Saved> checkpoint = List.of();

    /** Null until it is needed, and after a loss. */
    private Port port;

    private int[] placement;
    private List<Order.Saved> travelling = List.of();
    private int count;
    private long migrations;
    private int losses;

    Processes(Partition partition, Coordinator.Setup setup, BooleanSupplier stop) {
        this.partition = partition;
        this.setup = setup;
        this.stop = stop;
    }

    /**
     * Has them carry out a span; nothing if the simulation is over first.
     *
     * @param steps by unit, the firings by effect, and the undone steps: of the span before, to balance the load by
     */
    Optional<List<Summary>> advance(Order.Span span, long[] steps, long[] firings, long undone) {
        for (int lost = 1; ; lost++) {
            try {
                if (port == null) {
                    start();
                } else {
                    move(setup.placement().next(placement, count, steps, firings, undone));
                }
                List<Summary> summaries = carryOut(span);
                if (setup.transport().isMortal()) {
                    done.add(new Order.Span(span.start(), span.length(), span.batches(), Long.MAX_VALUE, false));
                }
                return Optional.of(summaries);
            } catch (Stopped e) {
                return Optional.empty();
            } catch (Disconnected e) {
                close();
                losses++;
                if (lost == MOST_LOSSES_IN_A_ROW) {
                    throw partition
                            .program()
                            .subject()
                            .error("Time Warp has lost a process " + Wording.count(lost, "time") + " in a row: "
                                    + e.getMessage());
                }
            }
        }
    }

    private void start() {
        port = setup.transport().open(partition.program(), (int) partition.plans().stream()
                .filter(plan -> plan.activities().length > 0)
                .count());
        count = port.processes();
        placement = setup.placement().first(count);
        travelling = checkpoint;
        done.forEach(this::carryOut);
    }

    private void move(int[] next) {
        IntPredicate moves = unit -> next[unit] != placement[unit];
        if (done.size() >= SPANS_PER_CHECKPOINT) {
            checkpoint = save(unit -> true);
            done.clear();
            travelling = checkpoint.stream()
                    .filter(saved -> moves.test(saved.unit()))
                    .toList();
        } else if (!Arrays.equals(next, placement)) {
            travelling = save(moves);
        }
        migrations += travelling.size();
        placement = next;
    }

    private List<Order.Saved> save(IntPredicate wanted) {
        return ask(process -> Order.toSave(IntStream.range(0, placement.length)
                        .filter(unit -> placement[unit] == process && wanted.test(unit))
                        .toArray()))
                .flatMap(in -> in.list(Order.Saved::read).stream())
                .toList();
    }

    private List<Summary> carryOut(Order.Span span) {
        List<Order.Saved> arrivals = travelling;
        travelling = List.of();
        return ask(process -> new Order(
                                process,
                                setup.seed(),
                                setup.window(),
                                placement,
                                arrivals.stream()
                                        .filter(saved -> placement[saved.unit()] == process)
                                        .toList(),
                                span)
                        .message())
                .map(Summary::read)
                .toList();
    }

    /** The answers of all, in no order. */
    private Stream<Decoder> ask(IntFunction<byte[]> question) {
        IntStream.range(0, count).forEach(process -> port.send(process, question.apply(process)));
        List<byte[]> answers = new ArrayList<>();
        while (answers.size() < count) {
            if (stop.getAsBoolean()) {
                throw new Stopped();
            }
            port.receive(LOOK_MILLIS).ifPresent(answers::add);
        }
        return answers.stream().map(Decoder::new);
    }

    int count() {
        return count;
    }

    long migrations() {
        return migrations;
    }

    int losses() {
        return losses;
    }

    @Override
    public void close() {
        if (port != null) {
            port.close();
            port = null;
        }
    }
}
