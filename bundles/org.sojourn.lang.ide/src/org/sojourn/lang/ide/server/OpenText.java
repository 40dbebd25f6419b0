package org.sojourn.lang.ide.server;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.sojourn.lang.ide.service.Problem;
import org.sojourn.lang.ide.service.Problems;
import org.sojourn.lang.ide.text.Snapshot;

/** One version of a text that the client has open. It is parsed and checked when that is first asked for. */
final class OpenText {
    private final String uri;
    private final int version;
    private final String text;
    private Snapshot snapshot;
    private List<Problem> problems;

    OpenText(String uri, int version, String text) {
        this.uri = uri;
        this.version = version;
        this.text = text;
    }

    String uri() {
        return uri;
    }

    int version() {
        return version;
    }

    /** The same text, to be checked anew since its data files may have changed. */
    OpenText unchecked() {
        return new OpenText(uri, version, text);
    }

    synchronized Snapshot snapshot() {
        if (snapshot == null) {
            snapshot = Snapshot.of(text);
        }
        return snapshot;
    }

    Protocol protocol() {
        return new Protocol(snapshot().lines());
    }

    /** Found on the one thread that checks. */
    List<Problem> problems() {
        if (problems == null) {
            problems = Problems.of(snapshot(), file());
        }
        return problems;
    }

    private Path file() {
        try {
            return uri.startsWith("file:") ? Path.of(URI.create(uri)) : Path.of("untitled.sdes");
        } catch (IllegalArgumentException e) {
            return Path.of("untitled.sdes");
        }
    }
}
