package org.sojourn.lang.ide.server;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Sources;
import org.sojourn.lang.text.Library;

/** The texts that the client has open, and through them the files of its workspace. */
final class OpenTexts implements Sources {
    private final Map<String, OpenText> byUri = new ConcurrentHashMap<>();
    private volatile List<Path> folders = List.of();

    /** Empty for a text that is in no file. */
    static Optional<Path> path(String uri) {
        try {
            return Optional.of(uri).filter(each -> each.startsWith("file:")).map(each -> Path.of(URI.create(each)));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    void setFolders(List<String> uris) {
        folders = uris.stream().flatMap(uri -> path(uri).stream()).toList();
    }

    Optional<OpenText> get(String uri) {
        return Optional.ofNullable(byUri.get(uri));
    }

    List<OpenText> all() {
        return List.copyOf(byUri.values());
    }

    void put(OpenText text) {
        byUri.put(text.uri(), text);
    }

    void remove(String uri) {
        byUri.remove(uri);
    }

    private Optional<OpenText> of(Path file) {
        Path identity = Library.identity(file);
        return all().stream()
                .filter(text -> Library.identity(text.file()).equals(identity))
                .findFirst();
    }

    /** The name under which the client knows the file of a text. */
    String uri(Snapshot snapshot) {
        Path file = snapshot.setting().orElseThrow().file();
        return of(file).map(OpenText::uri).orElse(file.toUri().toString());
    }

    @Override
    public String text(Path file) {
        return of(file).map(OpenText::text).orElseGet(() -> SAVED.text(file));
    }

    @Override
    public List<Path> around(Path file) {
        List<Path> files = new ArrayList<>();
        all().forEach(text -> path(text.uri()).ifPresent(files::add));
        folders.forEach(folder -> files.addAll(Sources.below(folder)));
        if (file.isAbsolute() && folders.stream().noneMatch(file::startsWith)) {
            files.addAll(Sources.super.around(file));
        }
        return files;
    }
}
