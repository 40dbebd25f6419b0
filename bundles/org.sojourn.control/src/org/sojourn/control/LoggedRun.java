package org.sojourn.control;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.model.support.Checked;

/**
 * A log that has been read.
 *
 * @param lines the inputs, the firings and the outputs of the model
 */
record LoggedRun(RunLog.Header header, List<Line> lines, List<Diagnostic> warnings) {
    record Line(Location location, Event event) {}

    /** @throws ModelException if the file is no log */
    static LoggedRun read(Path file) {
        Checked<String> text = TextFile.read(file);
        List<Diagnostic> warnings = new ArrayList<>(text.diagnostics());
        List<Line> lines = new ArrayList<>();
        Optional<RunLog.Header> header = Optional.empty();
        Iterator<String> rows = text.value().lines().iterator();
        for (int number = 1; rows.hasNext(); number++) {
            String row = rows.next();
            Location location = new Location(file.toString(), number, 1);
            try {
                if (!row.isBlank() && header.isEmpty()) {
                    header = Optional.of(header(JsonParser.parseString(row).getAsJsonObject(), location));
                } else if (!row.isBlank()) {
                    event(JsonParser.parseString(row).getAsJsonObject())
                            .ifPresent(event -> lines.add(new Line(location, event)));
                }
            } catch (JsonParseException
                    | IllegalStateException
                    | IllegalArgumentException
                    | UnsupportedOperationException e) {
                // A run that is killed leaves half a line.
                warnings.add(Diagnostic.warning(location, "this line cannot be read, so the replay ends before it"));
                break;
            }
        }
        return new LoggedRun(
                header.orElseThrow(
                        () -> new ModelException(Location.of(file.toString()), "this is no log of 'sojourn control'")),
                lines,
                warnings);
    }

    private static RunLog.Header header(JsonObject line, Location location) {
        if (member(line, RunLog.VERSION_KEY).getAsInt() > RunLog.VERSION) {
            throw new ModelException(location, "this log was written by a later version of Sojourn");
        }
        Map<String, String> settings = new LinkedHashMap<>();
        member(line, "settings")
                .getAsJsonObject()
                .asMap()
                .forEach((name, value) -> settings.put(name, value.getAsString()));
        return new RunLog.Header(
                Path.of(member(line, "file").getAsString()),
                member(line, "model").getAsString(),
                settings,
                member(line, "seed").getAsLong());
    }

    private static Optional<Event> event(JsonObject line) {
        double time = member(line, "time").getAsDouble();
        if (!(time >= 0 && Double.isFinite(time))) {
            throw new JsonParseException("no time");
        }
        String word = member(line, "event").getAsString();
        return Stream.of(Event.Kind.INPUT, Event.Kind.FIRED, Event.Kind.OUTPUT)
                .filter(kind -> kind.word().equals(word))
                .findFirst()
                .map(kind -> new Event(
                        time,
                        kind,
                        member(line, "name").getAsString(),
                        Optional.ofNullable(line.get("value")).map(JsonElement::getAsString),
                        line.has("detail") ? line.get("detail").getAsString() : ""))
                .filter(event -> !event.detail().equals(Session.ON_STOPPING));
    }

    private static JsonElement member(JsonObject line, String key) {
        return Optional.ofNullable(line.get(key)).orElseThrow(() -> new JsonParseException("no " + key));
    }
}
