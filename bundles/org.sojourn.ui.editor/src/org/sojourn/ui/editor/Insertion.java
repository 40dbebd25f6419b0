package org.sojourn.ui.editor;

import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.link.LinkedModeUI;
import org.eclipse.jface.text.link.LinkedPosition;
import org.eclipse.jface.text.link.LinkedPositionGroup;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.texteditor.link.EditorLinkedModeUI;
import org.sojourn.lang.ide.service.Proposal;
import org.sojourn.lang.ide.service.Snippet;
import org.sojourn.lang.ide.text.Lines;
import org.sojourn.lang.ide.text.Span;

/** A proposal in the list. Once it is inserted, the tab key goes through its fields. */
final class Insertion implements ICompletionProposal, ICompletionProposalExtension2 {
    private final Proposal proposal;
    private final Set<String> wholeWords;
    private Point selection;

    /** @param wholeWords the list closes once one of these has been typed */
    Insertion(Proposal proposal, Set<String> wholeWords) {
        this.proposal = proposal;
        this.wholeWords = wholeWords;
    }

    @Override
    public void apply(IDocument document) {
        insert(document, proposal.span().end());
    }

    private Snippet insert(IDocument document, int end) {
        int start = proposal.span().start();
        Lines lines = new Lines(document.get());
        Snippet snippet = proposal.snippet().breakingLinesWith(lines.delimiter() + lines.indentation(start));
        try {
            document.replace(start, end - start, snippet.text());
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
        selection = new Point(start + snippet.caret(), 0);
        return snippet;
    }

    @Override
    public void apply(ITextViewer viewer, char trigger, int stateMask, int offset) {
        Snippet snippet = insert(viewer.getDocument(), offset + viewer.getSelectedRange().y);
        if (snippet.fields().isEmpty()) {
            return;
        }
        int start = proposal.span().start();
        try {
            LinkedModeModel fields = new LinkedModeModel();
            for (Span field : snippet.fields()) {
                LinkedPositionGroup group = new LinkedPositionGroup();
                group.addPosition(
                        new LinkedPosition(viewer.getDocument(), start + field.start(), field.length(), field.start()));
                fields.addGroup(group);
            }
            fields.forceInstall();
            LinkedModeUI tabbing = new EditorLinkedModeUI(fields, viewer);
            tabbing.setExitPosition(viewer, start + snippet.caret(), 0, Integer.MAX_VALUE);
            tabbing.setCyclingMode(LinkedModeUI.CYCLE_NEVER);
            tabbing.enter();
            selection = new Point(
                    tabbing.getSelectedRegion().getOffset(),
                    tabbing.getSelectedRegion().getLength());
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public boolean validate(IDocument document, int offset, DocumentEvent event) {
        int start = proposal.span().start();
        try {
            String typed = document.get(start, offset - start);
            return proposal.completes(typed) && !wholeWords.contains(typed);
        } catch (BadLocationException e) {
            return false;
        }
    }

    @Override
    public Point getSelection(IDocument document) {
        return selection;
    }

    @Override
    public String getDisplayString() {
        return proposal.label();
    }

    @Override
    public String getAdditionalProposalInfo() {
        return proposal.description().isEmpty() ? null : wrap(proposal.description());
    }

    /** The pane beside the list is narrow, and does not break lines by itself. */
    private static String wrap(String text) {
        return text.lines()
                .map(line -> line.replaceAll("\\G(?=.{45})(.{1,44}|\\S+) ", "$1\n"))
                .collect(Collectors.joining("\n"));
    }

    @Override
    public Image getImage() {
        return Palette.icon(proposal.role());
    }

    @Override
    public IContextInformation getContextInformation() {
        return null;
    }

    @Override
    public void selected(ITextViewer viewer, boolean smartToggle) {}

    @Override
    public void unselected(ITextViewer viewer) {}
}
