package org.sojourn.lang.ide.server;

import java.nio.file.Path;
import java.util.List;
import org.sojourn.lang.ide.service.Problem;
import org.sojourn.lang.ide.service.Problems;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Sources;

/** One version of a text that the client has open. It is parsed and checked when that is first asked for. */
final class OpenText {
    private final String uri;
    private final int version;
    private final String text;
    private final Sources sources;
    private Snapshot snapshot;
    private List<Problem> problems;

    OpenText(String uri, int version, String text, Sources sources) {
        this.sources = sources;
        this.uri = uri;
        this.version = version;
        this.text = text;
    }

    String uri() {
        return uri;
    }

    String text() {
        return text;
    }

    int version() {
        return version;
    }

    /** The same text, to be checked anew since its data files or its imports may have changed. */
    OpenText unchecked() {
        return new OpenText(uri, version, text, sources);
    }

    synchronized Snapshot snapshot() {
        if (snapshot == null) {
            snapshot = Snapshot.of(text, file(), sources);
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

    Path file() {
        return OpenTexts.path(uri).orElse(Path.of("untitled.sdes"));
    }
}
