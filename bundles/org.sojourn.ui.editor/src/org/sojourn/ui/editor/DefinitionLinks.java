package org.sojourn.ui.editor;

import java.util.Optional;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.AbstractHyperlinkDetector;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.ui.texteditor.ITextEditor;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;

/** Leads from a name to its declaration, by F3 or a click with Ctrl. */
public final class DefinitionLinks extends AbstractHyperlinkDetector {
    @Override
    public IHyperlink[] detectHyperlinks(ITextViewer viewer, IRegion region, boolean canShowSeveral) {
        return ModelEditor.of(getAdapter(ITextEditor.class))
                .flatMap(editor -> link(editor, region.getOffset()))
                .map(link -> new IHyperlink[] {link})
                .orElse(null);
    }

    private static Optional<Link> link(ModelEditor editor, int offset) {
        Snapshot snapshot = editor.snapshot();
        return snapshot.mentionAt(offset)
                .flatMap(use -> snapshot.definition(offset).map(declared -> new Link(editor, use.span(), declared)));
    }

    private record Link(ModelEditor editor, Span from, Span to) implements IHyperlink {
        @Override
        public IRegion getHyperlinkRegion() {
            return new Region(from.start(), from.length());
        }

        @Override
        public String getTypeLabel() {
            return null;
        }

        @Override
        public String getHyperlinkText() {
            return "Open Declaration";
        }

        @Override
        public void open() {
            editor.reveal(to);
        }
    }
}
