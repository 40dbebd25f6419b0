package org.sojourn.control.link;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sojourn.control.Connection;
import org.sojourn.control.Message;

/**
 * One JSON object a line: {@code {"signal":"Up"}} or {@code {"state":"wind","value":3.5}}. Both ways look alike, so
 * one model's outputs can be piped into another.
 */
public final class JsonLines implements Connection {
    private static final Gson STRICT =
            new GsonBuilder().setStrictness(Strictness.STRICT).create();
    private static final String SHAPES = "write {\"signal\":\"NAME\"} or {\"state\":\"NAME\",\"value\":VALUE}";

    private final InputStream in;
    private final PrintWriter out;
    private final Link link = new Link(new Streams(), output -> true, Duration.ofDays(1));

    public JsonLines(InputStream in, PrintWriter out) {
        this.in = in;
        this.out = out;
    }

    @Override
    public String name() {
        return link.name();
    }

    @Override
    public void open(Receiver receiver) {
        link.open(receiver);
    }

    @Override
    public void send(Message output) throws IOException {
        link.send(output);
    }

    @Override
    public void close() {
        link.close();
    }

    private void listen(Receiver receiver) {
        Lines lines = new Lines(line -> take(line, receiver), receiver);
        byte[] buffer = new byte[8192];
        try {
            for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
                lines.accept(buffer, length);
            }
            lines.endLine();
            receiver.status(Status.ENDED, "the input has ended");
        } catch (IOException e) {
            receiver.status(Status.ENDED, "the input cannot be read: " + e.getMessage());
        }
    }

    private static void take(byte[] line, Receiver receiver) {
        String text = Form.textOf(line);
        try {
            Optional.ofNullable(STRICT.fromJson(text, JsonObject.class))
                    .flatMap(JsonLines::message)
                    .ifPresentOrElse(receiver::received, () -> receiver.malformed(Routes.quote(line), SHAPES));
        } catch (JsonParseException e) {
            receiver.malformed(Routes.quote(line), "it is no JSON object; " + SHAPES);
        }
    }

    private static Optional<Message> message(JsonObject json) {
        if (json.has("signal")) {
            return member(json, "signal")
                    .filter(any -> !json.has("state") && !json.has("value"))
                    .map(Message::signal);
        }
        return member(json, "state").flatMap(name -> member(json, "value").map(value -> Message.state(name, value)));
    }

    private static Optional<String> member(JsonObject json, String key) {
        return Optional.ofNullable(json.get(key))
                .filter(JsonElement::isJsonPrimitive)
                .map(JsonElement::getAsString);
    }

    private static String line(Message output) {
        JsonPrimitive name = new JsonPrimitive(output.name());
        return output.value()
                .map(value -> "{\"state\":" + name + ",\"value\":" + value + "}\n")
                .orElseGet(() -> "{\"signal\":" + name + "}\n");
    }

    /** Streams cannot be opened again, so their end is that of the run, and their session is never lost. */
    private final class Streams implements Transport, Transport.Session {
        private Receiver receiver;

        @Override
        public String name() {
            return "stdio";
        }

        @Override
        public Session connect(Receiver listener, Consumer<String> lost) {
            receiver = listener;
            // Loading the parser must not delay the first input.
            message(STRICT.fromJson(line(Message.signal("")), JsonObject.class));
            return this;
        }

        @Override
        public void start() {
            Link.spawn("Standard input", () -> listen(receiver));
        }

        @Override
        public void write(List<Message> outputs) {
            outputs.forEach(output -> out.write(line(output)));
            if (out.checkError()) {
                outputs.forEach(output -> receiver.unsent(output, "the output has been closed"));
                receiver.status(Status.ENDED, "the output has been closed");
            }
        }

        @Override
        public void close() {
            // The streams are the caller's.
        }
    }
}
