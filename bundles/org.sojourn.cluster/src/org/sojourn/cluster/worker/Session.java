package org.sojourn.cluster.worker;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import org.sojourn.cluster.message.Message;
import org.sojourn.cluster.message.Task;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.Wording;
import org.sojourn.run.Document;
import org.sojourn.run.Points;
import org.sojourn.run.Request;
import org.sojourn.run.Venue;
import org.sojourn.solver.optimization.PointEvaluator;
import org.sojourn.solver.optimization.PointResult;
import org.sojourn.solver.optimization.PointTask;
import org.sojourn.solver.simulation.Simulate;
import org.sojourn.solver.simulation.crew.Crew;

/** What a worker keeps for one client: the model, and the runs that are under way. */
final class Session {
    /** @param over ends its work at once */
    private record Simulation(Crew crew, AtomicBoolean over) {}

    private final Document document;
    private final String model;
    private final Points points;
    private final Capacity capacity;
    private final PostOffice office;
    private final Consumer<String> log;
    private final Map<Integer, Simulation> simulations = new ConcurrentHashMap<>();
    /** Each job holds it for reading. */
    private final ReadWriteLock busy = new ReentrantReadWriteLock();

    private final AtomicLong jobs = new AtomicLong();
    private volatile boolean ended;

    Session(Message.Open open, Capacity capacity, PostOffice office, Consumer<String> log) {
        this.log = log;
        this.document = open.model().document();
        this.model = open.model().model();
        this.points = new Points(document, open.task().request(model, capacity.threads));
        this.capacity = capacity;
        this.office = office;
    }

    /** @throws CancellationException if the work was cut short, since half a result must not pass for a whole one */
    Message answer(Message call, Monitor caller) {
        Monitor monitor = () -> ended || caller.isCancelled();
        busy.readLock().lock();
        try {
            monitor.checkCancelled();
            if (jobs.getAndIncrement() == 0) {
                log.accept("working on " + model);
            }
            Message answer = work(call, monitor);
            monitor.checkCancelled();
            return answer;
        } finally {
            busy.readLock().unlock();
        }
    }

    private Message work(Message call, Monitor monitor) {
        if (call instanceof Message.Evaluate evaluate) {
            return capacity.use(evaluate.threads(), () -> evaluate(evaluate, monitor));
        } else if (call instanceof Message.Turn turn) {
            return capacity.use(turn.assignments().size(), () -> turn(turn, monitor));
        } else if (call instanceof Message.Spawn spawn) {
            office.spawn(spawn, compile(spawn.task().request(model, capacity.threads)));
        } else {
            dismiss(((Message.Dismiss) call).simulation());
        }
        return new Message.Done();
    }

    private Message evaluate(Message.Evaluate call, Monitor monitor) {
        List<PointTask> tasks = call.series().tasks().stream()
                .map(task -> new PointTask(
                        task.analysis(),
                        task.settings(),
                        task.measures(),
                        Task.harmless(task.analysis(), task.options()),
                        task.mostStates()))
                .toList();
        List<PointResult> results = new ArrayList<>();
        points.run(
                new PointEvaluator.Series(tasks, call.series().alike()),
                Venue.LOCAL,
                Math.min(capacity.threads, call.threads()),
                monitor,
                (task, result) -> results.add(result));
        return new Message.Results(results);
    }

    @SuppressWarnings("resource") // The crew is closed when it is dismissed.
    private Message turn(Message.Turn call, Monitor monitor) {
        monitor.checkCancelled();
        Simulation simulation = simulations.computeIfAbsent(call.simulation(), number -> {
            Request request = call.task().request(model, capacity.threads);
            AtomicBoolean over = new AtomicBoolean();
            return new Simulation(
                    Simulate.crew(compile(request), request.validOptions(), () -> ended || over.get()), over);
        });
        return new Message.Reports(simulation.crew.carryOut(call.assignments()));
    }

    /** EMF's objects serve one thread at a time. */
    private synchronized Program compile(Request request) {
        return request.compile(document, request.validOptions());
    }

    void deliver(Message.Letter letter) {
        office.deliver(letter);
    }

    private void dismiss(int number) {
        Optional.ofNullable(simulations.remove(number)).ifPresent(simulation -> {
            simulation.over.set(true);
            simulation.crew.close();
        });
        office.dismiss(number);
    }

    /** Stops all work, and waits for that. */
    void end() {
        ended = true;
        busy.writeLock().lock();
        try {
            simulations.keySet().forEach(this::dismiss);
            office.dismissAll();
            log.accept("stopped working on " + model + " after " + Wording.count(jobs.get(), "job"));
        } finally {
            busy.writeLock().unlock();
        }
    }
}
