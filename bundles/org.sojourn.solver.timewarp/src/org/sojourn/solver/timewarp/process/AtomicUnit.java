package org.sojourn.solver.timewarp.process;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;
import org.sojourn.solver.timewarp.partition.Route;
import org.sojourn.solver.timewarp.time.Stamp;
import org.sojourn.solver.timewarp.unit.Event;
import org.sojourn.solver.timewarp.unit.LocalState;
import org.sojourn.solver.timewarp.unit.Step;
import org.sojourn.solver.timewarp.unit.Stepper;

/** A unit that runs ahead on the guess that it has heard of all earlier events, with the history to take that back. */
final class AtomicUnit {
    /** An event that is yet to take effect. */
    private record Input(Event event, Route route) implements Comparable<Input> {
        @Override
        public int compareTo(Input other) {
            return event.stamp().compareTo(other.event.stamp());
        }
    }

    /** Where it stands in its {@link Agenda}. */
    int position;

    /** Whether its process lists it as one that may have a history. */
    boolean listed;

    private final Deque<Step> history = new ArrayDeque<>();
    private final PriorityQueue<Input> inputs = new PriorityQueue<>();
    private LocalState committed;
    private LocalState state;

    AtomicUnit(LocalState start) {
        this.committed = start;
        this.state = start;
    }

    int index() {
        return state.plan().index();
    }

    /** After the last step that can no longer be undone. */
    LocalState committed() {
        return committed;
    }

    boolean hasHistory() {
        return !history.isEmpty();
    }

    /** The time of its next step. After a fault it waits for a rollback. */
    Stamp next() {
        return inputs.isEmpty() || !state.faults().isEmpty()
                ? state.next()
                : Stamp.earlier(state.next(), inputs.peek().event.stamp());
    }

    private boolean hearsNext() {
        return !inputs.isEmpty() && inputs.peek().event.stamp().isBefore(state.next());
    }

    /**
     * Drops the next event if it stems from a firing that this unit has undone, so that its cancellation is under way. To
     * act on it could breed another such event, and so on for ever within one instant, each just ahead of its cancellation.
     */
    boolean dropOrphan() {
        boolean orphan = hearsNext() && inputs.peek().event.stamp().isOrphanOf(index(), state.now());
        if (orphan) {
            inputs.remove();
        }
        return orphan;
    }

    Step step(Stepper stepper) {
        Input input = hearsNext() ? inputs.remove() : null;
        Step step = input == null ? stepper.fire(state) : stepper.hear(state, input.event, input.route);
        history.add(step);
        state = step.after();
        return step;
    }

    boolean hasPassed(Stamp stamp) {
        return !history.isEmpty() && !state.now().isBefore(stamp);
    }

    /** Precondition: it has not {@link #hasPassed passed} the event. */
    void expect(Event event, Route route) {
        inputs.add(new Input(event, route));
    }

    /** Takes back its last step. An event that it had heard of is expected again. */
    Step undo() {
        Step step = history.removeLast();
        state = history.isEmpty() ? committed : history.getLast().after();
        if (step instanceof Step.Heard heard) {
            expect(heard.event(), heard.route());
        }
        return step;
    }

    /** The time of the first event of another unit, from some time on, that has taken effect here; else never. */
    Stamp firstHeard(int source, Stamp from) {
        Stamp first = Stamp.NEVER;
        for (Iterator<Step> steps = history.descendingIterator(); steps.hasNext(); ) {
            Stamp stamp = steps.next().after().now();
            if (stamp.isBefore(from)) {
                break;
            }
            first = stamp.unit() == source ? stamp : first;
        }
        return first;
    }

    /** Drops the events that it expects of another unit from some time on. */
    void forget(int source, Stamp from) {
        inputs.removeIf(input ->
                input.event.stamp().unit() == source && !input.event.stamp().isBefore(from));
    }

    /** Fossil collection: hands on each step before the safe time, with the state before it, and gives their number. */
    int commit(Stamp safe, BiConsumer<LocalState, Step> reader) {
        int count = 0;
        for (; !history.isEmpty() && history.getFirst().after().now().isBefore(safe); count++) {
            Step step = history.removeFirst();
            reader.accept(committed, step);
            committed = step.after();
        }
        return count;
    }
}
