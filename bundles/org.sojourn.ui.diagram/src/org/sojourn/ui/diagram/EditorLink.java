package org.sojourn.ui.diagram;

import java.net.URI;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.IRewriteTarget;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.viewers.IPostSelectionProvider;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IPropertyListener;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorExtension2;
import org.sojourn.lang.ide.text.Edit;
import org.sojourn.model.support.UsageException;
import org.sojourn.picture.diagram.SourceMap;

/** Watches the text editor of a model that was last in front. While another kind of editor is, it stays with that one. */
final class EditorLink implements IPartListener2, IDocumentListener {
    private static final Pattern MODEL_FILE = Pattern.compile("(?i).*\\.(sdes|pnml|xmi|uml|xml|pnpro|net|jsim[gw])");

    /** Is told what happens in the editor. */
    interface Observer {
        void editorChanged();

        void textChanged();

        void caretMoved();
    }

    private record Followed(IEditorPart part, ITextEditor editor, IDocument document, Path file) {}

    private final IWorkbenchPage page;
    private final Observer observer;
    private final ISelectionChangedListener caretListener;
    private final IPropertyListener inputListener = (source, property) -> {
        if (property == IEditorPart.PROP_INPUT) {
            switchTo(candidate((IEditorPart) source));
        }
    };
    private Optional<Followed> followed = Optional.empty();
    /** The selection that the diagram has made, which is no news to it. */
    private Optional<ITextSelection> ownSelection = Optional.empty();

    EditorLink(IWorkbenchPage page, Observer observer) {
        this.page = page;
        this.observer = observer;
        this.caretListener = event -> {
            if (!selection().equals(ownSelection)) {
                ownSelection = Optional.empty();
                observer.caretMoved();
            }
        };
    }

    void start() {
        page.addPartListener(this);
        consider(page.getActiveEditor());
    }

    void stop() {
        page.removePartListener(this);
        listen(false);
    }

    /** Empty if no editor is followed. */
    Optional<Path> file() {
        return followed.map(Followed::file);
    }

    String text() {
        return followed.map(it -> it.document.get()).orElse("");
    }

    Optional<ITextSelection> selection() {
        return followed.map(it -> it.editor.getSelectionProvider().getSelection())
                .filter(ITextSelection.class::isInstance)
                .map(ITextSelection.class::cast);
    }

    void select(SourceMap.Span span) {
        followed.ifPresent(it -> {
            page.bringToTop(it.part);
            it.editor.selectAndReveal(span.offset(), span.length());
            // Of a long line, the beginning says more than the position at its end.
            if (it.editor.getAdapter(Control.class) instanceof StyledText text
                    && text.getLocationAtOffset(text.getSelection().x).x + text.getHorizontalPixel()
                            < text.getClientArea().width / 2) {
                text.setHorizontalPixel(0);
            }
        });
        ownSelection = selection();
    }

    String name() {
        return followed.map(it -> it.editor.getEditorInput().getName()).orElse("");
    }

    /** Whether the text is in the language, and not in a format that is only read. */
    boolean isLanguage() {
        return name().toLowerCase(Locale.ROOT).endsWith(".sdes")
                && !text().replace("\uFEFF", "").stripLeading().startsWith("<");
    }

    /**
     * Changes the text, as one step of undo.
     *
     * @throws UsageException if it is read-only, or no longer the expected one
     */
    void replace(String expected, Edit edit) {
        Followed it = followed.orElseThrow(() -> new UsageException("the editor has been closed"));
        if (it.editor instanceof ITextEditorExtension2 guarded && !guarded.validateEditorInputState()) {
            throw new UsageException("the file is read-only");
        } else if (!text().equals(expected)) {
            throw new UsageException("the text has changed meanwhile");
        }
        IRewriteTarget target = it.editor.getAdapter(IRewriteTarget.class);
        target.beginCompoundChange();
        try {
            it.document.replace(edit.span().start(), edit.span().length(), edit.text());
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        } finally {
            target.endCompoundChange();
        }
        ownSelection = selection();
    }

    /** Carries out one of {@link ITextOperationTarget}'s operations, and says whether that was possible. */
    boolean operate(int operation) {
        Optional<ITextOperationTarget> target = followed.map(it -> it.editor.getAdapter(ITextOperationTarget.class))
                .filter(text -> text.canDoOperation(operation));
        target.ifPresent(text -> text.doOperation(operation));
        ownSelection = selection();
        return target.isPresent();
    }

    void save() {
        followed.ifPresent(it -> page.saveEditor(it.part, false));
    }

    void activate() {
        followed.ifPresent(it -> page.activate(it.part));
    }

    private static Optional<Followed> candidate(IEditorPart part) {
        ITextEditor editor = Adapters.adapt(part, ITextEditor.class);
        if (editor == null
                || editor.getDocumentProvider() == null
                || !MODEL_FILE.matcher(editor.getEditorInput().getName()).matches()) {
            return Optional.empty();
        }
        IEditorInput input = editor.getEditorInput();
        URI location = input instanceof IURIEditorInput located ? located.getURI() : null;
        Path file = location != null && "file".equals(location.getScheme()) ? Path.of(location) : Path.of("model");
        return Optional.ofNullable(editor.getDocumentProvider().getDocument(input))
                .map(document -> new Followed(part, editor, document, file));
    }

    private void consider(IEditorPart part) {
        if (followed.filter(it -> it.part == part).isEmpty()) {
            candidate(part).ifPresent(found -> switchTo(Optional.of(found)));
        }
    }

    private void switchTo(Optional<Followed> next) {
        listen(false);
        followed = next;
        listen(true);
        observer.editorChanged();
    }

    private void listen(boolean on) {
        followed.ifPresent(it -> {
            Optional<IPostSelectionProvider> carets = Optional.ofNullable(it.editor.getSelectionProvider())
                    .filter(IPostSelectionProvider.class::isInstance)
                    .map(IPostSelectionProvider.class::cast);
            if (on) {
                it.document.addDocumentListener(this);
                it.part.addPropertyListener(inputListener);
                carets.ifPresent(provider -> provider.addPostSelectionChangedListener(caretListener));
            } else {
                it.document.removeDocumentListener(this);
                it.part.removePropertyListener(inputListener);
                carets.ifPresent(provider -> provider.removePostSelectionChangedListener(caretListener));
            }
        });
    }

    @Override
    public void partActivated(IWorkbenchPartReference reference) {
        partBroughtToTop(reference);
    }

    @Override
    public void partBroughtToTop(IWorkbenchPartReference reference) {
        if (reference.getPart(false) instanceof IEditorPart part) {
            consider(part);
        }
    }

    @Override
    public void partVisible(IWorkbenchPartReference reference) {
        if (followed.isEmpty()) {
            partBroughtToTop(reference);
        }
    }

    @Override
    public void partClosed(IWorkbenchPartReference reference) {
        IWorkbenchPart closed = reference.getPart(false);
        if (followed.filter(it -> it.part == closed).isPresent()) {
            switchTo(Optional.ofNullable(page.getActiveEditor())
                    .filter(part -> part != closed)
                    .flatMap(EditorLink::candidate));
        }
    }

    @Override
    public void documentAboutToBeChanged(DocumentEvent event) {
        // Only the text afterwards matters.
    }

    @Override
    public void documentChanged(DocumentEvent event) {
        if (Display.getCurrent() != null) {
            observer.textChanged();
        } else {
            PlatformUI.getWorkbench().getDisplay().asyncExec(observer::textChanged);
        }
    }
}
