package org.sojourn.control;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.execution.Pilot;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;
import org.sojourn.run.Document;

/**
 * A logged run, made again from its seed and its inputs. Each firing and output is compared with the log, so a model that has
 * changed since is followed only as far as it agrees.
 *
 * @param model the name of the model
 * @param settings the values of parameters that were set
 * @param program the model as it was compiled for control
 * @param cues of the firings, for the token game
 * @param events the inputs, firings and outputs
 */
public record Replay(
        String model,
        Map<String, String> settings,
        Program program,
        long seed,
        List<Pilot.Cue> cues,
        List<Event> events,
        List<Diagnostic> warnings) {
    /** The token game could hold no more. */
    private static final int MOST_FIRINGS = 100_000;

    /** Relative. Another machine may round a function such as the logarithm differently. */
    private static final double TOLERANCE = 1e-9;

    /**
     * The file of the model that wrote a log: where it was then, or else the one of that name beside the log.
     *
     * @throws ModelException if the file is no log
     */
    public static Path modelFile(Path log) {
        Path file = LoggedRun.read(log).header().file();
        Path beside = log.resolveSibling(String.valueOf(file.getFileName()));
        return Files.exists(file) || !Files.exists(beside) ? file : beside;
    }

    /** @throws ModelException if the file is no log, or none of a model in the document */
    public static Replay of(Path log, Document document) {
        LoggedRun logged = LoggedRun.read(log);
        RunLog.Header header = logged.header();
        ControlModel model;
        try {
            model = ControlModel.of(document, document.model(Optional.of(header.model())), header.settings());
        } catch (UsageException e) {
            throw new ModelException(Location.of(log.toString()), "the log does not fit the model: " + e.getMessage());
        }
        Follower follower = new Follower(model, logged);
        List<Diagnostic> warnings = new ArrayList<>(logged.warnings());
        follower.follow().ifPresent(warnings::add);
        return new Replay(
                header.model(),
                header.settings(),
                model.program(),
                header.seed(),
                List.copyOf(follower.cues.subList(0, follower.agreedCues)),
                List.copyOf(follower.events),
                warnings);
    }

    /** Goes through the log an instant at a time. */
    private static final class Follower {
        final List<Pilot.Cue> cues = new ArrayList<>();
        final List<Event> events = new ArrayList<>();
        int agreedCues;

        private final Interpreter interpreter;
        private final Deque<LoggedRun.Line> ahead;

        Follower(ControlModel model, LoggedRun logged) {
            interpreter = new Interpreter(model, logged.header().seed(), cues::add);
            ahead = new ArrayDeque<>(logged.lines());
        }

        /** Gives the reason if it cannot go to the end. */
        Optional<Diagnostic> follow() {
            List<Message> presets = ahead.stream()
                    .map(LoggedRun.Line::event)
                    .takeWhile(event -> event.detail().equals(Interpreter.PRESET))
                    .map(Event::message)
                    .toList();
            Runnable step = () -> interpreter.start(presets);
            while (!ahead.isEmpty()) {
                LoggedRun.Line first = ahead.peek();
                try {
                    step.run();
                } catch (ModelException e) {
                    agreedCues = agrees() ? cues.size() : agreedCues;
                    return end(
                            first,
                            "the model meets a fault here: "
                                    + e.diagnostics().get(0).message());
                }
                if (!agrees()) {
                    return end(
                            ahead.isEmpty() ? first : ahead.peek(),
                            "the model does not do what the log says; has it been changed?");
                } else if (cues.size() > MOST_FIRINGS) {
                    return end(first, "a replay has at most " + Wording.count(MOST_FIRINGS, "firing"));
                }
                agreedCues = cues.size();
                step = this::next;
            }
            return Optional.empty();
        }

        private void next() {
            Event logged = ahead.peek().event();
            if (logged.kind() != Event.Kind.INPUT && isNear(interpreter.nextTime(), logged.time())
                    || interpreter.nextTime() <= logged.time()) {
                interpreter.elapse();
            } else {
                // For a line that does not come, this gives an input that is ignored, and so a disagreement.
                interpreter.input(
                        logged.time(), logged.kind() == Event.Kind.INPUT ? logged.message() : Message.signal(""));
            }
        }

        /** Takes from the log the lines for what the model has just done. A log may end within an instant. */
        private boolean agrees() {
            List<Event> made = interpreter.takeEvents();
            for (int i = 0; i < made.size() && !ahead.isEmpty(); i++) {
                Event own = made.get(i);
                Event logged = ahead.peek().event();
                if (own.kind() == logged.kind()
                        && own.name().equals(logged.name())
                        && isNear(own.time(), logged.time())
                        && hasValueOf(own, logged)) {
                    ahead.poll();
                } else if (own.kind() != Event.Kind.IGNORED || i == 0) {
                    return false;
                }
            }
            events.addAll(made);
            return true;
        }

        private static boolean hasValueOf(Event own, Event logged) {
            try {
                return own.value().equals(logged.value())
                        || isNear(
                                Double.parseDouble(own.value().orElse("")),
                                Double.parseDouble(logged.value().orElse("")));
            } catch (NumberFormatException e) {
                return false;
            }
        }

        private static boolean isNear(double own, double logged) {
            return Math.abs(own - logged) <= TOLERANCE * Math.abs(logged);
        }

        private static Optional<Diagnostic> end(LoggedRun.Line line, String reason) {
            return Optional.of(Diagnostic.warning(line.location(), "the replay ends at this line: " + reason));
        }
    }
}
