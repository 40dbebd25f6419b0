package org.sojourn.solver.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Workers;
import org.sojourn.solver.simulation.crew.Assignment;
import org.sojourn.solver.simulation.crew.Crew;
import org.sojourn.solver.simulation.crew.Plan;
import org.sojourn.solver.simulation.crew.Progress;

/** The crew that works on the threads of this machine. */
final class Workshop implements Crew {
    private final Lab lab;
    private final Workers workers;
    private final Map<Integer, Unit> units = new HashMap<>();

    Workshop(Lab lab, int threads) {
        this.lab = lab;
        this.workers = new Workers(threads);
    }

    @Override
    public Map<Integer, Progress> carryOut(List<Assignment> assignments) {
        Map<Integer, Assignment.Recipe> fresh = new TreeMap<>();
        assignments.stream()
                .filter(assignment -> !units.containsKey(assignment.unit()))
                .forEach(assignment -> fresh.put(assignment.unit(), assignment.recipe()));
        fresh.forEach((unit, recipe) -> units.put(unit, make(recipe)));
        Map<Integer, Progress> reports = new ConcurrentHashMap<>();
        AtomicInteger firstFailure = new AtomicInteger(assignments.size());
        IntConsumer task = turn -> {
            if (turn < firstFailure.get()) {
                Progress progress = work(assignments.get(turn));
                reports.put(assignments.get(turn).unit(), progress);
                if (progress.hasFailed()) {
                    firstFailure.accumulateAndGet(turn, Math::min);
                }
            }
        };
        if (lab.trace.isRecording()) {
            IntStream.range(0, assignments.size()).forEach(task);
        } else {
            workers.forEach(assignments.size(), task);
        }
        return reports;
    }

    private Unit make(Assignment.Recipe recipe) {
        Plan plan = recipe.plan();
        Walker walker = new Walker(lab, lab.wiring(plan), recipe.streams());
        return plan.runs() == Plan.Runs.LONG
                ? new Lane(lab.courses(plan).apply(walker), lab.queries(plan), recipe.lead())
                : new Runner(lab, plan, walker);
    }

    private Progress work(Assignment assignment) {
        Unit unit = units.get(assignment.unit());
        List<Assignment.Order> orders = assignment.orders();
        try {
            orders.subList(0, orders.size() - 1).forEach(unit::work);
            return unit.work(orders.get(orders.size() - 1));
        } catch (ModelException e) {
            return new Progress(0, false, new Progress.Fault(e.diagnostics()), List.of());
        }
    }

    @Override
    public void close() {
        workers.close();
    }
}
