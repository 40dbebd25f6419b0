package org.sojourn.solver.timewarp;

import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.DeepStack;
import org.sojourn.solver.timewarp.process.LogicalProcess;
import org.sojourn.solver.timewarp.transport.Disconnected;
import org.sojourn.solver.timewarp.transport.Port;
import org.sojourn.solver.timewarp.transport.Transport;

/** Logical processes on threads of this machine. */
public record Threads(int threads) implements Transport {
    /** Tells whoever takes it that the run is over. */
    private static final byte[] HANG_UP = {};

    @Override
    public Port open(Program program, int mostProcesses) {
        Exchange exchange = new Exchange(Math.max(1, Math.min(threads, mostProcesses)));
        IntStream.range(0, exchange.processes).forEach(process -> exchange.start(program, process));
        return exchange.new End(Port.COORDINATOR);
    }

    @Override
    public boolean isMortal() {
        return false;
    }

    private static final class Exchange {
        final int processes;
        final Queue<Future<Void>> ended = new ConcurrentLinkedQueue<>();

        /** The coordinator's is the first. */
        private final List<BlockingQueue<byte[]>> inboxes;

        Exchange(int processes) {
            this.processes = processes;
            this.inboxes = Stream.<BlockingQueue<byte[]>>generate(LinkedBlockingQueue::new)
                    .limit(processes + 1L)
                    .toList();
        }

        void start(Program program, int process) {
            FutureTask<Void> task = new FutureTask<>(() -> LogicalProcess.serve(program, new End(process)), null) {
                @Override
                protected void done() {
                    ended.add(this);
                    inboxes.get(0).add(HANG_UP);
                }
            };
            DeepStack.newThread(task).start();
        }

        private final class End implements Port {
            private final int owner;

            End(int owner) {
                this.owner = owner;
            }

            @Override
            public int processes() {
                return processes;
            }

            @Override
            public void send(int receiver, byte[] message) {
                inboxes.get(receiver + 1).add(message);
            }

            @Override
            public Optional<byte[]> receive(long millis) {
                BlockingQueue<byte[]> inbox = inboxes.get(owner + 1);
                byte[] message;
                try {
                    message = millis == 0 ? inbox.poll() : inbox.poll(millis, TimeUnit.MILLISECONDS);
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new CancellationException();
                }
                if (message == HANG_UP) {
                    if (owner == COORDINATOR) {
                        // A thread ends early only by a failure, such as a lack of memory.
                        DeepStack.await(ended.element());
                    }
                    throw new Disconnected("the run is over");
                }
                return Optional.ofNullable(message);
            }

            @Override
            public void close() {
                IntStream.range(0, processes).forEach(process -> send(process, HANG_UP));
            }
        }
    }
}
