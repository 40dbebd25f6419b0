package org.sojourn.ui.editor;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.sojourn.lang.ide.service.Completion;
import org.sojourn.lang.ide.service.Proposal;
import org.sojourn.lang.ide.text.Snapshot;

/** Content assist. */
public final class Completing implements IContentAssistProcessor {
    @Override
    public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
        Snapshot snapshot = LiveText.of(viewer.getDocument()).now();
        List<Proposal> proposals =
                Completion.at(snapshot, Math.min(offset, snapshot.text().length()));
        // The list opens by itself. Behind a finished word it would only catch the next Tab or Enter.
        Set<String> wholeWords = proposals.stream().map(Proposal::label).collect(Collectors.toSet());
        return proposals.stream()
                .filter(proposal -> !wholeWords.contains(proposal.span().in(snapshot.text())))
                .map(proposal -> new Insertion(proposal, wholeWords))
                .toArray(ICompletionProposal[]::new);
    }

    @Override
    public char[] getCompletionProposalAutoActivationCharacters() {
        return new char[] {'#', '.'};
    }

    @Override
    public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
        return new IContextInformation[0];
    }

    @Override
    public char[] getContextInformationAutoActivationCharacters() {
        return new char[0];
    }

    @Override
    public IContextInformationValidator getContextInformationValidator() {
        return null;
    }

    @Override
    public String getErrorMessage() {
        return null;
    }
}
