package org.sojourn.tests.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.control.Connection;
import org.sojourn.control.Event;
import org.sojourn.control.Message;
import org.sojourn.control.Replay;
import org.sojourn.control.Snapshot;
import org.sojourn.model.support.UsageException;
import org.sojourn.run.Document;
import org.sojourn.tests.Checks;

/** The clock, the connections, the plant and the end of a run. */
class SessionTest {
    private static final String METRONOME =
            "output Tick; output Off on stop; place A = 1; transition t: A -> A after 0.1 sends Tick;";

    @TempDir
    Path folder;

    @Test
    void theUnitAndTheSpeedScaleTheClock() {
        Bench.net(
                        folder,
                        "input X; output Y; place A = 1; place B; place C; transition t: A -> B on X; transition u:"
                                + " B -> C after 2; transition v: C -> sends Y;")
                .with("unit", "5min")
                .with("speed", 10)
                .at(45, "X")
                .run(9)
                .fired("1.5 t", "3.5 u", "3.5 v")
                .sent("105 Y");
    }

    @Test
    void latenessIsLoggedAndDoesNotAddUp() {
        Bench bench = Bench.net(folder, METRONOME);
        IntStream.range(0, 1000).forEach(second -> bench.clock.at(second + 0.09, () -> bench.clock.stall(0.03)));
        bench.clock.at(500.55, () -> bench.clock.stall(0.3));
        bench.run(1000.05);
        assertEquals(List.of("0 Tick", "0.12 Tick", "0.2 Tick"), bench.sent.subList(0, 3));
        assertEquals(List.of("1000 Tick", "1000.05 Off"), bench.sent.subList(10_000, bench.sent.size()));
        assertEquals(List.of("0.25 s behind the clock"), bench.details(Event.Kind.LATE));
    }

    @Test
    void anInputThatCameInTimeBeatsItsTimeoutThoughItIsSeenLate() {
        Bench bench =
                Bench.net(folder, "input X; place A = 1; transition t: A -> on X; transition late: A -> after 5;");
        bench.at(4, "X").clock.at(4, () -> bench.clock.stall(3));
        bench.run(9).fired("4 t");
    }

    @Test
    void beforeTheStartAMalformedValueDoesNotDisplaceAGoodOne() {
        Bench bench = Bench.net(folder, "input safe: bool = true; output go = safe;");
        bench.connectsAtOnce = false;
        bench.at(1, "safe=false", "safe=maybe")
                .clock
                .at(2, () -> bench.receiver.status(Connection.Status.CONNECTED, ""));
        bench.run(1).sent("2 go = false").replayed();
        assertEquals(List.of("0 safe = maybe"), bench.logged(Event.Kind.IGNORED));
    }

    @Test
    void theLogReplacesAnEarlierLogButNoOtherFile() throws IOException {
        String declarations = "place A = 1; transition t: A -> A after 2;";
        Bench.net(folder, declarations).run(5);
        Path log = Bench.net(folder, declarations).run(3).log;
        assertEquals(
                1,
                Files.readAllLines(log).stream()
                        .filter(line -> line.contains("\"fired\""))
                        .count());
        Files.writeString(log, "serial COM3");
        UsageException refusal = assertThrows(
                UsageException.class, () -> Bench.net(folder, declarations).run(3));
        Checks.assertMatches("would overwrite .* which is no log", refusal.getMessage());
        assertEquals("serial COM3", Files.readString(log));
    }

    @Test
    void theModelStartsOnceConnectedWithTheValuesHeardSoFar() {
        Bench bench = Bench.net(folder, """
                input safe: bool = true; input X; output Go; place A = 1; place B = 1;
                transition t: A -> when safe sends Go; transition u: B -> after 2; transition v: -> on X;""");
        bench.connectsAtOnce = false;
        bench.at(3, "safe=false", "X").clock.at(10, () -> bench.receiver.status(Connection.Status.CONNECTED, ""));
        bench.at(15, "safe=true").run(9).fired("2 u", "5 t").sent("15 Go").replayed();
        assertEquals(List.of("0 X"), bench.logged(Event.Kind.IGNORED));
    }

    @Test
    void timeGoesOnWithoutTheConnectionAndItsStatesAreSentWhenItIsBack() {
        Bench bench = Bench.net(folder, "output Go; output n = #A; place A; transition t: -> A after 2 sends Go;");
        bench.clock.at(1, () -> {
            bench.broken = true;
            bench.receiver.status(Connection.Status.LOST, "cut");
        });
        bench.clock.at(3, () -> {
            bench.broken = false;
            bench.receiver.status(Connection.Status.CONNECTED, "");
        });
        bench.run(3.5).sent("0 n = 0", "0 Go", "3 n = 1");
        assertEquals(List.of("1 bench"), bench.logged(Event.Kind.LOST));
        assertEquals(List.of("2 n = 1", "2 Go"), bench.logged(Event.Kind.UNSENT));
    }

    @Test
    void aStopSendsTheOutputsOfTheModelAndThenThoseOfTheOption() {
        Bench bench = Bench.net(folder, METRONOME + "output level = 3;").with("on-stop", "level=0; Tick");
        bench.clock.at(0.15, () -> bench.controller.stop());
        bench.run(9).sent("0 level = 3", "0 Tick", "0.1 Tick", "0.15 Off", "0.15 level = 0", "0.15 Tick");
        assertTrue(bench.closed);
        assertEquals(
                "stopped: by the user",
                bench.events.get(bench.events.size() - 1).text());
    }

    @Test
    void anInputByHandCountsAndTheSnapshotSaysWhatIsAwaited() {
        Bench bench = Bench.net(
                folder, "input X; input Y; place A = 1; place B; transition t: A -> B on X; transition u: B -> on Y;");
        bench.clock.at(1, () -> bench.controller.give(Message.signal("X")));
        bench.run(2).fired("1 t");
        assertEquals(
                List.of(Set.of("X"), Set.of("Y")),
                bench.snapshots.stream().map(Snapshot::awaited).toList());
    }

    @Test
    void aFaultSendsTheOutputsForStoppingAndNoOthers() {
        Bench bench = Bench.net(folder, """
                input d: real = 1; input X; output Go; output Off on stop; place A; place B;
                transition t: -> A on X; transition u: A -> B sends Go; transition v: B -> after d;""");
        Checks.assertRefused(
                "delay of transition 'v'", () -> bench.at(1, "d=-1", "X").run(9));
        bench.sent("1 Off");
        assertTrue(bench.closed);
        Checks.assertMatches(
                "after a fault: in the delay", bench.details(Event.Kind.STOPPED).get(0));
        Replay replay = Replay.of(bench.log, bench.document);
        Checks.assertMatches("the model meets a fault here", replay.warnings().toString());
        assertEquals(2, replay.cues().size());
    }

    @Test
    void aListenerThatFailsDoesNotKeepTheOutputsForStoppingBack() {
        Bench bench = Bench.net(folder, METRONOME);
        bench.clock.at(
                0.05,
                () -> bench.controller.addListener(event -> {
                    throw new IllegalStateException("broken");
                }));
        assertThrows(IllegalStateException.class, () -> bench.run(9));
        bench.sent("0 Tick", "0.1 Tick", "0.1 Off");
        assertTrue(bench.closed);
    }

    @Test
    void loopsWithoutTimeAreFaults() {
        Bench alone = Bench.net(folder, "output Go; output Off on stop; transition t: -> sends Go;");
        Checks.assertRefused("no time passes", () -> alone.run(1));
        alone.sent("0 Off");
        Bench pair = Bench.of(folder, """
                net C { input Pong; output Ping; transition t: -> sends Ping on Pong; }
                net P { input Ping; output Pong; place A; transition t: -> A on Ping; transition u: A -> sends Pong; }""");
        Checks.assertRefused(
                "keep answering each other", () -> pair.with("plant-model", "P").run(1));
    }

    @Test
    void aPlantMustFit() {
        Bench bench = Bench.of(
                folder,
                "net C { input X; input n: int = 0; transition t: -> on X; } net P { input X; output n = 0.5; }");
        Checks.assertRefused(
                "'X' is an input of both.*'n' is of the type int in the controller, but real in the plant",
                () -> bench.with("plant-model", "P").run(1));
    }

    @Test
    void thePlayedDrawbridgeRecoversFromEveryJam() {
        Bench bench = new Bench(folder, Document.read(Bench.example("drawbridge")))
                .with("plant", Bench.example("drawbridge-plant"))
                .with("plant-set", "jam=0.3; headway=600")
                .run(200_000);
        String outputs = bench.events.stream()
                .filter(event -> event.kind() == Event.Kind.OUTPUT
                        && event.value().isEmpty()
                        && event.detail().isEmpty())
                .map(event -> event.name() + " ")
                .collect(Collectors.joining());
        String cycles = outputs.substring(0, outputs.lastIndexOf("RedOff ") + 7);
        assertTrue(cycles.matches("(RedOn Raise (MotorOff )?Lower (MotorOff Lower )*RedOff ){30,}"), cycles);
        assertTrue(cycles.contains("Raise MotorOff") && cycles.contains("Lower MotorOff"), cycles);
        bench.replayed();
    }

    @Test
    void thePlayedPickerArmWorksAsMuchAsTheAnalysisSays() {
        Bench bench = new Bench(folder, Document.read(Bench.example("picker-arm")))
                .with("plant", Bench.example("picker-arm-plant"))
                .run(100_000);
        double busy = bench.events.stream()
                .filter(event -> event.name().equals("busy"))
                .skip(1)
                .mapToDouble(event -> event.value().orElseThrow().equals("true") ? -event.time() : event.time())
                .sum();
        boolean endsIdle = bench.snapshots
                .get(bench.snapshots.size() - 1)
                .values()
                .get("busy")
                .equals("false");
        assertEquals(Checks.example("picker-arm").solve().value("working"), busy / 100_000 - (endsIdle ? 1 : 0), 0.04);
        assertEquals(
                List.of(),
                bench.logged(Event.Kind.IGNORED).stream()
                        .filter(line -> !line.contains("Order"))
                        .toList());
    }
}
