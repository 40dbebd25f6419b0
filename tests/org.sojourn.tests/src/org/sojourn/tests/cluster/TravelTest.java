package org.sojourn.tests.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.cluster.message.Message;
import org.sojourn.cluster.message.Parcel;
import org.sojourn.cluster.message.Task;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Program;
import org.sojourn.run.Document;
import org.sojourn.run.Request;
import org.sojourn.solver.simulation.Simulate;
import org.sojourn.solver.simulation.crew.Assignment;
import org.sojourn.solver.simulation.crew.Crew;
import org.sojourn.solver.simulation.crew.Progress;
import org.sojourn.solver.timewarp.TimeWarp;

/** What the cluster rests on, without its processes: a model and a simulation's units can be made again from bytes. */
class TravelTest {
    private static <T extends Message> T travelled(T message, Class<T> kind) {
        return kind.cast(Message.WIRE.read(Message.WIRE.write(message)));
    }

    private static Document travelled(Document document, Request request) {
        return travelled(new Message.Open(Parcel.of(document, request.model()), Task.of(request)), Message.Open.class)
                .model()
                .document();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "workshop/line.sdes",
                "inspection.sdes",
                "dispatcher.sdes",
                "radio-link.uml",
                "web-shop.sdes",
                "machine-automaton.sdes",
                "dual-tank.sdes",
                "other-tools/machines.net"
            })
    void aModelGivesTheSameRunsAndMessagesAfterItHasTravelled(String example) {
        Document document = Runs.example(example);
        Request request = Runs.request("simulate", "seed=3 events=2000");
        assertEquals(request.run(document, Monitor.SILENT), request.run(travelled(document, request), Monitor.SILENT));
    }

    @Test
    void importsAndDataNeedNoDisk(@TempDir Path folder) throws IOException {
        Path parts = Files.createDirectory(folder.resolve("parts"));
        List<Path> files = List.of(
                Files.writeString(parts.resolve("times.csv"), "3\n"),
                Files.writeString(parts.resolve("clock.sdes"), """
                        module Clock {
                          place Ready = 1;
                          transition tick: Ready -> Ready after empirical(file = "times.csv");
                        }"""),
                Files.writeString(folder.resolve("times.csv"), "5\n"),
                Files.writeString(folder.resolve("main.sdes"), """
                        import "parts/clock.sdes";
                        net Main {
                          instance clock: Clock;
                          place Ready = 1;
                          transition tock: Ready -> Ready after empirical(file = "times.csv");
                          measure ticks = firings{clock.tick};
                          measure tocks = firings{tock};
                        }"""));
        Request request = Runs.request("simulate", "seed=1 at=31 events=10000");
        Document arrived = travelled(Document.read(files.get(3)), request);
        for (Path file : files) {
            Files.delete(file);
        }
        assertEquals(
                List.of(10.0, 6.0),
                request.run(arrived, Monitor.SILENT).report().estimates().stream()
                        .map(Estimate::value)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "kanban.sdes, events=60001 distribution=all",
        "retry.sdes, at=3 events=20000 distribution=all",
        "two-fates.sdes, error=0.1",
        "mm1k.sdes, events=100000 control=auto",
        "tandem-overflow.sdes, rare=overflow events=500000 thresholds=2 splitting=2",
        "tandem-overflow.sdes, rare=overflow at=5 events=300000 thresholds=2 splitting=2",
        "supply-chain.sdes, events=8000",
        "dual-tank.sdes, events=5000"
    })
    void unitsThatAreLostAndMadeAgainGiveTheSameReport(String example, String options) {
        Document document = Runs.example(example);
        Request request = Runs.request("simulate", "seed=5 " + options);
        Forgetful crew = new Forgetful(request, request.compile(travelled(document, request), request.validOptions()));
        Request elsewhere = new Request(
                new Simulate(stop -> crew, new TimeWarp()), request.model(), Map.of(), List.of(), request.options());
        assertEquals(request.run(document, Monitor.SILENT), elsewhere.run(document, Monitor.SILENT));
        assertTrue(crew.rounds > Forgetful.MEMORY, "nothing was forgotten");
    }

    /** Every few rounds, it starts from nothing but the orders. */
    private static final class Forgetful implements Crew {
        static final int MEMORY = 3;

        private final Request request;
        private final Program program;
        private final Map<Integer, List<Assignment.Order>> past = new HashMap<>();
        private final Set<Integer> known = new HashSet<>();
        private Crew crew;
        private int rounds;

        Forgetful(Request request, Program program) {
            this.request = request;
            this.program = program;
        }

        @Override
        public Map<Integer, Progress> carryOut(List<Assignment> assignments) {
            if (rounds++ % MEMORY == 0) {
                crew = Simulate.crew(program, request.validOptions(), () -> false);
                known.clear();
            }
            List<Assignment> sent = new ArrayList<>();
            for (Assignment next : assignments) {
                past.computeIfAbsent(next.unit(), unit -> new ArrayList<>()).addAll(next.orders());
                sent.add(
                        known.add(next.unit())
                                ? new Assignment(next.unit(), next.recipe(), past.get(next.unit()))
                                : next);
            }
            Message.Turn turn = travelled(new Message.Turn(1, Task.of(request), sent), Message.Turn.class);
            return travelled(new Message.Reports(crew.carryOut(turn.assignments())), Message.Reports.class)
                    .units();
        }

        @Override
        public void close() {
            crew.close();
        }
    }
}
