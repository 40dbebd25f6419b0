package org.sojourn.solver.timewarp.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sojourn.engine.program.Program;
import org.sojourn.solver.timewarp.partition.Partition;
import org.sojourn.solver.timewarp.transport.Decoder;
import org.sojourn.solver.timewarp.transport.Disconnected;
import org.sojourn.solver.timewarp.transport.Encoder;
import org.sojourn.solver.timewarp.transport.Port;
import org.sojourn.solver.timewarp.unit.Stepper;

/** Holds some atomic units, and carries out the coordinator's orders on them (Zimmermann 2008, Sect. 9.1.1). */
public final class LogicalProcess {
    private static final long PATIENCE_MILLIS = 1000;

    private final Partition partition;
    private final Stepper stepper;
    private final Port port;

    /** By their numbers; null for those of other processes. */
    private final AtomicUnit[] units;

    /** What peers have sent who got their order first. */
    private final List<byte[]> early = new ArrayList<>();

    /** Null before the first order. */
    private Window window;

    private LogicalProcess(Partition partition, Port port) {
        this.partition = partition;
        this.stepper = new Stepper(partition);
        this.port = port;
        this.units = new AtomicUnit[partition.plans().size()];
    }

    /** Works until the port is disconnected. */
    public static void serve(Program program, Port port) {
        LogicalProcess process = new LogicalProcess(Partition.of(program), port);
        try {
            while (true) {
                port.receive(PATIENCE_MILLIS).ifPresent(process::handle);
            }
        } catch (Disconnected e) {
            // That is how every run ends.
            return;
        }
    }

    private void handle(byte[] message) {
        Decoder in = new Decoder(message);
        switch (in.tag(Topic.ALL)) {
            case ADVANCE -> port.send(Port.COORDINATOR, advance(Order.read(in)).message());
            case SAVE -> {
                List<Order.Saved> saved = IntStream.of(in.integers())
                        .mapToObj(unit ->
                                new Order.Saved(unit, units[unit].committed().save()))
                        .toList();
                port.send(
                        Port.COORDINATOR,
                        new Encoder().list(saved, Order.Saved::write).take());
            }
            case EVENT, CANCEL, BOUND -> early.add(message);
        }
    }

    /** Between orders all is committed and no message is under way, so a unit is no more than its state. */
    private Summary advance(Order order) {
        IntPredicate own = unit -> order.placement()[unit] == order.process();
        Arrays.setAll(units, unit -> own.test(unit) ? units[unit] : null);
        for (Order.Saved arrival : order.arrivals()) {
            units[arrival.unit()] =
                    new AtomicUnit(stepper.restore(partition.plans().get(arrival.unit()), arrival.state()));
        }
        if (window == null) {
            window = new Window(order.window());
            stepper.start(order.seed(), own.and(unit -> units[unit] == null))
                    .forEach(state -> units[state.plan().index()] = new AtomicUnit(state));
        }
        Summary summary = new Advance(partition, stepper, port, order, window, units).run(early);
        early.clear();
        return summary;
    }
}
