package org.sojourn.ui.editor;

import java.util.function.Consumer;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextInputListener;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.reconciler.IReconcilingStrategy;
import org.sojourn.lang.ide.text.Snapshot;

/** Shows something of the text in a viewer, and keeps it up to date, whichever document the viewer is given. */
abstract class Follower implements IReconciler, ITextInputListener {
    private final Consumer<Snapshot> listener = snapshot -> {
        if (this.viewer != null && this.viewer.getTextWidget() != null) {
            show(snapshot);
        }
    };
    private ITextViewer viewer;
    private IDocument followed;

    /** Called in the UI thread, with the text that the viewer has. */
    abstract void show(Snapshot snapshot);

    final ITextViewer viewer() {
        return viewer;
    }

    @Override
    public void install(ITextViewer textViewer) {
        viewer = textViewer;
        viewer.addTextInputListener(this);
        follow(viewer.getDocument());
    }

    @Override
    public void uninstall() {
        if (viewer != null) {
            follow(null);
            viewer.removeTextInputListener(this);
            viewer = null;
        }
    }

    private void follow(IDocument document) {
        if (followed != null) {
            LiveText.of(followed).unsubscribe(listener);
        }
        followed = document;
        if (document != null) {
            LiveText.of(document).subscribe(listener);
        }
    }

    @Override
    public final void inputDocumentAboutToBeChanged(IDocument before, IDocument after) {
        follow(null);
    }

    @Override
    public final void inputDocumentChanged(IDocument before, IDocument after) {
        follow(after);
    }

    @Override
    public final IReconcilingStrategy getReconcilingStrategy(String contentType) {
        return null;
    }
}
