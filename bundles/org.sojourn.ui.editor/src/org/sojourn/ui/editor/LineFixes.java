package org.sojourn.ui.editor;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.contentassist.CompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.ui.texteditor.SimpleMarkerAnnotation;
import org.sojourn.lang.ide.service.Problem.Fix;
import org.sojourn.lang.ide.text.Edit;
import org.sojourn.lang.ide.text.Lines;
import org.sojourn.lang.ide.text.Span;

/** The quick fixes that the Generic Editor does not find: elsewhere on the caret's line, or outside the workspace. */
public final class LineFixes implements IQuickAssistProcessor {
    @Override
    public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
        IAnnotationModel model = context.getSourceViewer().getAnnotationModel();
        String text = context.getSourceViewer().getDocument().get();
        Lines lines = new Lines(text);
        List<Fix> fixes = new ArrayList<>();
        if (model != null) {
            model.getAnnotationIterator().forEachRemaining(annotation -> {
                Position position = model.getPosition(annotation);
                if (position != null
                        && lines.lineOf(position.getOffset()) == lines.lineOf(context.getOffset())
                        && !(annotation instanceof SimpleMarkerAnnotation
                                && new Span(position.offset, position.offset + position.length)
                                        .touches(context.getOffset()))) {
                    fixes.addAll(ProblemMarkers.fixes(annotation, text));
                }
            });
        }
        return fixes.stream().map(LineFixes::proposal).toArray(ICompletionProposal[]::new);
    }

    private static ICompletionProposal proposal(Fix fix) {
        Edit edit = fix.edit();
        return new CompletionProposal(
                edit.text(),
                edit.span().start(),
                edit.span().length(),
                edit.text().length(),
                null,
                fix.title(),
                null,
                null);
    }

    @Override
    public boolean canFix(Annotation annotation) {
        return false;
    }

    @Override
    public boolean canAssist(IQuickAssistInvocationContext context) {
        return false;
    }

    @Override
    public String getErrorMessage() {
        return null;
    }
}
