package org.sojourn.ui.editor;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.ui.PlatformUI;
import org.sojourn.lang.ide.text.Setting;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.ui.Buffers;

/** Follows a document, and parses it in the background whenever the typing pauses. */
final class LiveText implements IDocumentListener {
    private static final long PAUSE_MILLIS = 60;
    private static final Map<IDocument, LiveText> ALL = new WeakHashMap<>();

    private final WeakReference<IDocument> document;
    private final List<Consumer<Snapshot>> listeners = new CopyOnWriteArrayList<>();
    private final Job parsing = Job.createSystem("Reading a model", monitor -> {
        announce(now());
    });
    private Snapshot latest;

    private LiveText(IDocument document) {
        this.document = new WeakReference<>(document);
        document.addDocumentListener(this);
    }

    static LiveText of(IDocument document) {
        synchronized (ALL) {
            return ALL.computeIfAbsent(document, LiveText::new);
        }
    }

    private String text() {
        IDocument current = document.get();
        return current == null ? "" : current.get();
    }

    /** Parses at once, if the background has not yet. */
    synchronized Snapshot now() {
        String text = text();
        if (latest == null
                || !latest.text().equals(text)
                || !latest.setting().map(Setting::isCurrent).orElse(true)) {
            latest = Buffers.all().stream()
                    .filter(buffer -> buffer.getDocument() == document.get())
                    .findFirst()
                    .flatMap(Buffers::file)
                    .map(file -> Snapshot.of(text, file, new WorkspaceSources()))
                    .orElseGet(() -> Snapshot.of(text));
        }
        return latest;
    }

    /** The listener is called in the UI thread, soon and after each change, and only with the text as it is then. */
    void subscribe(Consumer<Snapshot> listener) {
        listeners.add(listener);
        parsing.schedule();
    }

    /** Has the listeners called again, since a file that the text imports may have changed. */
    void refresh() {
        parsing.schedule();
    }

    void unsubscribe(Consumer<Snapshot> listener) {
        listeners.remove(listener);
    }

    private void announce(Snapshot snapshot) {
        if (PlatformUI.isWorkbenchRunning() && !PlatformUI.getWorkbench().isClosing()) {
            PlatformUI.getWorkbench().getDisplay().asyncExec(() -> {
                if (snapshot.text().equals(text())) {
                    listeners.forEach(listener -> listener.accept(snapshot));
                }
            });
        }
    }

    @Override
    public void documentAboutToBeChanged(DocumentEvent event) {
        parsing.cancel();
    }

    @Override
    public void documentChanged(DocumentEvent event) {
        if (!listeners.isEmpty()) {
            parsing.schedule(PAUSE_MILLIS);
        }
    }
}
