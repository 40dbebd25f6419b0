package org.sojourn.tests.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.cli.Commands;
import org.sojourn.cli.Terminal;
import org.sojourn.control.ControlOptions;
import org.sojourn.engine.analysis.Option;
import org.sojourn.tests.Checks;

class ControlVerbTest {
    private static final String BRIDGE = Bench.example("drawbridge").toString();
    private static final String PLANT = Bench.example("drawbridge-plant").toString();

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private final Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(err), false);

    private int run(String... arguments) {
        out.getBuffer().setLength(0);
        err.getBuffer().setLength(0);
        return new Commands(terminal).execute(arguments);
    }

    @Test
    void aPlayedRunIsPrintedAndItsReplayIsTheSame() {
        String log = folder.resolve("run.jsonl").toString();
        assertEquals(
                0, run("control", BRIDGE, "--plant", PLANT, "--speed", "infinite", "--until", "5000", "--log", log));
        String printed = out.toString();
        Checks.assertMatches(" 3600  output RedOn\n.* 5000  output MotorOff: on stopping\n", printed);
        assertEquals(0, run("control", BRIDGE, "--replay", log));
        assertEquals(printed.replaceAll(".*on stopping\n", ""), out.toString());
    }

    @Test
    void afterAnEarlyCtrlCOnlyTheOutputsForStoppingAreSent() throws IOException {
        Path log = folder.resolve("run.jsonl");
        terminal.cancel();
        assertEquals(0, run("control", BRIDGE, "--plant", PLANT, "--log", log.toString()));
        assertEquals(2, out.toString().lines().count());
        Checks.assertMatches(
                "MotorOff.*on stopping.*RedOn.*on stopping.*\"stopped\",\"detail\":\"by the user\"",
                Files.readString(log));
    }

    @Test
    void noDeadlineOfTheRealClockComesEarly() {
        long start = System.nanoTime();
        assertEquals(
                0,
                run(
                        "control",
                        BRIDGE,
                        "--plant",
                        PLANT,
                        "--unit",
                        "ms",
                        "--speed",
                        "10",
                        "--until",
                        "4000",
                        "--log",
                        folder.resolve("log").toString()));
        assertTrue(System.nanoTime() - start >= 400_000_000);
        Checks.assertMatches(" 3600  output RedOn", out.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --seed 1                                | say where the plant is
            --stdio --unit weeks                    | --unit must be ms, s, min, h or d
            --stdio --speed 0                       | --speed must lie between
            --stdio --speed infinite                | needs an end time
            --stdio --speed infinite --until 1      | waits for no connection
            --stdio --on-stop MotorOf               | no output of the model.*MotorOff
            --stdio --on-stop alarm                 | 'alarm' is a state
            --stdio --on-stop alarm=3               | must be true or false
            --stdio --plant-set jam=1               | needs a plant
            --stdio --log BRIDGE                    | would overwrite
            --stdio --replay x                      | give no other option
            """)
    void wrongUsageStartsNothing(String options, String message) {
        Stream<String> given = Stream.of(options.split(" ")).map(word -> word.replace("BRIDGE", BRIDGE));
        assertEquals(2, run(Stream.concat(Stream.of("control", BRIDGE), given).toArray(String[]::new)));
        Checks.assertMatches(message, err.toString());
        assertEquals("", out.toString());
    }

    @Test
    void withoutALogNothingIsControlled() {
        assertEquals(
                1,
                run(
                        "control",
                        BRIDGE,
                        "--plant",
                        PLANT,
                        "--log",
                        folder.resolve("no/log").toString()));
        Checks.assertMatches("cannot write the file", err.toString());
        assertEquals("", out.toString());
    }

    @Test
    void checkWarnsOfLostSignalsAndSolveDoesNot() {
        assertEquals(0, run("check", BRIDGE));
        Checks.assertMatches(
                "drawbridge.sdes:\\d+:3: warning: transition 'RaiseBridge' can be disabled by transition"
                        + " 'TimeoutRaise' while it waits; its signal 'BridgeIsUp' is then lost",
                err.toString());
        assertEquals(0, run("solve", BRIDGE));
        assertEquals("", err.toString());
    }

    @Test
    void theManualListsEveryOptionAsDeclared() throws IOException {
        String manual = Files.readString(Path.of("../../docs/control.md"));
        for (Option<?> option : ControlOptions.ALL) {
            String row = "| `--" + option.name() + " " + option.placeholder() + "` | " + option.help() + " |";
            assertTrue(manual.contains(row), row);
        }
    }
}
