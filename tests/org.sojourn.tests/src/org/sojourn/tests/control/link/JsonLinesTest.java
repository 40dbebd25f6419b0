package org.sojourn.tests.control.link;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.control.Connection;
import org.sojourn.control.Message;
import org.sojourn.control.link.JsonLines;

class JsonLinesTest {
    private final Transcript reports = new Transcript();

    private List<String> read(String text) throws InterruptedException {
        try (Connection lines = new JsonLines(
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                new PrintWriter(Writer.nullWriter()))) {
            lines.open(reports);
            reports.until("ENDED");
            return reports.all();
        }
    }

    @Test
    void signalsAndStatesComeBetweenTheStartAndTheEnd() throws Exception {
        assertEquals(
                List.of("CONNECTED", "Up", "wind = 3.5", "Tür = true", "ENDED the input has ended"),
                read("\uFEFF{\"signal\":\"Up\",\"note\":1}\r\n\n{\"value\": 3.5, \"state\":"
                        + " \"wind\"}\n{\"state\":\"Tür\",\"value\":true}"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Up",
                "null",
                "[1]",
                "{}",
                "{\"signal\":",
                "{\"signal\":null}",
                "{\"signal\":[\"Up\"]}",
                "{\"state\":\"wind\"}",
                "{\"signal\":\"Up\",\"value\":false}",
                "{\"signal\":\"Up\"}{\"signal\":\"Up\"}",
                "\u0000"
            })
    void aMalformedLineIsReportedAndTheNextIsRead(String line) throws Exception {
        assertSkipped(line);
    }

    @Test
    void soIsOneThatIsVeryLongOrDeep() throws Exception {
        assertSkipped("[".repeat(1_000_000));
    }

    private void assertSkipped(String line) throws InterruptedException {
        List<String> all = read(line + "\n{\"signal\":\"Down\"}\n");
        assertEquals(4, all.size(), all::toString);
        assertTrue(all.get(1).startsWith("ignored") && all.get(1).length() < 250, all.get(1));
        assertEquals("Down", all.get(2));
    }

    @Test
    void outputsAreWrittenAsInputsAreRead() throws Exception {
        StringWriter out = new StringWriter();
        try (PipedOutputStream silence = new PipedOutputStream();
                Connection lines = new JsonLines(new PipedInputStream(silence), new PrintWriter(out))) {
            lines.open(reports);
            reports.until("CONNECTED");
            lines.send(Message.signal("a \"b\" & c"));
            lines.send(Message.state("cars", "3"));
        }
        assertEquals("{\"signal\":\"a \\\"b\\\" & c\"}\n{\"state\":\"cars\",\"value\":3}\n", out.toString());
    }
}
