package org.sojourn.control.link;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;

/** What a message looks like on its way. */
sealed interface Form {
    /** The value in the data, which is the empty text where the form has none; empty if the data has another form. */
    Optional<String> read(byte[] data);

    /** How much of the data the form fixes. Of the forms that fit, only the most specific count. */
    default int specificity() {
        return 0;
    }

    /** Blanks and line ends around a text mean nothing. */
    static String textOf(byte[] data) {
        return new String(data, StandardCharsets.UTF_8).strip();
    }

    /** A form that an output can have. */
    sealed interface Writable extends Form {
        byte[] write(String value);
    }

    /** Whatever arrives. */
    record Anything() implements Form {
        @Override
        public Optional<String> read(byte[] data) {
            return Optional.of("");
        }
    }

    /** A fixed text. */
    record Text(String text) implements Writable {
        @Override
        public Optional<String> read(byte[] data) {
            return Optional.of("").filter(any -> textOf(data).equals(text.strip()));
        }

        @Override
        public int specificity() {
            return Integer.MAX_VALUE;
        }

        @Override
        public byte[] write(String value) {
            return text.getBytes(StandardCharsets.UTF_8);
        }
    }

    /** @param hex two small digits for each byte */
    record Bytes(String hex) implements Writable {
        @Override
        public Optional<String> read(byte[] data) {
            return Optional.of("")
                    .filter(any -> Arrays.equals(data, HexFormat.of().parseHex(hex)));
        }

        @Override
        public int specificity() {
            return Integer.MAX_VALUE;
        }

        @Override
        public byte[] write(String value) {
            return HexFormat.of().parseHex(hex);
        }
    }

    /** A value between two fixed texts. */
    record Template(String before, String after) implements Writable {
        static final Template BARE = new Template("", "");

        @Override
        public Optional<String> read(byte[] data) {
            String text = textOf(data);
            String head = before.stripLeading();
            String tail = after.stripTrailing();
            return text.length() >= head.length() + tail.length() && text.startsWith(head) && text.endsWith(tail)
                    ? Optional.of(text.substring(head.length(), text.length() - tail.length())
                            .strip())
                    : Optional.empty();
        }

        @Override
        public int specificity() {
            return before.length() + after.length();
        }

        @Override
        public byte[] write(String value) {
            return (before + value + after).getBytes(StandardCharsets.UTF_8);
        }
    }

    /** @param path of a value in a JSON object, with dots between the keys */
    record Field(String path) implements Form {
        @Override
        public Optional<String> read(byte[] data) {
            try {
                Optional<JsonElement> found = Optional.of(JsonParser.parseString(textOf(data)));
                for (String key : path.split("\\.")) {
                    found = found.filter(JsonElement::isJsonObject)
                            .map(object -> object.getAsJsonObject().get(key));
                }
                return found.filter(JsonElement::isJsonPrimitive).map(JsonElement::getAsString);
            } catch (JsonParseException e) {
                return Optional.empty();
            }
        }
    }
}
