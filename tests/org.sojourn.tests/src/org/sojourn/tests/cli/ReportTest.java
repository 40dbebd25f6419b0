package org.sojourn.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.tests.Checks;
import org.sojourn.tests.Sojourn;
import org.sojourn.tests.Sojourn.Outcome;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class ReportTest {
    private static final String NAME = "<script>it's & on</script>";
    private static final String MODEL = """
            net `<b>Switch` {
              param up = 1.0; // </pre><img src=x>
              place On capacity 1;
              transition rise: -> On after exponential(rate = up);
              transition fall: On -> after exponential(rate = 3);
              measure `%s` = E{#On};
            }
            """.formatted(NAME);

    @TempDir
    Path folder;

    private static Outcome run(List<String> arguments) {
        return Sojourn.run(arguments.toArray(String[]::new));
    }

    private Outcome report(String file, String verb, String... options) throws IOException {
        Path model = Files.writeString(folder.resolve("Ann's $model.sdes"), MODEL);
        List<String> arguments = new ArrayList<>(
                List.of(verb, model.toString(), "--report", folder.resolve(file).toString()));
        arguments.addAll(List.of(options));
        return run(arguments);
    }

    /** The page is well-formed XML too, which a stray tag or ampersand would spoil. */
    private List<String> texts(String tag) throws Exception {
        Element page = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("run.html").toFile())
                .getDocumentElement();
        NodeList found = page.getElementsByTagName(tag);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> found.item(i).getTextContent())
                .toList();
    }

    /** The words that a shell makes of the report's command, after the first. */
    private List<String> command() throws Exception {
        Path printed = folder.resolve("words");
        Process shell = new ProcessBuilder(
                        "sh", "-c", "printf '%s\\0' " + texts("pre").get(0))
                .redirectOutput(printed.toFile())
                .start();
        assertEquals(0, shell.waitFor());
        List<String> words = List.of(Files.readString(printed).split("\0"));
        return words.subList(1, words.size());
    }

    @Test
    void itHasEveryPartAndTheUsersTextStaysText() throws Exception {
        assertEquals(0, report("run.html", "solve", "--set", "up=3").status());
        assertEquals(List.of("<b>Switch: solve"), texts("h1"));
        assertEquals(List.of("Results", "Model", "Method", "To run it again"), texts("h2"));
        assertEquals(List.of(NAME, "0.5"), texts("td").subList(0, 2));
        assertTrue(texts("dd").contains("3.0 (set for this run)"));
        assertEquals(2, texts("svg").size());
        assertTrue(texts("text").containsAll(List.of("On", "rise")));
        assertEquals(MODEL, texts("pre").get(1));
        for (String tag : List.of("script", "img", "b", "link", "a")) {
            assertEquals(List.of(), texts(tag));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "solve|--at 0..2 --distribution #On",
                "simulate|--events 5000 --measure x=P{#On>0}*2",
                "states|",
                "structure|",
                "bounds|",
                "sweep|--vary up=1,2 --events 5000 --journal JOURNAL",
                "sensitivities|--analysis simulate --events 5000",
                "optimize|--vary up=1,2 --minimize -E{#On}"
            })
    void itsCommandGivesTheSameResultAgain(String verb, String options) throws Exception {
        Outcome first = report(
                "run.html",
                verb,
                options == null
                        ? new String[0]
                        : options.replace("JOURNAL", folder.resolve("journal").toString())
                                .split(" "));
        assertFalse(first.out().isEmpty(), first.err());
        assertEquals(first.out(), run(command()).out(), command().toString());
    }

    @Test
    void aResultThatFallsShortIsMarked() throws Exception {
        assertEquals(
                3,
                report("run.html", "simulate", "--seed", "7", "--events", "200000", "--error", "1e-6")
                        .status());
        assertTrue(texts("strong").containsAll(List.of("Not reliable.", "Warning:")));
        assertTrue(texts("td").contains("NOT RELIABLE"));
        assertTrue(texts("h3").contains("Chart: Convergence"));
    }

    @Test
    void aLongTableIsCutAndSaysSo() throws Exception {
        assertEquals(0, report("run.html", "solve", "--at", "1..2500").status());
        assertEquals(2001, texts("tr").size());
        Checks.assertMatches("all 2,500 rows", String.join(" ", texts("p")));
    }

    @Test
    void aFileThatCannotBeWrittenIsRefusedBeforeTheRun() throws IOException {
        assertEquals(2, report("run.pdf", "solve").status());
        Outcome outcome = report("nowhere/run.html", "solve");
        assertEquals(new Outcome(1, "", outcome.err()), outcome);
    }
}
