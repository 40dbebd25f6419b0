package org.sojourn.tests.picture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.cli.Commands;
import org.sojourn.cli.Terminal;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.picture.diagram.Averages;
import org.sojourn.picture.graph.Caption;
import org.w3c.dom.NodeList;

class DrawTest {
    private static final String MACHINE = """
            net `R&D <1>` {
              param mu = 3;
              place `Up & <running>` = 1; place Down;
              transition fail: `Up & <running>` -> Down after exponential(rate = 1);
              transition mend: Down -> `Up & <running>` after exponential(rate = mu);
              measure own = P{#Down > 0};
            }""";

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    private int draw(String model, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("model.sdes"), model);
        return new Commands(new Terminal(new PrintWriter(out), new PrintWriter(err), false))
                .execute(Stream.concat(Stream.of("draw", file.toString()), Stream.of(options))
                        .toArray(String[]::new));
    }

    private static List<String> texts(String svg) throws Exception {
        NodeList texts = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)))
                .getElementsByTagName("text");
        return IntStream.range(0, texts.getLength())
                .mapToObj(i -> texts.item(i).getTextContent())
                .toList();
    }

    @Test
    void namesStayTextInTheFile() throws Exception {
        Path svg = folder.resolve("out.svg");
        assertEquals(0, draw(MACHINE, "-o", svg.toString()));
        assertEquals(
                List.of("Up & <running>", "fail", "rate 1", "Down", "mend", "rate mu"), texts(Files.readString(svg)));
    }

    /** The machine is up for mu / (1 + mu) of the time. */
    @Test
    void averagesAreSolvedWithTheParametersThatAreSet() throws Exception {
        assertEquals(0, draw(MACHINE, "--averages", "--set", "mu=4"));
        assertEquals(
                List.of("E = 0.8", "TP = 0.8", "E = 0.2", "TP = 0.8"),
                texts(out.toString()).stream()
                        .filter(text -> text.contains("="))
                        .toList());
    }

    @Test
    void averagesThatCannotBeSolvedAreSimulated() {
        Drawn net = Drawn.net(
                "place On = 1; place Off; transition a: On -> Off after 1; transition b: Off -> On after uniform(0,"
                        + " 6) weight 1 + NOW;");
        Averages averages = Averages.of(net.document(), net.model(), Map.of(), Monitor.SILENT);
        assertTrue(averages.summary().contains("simulated"));
        assertEquals(0.25, averages.estimates().get("E{#On}").value(), 0.05);
    }

    @Test
    void anUnreliableValueLooksSo() {
        Drawn net = Drawn.net("place A;");
        Estimate vague =
                new Estimate("E{#A}", OptionalDouble.empty(), 1.2345, new Estimate.ConfidenceInterval(0, 3), false);
        Averages averages = new Averages(
                new Report("", Map.of(), List.of(vague), List.of(), List.of()), Map.of(vague.name(), vague));
        assertEquals(
                Map.of("place A", List.of(new Caption("E ≈ 1.23 ?", Caption.Role.DOUBTFUL_RESULT))),
                averages.notes(net.notation()));
        assertEquals(List.of("E{#A} = 1.2345 in [0, 3]; not reliable"), averages.details(net.notation(), "place A"));
    }

    @Test
    void theDarkThemeHasADarkGround() throws IOException {
        assertEquals(0, draw(MACHINE, "--theme", "dark"));
        assertTrue(out.toString()
                .lines()
                .filter(line -> line.startsWith("<rect"))
                .findFirst()
                .orElseThrow()
                .contains("#1e1f22"));
    }

    @Test
    void wrongRequestsWriteNothing() throws IOException {
        Path png = folder.resolve("out.png");
        assertEquals(2, draw(MACHINE, "-o", png.toString()));
        assertFalse(Files.exists(png));
        assertEquals(2, draw(MACHINE, "-o", folder.resolve("model.sdes").toString(), "--to", "svg"));
        assertEquals(MACHINE, Files.readString(folder.resolve("model.sdes")));
        assertEquals(2, draw("net A {} net B {}"));
        assertEquals(1, draw("net A { transition t: Missing ->; }"));
        assertEquals("", out.toString());
    }
}
