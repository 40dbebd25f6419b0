package org.sojourn.cluster.worker;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.sojourn.cluster.message.Mailbox;
import org.sojourn.cluster.message.Message;
import org.sojourn.cluster.node.Node;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.DeepStack;
import org.sojourn.run.Limits;
import org.sojourn.solver.timewarp.process.LogicalProcess;
import org.sojourn.solver.timewarp.transport.Disconnected;
import org.sojourn.solver.timewarp.transport.Port;

/** Runs one client's logical processes of Time Warp on this worker, and sorts their letters. */
final class PostOffice {
    private final String client;
    private final Node node;
    /** By simulation and process. */
    private final Map<Integer, Map<Integer, Mailbox>> boxes = new ConcurrentHashMap<>();

    PostOffice(String client, Node node) {
        this.client = client;
        this.node = node;
    }

    void spawn(Message.Spawn call, Program program) {
        Map<Integer, Mailbox> own = new HashMap<>();
        IntStream.range(0, call.routes().size())
                .filter(process -> call.routes().get(process).isEmpty())
                .forEach(process -> own.put(
                        process,
                        new Mailbox(call.routes().size(), (receiver, text) -> send(call, receiver, text), () -> {})));
        boxes.put(call.simulation(), own);
        own.values()
                .forEach(box -> DeepStack.newThread(() -> serve(call.simulation(), program, box))
                        .start());
    }

    private void serve(int simulation, Program program, Port port) {
        try {
            Limits.guard(program.subject().location(), () -> {
                LogicalProcess.serve(program, port);
                return simulation;
            });
        } catch (RuntimeException | Error e) {
            node.post(client, Message.WIRE.write(new Message.Crash(simulation, Message.Refusal.of(e))));
        }
    }

    private void send(Message.Spawn call, int receiver, byte[] text) {
        Message.Letter letter = new Message.Letter(client, call.simulation(), receiver, text);
        (receiver == Port.COORDINATOR ? Optional.of(client) : call.routes().get(receiver))
                .ifPresentOrElse(peer -> node.post(peer, Message.WIRE.write(letter)), () -> deliver(letter));
    }

    @SuppressWarnings("resource") // A process's port holds nothing.
    void deliver(Message.Letter letter) {
        Optional.ofNullable(boxes.getOrDefault(letter.simulation(), Map.of()).get(letter.receiver()))
                .ifPresent(box -> box.deliver(letter.text()));
    }

    void dismiss(int simulation) {
        Optional.ofNullable(boxes.remove(simulation))
                .ifPresent(own -> own.values().forEach(box -> box.fail(new Disconnected("the simulation is over"))));
    }

    void dismissAll() {
        boxes.keySet().forEach(this::dismiss);
    }
}
