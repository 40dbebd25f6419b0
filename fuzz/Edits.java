import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Changes a text by its words, numbers, values, lines and elements, as the fuzzer's bytes say. */
final class Edits {
    /** Mostly few, or hardly any input would get past the checks. */
    private static final List<Integer> NUMBERS_OF_EDITS = List.of(1, 1, 1, 1, 2, 2, 3, 4);

    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])\\d+(?:\\.\\d+)?");
    private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*");
    private static final Pattern SIGN = Pattern.compile("->|[<>=!:+]=|&&|\\|\\||[^\\w\\s]");
    private static final Pattern LINE = Pattern.compile(".+\\n?");
    private static final Pattern OPERAND =
            Pattern.compile("#?\\w+(?:\\([^()\\n]*\\)|\\{[^{}\\n]*}|\\[[^\\[\\]\\n]*])?(?=[;,)}]| [-+*/<>=])");
    private static final Pattern BRACKETED = Pattern.compile("\\([^()]*\\)|\\{[^{}]*}|\\[[^\\[\\]]*]|\"[^\"\\n]*\"");
    private static final Pattern VALUE = Pattern.compile("(?<==\")[^\"]*(?=\")|(?<=>)[^<>\\n]+(?=</)");
    private static final Pattern ATTRIBUTE = Pattern.compile(" [\\w:-]+=\"[^\"]*\"");
    private static final Pattern TAG = Pattern.compile("<([\\w:.-]+)[^<>]*>");
    private static final List<Pattern> OF_TEXT = List.of(NUMBER, WORD, SIGN, LINE, LINE, OPERAND, OPERAND, BRACKETED);
    private static final List<Pattern> OF_XML = List.of(NUMBER, WORD, VALUE, VALUE, VALUE, ATTRIBUTE, TAG, TAG);

    /** Sizes that are large and allowed are left out: they take long by right. */
    private static final List<String> NUMBERS = List.of(
            "0",
            "1",
            "2",
            "-1",
            "0.5",
            "0.0",
            "-0.0",
            "65",
            "1e-320",
            "1e308",
            "1e999",
            "1e999999999",
            "1e-999999999",
            "2147483647",
            "2147483648",
            "-2147483648",
            "9223372036854775807",
            "-9223372036854775808",
            "99999999999999999999",
            "NaN",
            "Infinity",
            "infinite",
            "1/0",
            "0/0",
            "0.0/0.0",
            "1%0");

    private static final List<String> ODDITIES = List.of(
            " ",
            "true",
            "null",
            "[]",
            "{}",
            "()",
            "\"\"",
            "``",
            "`a b`",
            "\\",
            "'",
            "#",
            "*",
            ".",
            "/",
            ",",
            ";",
            "-",
            "NOW",
            "dead",
            "\n",
            "$1",
            "%s",
            "é",
            "\uD83D\uDE00",
            "\u0663",
            "&amp;",
            "&lt;",
            "&#10;",
            "&quot;");

    private Edits() {}

    /** @param donor another sample, from which pieces are taken too */
    static byte[] apply(String sample, String donor, FuzzedDataProvider data) {
        String text = sample;
        for (int edit = data.pickValue(NUMBERS_OF_EDITS); edit > 0 && data.remainingBytes() > 0; edit--) {
            text = edit(text, donor, data);
        }
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        if (data.consumeInt(0, 15) != 1) {
            return bytes;
        }
        int from = data.consumeInt(0, bytes.length);
        int to = data.consumeBoolean() ? from : data.consumeInt(from, bytes.length);
        ByteArrayOutputStream damaged = new ByteArrayOutputStream();
        damaged.write(bytes, 0, from);
        damaged.writeBytes(data.consumeBytes(data.consumeInt(0, 8)));
        damaged.write(bytes, to, bytes.length - to);
        return damaged.toByteArray();
    }

    private static String edit(String text, String donor, FuzzedDataProvider data) {
        Pattern kind = data.pickValue(text.startsWith("<") ? OF_XML : OF_TEXT);
        return piece(text, kind, data)
                .map(old -> text.substring(0, old.from) + replacement(old, kind, donor, data) + text.substring(old.to))
                .orElse(text);
    }

    private static String replacement(Piece old, Pattern kind, String donor, FuzzedDataProvider data) {
        boolean whole = kind == LINE || kind == TAG || kind == ATTRIBUTE;
        int way = data.consumeInt(0, 7);
        if (way == 0) {
            return "";
        } else if (whole) {
            return way < 3
                    ? old.text().repeat(2 * (way - 1))
                    : (way % 2 == 0 ? old.text() : "") + other(way < 6 ? old.within : donor, kind, data);
        }
        return switch (way) {
            case 1 -> data.pickValue(NUMBERS);
            case 2 -> (data.consumeBoolean() ? old.text() : "") + data.pickValue(ODDITIES);
            case 3 -> other(donor, kind, data);
            case 4 -> kind == NUMBER ? data.consumeString(8) : other(old.within, WORD, data);
            default -> kind == NUMBER ? data.pickValue(NUMBERS) : other(old.within, kind, data);
        };
    }

    private record Piece(String within, int from, int to) {
        String text() {
            return within.substring(from, to);
        }
    }

    private static String other(String text, Pattern kind, FuzzedDataProvider data) {
        return piece(text, kind, data).map(Piece::text).orElse("");
    }

    private static Optional<Piece> piece(String text, Pattern kind, FuzzedDataProvider data) {
        List<MatchResult> all = kind.matcher(text).results().toList();
        if (all.isEmpty()) {
            return Optional.empty();
        }
        MatchResult found = data.pickValue(all);
        return Optional.of(new Piece(text, found.start(), kind == TAG ? endOfElement(text, found) : found.end()));
    }

    private static int endOfElement(String text, MatchResult start) {
        Matcher tag = Pattern.compile("<(/?)" + Pattern.quote(start.group(1)) + "(?:\\s[^<>]*?)?(/?)>")
                .matcher(text)
                .region(start.start(), text.length());
        int depth = 0;
        while (tag.find()) {
            depth += !tag.group(1).isEmpty() ? -1 : tag.group(2).isEmpty() ? 1 : 0;
            if (depth == 0) {
                return tag.end();
            }
        }
        return start.end();
    }
}
