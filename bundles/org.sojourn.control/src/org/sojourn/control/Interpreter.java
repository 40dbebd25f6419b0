package org.sojourn.control;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.execution.Execution;
import org.sojourn.engine.execution.Insight;
import org.sojourn.engine.execution.Pilot;
import org.sojourn.engine.execution.Steering;
import org.sojourn.engine.execution.Wiring;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;

/**
 * The control interpretation of a model (Zimmermann 2008, Sect. 11.2), in model time. It knows no clock and no
 * connection, so the seed and the inputs with their times decide all that it does.
 *
 * <p>Outputs leave when the firings of an instant are over. So a delay that is enabled and disabled again within one
 * instant sends nothing, and an immediate transition sends only if it fires.
 */
final class Interpreter {
    /** The detail of a state input that came before the model started. */
    static final String PRESET = "before the start";

    private static final int MOST_FIRINGS_AT_ONCE = 100_000;
    private static final int MOST_REHEARSED = 20;

    private final ControlModel model;
    private final Program program;
    private final Execution run;
    private final Pilot pilot;
    private final Consumer<Pilot.Cue> recorder;
    private final List<Pilot.Delivery> deliveries = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final List<Integer> fired = new ArrayList<>();
    private final List<String> signals = new ArrayList<>();
    private final Map<String, String> states = new LinkedHashMap<>();
    /** The state inputs that have been given a value. */
    private final Set<String> heard = new HashSet<>();
    /** By variant, the last of its activities whose signals have been sent. */
    private final long[] announced;

    private String lastSignal = "";
    private double nextTime;
    private long instants;

    /** @param recorder gets the cue of each firing */
    Interpreter(ControlModel model, long seed, Consumer<Pilot.Cue> recorder) {
        this.model = model;
        this.program = model.program();
        this.recorder = recorder;
        run = new Execution(new Wiring(program, List.of()), new SplitMix64(seed));
        pilot = new Pilot(new Steering(run));
        announced = new long[program.variants().size()];
    }

    /** Goes through the code for inputs with a run that nobody sees, so that the first real one does not wait for classes to load. */
    static void rehearse(ControlModel model) {
        try {
            Interpreter trial = new Interpreter(model, 0, cue -> {});
            trial.start(List.of());
            model.channels().stream()
                    .filter(Channel::isInput)
                    .limit(MOST_REHEARSED)
                    .forEach(input -> trial.input(
                            0, new Message(input.name(), Optional.of("1").filter(any -> !input.isSignal()))));
            if (trial.nextTime < Double.POSITIVE_INFINITY) {
                trial.elapse();
            }
        } catch (ModelException e) {
            // The inputs were made up, so the real run need not meet this fault.
        }
    }

    /** @param presets values of state inputs that hold from the start, at most one for each */
    void start(Collection<Message> presets) {
        presets.forEach(preset -> accept(0, preset, PRESET));
        settle(pilot.due());
    }

    /** When something fires unless an input comes first; infinite if nothing does. */
    double nextTime() {
        return nextTime;
    }

    /** Goes on to the {@link #nextTime}, which must be finite. */
    void elapse() {
        settle(pilot.next());
    }

    /** Takes an input of any kind or logs why not. Delays that end at the same time come first. */
    void input(double time, Message input) {
        while (nextTime <= time) {
            elapse();
        }
        if (accept(time, input, "")) {
            settle(pilot.due());
            if (input.value().isEmpty() && fired.stream().allMatch(this::onlyPassesOn)) {
                events.add(Event.of(time, Event.Kind.IGNORED, input, "unexpected: no active state takes it"));
            }
        }
    }

    private boolean accept(double time, Message input, String detail) {
        try {
            Pilot.Delivery delivery = delivery(time, input);
            events.add(Event.of(time, Event.Kind.INPUT, input, detail));
            deliveries.add(delivery);
            pilot.deliver(delivery);
            return true;
        } catch (UsageException refusal) {
            events.add(Event.of(time, Event.Kind.IGNORED, input, refusal.getMessage()));
            return false;
        }
    }

    private Pilot.Delivery delivery(double time, Message input) {
        String name = input.name();
        ControlModel.Reading reading = model.readings.get(name);
        if (reading != null) {
            long bits = reading.bitsOf(input);
            if (!heard.add(name) && bits == run.state()[reading.slot()]) {
                throw new UsageException("repeated: it has this value already");
            }
            return new Pilot.Delivery(time, List.of(reading.setter()), Map.of(reading.incoming(), bits));
        } else if (!model.listeners.containsKey(name)) {
            throw new UsageException("unknown: the model has no such input");
        } else if (input.value().isPresent()) {
            throw new UsageException("malformed: a signal has no value");
        }
        List<Integer> waiting = waiting(name);
        boolean repeated = name.equals(lastSignal);
        lastSignal = name;
        if (waiting.isEmpty()) {
            throw new UsageException(
                    repeated ? "repeated: nothing waits for it again" : "unexpected: nothing waits for it");
        }
        return new Pilot.Delivery(time, waiting, Map.of());
    }

    /**
     * The running variants that wait for a signal. Where the server of an action has picked another mode, the signal
     * overrules the pick, unless its own mode has outputs that were not sent.
     */
    private List<Integer> waiting(String signal) {
        List<Integer> listeners = model.listeners.get(signal);
        List<Integer> waiting =
                new ArrayList<>(listeners.stream().filter(this::isRunning).toList());
        for (int variant : listeners) {
            Variant mode = program.variants().get(variant);
            IntPredicate isKin =
                    other -> program.variants().get(other).subject().equals(mode.subject());
            if (!mode.mode().isEmpty()
                    && waiting.stream().noneMatch(isKin::test)
                    && running()
                            .filter(isKin)
                            .anyMatch(other -> outputs(other).containsAll(outputs(variant))
                                    && pilot.rivals(other).contains(variant))) {
                waiting.add(variant);
            }
        }
        return waiting;
    }

    private boolean isRunning(int variant) {
        return run.intensity(variant) != 0;
    }

    private IntStream running() {
        return IntStream.range(0, announced.length).filter(this::isRunning);
    }

    private List<String> outputs(int variant) {
        return model.sent.getOrDefault(variant, List.of());
    }

    /** Whether a variant is a statechart's step for a signal of the plant, or sets a state input. The log has other lines for those. */
    private boolean onlyPassesOn(int variant) {
        return List.of("input", "output")
                .contains(program.variants().get(variant).subject().kind());
    }

    /** Whether it is a step without a delay that a translation has added, such as the admission to a station. */
    private static boolean isBookkeeping(Variant variant) {
        return variant.timing() instanceof Timing.Immediate
                && List.of("station", "source", "state")
                        .contains(variant.subject().kind());
    }

    private void settle(int first) {
        int count = 0;
        fired.clear();
        instants++;
        for (int variant = first; variant >= 0; variant = pilot.due()) {
            if (++count > MOST_FIRINGS_AT_ONCE) {
                Variant looping = program.variants().get(variant);
                throw looping.subject()
                        .error(looping + " is among " + Wording.count(MOST_FIRINGS_AT_ONCE, "firing")
                                + " between which no time passes; give the loop a delay or an input");
            }
            fire(variant);
        }
        model.sent.keySet().stream().filter(this::isRunning).forEach(this::announce);
        List<Message> outputs = new ArrayList<>();
        model.settings.forEach((name, setting) -> {
            String value = read(setting);
            if (!value.equals(states.put(name, value))) {
                outputs.add(Message.state(name, value));
            }
        });
        signals.forEach(signal -> outputs.add(Message.signal(signal)));
        signals.clear();
        nextTime = pilot.nextTime();
        outputs.forEach(output -> events.add(Event.of(run.time(), Event.Kind.OUTPUT, output, "")));
    }

    private void fire(int index) {
        Variant variant = program.variants().get(index);
        if (variant.timing() instanceof Timing.Immediate) {
            signals.addAll(outputs(index));
        } else if (variant.timing() instanceof Timing.Clocked clocked
                && !clocked.parts().isEmpty()
                && model.sent.containsKey(index)) {
            // A delay of 0 ends in the instant in which it began.
            announce(index);
        }
        run.fire(index);
        recorder.accept(new Pilot.Cue(List.copyOf(deliveries), index));
        deliveries.clear();
        if (!variant.internal()) {
            fired.add(index);
            if (!onlyPassesOn(index) && !isBookkeeping(variant)) {
                events.add(Event.of(run.time(), Event.Kind.FIRED, variant.name() + run.lastBinding(index), ""));
            }
        } else if (program.isCrossing(index)) {
            events.add(Event.of(run.time(), Event.Kind.FIRED, run.lastBinding(index), ""));
        }
    }

    private void announce(int variant) {
        long last = announced[variant];
        for (long activity : pilot.activities(variant)) {
            if (activity > last) {
                signals.addAll(outputs(variant));
                announced[variant] = Math.max(announced[variant], activity);
            }
        }
    }

    private String read(ControlModel.Setting setting) {
        double value = run.read(setting.probe());
        if (!Double.isFinite(value)) {
            throw setting.subject()
                    .error(setting.subject() + " is not a finite number in " + program.describe(run.state()));
        }
        return setting.domain().text(value);
    }

    /** What has happened since the last call. After a fault, the outputs of its instant are not among it. */
    List<Event> takeEvents() {
        List<Event> taken = List.copyOf(events);
        events.clear();
        return taken;
    }

    /** The present values of the state outputs. */
    List<Message> states() {
        return states.entrySet().stream()
                .map(state -> Message.state(state.getKey(), state.getValue()))
                .toList();
    }

    /** Whether no delay runs and no input could change anything. */
    boolean isFinished() {
        return nextTime == Double.POSITIVE_INFINITY && running().findAny().isEmpty();
    }

    /** How many instants have been gone through. */
    long instants() {
        return instants;
    }

    /** With the firings of the last instant. */
    Snapshot snapshot() {
        Map<String, String> values = new LinkedHashMap<>();
        model.readings.forEach((name, reading) -> values.put(
                name, reading.domain().kind().box(run.state()[reading.slot()]).toString()));
        values.putAll(states);
        return new Snapshot(
                run.time(),
                program,
                run.state().clone(),
                new Insight(run).tokens(),
                running().boxed().toList(),
                List.copyOf(fired),
                model.listeners.keySet().stream()
                        .filter(signal -> !waiting(signal).isEmpty())
                        .collect(Collectors.toCollection(LinkedHashSet::new)),
                values);
    }
}
