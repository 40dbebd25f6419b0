package org.sojourn.control;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;

/**
 * One run of a model against a clock. Each deadline is worked out from the model time and the moment of the start, so
 * lateness does not add up. An input counts from when it arrived, not from when it is looked at.
 */
final class Session implements Controller {
    /** The detail of an output that is sent because the run ends. */
    static final String ON_STOPPING = "on stopping";

    /** How many seconds behind the clock are worth a line in the log. */
    private static final double LATE = 0.1;

    private static final int MOST_EXCHANGES_AT_ONCE = 10_000;

    /**
     * @param pace seconds of the clock for one unit of model time
     * @param until the model time at which to stop
     * @param lastOutputs what to send on stopping
     */
    record Terms(long seed, double pace, double until, List<Message> lastOutputs) {}

    private final ControlModel model;
    private final Terms terms;
    private final Clock clock;
    private final Inbox inbox;
    private final Outside outside;
    private final Interpreter interpreter;
    private final Optional<Plant> plant;
    private final AtomicBoolean begun = new AtomicBoolean();
    private final AtomicReference<String> stopReason = new AtomicReference<>();
    private double origin;
    private double time;
    private boolean late;
    private long shown;

    Session(ControlModel model, Optional<ControlModel> plant, Terms terms, Clock clock, Outside outside) {
        this.model = model;
        this.terms = terms;
        this.clock = clock;
        this.outside = outside;
        inbox = new Inbox(clock);
        interpreter = new Interpreter(model, terms.seed, cue -> {});
        this.plant = plant.map(played -> new Plant(played, model, ~terms.seed));
    }

    @Override
    public List<Channel> channels() {
        return model.channels();
    }

    @Override
    public void addListener(Listener listener) {
        outside.add(listener);
    }

    @Override
    public void give(Message input) {
        inbox.add(new Inbox.Input(input));
    }

    @Override
    public void stop() {
        stop("by the user");
    }

    private void stop(String reason) {
        stopReason.compareAndSet(null, reason);
        inbox.add(new Inbox.Wake());
    }

    private boolean goesOn() {
        return stopReason.get() == null;
    }

    @Override
    public void run() {
        if (begun.getAndSet(true)) {
            throw new IllegalStateException("a controller runs once");
        }
        outside.openLog();
        boolean interrupted = false;
        try {
            Interpreter.rehearse(model);
            outside.connect(inbox);
            start();
            while (goesOn()) {
                step();
            }
        } catch (InterruptedException e) {
            interrupted = true;
            stop();
        } catch (ModelException e) {
            stopReason.set("after a fault: " + e.diagnostics().get(0).message());
            throw e;
        } finally {
            stop("after a fault in Sojourn");
            finish();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void start() throws InterruptedException {
        Map<String, Message> presets = new LinkedHashMap<>();
        while (goesOn() && !outside.isConnected()) {
            outside.flush(time);
            Inbox.News news =
                    inbox.await(Double.POSITIVE_INFINITY).orElseThrow().news();
            if (!(news instanceof Inbox.Input input)) {
                take(news);
            } else if (model.readings.containsKey(input.message().name())) {
                preset(input, presets);
            } else {
                ignore(input, "unexpected: the model has not started");
            }
        }
        if (goesOn()) {
            plant.stream()
                    .flatMap(played -> played.start().stream())
                    .forEach(state -> presets.put(state.name(), state));
            interpreter.start(presets.values());
            origin = clock.now();
            exchange();
        }
    }

    /** A value that does not fit must not displace an earlier one that does. */
    private void preset(Inbox.Input input, Map<String, Message> presets) {
        Message state = input.message();
        try {
            model.readings.get(state.name()).bitsOf(state);
            presets.put(state.name(), state);
        } catch (UsageException refusal) {
            ignore(input, refusal.getMessage());
        }
    }

    private double nextTime() {
        return Math.min(interpreter.nextTime(), plant.map(Plant::nextTime).orElse(Double.POSITIVE_INFINITY));
    }

    private void step() throws InterruptedException {
        if (interpreter.isFinished()) {
            stop("nothing is enabled any more");
            return;
        } else if (inbox.isEmpty()) {
            outside.flush(time);
        }
        double next = Math.min(nextTime(), terms.until);
        Optional<Inbox.Arrival> arrival = inbox.await(origin + next * terms.pace);
        double target = arrival.map(came -> Math.max(time, (came.at() - origin) / terms.pace))
                .orElse(next);
        advanceTo(Math.min(target, terms.until));
        if (target >= terms.until) {
            stop("the end time has come");
        }
        arrival.ifPresent(came -> take(came.news()));
    }

    private void advanceTo(double target) {
        while (nextTime() <= target) {
            if (!goesOn()) {
                return;
            }
            time = Math.max(time, nextTime());
            noteLateness();
            if (interpreter.nextTime() <= time) {
                interpreter.elapse();
            } else {
                plant.orElseThrow().elapse();
            }
            exchange();
        }
        time = target;
    }

    private void noteLateness() {
        double behind = clock.now() - (origin + time * terms.pace);
        if (behind > LATE && !late) {
            outside.record(Event.of(time, Event.Kind.LATE, "", Wording.number(behind, 2) + " s behind the clock"));
        }
        late = behind > LATE;
    }

    private void take(Inbox.News news) {
        if (news instanceof Inbox.Input input && goesOn()) {
            noteLateness();
            interpreter.input(time, input.message());
            exchange();
        } else if (news instanceof Inbox.Input input) {
            ignore(input, "unexpected: the model has stopped");
        } else if (news instanceof Inbox.Note note) {
            outside.record(Event.of(time, note.kind(), note.about(), note.detail()));
        } else if (news instanceof Inbox.Status status && goesOn()) {
            if (status.status() == Connection.Status.ENDED) {
                stop(status.name() + " has ended");
            } else {
                outside.changed(time, status, interpreter.states());
            }
        }
    }

    private void ignore(Inbox.Input input, String reason) {
        outside.record(Event.of(time, Event.Kind.IGNORED, input.message(), reason));
    }

    /** Sends the model's outputs, and gives it what a played plant answers at once. */
    private void exchange() {
        List<Event> events = publish();
        for (int count = 0; plant.isPresent(); count++) {
            events.stream()
                    .filter(event -> event.kind() == Event.Kind.OUTPUT)
                    .forEach(output -> plant.get().hear(time, output.message()));
            plant.get().takeComplaints().forEach(outside::record);
            Optional<Message> answer = plant.get().speak();
            if (answer.isEmpty()) {
                break;
            } else if (count == MOST_EXCHANGES_AT_ONCE) {
                throw model.program()
                        .subject()
                        .error(
                                "the controller and the plant keep answering each other while no time passes, last with '"
                                        + answer.get() + "'; give the loop a delay");
            }
            interpreter.input(time, answer.get());
            events = publish();
        }
    }

    private List<Event> publish() {
        List<Event> events = interpreter.takeEvents();
        outside.publish(events);
        if (shown < interpreter.instants()) {
            shown = interpreter.instants();
            outside.show(interpreter::snapshot);
        }
        return events;
    }

    private void finish() {
        try {
            List<Event> last = new ArrayList<>(interpreter.takeEvents());
            last.removeIf(event -> event.kind() == Event.Kind.OUTPUT);
            terms.lastOutputs.forEach(output -> last.add(Event.of(time, Event.Kind.OUTPUT, output, ON_STOPPING)));
            try {
                outside.publish(last);
                outside.flush(time);
            } finally {
                outside.disconnect();
            }
            inbox.drain().forEach(this::take);
            outside.record(Event.of(time, Event.Kind.STOPPED, "", stopReason.get()));
        } finally {
            outside.closeLog();
        }
    }
}
