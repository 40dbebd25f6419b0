package org.sojourn.ui.editor;

import java.util.Optional;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextHoverExtension2;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.ui.editors.text.EditorsUI;
import org.sojourn.lang.ide.service.Explanation;

/** Explains the word under the mouse. */
public final class Hovering implements ITextHover, ITextHoverExtension, ITextHoverExtension2 {
    /** The hover reads HTML. */
    private static String html(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\n", "<br>");
    }

    private static Optional<Explanation> explain(ITextViewer viewer, int offset) {
        return Explanation.at(LiveText.of(viewer.getDocument()).now(), offset);
    }

    @Override
    public IRegion getHoverRegion(ITextViewer viewer, int offset) {
        return explain(viewer, offset)
                .map(explanation -> new Region(
                        explanation.span().start(), explanation.span().length()))
                .orElse(null);
    }

    @Override
    public String getHoverInfo2(ITextViewer viewer, IRegion region) {
        return explain(viewer, region.getOffset())
                .map(explanation ->
                        "<b>" + html(explanation.code()) + "</b>" + html(("\n" + explanation.prose()).stripTrailing()))
                .orElse(null);
    }

    @Override
    @Deprecated
    public String getHoverInfo(ITextViewer viewer, IRegion region) {
        return getHoverInfo2(viewer, region);
    }

    @Override
    public IInformationControlCreator getHoverControlCreator() {
        return parent -> new DefaultInformationControl(parent, EditorsUI.getTooltipAffordanceString());
    }
}
