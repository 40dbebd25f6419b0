package org.sojourn.tests.control;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.control.Connection;
import org.sojourn.control.ControlRequest;
import org.sojourn.control.Controller;
import org.sojourn.control.Event;
import org.sojourn.control.Message;
import org.sojourn.control.Replay;
import org.sojourn.control.Snapshot;
import org.sojourn.control.VirtualClock;
import org.sojourn.model.core.Model;
import org.sojourn.model.support.Wording;
import org.sojourn.picture.game.TokenGame;
import org.sojourn.picture.notation.Mapping;
import org.sojourn.picture.notation.Notation;
import org.sojourn.run.Document;

/** A controller on a virtual clock, with a connection that the test speaks through. */
final class Bench {
    final VirtualClock clock = new VirtualClock();
    final Document document;
    final Path log;
    final List<Event> events = new ArrayList<>();
    final List<Snapshot> snapshots = new ArrayList<>();
    /** Each with the time of the clock. */
    final List<String> sent = new ArrayList<>();

    Controller controller;
    Connection.Receiver receiver;
    boolean connectsAtOnce = true;
    boolean broken;
    boolean closed;

    private final Map<String, String> options = new HashMap<>(Map.of("seed", "1", "log", "run.jsonl"));
    private final Map<String, String> settings = new HashMap<>();

    Bench(Path folder, Document document) {
        this.document = document;
        log = folder.resolve("run.jsonl");
    }

    static Bench of(Path folder, String text) {
        return new Bench(folder, Document.parse(text, folder.resolve("model.sdes")));
    }

    static Bench net(Path folder, String declarations) {
        return of(folder, "net N {\n" + declarations + "}");
    }

    static Path example(String name) {
        return Path.of("../../examples", name + ".sdes").toAbsolutePath();
    }

    Bench with(String option, Object value) {
        options.put(option, value.toString());
        return this;
    }

    Bench set(String parameter, Object value) {
        settings.put(parameter, value.toString());
        return this;
    }

    /** Inputs as {@code name} or {@code name=value}. */
    Bench at(double time, String... inputs) {
        clock.at(time, () -> Stream.of(inputs).map(Message::parse).forEach(receiver::received));
        return this;
    }

    Bench run(double until) {
        with("until", until);
        controller = new ControlRequest(Optional.empty(), settings, options)
                .prepare(document, log.getParent(), channels -> List.of(new Line()), clock)
                .controller();
        controller.addListener(new Controller.Listener() {
            @Override
            public void happened(Event event) {
                events.add(event);
            }

            @Override
            public void changed(Snapshot snapshot) {
                snapshots.add(snapshot);
            }
        });
        controller.run();
        return this;
    }

    /** The events of a kind, each as its time and its name. */
    List<String> logged(Event.Kind kind) {
        return events.stream()
                .filter(event -> event.kind() == kind)
                .map(event -> Wording.number(event.time(), 9) + " " + event.message())
                .toList();
    }

    List<String> details(Event.Kind kind) {
        return events.stream()
                .filter(event -> event.kind() == kind)
                .map(Event::detail)
                .toList();
    }

    Bench sent(String... expected) {
        assertEquals(List.of(expected), sent);
        return this;
    }

    Bench fired(String... expected) {
        assertEquals(List.of(expected), logged(Event.Kind.FIRED));
        return this;
    }

    /** The token game of the log goes through to the state in which the run ended, and gives itself there. */
    TokenGame replayed() {
        Replay replay = Replay.of(log, document);
        assertEquals(List.of(), replay.warnings());
        Model model = document.model(Optional.of(replay.model()));
        Mapping mapping = Notation.of(document, model).mapping(replay.program());
        TokenGame game = TokenGame.replaying(replay, mapping);
        game.goTo(game.history().size());
        assertEquals(
                mapping.contents(snapshots.get(snapshots.size() - 1).state()),
                game.decoration().contents());
        return game;
    }

    private final class Line implements Connection {
        @Override
        public String name() {
            return "bench";
        }

        @Override
        public void open(Receiver opened) {
            receiver = opened;
            if (connectsAtOnce) {
                receiver.status(Status.CONNECTED, "");
            }
        }

        @Override
        public void send(Message output) throws IOException {
            if (broken || closed) {
                throw new IOException("no line");
            }
            sent.add(Wording.number(clock.now(), 9) + " " + output);
        }

        @Override
        public void close() {
            closed = true;
        }
    }
}
