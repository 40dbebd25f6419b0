package org.sojourn.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
import org.w3c.dom.NodeList;

class PlotTest {
    @TempDir
    Path folder;

    private final StringWriter messages = new StringWriter();

    private int plot(String verb, String file, String... options) throws IOException {
        Path model = Files.writeString(folder.resolve("model.sdes"), """
                net Switch {
                  place On capacity 1;
                  transition up: -> On after exponential(rate = 1);
                  transition down: On -> after exponential(rate = 3);
                  measure `on & <lit>` = E{#On};
                }
                """);
        return new Commands(new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(messages), false))
                .execute(Stream.concat(
                                Stream.of(
                                        verb,
                                        model.toString(),
                                        "--plot",
                                        folder.resolve(file).toString()),
                                Stream.of(options))
                        .toArray(String[]::new));
    }

    private List<String> texts() throws Exception {
        NodeList texts = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("plot.svg").toFile())
                .getElementsByTagName("text");
        return IntStream.range(0, texts.getLength())
                .mapToObj(i -> texts.item(i).getTextContent())
                .toList();
    }

    @Test
    void aSolutionIsPlottedWithTheUsersNames() throws Exception {
        assertEquals(0, plot("solve", "plot.svg"), messages.toString());
        assertTrue(texts().containsAll(List.of("Switch", "on & <lit>", "0.25")), texts().toString());
    }

    @Test
    void aSimulationThatFallsShortSaysSoInItsPlot() throws Exception {
        assertEquals(3, plot("simulate", "plot.svg", "--seed", "7", "--events", "200000", "--error", "1e-6"));
        String all = String.join(" ", texts());
        Stream.of("seed: 7", "Convergence", "NOT RELIABLE", "Warning:")
                .forEach(word -> assertTrue(all.contains(word), word));
    }

    @Test
    void aFileThatCannotBeWrittenIsRefused() throws IOException {
        assertEquals(2, plot("solve", "plot.png"));
        assertEquals(1, plot("solve", "nowhere/plot.svg"));
        assertTrue(messages.toString().contains("no such file or folder"), messages.toString());
    }
}
