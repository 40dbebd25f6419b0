package org.sojourn.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.tests.Sojourn.run;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.run.Analyses;
import org.sojourn.tests.Checks;
import org.sojourn.tests.Sojourn.Outcome;

class CommandLineTest {
    private static final String QUEUE = "../../examples/mm1k.sdes";

    @Test
    void jsonHasTheDocumentedKeys() {
        Outcome outcome = run("solve", QUEUE, "--set", "K=1", "--set", "lambda=1", "--format", "json");
        JsonObject json = JsonParser.parseString(outcome.out()).getAsJsonObject();
        assertEquals(new Outcome(0, outcome.out(), ""), outcome);
        assertEquals(
                List.of("\"MM1K\"", "\"solve\"", "{\"K\":1,\"lambda\":1.0,\"mu\":1.0}", "2"),
                Stream.of("model", "analysis", "parameters", "states")
                        .map(key -> json.get(key).toString())
                        .toList());
        assertEquals(
                0.5,
                json.getAsJsonArray("measures")
                        .get(0)
                        .getAsJsonObject()
                        .get("value")
                        .getAsDouble(),
                1e-15);
    }

    @Test
    void anUnknownValueIsNullAndExitsWithThree() {
        Outcome outcome =
                run("simulate", QUEUE, "--measure", "x=P{#Queue > 99}", "--events", "1e4", "--format", "json");
        assertEquals(3, outcome.status());
        Checks.assertMatches("\"value\": null", outcome.out());
        Checks.assertMatches("never hit", outcome.err());
    }

    @Test
    void csvHasARowForEachTime() {
        List<String> lines = run("solve", QUEUE, "--measure", "cmd=1", "--at", "0..0.3:0.1", "--format", "csv")
                .out()
                .lines()
                .toList();
        assertEquals(
                List.of(
                        "name,time,value,error,accurate",
                        "cmd,0.0,1.0,0.0,true",
                        "cmd,0.1,1.0,0.0,true",
                        "cmd,0.2,1.0,0.0,true",
                        "cmd,0.3,1.0,0.0,true"),
                lines);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2| slove FILE| did you mean 'solve'",
                "2| solve| FILE",
                "2| solve FILE --seed 1| --seed",
                "2| solve FILE --set k=1| it has K, lambda, mu",
                "2| solve FILE --set K=1.5| whole number",
                "2| solve FILE --at -1| --at",
                "2| solve FILE --at 5..1| rise",
                "2| simulate FILE --confidence 95| below 1",
                "2| solve FILE --format xml| table, json, csv",
                "2| solve FILE --measure P{dead}| NAME=EXPRESSION",
                "2| solve ../../examples/mg1k.sdes| MD1K, MU1K",
                "2| simulate FILE --rare nothing| full, length",
                "2| simulate FILE --trace FILE| overwrite",
                "2| convert FILE -o FILE| overwrite",
                "1| solve FILE --measure x=E{#Qeue}| did you mean 'Queue'",
                "1| solve FILE --set lambda=-1| mm1k.sdes:10:3: error: the rate of transition 'arrive' is -1",
                "1| check nowhere.sdes| no such file",
                "1| solve ../../examples/mm1k-start.sdes| --at"
            })
    void mistakesGetAStatusAndAMessage(int status, String arguments, String message) {
        Outcome outcome = run(arguments.replace("FILE", QUEUE).split(" "));
        assertEquals(new Outcome(status, "", outcome.err()), outcome);
        Checks.assertMatches(message, outcome.err());
    }

    @Test
    void checkSaysWhatAppliesAndWhyNot() {
        Outcome outcome = run("check", "../../examples/etcs.sdes");
        assertEquals(0, outcome.status());
        Checks.assertMatches(
                "solve +false +the delays of transition '\\w+' and transition '\\w+'.*in the state \\{.*simulate +true",
                outcome.out());
    }

    @Test
    void everyExampleIsValid() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../../examples"))) {
            // The timeouts of the drawbridge are there to disable its external transitions.
            files.filter(file -> file.toString().endsWith(".sdes") && !file.endsWith("drawbridge.sdes"))
                    .forEach(file ->
                            assertEquals("", run("check", file.toString()).err()));
        }
    }

    @Test
    void theManualListsEveryOptionAsDeclared() throws IOException {
        String manual = Files.readString(Path.of("../../docs/command-line.md"));
        for (Analysis analysis : Analyses.ALL) {
            String table = analysis.options().stream()
                    .map(option ->
                            "| `--" + option.name() + " " + option.placeholder() + "` | " + option.help() + " |\n")
                    .collect(Collectors.joining(
                            "",
                            "## " + analysis.name() + "\n\n" + analysis.description()
                                    + "\n\n| option | meaning |\n|---|---|\n",
                            ""));
            assertTrue(manual.contains(table), () -> "docs/command-line.md should have:\n" + table);
        }
    }

    @Test
    void theManualListsEveryDistribution() throws IOException {
        String manual = Files.readString(Path.of("../../docs/language.md"));
        for (DistributionKind kind : DistributionKind.values()) {
            kind.signatures()
                    .forEach(signature ->
                            assertTrue(manual.contains(signature.usage(kind.word())), signature.usage(kind.word())));
        }
    }
}
