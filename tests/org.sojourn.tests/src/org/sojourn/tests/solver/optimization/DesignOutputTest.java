package org.sojourn.tests.solver.optimization;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.cli.Commands;
import org.sojourn.cli.Terminal;
import org.sojourn.tests.Checks;
import org.w3c.dom.NodeList;

/** What the three verbs print and plot. */
class DesignOutputTest {
    @TempDir
    private Path folder;

    private final StringWriter out = new StringWriter();

    private int run(String verb, String... options) throws IOException {
        Path model = Files.writeString(folder.resolve("model.sdes"), """
                net Switch {
                  param time = 1; param `a;b` = 3; param spare: bool = false;
                  place On capacity 1;
                  transition up: -> On after exponential(mean = time);
                  transition down: On -> after exponential(rate = `a;b`);
                  measure `on & <lit>` = E{#On} + (spare ? 1 : 0);
                }
                """);
        Stream<String> own = verb.equals("sweep")
                ? Stream.of("--journal", folder.resolve("journal").toString())
                : Stream.empty();
        return new Commands(new Terminal(new PrintWriter(out), new PrintWriter(new StringWriter()), false))
                .execute(Stream.of(
                                Stream.of(
                                        verb,
                                        model.toString(),
                                        "--plot",
                                        folder.resolve("plot.svg").toString()),
                                own,
                                Stream.of(options))
                        .flatMap(words -> words)
                        .toArray(String[]::new));
    }

    private void assertPlotted(String... expected) throws Exception {
        NodeList nodes = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("plot.svg").toFile())
                .getElementsByTagName("text");
        List<String> texts = IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getTextContent())
                .toList();
        assertTrue(texts.containsAll(List.of(expected)), texts::toString);
    }

    @Test
    void aSweepGivesTidyCsvCurvesAndMaps() throws Exception {
        assertEquals(
                3,
                run(
                        "sweep",
                        "--vary",
                        "time=-1,1,2",
                        "--vary",
                        "`a;b`=1,3",
                        "--vary",
                        "spare=false,true",
                        "--format",
                        "csv"));
        List<String> lines = out.toString().lines().toList();
        assertEquals("time (parameter),a;b,spare,measure,value,error,accurate", lines.get(0));
        assertEquals("-1.0,1.0,false,on & <lit>,,,false", lines.get(1));
        Checks.assertMatches("^1.0,3.0,true,on & <lit>,1.25,[^,]+,true$", lines.get(8));
        assertPlotted("Curves", "a;b = 3, spare = true", "Heat maps", "on & <lit> (spare = true)", "1.25");
    }

    @Test
    void aSweepOfOnePointIsPlottedToo() throws Exception {
        assertEquals(0, run("sweep", "--vary", "spare=true"));
        Checks.assertMatches("spare +on & <lit>\ntrue +1.25\n", out.toString());
        assertPlotted("Curves", "on & <lit>");
    }

    @Test
    void sensitivitiesGiveARankedChart() throws Exception {
        assertEquals(0, run("sensitivities", "--at", "0,20,40", "--format", "csv"));
        assertEquals(
                "measure,time,parameter,elasticity,derivative,error,accurate",
                out.toString().lines().findFirst().orElseThrow());
        assertPlotted("Ranking", "Elasticities of on & <lit> at time 40", "a;b", "-0.75", "Elasticities over time");
    }

    @Test
    void aSearchGivesItsBestPointAndItsCourse() throws Exception {
        assertEquals(
                0,
                run(
                        "optimize",
                        "--vary",
                        "time=1,2,3",
                        "--maximize",
                        "`on & <lit>`",
                        "--subject-to",
                        "time > 1",
                        "--format",
                        "json"));
        JsonObject json = JsonParser.parseString(out.toString()).getAsJsonObject();
        assertEquals(2, json.getAsJsonObject("parameters").get("time").getAsDouble());
        assertEquals(
                1.0 / 7,
                json.getAsJsonArray("best")
                        .get(0)
                        .getAsJsonObject()
                        .get("value")
                        .getAsDouble(),
                1e-12);
        assertEquals(4, json.getAsJsonArray("evaluations").size());
        assertPlotted("Progress", "Variables", "A hollow point breaks a constraint.");
    }

    @Test
    void missingOptionsAreWrongUsage() throws IOException {
        assertEquals(2, run("sweep"));
        assertEquals(2, run("sweep", "--vary", "time=1", "--analysis", "solve", "--seed", "1"));
        assertEquals(2, run("optimize", "--vary", "time=1"));
    }
}
