package org.sojourn.ui.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRewriteTarget;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.texteditor.IEditorStatusLine;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorExtension2;
import org.sojourn.lang.ide.text.Edit;
import org.sojourn.lang.ide.text.Setting;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.model.support.UsageException;
import org.sojourn.ui.ModelEditors;

/** A text editor that shows a model. */
record ModelEditor(ITextEditor part) {
    static Optional<ModelEditor> of(Object part) {
        return part instanceof ITextEditor editor
                        && editor.getEditorInput() != null
                        && EditorPlugin.isModel(editor.getEditorInput().getName())
                ? Optional.of(new ModelEditor(editor))
                : Optional.empty();
    }

    IDocument document() {
        return part.getDocumentProvider().getDocument(part.getEditorInput());
    }

    Snapshot snapshot() {
        return LiveText.of(document()).now();
    }

    ITextViewer viewer() {
        return part.getAdapter(ITextViewer.class);
    }

    Span selection() {
        return part.getSelectionProvider().getSelection() instanceof ITextSelection selected
                        && selected.getOffset() >= 0
                ? new Span(selected.getOffset(), selected.getOffset() + selected.getLength())
                : Span.at(0);
    }

    void reveal(Span span) {
        part.selectAndReveal(span.start(), span.length());
    }

    /** Goes to a part of a text, which may be that of another file. */
    void reveal(Snapshot file, Span span) {
        ModelEditor editor = editorOf(file);
        editor.reveal(editor.own(file, span));
    }

    /** Opens another file for the change, and leaves it to the user to save it. */
    void apply(Snapshot file, List<Edit> edits) {
        ModelEditor editor = editorOf(file);
        editor.apply(edits.stream()
                .map(edit -> new Edit(editor.own(file, edit.span()), edit.text()))
                .toList());
    }

    private ModelEditor editorOf(Snapshot file) {
        Optional<Path> path = file.setting().map(Setting::file);
        if (path.equals(snapshot().setting().map(Setting::file))) {
            return this;
        }
        IWorkbenchPage page = part.getSite().getPage();
        ModelEditors.open(page, path.orElseThrow(), 0);
        return of(Adapters.adapt(page.getActiveEditor(), ITextEditor.class))
                .filter(opened ->
                        opened.snapshot().lexemes().size() == file.lexemes().size() && opened.part != part)
                .orElseThrow(() ->
                        new UsageException(path.orElseThrow().getFileName() + " cannot be opened as it was read"));
    }

    /** A file that was read from the disk has other line ends than its editor may have. */
    private Span own(Snapshot file, Span span) {
        int line = file.lines().lineOf(span.start());
        int start = snapshot()
                .lines()
                .offset(line, span.start() - file.lines().span(line).start());
        return new Span(start, start + span.length());
    }

    /** As one step of undo, if the file may be changed. */
    void apply(List<Edit> edits) {
        if (edits.isEmpty() || part instanceof ITextEditorExtension2 guarded && !guarded.validateEditorInputState()) {
            return;
        }
        IDocument document = document();
        boolean selected = selection().length() > 0;
        IRewriteTarget target = part.getAdapter(IRewriteTarget.class);
        // While it does not redraw, the viewer also moves the selection along with the edits.
        target.setRedraw(false);
        target.beginCompoundChange();
        try {
            for (int i = edits.size() - 1; i >= 0; i--) {
                Edit edit = edits.get(i);
                document.replace(edit.span().start(), edit.span().length(), edit.text());
            }
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        } finally {
            target.endCompoundChange();
            target.setRedraw(true);
        }
        if (!selected && selection().length() > 0) {
            reveal(Span.at(selection().start()));
        }
    }

    /** In the status line, until the caret moves. */
    void say(String message) {
        part.getAdapter(IEditorStatusLine.class).setMessage(true, sentence(message), null);
    }

    static String sentence(String message) {
        return message.isEmpty() ? "" : message.substring(0, 1).toUpperCase(Locale.ROOT) + message.substring(1);
    }
}
