package org.sojourn.lang.ide.server;

import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;

/** Checks the open texts when the typing pauses, and tells the client their problems. */
final class ProblemPublisher {
    private static final long TYPING_PAUSE_MILLIS = 200;

    private final OpenTexts texts;
    private final ScheduledExecutorService checking;
    private volatile LanguageClient client;

    ProblemPublisher(OpenTexts texts, ScheduledExecutorService checking) {
        this.texts = texts;
        this.checking = checking;
    }

    void connect(LanguageClient connected) {
        client = connected;
    }

    void changed(OpenText text) {
        update(text);
        recheckImporters(text.uri());
    }

    void closed(String uri) {
        texts.remove(uri);
        recheckImporters(uri);
        checking.execute(() -> client.publishDiagnostics(new PublishDiagnosticsParams(uri, List.of())));
    }

    void recheck() {
        texts.all().forEach(text -> update(text.unchecked()));
    }

    /** Which files a text imports shows only once it is parsed, which must not hold up the client's messages. */
    private void recheckImporters(String changed) {
        texts.all().stream()
                .filter(text -> !text.uri().equals(changed) && text.text().contains("import"))
                .forEach(text -> update(text.unchecked()));
    }

    private void update(OpenText text) {
        texts.put(text);
        checking.schedule(() -> publish(text), TYPING_PAUSE_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void publish(OpenText text) {
        if (texts.get(text.uri()).orElse(null) != text) {
            return;
        }
        try {
            client.publishDiagnostics(new PublishDiagnosticsParams(
                    text.uri(),
                    text.problems().stream().map(text.protocol()::diagnostic).toList(),
                    text.version()));
        } catch (RuntimeException e) {
            client.showMessage(new MessageParams(
                    MessageType.Error, "the model could not be checked; this is a fault in Sojourn: " + e));
        }
    }
}
