package org.sojourn.control;

import com.google.gson.JsonObject;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.model.support.UsageException;

/** Writes the log of a run: one JSON object a line, first the {@link Header} and then the events. */
final class RunLog {
    static final int VERSION = 1;
    static final String VERSION_KEY = "sojournLog";

    /** What a replay needs besides the events. */
    record Header(Path file, String model, Map<String, String> settings, long seed) {}

    private final Path file;
    private final JsonObject header = new JsonObject();
    private Writer writer = Writer.nullWriter();
    private Optional<String> failure = Optional.empty();

    /**
     * @param unit the seconds in a unit of model time
     */
    RunLog(Path file, Header run, double unit, double speed) {
        this.file = file;
        header.addProperty(VERSION_KEY, VERSION);
        header.addProperty("file", run.file.toAbsolutePath().normalize().toString());
        header.addProperty("model", run.model);
        JsonObject settings = new JsonObject();
        new TreeMap<>(run.settings).forEach(settings::addProperty);
        header.add("settings", settings);
        // As text, since many readers of JSON would round it.
        header.addProperty("seed", Long.toString(run.seed));
        header.addProperty("unit", unit);
        header.addProperty("speed", Double.isFinite(speed) ? (Double) speed : null);
    }

    /**
     * A run reads models, their imports, parameters, a mapping, passwords and keys. So only a log is ever replaced.
     *
     * @throws UsageException if the file holds something else
     */
    static void refuseOtherFile(Path file) {
        if (Files.isRegularFile(file)) {
            String start = "{\"" + VERSION_KEY + "\"";
            try (InputStream old = Files.newInputStream(file)) {
                if (!start.startsWith(new String(old.readNBytes(start.length()), StandardCharsets.UTF_8))) {
                    throw new UsageException(
                            "the log would overwrite " + file + ", which is no log; give it another name");
                }
            } catch (IOException e) {
                throw TextFile.cannotWrite(file, e);
            }
        }
    }

    /** @throws ModelException if the file cannot be written */
    void open() {
        try {
            writer = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8));
            writer.write(stamped(header));
            writer.flush();
        } catch (IOException e) {
            close();
            throw TextFile.cannotWrite(file, e);
        }
    }

    void write(Event event) {
        JsonObject line = new JsonObject();
        line.addProperty("time", event.time());
        line.addProperty("event", event.kind().word());
        if (!event.name().isEmpty()) {
            line.addProperty("name", event.name());
        }
        event.value().ifPresent(value -> line.addProperty("value", value));
        if (!event.detail().isEmpty()) {
            line.addProperty("detail", event.detail());
        }
        try {
            writer.write(stamped(line));
        } catch (IOException e) {
            giveUp(e);
        }
    }

    private static String stamped(JsonObject line) {
        line.addProperty("at", Instant.now().toString());
        return line + "\n";
    }

    /** Gives the reason, once, if the log has had to be given up. */
    Optional<String> flush() {
        try {
            writer.flush();
        } catch (IOException e) {
            giveUp(e);
        }
        Optional<String> reason = failure;
        failure = Optional.empty();
        return reason;
    }

    private void giveUp(IOException e) {
        close();
        failure = Optional.of(TextFile.cannotWrite(file, e).diagnostics().get(0).message());
    }

    void close() {
        try (Writer closing = writer) {
            writer = Writer.nullWriter();
        } catch (IOException e) {
            failure = Optional.of(String.valueOf(e.getMessage()));
        }
    }
}
