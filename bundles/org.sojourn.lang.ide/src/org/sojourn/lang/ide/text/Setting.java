package org.sojourn.lang.ide.text;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.lang.text.Library;
import org.sojourn.model.support.Checked;
import org.sojourn.run.Document;

/** The file that an edited text belongs to, with the texts of its imports as they were when it was parsed. */
public final class Setting {
    private final Path file;
    private final Sources sources;
    /** Empty for a file that could not be read. */
    private final Map<Path, Optional<String>> texts = new ConcurrentHashMap<>();

    private final Map<Path, Snapshot> neighbours = new ConcurrentHashMap<>();

    Setting(Path file, Sources sources) {
        this.file = file;
        this.sources = sources;
    }

    public Path file() {
        return file;
    }

    public Sources sources() {
        return sources;
    }

    /** A new one at each call, which reads the same texts. */
    public Library library() {
        return Document.library(path -> new Checked<>(text(path), List.of()));
    }

    private String text(Path path) {
        Path key = Library.identity(path);
        texts.putIfAbsent(key, Optional.empty());
        String text = texts.get(key).orElseGet(() -> sources.text(path));
        texts.put(key, Optional.of(text));
        return text;
    }

    /** The identities of the files that the text imports at any depth, or tries to. */
    public Set<Path> imports() {
        return Set.copyOf(texts.keySet());
    }

    /** Whether those files are still as they were. */
    public boolean isCurrent() {
        return texts.entrySet().stream().allMatch(read -> read.getValue().equals(now(read.getKey())));
    }

    private Optional<String> now(Path path) {
        try {
            return Optional.of(sources.text(path));
        } catch (ModelException e) {
            return Optional.empty();
        }
    }

    /** An imported file as an editor would have it; empty for one that is not in the language's text. */
    Optional<Snapshot> neighbour(Path path) {
        return texts.getOrDefault(Library.identity(path), Optional.empty())
                .filter(text -> !Document.isForeign(text))
                .map(text -> neighbours.computeIfAbsent(path, key -> Snapshot.of(text, path, sources)));
    }
}
