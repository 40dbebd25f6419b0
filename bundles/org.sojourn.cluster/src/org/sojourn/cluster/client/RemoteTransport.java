package org.sojourn.cluster.client;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.sojourn.cluster.message.Mailbox;
import org.sojourn.cluster.message.Message;
import org.sojourn.cluster.message.Task;
import org.sojourn.cluster.node.Node;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Program;
import org.sojourn.solver.timewarp.transport.Disconnected;
import org.sojourn.solver.timewarp.transport.Port;
import org.sojourn.solver.timewarp.transport.Transport;

/** Runs the logical processes of Time Warp on the workers, one for each thread. */
record RemoteTransport(Connection connection, Task task, Monitor monitor) implements Transport {
    @Override
    public Port open(Program program, int mostProcesses) {
        List<Remote> hosts = hosts(Math.max(1, mostProcesses));
        List<Remote> workers = hosts.stream().distinct().toList();
        int number = connection.newSimulation();
        BiConsumer<Integer, byte[]> sender = (receiver, text) -> hosts.get(receiver)
                .post(new Message.Letter(hosts.get(receiver).member.via(), number, receiver, text));
        Mailbox box = new Mailbox(
                hosts.size(), sender, () -> workers.forEach(worker -> worker.call(new Message.Dismiss(number))));
        connection.deliverTo(message -> {
            if (message instanceof Message.Letter letter && letter.simulation() == number) {
                if (letter.receiver() == Port.COORDINATOR) {
                    box.deliver(letter.text());
                } else {
                    sender.accept(letter.receiver(), letter.text());
                }
            } else if (message instanceof Message.Crash crash && crash.simulation() == number) {
                box.fail(crash.reason().exception());
            }
        });
        workers.forEach(worker -> worker.lost.thenAccept(reason -> box.fail(new Disconnected(reason))));
        workers.stream()
                .map(worker -> worker.call(new Message.Spawn(
                        number,
                        task,
                        hosts.stream().map(host -> route(worker, host)).toList())))
                .toList()
                .forEach(call -> {
                    if (Node.await(
                            call,
                            () -> monitor.isCancelled() || workers.stream().anyMatch(worker -> worker.lost.isDone()))) {
                        Remote.answer(call, Message.Done.class);
                    }
                });
        monitor.checkCancelled();
        return box;
    }

    /** By process. Neighbours share a worker, and as few workers are used as can be, since letters between them are slow. */
    private List<Remote> hosts(int most) {
        List<Remote> workers = connection.workers(monitor::isCancelled);
        monitor.checkCancelled();
        return workers.stream()
                .sorted(Comparator.comparingInt(Remote::threads).reversed())
                .flatMap(worker -> Collections.nCopies(worker.threads(), worker).stream())
                .limit(most)
                .toList();
    }

    /** Workers that have not joined each other write by way of the client. */
    private static Optional<String> route(Remote from, Remote to) {
        boolean joined = from.member.via().equals(to.member.via());
        return from == to ? Optional.empty() : Optional.of(joined ? to.member.id() : from.member.via());
    }

    @Override
    public boolean isMortal() {
        return true;
    }
}
