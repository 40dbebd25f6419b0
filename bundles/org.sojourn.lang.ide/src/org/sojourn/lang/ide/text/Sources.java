package org.sojourn.lang.ide.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.sojourn.exchange.text.TextFile;

/** The files around an edited text, as the user sees them: with what is typed in other editors and not yet saved. */
public interface Sources {
    /** The files as they are saved. */
    Sources SAVED = file -> TextFile.read(file).value();

    /** A search for importers does not go on through a whole disk. */
    int MOST_VISITED = 20_000;

    /** @throws ModelException if the file cannot be read */
    String text(Path file);

    /** The files that may import this one. */
    default List<Path> around(Path file) {
        return below(file.toAbsolutePath().resolveSibling(""));
    }

    /** The models in a folder and in those below it that are not hidden. */
    static List<Path> below(Path folder) {
        List<Path> found = new ArrayList<>();
        Deque<Path> open = new ArrayDeque<>(List.of(folder));
        for (int visited = 0; !open.isEmpty() && visited < MOST_VISITED; visited++) {
            Path entry = open.poll();
            if (visited == 0 || Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                open.addAll(entries(entry));
            } else if (isModel(entry)) {
                found.add(entry);
            }
        }
        return found;
    }

    /** What is in a folder and not hidden, by name; nothing if it cannot be read. */
    static List<Path> entries(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !entry.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    static boolean isModel(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".sdes") && Files.isRegularFile(file);
    }
}
