package org.sojourn.tests.solver.timewarp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.DeepStack;
import org.sojourn.solver.timewarp.process.LogicalProcess;
import org.sojourn.solver.timewarp.transport.Disconnected;
import org.sojourn.solver.timewarp.transport.Port;
import org.sojourn.solver.timewarp.transport.Transport;

/**
 * A transport that holds messages back. A process that only looks for them rarely gets one, so it runs on until it has to
 * wait; and then it gets one from a sender that is picked at random. It can also lose a process.
 */
@SuppressWarnings("resource") // Closing the coordinator's end closes all.
final class SlowPost implements Transport {
    private final long seed;
    private int processes;
    private int answersUntilLoss;

    SlowPost(int processes, long seed) {
        this(processes, seed, Integer.MAX_VALUE);
    }

    /** @param answersUntilLoss how many messages the coordinator gets before there is one process less */
    SlowPost(int processes, long seed, int answersUntilLoss) {
        this.processes = processes;
        this.seed = seed;
        this.answersUntilLoss = answersUntilLoss;
    }

    @Override
    public Port open(Program program, int mostProcesses) {
        List<End> ends = new ArrayList<>();
        IntStream.rangeClosed(0, processes).forEach(member -> ends.add(new End(member, ends)));
        ends.stream()
                .skip(1)
                .forEach(end -> DeepStack.newThread(() -> end.serve(program)).start());
        return ends.get(0);
    }

    @Override
    public boolean isMortal() {
        return true;
    }

    private final class End implements Port {
        private final int member;
        private final List<End> ends;
        private final SplittableRandom random;
        private final Map<Integer, Deque<byte[]>> bySender = new TreeMap<>();
        private final Semaphore waiting = new Semaphore(0);
        private volatile boolean closed;
        private volatile RuntimeException failure;

        End(int member, List<End> ends) {
            this.member = member;
            this.ends = ends;
            this.random = new SplittableRandom(seed * 100 + member);
        }

        void serve(Program program) {
            try {
                LogicalProcess.serve(program, this);
            } catch (RuntimeException e) {
                ends.get(0).failure = e;
            }
        }

        @Override
        public int processes() {
            return ends.size() - 1;
        }

        @Override
        public void send(int receiver, byte[] message) {
            ends.get(receiver + 1).put(member, message);
        }

        private synchronized void put(int sender, byte[] message) {
            bySender.computeIfAbsent(sender, any -> new ArrayDeque<>()).add(message);
            waiting.release();
        }

        @Override
        public Optional<byte[]> receive(long millis) {
            if (failure != null) {
                throw failure;
            } else if (closed) {
                throw new Disconnected("closed");
            }
            try {
                if (millis == 0 && random.nextInt(4) > 0
                        || !waiting.tryAcquire(Math.min(millis, 100), TimeUnit.MILLISECONDS)) {
                    return Optional.empty();
                }
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
            if (member == 0 && --answersUntilLoss == 0) {
                processes--;
                throw new Disconnected("lost");
            }
            return Optional.of(take());
        }

        private synchronized byte[] take() {
            List<Deque<byte[]>> filled =
                    bySender.values().stream().filter(queue -> !queue.isEmpty()).toList();
            return filled.get(random.nextInt(filled.size())).remove();
        }

        @Override
        public void close() {
            ends.forEach(end -> end.closed = true);
        }
    }
}
