import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.control.Channel;
import org.sojourn.control.Connection;
import org.sojourn.control.ControlModel;
import org.sojourn.control.ControlRequest;
import org.sojourn.control.Replay;
import org.sojourn.control.link.JsonLines;
import org.sojourn.control.link.MappingFile;
import org.sojourn.run.Document;

/** The inputs of a controller. A mapping is read, and its connections are never opened. */
final class ControlSamples {
    private static final String MODEL = """
            net Gate {
              param wait = 0.001;
              input Up;
              input wind: real = 0;
              input load: int from 0 to 9 = 0;
              input key: bool = false;
              output Raise;
              output Off on stop;
              output busy = #Open > 0;
              place Shut = 1;
              place Open;
              transition rise: Shut -> Open when wind < 5 sends Raise on Up;
              transition fall: Open -> Shut after wait * (1 + load) when !key;
            }
            """;
    private static final String MQTT = """
            mqtt mqtt://127.0.0.1:1883
            user gate
            client "gate 1"
            keepalive 5
            status gate/status
            prefix gate/
            input Up topic gate/up payload up
            input wind topic gate/weather field speed
            input key is true topic gate/key payload on
            input load is 3 topic gate/load bytes 0x03 0xff
            output busy topic gate/busy payload "busy {}"
            """;
    private static final String SERIAL = """
            serial ./no-such-port
            baud 9600
            format 8N1
            flow none
            newline crlf
            warmup 0.5
            input Up line UP
            input wind line "WIND {}"
            input key field key
            output Raise bytes 0x01 0x0a
            output busy is false line "IDLE\\t"
            """;
    private static final String LINES = """
            {"state":"load","value":2}
            {"signal":"Up"}
            {"state":"wind","value":3.5}
            {"state":"key","value":true}
            """;

    private final Path folder;
    private final Document gate;

    ControlSamples(Path folder) {
        this.folder = folder;
        this.gate = Document.parse(MODEL, folder.resolve("gate.sdes"));
    }

    List<Target.Sample> mappings() {
        List<Channel> channels =
                ControlModel.of(gate, gate.model(Optional.empty()), Map.of()).channels();
        return Stream.of(MQTT, SERIAL)
                .map(text ->
                        new Target.Sample(folder.resolve("gate.map"), text, file -> MappingFile.read(file, channels)))
                .toList();
    }

    List<Target.Sample> lines() {
        return List.of(new Target.Sample(folder.resolve("lines.jsonl"), LINES, this::control));
    }

    List<Target.Sample> logs() throws IOException {
        Path log = control(Files.writeString(folder.resolve("lines.jsonl"), LINES));
        return List.of(new Target.Sample(folder.resolve("log.jsonl"), Files.readString(log), file -> {
            Replay.modelFile(file);
            Replay.of(file, gate);
        }));
    }

    /** Runs the controller until its input ends, and gives its log. */
    private Path control(Path input) {
        try {
            Connection lines = new JsonLines(
                    new ByteArrayInputStream(Files.readAllBytes(input)), new PrintWriter(Writer.nullWriter()));
            Files.deleteIfExists(folder.resolve("run.jsonl"));
            ControlRequest.Prepared prepared = new ControlRequest(
                            Optional.empty(), Map.of("wait", "1e-6"), Map.of("seed", "1", "log", "run.jsonl"))
                    .prepare(gate, folder, channels -> List.of(lines));
            prepared.controller().run();
            return prepared.log();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
