package org.sojourn.control;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** A second model that plays the plant: it takes the controller's outputs, and gives its inputs, by their names. */
final class Plant {
    private final ControlModel model;
    private final ControlModel controller;
    private final Interpreter interpreter;
    private final Deque<Message> spoken = new ArrayDeque<>();
    private final List<Event> complaints = new ArrayList<>();

    Plant(ControlModel model, ControlModel controller, long seed) {
        this.model = model;
        this.controller = controller;
        interpreter = new Interpreter(model, seed, cue -> {});
    }

    /**
     * What does not fit between a controller and its plant.
     *
     * @param alone whether no connection could carry what the plant lacks
     */
    static List<Diagnostic> misfits(ControlModel controller, ControlModel plant, boolean alone) {
        List<Diagnostic> found = new ArrayList<>();
        Subject subject = plant.program().subject();
        List<String> missing = new ArrayList<>();
        for (Channel own : controller.channels()) {
            Optional<Channel> other = plant.channel(own.name());
            if (other.isEmpty()) {
                // What is only sent on stopping comes when the play is over.
                if (own.isInput()
                        || !own.isSignal()
                        || controller.sent.values().stream().anyMatch(signals -> signals.contains(own.name()))) {
                    missing.add(own.name());
                }
            } else if (other.get().direction() == own.direction()) {
                found.add(Diagnostic.error(
                        subject.location(),
                        "'" + own.name() + "' is an " + word(own.direction())
                                + " of both the controller and the plant; what one sends, the other must take"));
            } else if (!(own.isInput() ? fits(other.get(), own) : fits(own, other.get()))) {
                found.add(Diagnostic.error(
                        subject.location(),
                        "'" + own.name() + "' is of the type " + word(own.type()) + " in the controller, but "
                                + word(other.get().type()) + " in the plant"));
            }
        }
        if (alone && !missing.isEmpty()) {
            found.add(Diagnostic.warning(
                    subject.location(), subject + " plays the plant, but does not declare " + Wording.list(missing)));
        }
        return found;
    }

    private static boolean fits(Channel output, Channel input) {
        return output.type() == input.type() || output.type() == Channel.Type.INT && input.type() == Channel.Type.REAL;
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** Gives the first values of its states, which the controller starts with. */
    List<Message> start() {
        interpreter.start(List.of());
        collect();
        List<Message> states =
                spoken.stream().filter(message -> message.value().isPresent()).toList();
        spoken.removeAll(states);
        return states;
    }

    double nextTime() {
        return interpreter.nextTime();
    }

    void elapse() {
        interpreter.elapse();
        collect();
    }

    void hear(double time, Message output) {
        if (model.channel(output.name()).isPresent()) {
            interpreter.input(time, output);
            collect();
        }
    }

    private void collect() {
        for (Event event : interpreter.takeEvents()) {
            if (event.kind() == Event.Kind.OUTPUT
                    && controller.channel(event.name()).isPresent()) {
                spoken.add(event.message());
            } else if (event.kind() == Event.Kind.IGNORED && event.value().isEmpty()) {
                complaints.add(
                        Event.of(event.time(), event.kind(), event.message(), "by the plant, " + event.detail()));
            }
        }
    }

    /** Its next output that the controller has yet to get. */
    Optional<Message> speak() {
        return Optional.ofNullable(spoken.poll());
    }

    /** The signals that it has had no use for, since the last call. */
    List<Event> takeComplaints() {
        List<Event> taken = List.copyOf(complaints);
        complaints.clear();
        return taken;
    }
}
