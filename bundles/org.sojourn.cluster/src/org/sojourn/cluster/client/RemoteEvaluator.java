package org.sojourn.cluster.client;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.sojourn.cluster.message.Message;
import org.sojourn.cluster.node.Node;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.run.Points;
import org.sojourn.run.Venue;
import org.sojourn.solver.optimization.DesignOptions;
import org.sojourn.solver.optimization.PointEvaluator;
import org.sojourn.solver.optimization.PointResult;
import org.sojourn.solver.optimization.PointTask;

/**
 * Hands series of points to the workers as their threads become free. A series counts when all of it has come back;
 * that of a lost worker goes to another.
 */
final class RemoteEvaluator implements PointEvaluator {
    /** To share a simulation's runs pays only if it takes this long on one worker. */
    private static final Duration WORTH_SHARING = Duration.ofSeconds(3);

    /** @param threads at most */
    private record Job(Series series, int threads) {}

    private record Running(Job job, Remote worker, int threads, CompletableFuture<Optional<Message>> call) {}

    private final Connection connection;
    private final Venue venue;
    private final Points points;
    private boolean quickSimulations;

    RemoteEvaluator(Connection connection, Venue venue, Points points) {
        this.connection = connection;
        this.venue = venue;
        this.points = points;
    }

    @Override
    public void evaluate(List<Series> work, BiConsumer<PointTask, PointResult> results, Monitor monitor) {
        if (work.isEmpty()) {
            return;
        }
        List<Remote> workers = connection.workers(monitor::isCancelled);
        boolean fewSimulations = 2 * work.size() <= workers.size()
                && work.stream()
                        .flatMap(series -> series.tasks().stream())
                        .allMatch(task -> task.analysis().equals(DesignOptions.SIMULATE));
        long start = System.nanoTime();
        if (fewSimulations && !quickSimulations) {
            work.forEach(series -> points.run(series, venue, 1, monitor, (task, result) -> {
                // The loss of the cluster is no result of the point.
                connection.requireWorkers();
                results.accept(task, result);
            }));
        } else {
            int each = Math.max(1, workers.stream().mapToInt(Remote::threads).sum() / work.size());
            farmOut(work.stream().map(series -> new Job(series, each)).toList(), results, monitor);
        }
        if (fewSimulations) {
            quickSimulations = System.nanoTime() - start < WORTH_SHARING.toNanos();
        }
    }

    private void farmOut(List<Job> jobs, BiConsumer<PointTask, PointResult> results, Monitor monitor) {
        Deque<Job> open = new ArrayDeque<>(jobs);
        Map<Remote, Integer> used = new HashMap<>();
        BlockingQueue<Running> finished = new LinkedBlockingQueue<>();
        int running = 0;
        while ((running > 0 || !open.isEmpty()) && !monitor.isCancelled()) {
            Optional<Remote> idle = open.isEmpty()
                    ? Optional.empty()
                    : connection.workers(monitor::isCancelled).stream()
                            .filter(worker -> used.getOrDefault(worker, 0) < worker.threads())
                            .min(Comparator.comparingDouble(
                                    worker -> (double) used.getOrDefault(worker, 0) / worker.threads()));
            if (idle.isPresent()) {
                Running started = start(open.remove(), idle.get());
                used.merge(started.worker, started.threads, Integer::sum);
                started.call.whenComplete((answer, failure) -> finished.add(started));
                running++;
            } else {
                for (Running done : next(finished)) {
                    running--;
                    used.merge(done.worker, -done.threads, Integer::sum);
                    collect(done, open, results);
                }
            }
        }
    }

    private static Running start(Job job, Remote worker) {
        int threads = Math.min(job.threads, worker.threads());
        return new Running(job, worker, threads, worker.call(new Message.Evaluate(job.series, threads)));
    }

    /** None if it takes a while, since a worker may have joined. */
    private static List<Running> next(BlockingQueue<Running> finished) {
        try {
            return Stream.ofNullable(finished.poll(Node.POLL_MILLIS, TimeUnit.MILLISECONDS))
                    .toList();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private static void collect(Running done, Deque<Job> open, BiConsumer<PointTask, PointResult> results) {
        Optional<Message.Results> answer = Remote.answer(done.call, Message.Results.class);
        if (answer.isEmpty()) {
            open.addFirst(done.job);
            return;
        }
        Iterator<PointResult> found = answer.get().points().iterator();
        for (PointTask task : done.job.series.tasks()) {
            PointResult result = found.next();
            if (result.lackedMemory() && done.threads < done.worker.threads()) {
                // With all of a worker's threads, it has all the memory too.
                open.add(new Job(new Series(List.of(task), false), Integer.MAX_VALUE));
            } else {
                results.accept(task, result);
            }
        }
    }
}
