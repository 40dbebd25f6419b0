package org.sojourn.tests.control.link;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.control.Connection;
import org.sojourn.control.Message;

class SerialTest {
    private final Transcript reports = new Transcript();

    @TempDir
    Path folder;

    @Test
    void wholeLinesAreInputsAndThePlugMayBePulled() throws Exception {
        String mapping = """
                serial ./device
                newline crlf
                hold 3600
                input Up line UP
                input Down line "W down"
                input wind line "W {} m/s"
                output Raise line RAISE
                output cars line N={}
                """;
        try (Connection link = Rig.open(folder, mapping, reports)) {
            assertEquals("LOST there is no such device", reports.next());
            try (PseudoTerminal device = new PseudoTerminal(folder.resolve("device"))) {
                reports.until("CONNECTED");
                device.say("SETUP\r\nU");
                assertEquals("ignored SETUP: the mapping has no input for this line", reports.next());
                device.say("P\nW 3.5 m/s\r\u0001\u00ff\nW down\n");
                assertEquals(
                        List.of(
                                "Up",
                                "wind = 3.5",
                                "ignored 0x01 0xff: the mapping has no input for this line",
                                "Down"),
                        reports.next(4));
                link.send(Message.state("cars", "2"));
                assertEquals("N=2\r", device.heard.next());
            }
            reports.until("LOST");
            link.send(Message.signal("Raise"));
            try (PseudoTerminal device = new PseudoTerminal(folder.resolve("device"))) {
                assertEquals("RAISE\r", device.heard.next());
            }
        }
    }

    @Test
    void sequencesOfBytesAreFoundAmongNoiseAndAcrossReads() throws Exception {
        String mapping = """
                serial ./device
                input Up bytes 0x02 "U" 0x03
                input Down bytes 0x02 0xFF
                input door is false bytes 0x00
                output lamp is true bytes 0x1B "L1\\n"
                """;
        try (PseudoTerminal device = new PseudoTerminal(folder.resolve("device"));
                Connection link = Rig.open(folder, mapping, reports)) {
            reports.until("CONNECTED");
            device.say("\u0002\u0002U\u0003\u0000\u0002");
            assertEquals(
                    List.of("ignored 0x02: the mapping has no input for these bytes", "Up", "door = false"),
                    reports.next(3));
            device.say("\u00ff");
            assertEquals("Down", reports.next());
            link.send(Message.state("lamp", "false"));
            link.send(Message.state("lamp", "true"));
            assertEquals("\u001bL1", device.heard.next());
        }
    }
}
