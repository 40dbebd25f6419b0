package org.sojourn.solver.optimization.sweep;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Report;
import org.sojourn.exchange.text.TextFile;

/**
 * The file in which a sweep keeps its finished points, so that it can resume. The first line says which sweep it is, and
 * each other one is a point. They are written as they come, so a crash loses at most the last.
 */
final class Journal {
    private final Path file;
    private final boolean temporary;
    private final String key;
    private final Map<Map<String, String>, JournalLine> points = new LinkedHashMap<>();
    private long seed;

    private Optional<Diagnostic> failure = Optional.empty();

    private record Head(String sojournSweep, long seed) {}

    private Journal(Path file, boolean temporary, String subject, long seed) {
        this.file = file;
        this.temporary = temporary;
        this.key = digest(subject);
        this.seed = seed;
    }

    /**
     * @param subject all that the results depend on
     * @param seed for a sweep that has not begun
     * @throws ModelException if the file holds something else, or cannot be written
     */
    static Journal named(Path file, String subject, long seed) {
        Journal journal = new Journal(file, false, subject, seed);
        journal.read();
        journal.begin();
        return journal;
    }

    /** One that is deleted when the sweep is complete. If it cannot be kept, the sweep goes on without. */
    static Journal cached(String subject, long seed) {
        Path cache = Optional.ofNullable(System.getenv("XDG_CACHE_HOME"))
                .filter(folder -> !folder.isEmpty())
                .map(Path::of)
                .orElseGet(() -> Path.of(System.getProperty("user.home"), ".cache"));
        Journal journal = new Journal(
                cache.resolve("sojourn").resolve("sweep-" + digest(subject) + ".jsonl"), true, subject, seed);
        try {
            Files.createDirectories(journal.file.getParent());
            journal.read();
            journal.begin();
        } catch (IOException e) {
            journal.giveUp(TextFile.cannotWrite(journal.file, e));
        } catch (ModelException e) {
            journal.giveUp(e);
        }
        return journal;
    }

    private static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
    }

    private void read() {
        List<String> lines = Files.exists(file)
                ? TextFile.read(file)
                        .value()
                        .lines()
                        .filter(line -> !line.isBlank())
                        .toList()
                : List.of();
        if (lines.isEmpty()) {
            return;
        }
        Head head = JournalLine.parse(lines.get(0), Head.class)
                .filter(found -> found.sojournSweep != null)
                .orElseThrow(() -> new ModelException(
                        Location.of(file.toString()),
                        "this is not the journal of a sweep; give --journal another name"));
        if (!head.sojournSweep.equals(key)) {
            throw new ModelException(
                    Location.of(file.toString()),
                    "this journal is of another model, or of other settings, measures or options; delete it, or"
                            + " give --journal another name");
        }
        seed = head.seed;
        lines.stream()
                .skip(1)
                .flatMap(line -> JournalLine.parse(line, JournalLine.class).stream())
                .filter(JournalLine::isWhole)
                .forEach(point -> points.put(point.point(), point));
    }

    /** Writes it anew, which drops a line that was cut off. */
    private void begin() {
        TextFile.write(
                file,
                Stream.concat(Stream.of(new Head(key, seed)), points.values().stream())
                        .map(JournalLine::write)
                        .collect(Collectors.joining()));
    }

    private void giveUp(ModelException cause) {
        Diagnostic reason = cause.diagnostics().get(0);
        failure = Optional.of(Diagnostic.note(reason.location(), "the sweep cannot be resumed: " + reason.message()));
    }

    Path file() {
        return file;
    }

    /** That of the points that it holds, which the others must share. */
    long seed() {
        return seed;
    }

    Optional<Diagnostic> failure() {
        return failure;
    }

    /** @param model where its messages point */
    Optional<Report> find(Map<String, String> point, Location model) {
        return Optional.ofNullable(points.get(point)).map(line -> line.report(model));
    }

    void add(Map<String, String> point, Report report) {
        try {
            if (failure.isEmpty()) {
                Files.writeString(file, JournalLine.write(JournalLine.of(point, report)), StandardOpenOption.APPEND);
            }
        } catch (IOException e) {
            giveUp(TextFile.cannotWrite(file, e));
        }
    }

    void complete() {
        try {
            if (temporary && failure.isEmpty()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            giveUp(TextFile.cannotWrite(file, e));
        }
    }
}
