package org.sojourn.design.text;

import java.util.stream.Stream;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.swt.widgets.Display;
import org.sojourn.ui.BufferListener;

/** Calls back, on the UI thread and after a pause in the typing, when the text of a model file may have changed. */
public final class TextFollower implements BufferListener, IDocumentListener, IResourceChangeListener {
    private static final int PAUSE_MILLIS = 400;

    private final Display display;
    private final Runnable callback;
    private volatile boolean running;

    public TextFollower(Display display, Runnable follow) {
        this.display = display;
        this.callback = () -> {
            if (running) {
                follow.run();
            }
        };
    }

    public void start() {
        running = true;
        FileBuffers.getTextFileBufferManager().addFileBufferListener(this);
        Stream.of(FileBuffers.getTextFileBufferManager().getFileBuffers()).forEach(this::bufferCreated);
        ResourcesPlugin.getWorkspace().addResourceChangeListener(this, IResourceChangeEvent.POST_CHANGE);
    }

    public void stop() {
        running = false;
        ResourcesPlugin.getWorkspace().removeResourceChangeListener(this);
        FileBuffers.getTextFileBufferManager().removeFileBufferListener(this);
        Stream.of(FileBuffers.getTextFileBufferManager().getFileBuffers()).forEach(this::bufferDisposed);
    }

    /** Any thread may call this. */
    public void schedule() {
        if (!display.isDisposed()) {
            display.asyncExec(() -> display.timerExec(PAUSE_MILLIS, callback));
        }
    }

    @Override
    public void bufferCreated(IFileBuffer buffer) {
        if (buffer instanceof ITextFileBuffer text
                && "sdes".equals(buffer.getLocation().getFileExtension())) {
            text.getDocument().addDocumentListener(this);
        }
    }

    @Override
    public void bufferDisposed(IFileBuffer buffer) {
        if (buffer instanceof ITextFileBuffer text) {
            text.getDocument().removeDocumentListener(this);
            if (buffer.isDirty()) {
                schedule();
            }
        }
    }

    @Override
    public void documentChanged(DocumentEvent event) {
        schedule();
    }

    @Override
    public void resourceChanged(IResourceChangeEvent event) {
        schedule();
    }

    @Override
    public void documentAboutToBeChanged(DocumentEvent event) {}
}
