package org.sojourn.exchange.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.support.Checked;

/** Reads and writes users' files. Whatever encoding a text was saved in is dealt with here and nowhere else. */
public final class TextFile {
    private static final long MOST_BYTES = 256L << 20;
    private static final Pattern XML_ENCODING =
            Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)[\"']");
    private static final List<Charset> MARKED = Stream.of("UTF-32LE", "UTF-32BE", "UTF-8", "UTF-16LE", "UTF-16BE")
            .map(Charset::forName)
            .toList();
    private static final Charset LEGACY = Charset.forName("windows-1252");

    private TextFile() {}

    /** The text, with line feeds for line ends and without a byte-order mark. */
    public static Checked<String> read(Path file) {
        Location location = Location.of(file.toString());
        try {
            // A pipe or a device has no size, and may have no end.
            byte[] bytes = Files.size(file) > MOST_BYTES ? new byte[0] : start(file);
            if (Math.max(bytes.length, Files.size(file)) > MOST_BYTES) {
                throw new ModelException(
                        location, "the file is larger than " + (MOST_BYTES >> 20) + " MB, which is the limit");
            }
            return decode(bytes, location);
        } catch (OutOfMemoryError e) {
            throw new ModelException(
                    location, "the file does not fit in the memory; allow more (SOJOURN_JAVA_OPTS=-Xmx16g)");
        } catch (IOException e) {
            throw new ModelException(location, "cannot read the file: " + reason(file, e));
        }
    }

    private static byte[] start(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes((int) MOST_BYTES + 1);
        }
    }

    /** Replaces the file in one step, so that a failure leaves the old one whole. */
    public static void write(Path file, String text) {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                Files.writeString(file, text);
                return;
            }
            Path draft = file.resolveSibling(
                    "." + file.getFileName() + "." + ProcessHandle.current().pid() + ".tmp");
            try {
                Files.writeString(draft, text);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
    }

    public static ModelException cannotWrite(Path file, IOException failure) {
        return new ModelException(Location.of(file.toString()), "cannot write the file: " + reason(file, failure));
    }

    private static String reason(Path file, IOException failure) {
        if (Files.isDirectory(file)) {
            return "it is a folder";
        } else if (failure instanceof NoSuchFileException) {
            return "there is no such file or folder";
        }
        return failure instanceof AccessDeniedException ? "permission is denied" : failure.getMessage();
    }

    public static Checked<String> decode(byte[] bytes, Location location) {
        Optional<Charset> known = marked(bytes).or(() -> wide(bytes));
        Optional<String> text = strictly(bytes, known.orElse(StandardCharsets.UTF_8));
        List<Diagnostic> notes = new ArrayList<>();
        if (text.isEmpty() && known.isEmpty()) {
            text = declared(bytes).flatMap(charset -> strictly(bytes, charset));
            if (text.isEmpty()) {
                text = Optional.of(new String(bytes, LEGACY));
                notes.add(Diagnostic.note(
                        location,
                        "the file is not UTF-8 and was read as " + LEGACY + "; if names look wrong, save it as UTF-8"));
            }
        }
        String decoded = text.filter(t -> t.indexOf('\0') < 0)
                .orElseThrow(() -> new ModelException(location, "this is not a text file, or it is damaged"));
        return new Checked<>(
                decoded.replaceAll("\\A\uFEFF+|\\x1A\\z", "")
                        .replaceAll("(?<!\r)\r++\n", "\n")
                        .replace('\r', '\n'),
                notes);
    }

    /** The encoding that {@link #decode} finds in a text that does not declare one. */
    public static Charset encoding(byte[] bytes) {
        return marked(bytes)
                .or(() -> wide(bytes))
                .orElseGet(() -> strictly(bytes, StandardCharsets.UTF_8).isPresent() ? StandardCharsets.UTF_8 : LEGACY);
    }

    private static Optional<Charset> marked(byte[] bytes) {
        return MARKED.stream()
                .filter(charset -> {
                    byte[] mark = "\uFEFF".getBytes(charset);
                    return Arrays.equals(mark, Arrays.copyOf(bytes, mark.length)) && bytes.length >= mark.length;
                })
                .findFirst();
    }

    /** UTF-16 without a mark shows in the zero halves of its Latin letters and spaces. */
    private static Optional<Charset> wide(byte[] bytes) {
        int[] zeros = new int[2];
        for (int i = 0; i < bytes.length; i++) {
            zeros[i & 1] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= bytes.length / 8) {
            return Optional.empty();
        }
        return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }

    private static Optional<Charset> declared(byte[] bytes) {
        Matcher declaration =
                XML_ENCODING.matcher(new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1));
        return declaration.lookingAt()
                        && Charset.isSupported(declaration.group(1))
                        && !declaration.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")
                ? Optional.of(Charset.forName(declaration.group(1)))
                : Optional.empty();
    }

    private static Optional<String> strictly(byte[] bytes, Charset charset) {
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }
}
