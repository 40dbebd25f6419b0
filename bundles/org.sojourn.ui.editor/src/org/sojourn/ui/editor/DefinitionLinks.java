package org.sojourn.ui.editor;

import java.util.Optional;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.AbstractHyperlinkDetector;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.ui.texteditor.ITextEditor;
import org.sojourn.lang.ide.service.Usages;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.model.support.UsageException;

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
        return Usages.definition(editor.snapshot(), offset).map(link -> new Link(editor, link.from(), link.to()));
    }

    private record Link(ModelEditor editor, Span from, Usages.Spot to) implements IHyperlink {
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
            try {
                editor.reveal(to.snapshot(), to.span());
            } catch (UsageException e) {
                editor.say(e.getMessage());
            }
        }
    }
}
