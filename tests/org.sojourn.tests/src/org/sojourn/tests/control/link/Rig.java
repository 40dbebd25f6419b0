package org.sojourn.tests.control.link;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.sojourn.control.Channel;
import org.sojourn.control.Channel.Direction;
import org.sojourn.control.Channel.Type;
import org.sojourn.control.Connection;
import org.sojourn.control.link.MappingFile;
import org.sojourn.model.support.Checked;

/** The inputs and outputs that the tests map, and ways to run the tools that they need. */
@SuppressWarnings("resource") // The streams of a process end with it.
final class Rig {
    static final List<Channel> CHANNELS = List.of(
            new Channel("Up", Direction.INPUT, Type.SIGNAL),
            new Channel("Down", Direction.INPUT, Type.SIGNAL),
            new Channel("wind", Direction.INPUT, Type.REAL),
            new Channel("door", Direction.INPUT, Type.BOOL),
            new Channel("Raise", Direction.OUTPUT, Type.SIGNAL),
            new Channel("Off", Direction.OUTPUT, Type.SIGNAL),
            new Channel("cars", Direction.OUTPUT, Type.INT),
            new Channel("lamp", Direction.OUTPUT, Type.BOOL));

    private Rig() {}

    static Checked<List<Connection>> read(Path folder, String mapping) throws IOException {
        return MappingFile.read(Files.writeString(folder.resolve("plant.map"), mapping), CHANNELS);
    }

    static Connection open(Path folder, String mapping, Transcript transcript) throws IOException {
        Connection connection = read(folder, mapping).value().get(0);
        connection.open(transcript);
        return connection;
    }

    static void run(Path folder, String command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder("sh", "-c", command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), said);
    }
}
