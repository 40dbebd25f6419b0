package org.sojourn.cluster.client;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.sojourn.cluster.message.Message;
import org.sojourn.cluster.message.Task;
import org.sojourn.cluster.node.Node;
import org.sojourn.solver.simulation.crew.Assignment;
import org.sojourn.solver.simulation.crew.Crew;
import org.sojourn.solver.simulation.crew.Progress;

/**
 * The workers as the crew of a simulation. It keeps every unit's orders, so that any worker can make the unit again.
 * Only whole answers count, and each unit is with one worker in a round, so nothing is lost or counted twice.
 */
final class RemoteCrew implements Crew {
    private static final class History {
        private final List<Assignment.Order> orders = new ArrayList<>();
        /** Its events after each number of orders. */
        private final List<Long> events = new ArrayList<>(List.of(0L));
        /** How many of the orders each worker has carried out. */
        private final Map<Remote, Integer> known = new HashMap<>();

        private double arrears(Remote worker) {
            int past = events.size() - 1;
            int from = known.getOrDefault(worker, 0);
            return from >= past
                    ? 0
                    : (events.get(past) - events.get(from) + 1.0) / (events.get(past) - events.get(past - 1) + 1);
        }
    }

    private final Connection connection;
    private final Task task;
    private final BooleanSupplier stop;
    private final int number;
    private final Map<Integer, History> units = new HashMap<>();
    private final Set<Remote> hired = new HashSet<>();

    RemoteCrew(Connection connection, Task task, BooleanSupplier stop) {
        this.connection = connection;
        this.task = task;
        this.stop = stop;
        this.number = connection.newSimulation();
    }

    @Override
    public Map<Integer, Progress> carryOut(List<Assignment> assignments) {
        assignments.forEach(assignment -> units.computeIfAbsent(assignment.unit(), unit -> new History())
                .orders
                .addAll(assignment.orders()));
        Map<Integer, Progress> reports = new HashMap<>();
        List<Assignment> open = new ArrayList<>(assignments);
        while (!open.isEmpty() && !stop.getAsBoolean()) {
            Map<Remote, List<Assignment>> shares = share(open);
            Map<Remote, CompletableFuture<Optional<Message>>> calls = new LinkedHashMap<>();
            shares.forEach((worker, share) -> calls.put(worker, worker.call(new Message.Turn(number, task, share))));
            hired.addAll(shares.keySet());
            calls.forEach((worker, call) -> {
                if (Node.await(call, stop)) {
                    Remote.answer(call, Message.Reports.class).ifPresent(answer -> {
                        answer.units().forEach((unit, progress) -> note(units.get(unit), worker, progress));
                        reports.putAll(answer.units());
                        shares.get(worker).forEach(done -> open.removeIf(each -> each.unit() == done.unit()));
                    });
                }
            });
        }
        return reports;
    }

    private static void note(History unit, Remote worker, Progress progress) {
        unit.known.put(worker, unit.orders.size());
        unit.events.add(progress.events());
    }

    /** Each with the orders that its worker lacks. */
    private Map<Remote, List<Assignment>> share(List<Assignment> open) {
        List<Remote> workers = connection.workers(stop);
        Placement placement =
                new Placement(workers.stream().map(Remote::threads).toList());
        Map<Remote, List<Assignment>> shares = new LinkedHashMap<>();
        for (Assignment assignment : workers.isEmpty() ? List.<Assignment>of() : open) {
            History unit = units.get(assignment.unit());
            Remote worker = workers.get(
                    placement.place(workers.stream().mapToDouble(unit::arrears).toArray()));
            List<Assignment.Order> lacking =
                    unit.orders.subList(unit.known.getOrDefault(worker, 0), unit.orders.size());
            shares.computeIfAbsent(worker, key -> new ArrayList<>())
                    .add(new Assignment(assignment.unit(), assignment.recipe(), List.copyOf(lacking)));
        }
        return shares;
    }

    @Override
    public void close() {
        hired.forEach(worker -> worker.call(new Message.Dismiss(number)));
    }
}
