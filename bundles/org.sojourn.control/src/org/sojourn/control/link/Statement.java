package org.sojourn.control.link;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.model.support.Wording;

/**
 * A line of a mapping file, whose words are taken one by one. Its errors say what was expected and where, but not what
 * stands there, which may be a password.
 */
final class Statement {
    private static final Pattern WORD = Pattern.compile(
            "\\G[\\h\\uFEFF]*+(?:(?<end>//.*|;?\\h*(?://.*)?$)"
                    + "|(?:\"(?<escaped>(?:[^\"\\\\]++|\\\\.)*+)\"|'(?<literal>[^']*+)'|`(?<name>[^`]*+)`)(?=\\h|;|$)"
                    + "|(?<bare>[^\\h\"'`“”„‘’]\\H*?)(?=\\h|;\\h*$|;\\h+//|$))",
            Pattern.DOTALL);
    private static final Pattern ESCAPE = Pattern.compile("\\\\(.)", Pattern.DOTALL);
    private static final int LONGEST_SECONDS = 65_535;

    /** @param column counted from 1 */
    record Word(String text, boolean quoted, int column) {}

    private final Path file;
    private final int line;
    private final List<Word> words = new ArrayList<>();
    private int taken;

    /** @throws ModelException if its quotes are wrong */
    Statement(Path file, int line, String text) {
        this.file = file;
        this.line = line;
        Matcher word = WORD.matcher(text.matches("\\h*#.*") ? "" : text);
        int position = 0;
        while (true) {
            if (!word.find()) {
                throw errorAt(
                        position + 1, "a quote is not closed, or is not straight; put a text between two \" or two '");
            } else if (word.group("end") != null) {
                return;
            }
            String kind = Stream.of("escaped", "literal", "name", "bare")
                    .filter(each -> word.group(each) != null)
                    .findFirst()
                    .orElseThrow();
            int column = word.start(kind) + (kind.equals("bare") ? 1 : 0);
            words.add(new Word(
                    kind.equals("escaped") ? unescape(word.group(kind), column) : word.group(kind),
                    !kind.equals("bare"),
                    column));
            position = word.end() + 1;
        }
    }

    private String unescape(String text, int column) {
        return ESCAPE.matcher(text).replaceAll(escape -> {
            int known = "nrt\\\"".indexOf(escape.group(1));
            if (known < 0) {
                throw errorAt(column, "after \\ there can be n, r, t, \\ or \"; between two ' a backslash is itself");
            }
            return Matcher.quoteReplacement("\n\r\t\\\"".substring(known, known + 1));
        });
    }

    boolean hasMore() {
        return taken < words.size();
    }

    Word word(String what) {
        if (!hasMore()) {
            throw errorAt(0, "the line ends too early: " + what + " must follow");
        }
        return words.get(taken++);
    }

    /** One that is not empty. */
    String text(String what) {
        String text = word(what).text();
        if (text.isBlank()) {
            throw error(what + " cannot be empty");
        }
        return text;
    }

    /** Takes the next word if it is this keyword. */
    boolean accept(String keyword) {
        boolean found = hasMore() && words.get(taken).text().equalsIgnoreCase(keyword);
        taken += found ? 1 : 0;
        return found;
    }

    String keyword(List<String> known) {
        String choices = "one of " + String.join(", ", known);
        String given = word(choices).text().toLowerCase(Locale.ROOT);
        if (!known.contains(given)) {
            throw error("expected " + choices + Wording.didYouMean(given, known));
        }
        return given;
    }

    int wholeNumber(String what, int least, int most) {
        String text = word(what).text();
        if (!text.matches("-?\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
            throw error(what + " must be a whole number from " + least + " to " + most);
        }
        return Integer.parseInt(text);
    }

    Duration seconds() {
        String text = word("a number of seconds").text();
        if (!text.matches("\\d+\\.?\\d*|\\.\\d+") || Double.parseDouble(text) > LONGEST_SECONDS) {
            throw error("expected a number of seconds from 0 to " + LONGEST_SECONDS + ", such as 2.5");
        }
        return Duration.ofMillis(Math.round(1000 * Double.parseDouble(text)));
    }

    /** A name that is not absolute stands for a file beside the mapping. */
    Path path() {
        return beside(text("the name of a file"));
    }

    Path beside(String name) {
        try {
            return name.startsWith("~/")
                    ? Path.of(System.getProperty("user.home"), name.substring(2))
                    : file.resolveSibling(name);
        } catch (InvalidPathException e) {
            throw error("this cannot be the name of a file");
        }
    }

    /** The text of the file that the next word names. */
    String contents() {
        Path named = path();
        try {
            return TextFile.read(named).value();
        } catch (ModelException e) {
            throw error(e.diagnostics().get(0).message());
        }
    }

    void end() {
        if (hasMore()) {
            taken++;
            throw error("the line should end here; put a text with blanks in quotes, and start a comment with //");
        }
    }

    /** Of the word that was taken last. */
    Location location() {
        return new Location(
                file.toString(), line, taken == 0 ? 0 : words.get(taken - 1).column());
    }

    ModelException error(String message) {
        return new ModelException(location(), message);
    }

    private ModelException errorAt(int column, String message) {
        return new ModelException(new Location(file.toString(), line, column), message);
    }
}
