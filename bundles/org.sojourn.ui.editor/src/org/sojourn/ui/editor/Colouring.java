package org.sojourn.ui.editor;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITextViewerExtension2;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.sojourn.lang.ide.service.Highlight;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;

/**
 * Colours each word by the role that the parser found for it. Until the next parse, the colours move along with the
 * text, so typing never waits.
 */
public final class Colouring extends PresentationReconciler implements IPresentationDamager, IPresentationRepairer {
    private List<Highlight> highlights = List.of();
    private boolean dark;
    private IDocument document;

    private final Follower follower = new Follower() {
        @Override
        void show(Snapshot snapshot) {
            replace(Highlight.all(snapshot));
        }
    };

    private final IDocumentListener shifter = new IDocumentListener() {
        @Override
        public void documentAboutToBeChanged(DocumentEvent event) {
            shift(
                    new Span(event.getOffset(), event.getOffset() + event.getLength()),
                    Objects.requireNonNullElse(event.getText(), ""));
        }

        @Override
        public void documentChanged(DocumentEvent event) {
            // By now the viewer has asked for the colours.
        }
    };

    public Colouring() {
        setDamager(this, IDocument.DEFAULT_CONTENT_TYPE);
        setRepairer(this, IDocument.DEFAULT_CONTENT_TYPE);
    }

    @Override
    public void install(ITextViewer viewer) {
        follower.install(viewer);
        super.install(viewer);
        StyledText widget = viewer.getTextWidget();
        widget.addListener(SWT.Paint, event -> {
            if (dark != Palette.isDark(widget.getBackground())) {
                dark = !dark;
                widget.getDisplay().asyncExec(() -> {
                    if (!widget.isDisposed()) {
                        viewer.invalidateTextPresentation();
                    }
                });
            }
        });
        widget.getDisplay().asyncExec(Startup::bindKeys);
    }

    @Override
    public void uninstall() {
        super.uninstall();
        follower.uninstall();
        setDocument(null);
    }

    @Override
    public void setDocument(IDocument next) {
        if (next != document) {
            if (document != null) {
                document.removeDocumentListener(shifter);
            }
            document = next;
            highlights = List.of();
            if (next != null) {
                next.addDocumentListener(shifter);
            }
        }
    }

    private void shift(Span replaced, String text) {
        int growth = text.length() - replaced.length();
        List<Highlight> moved = new ArrayList<>(highlights.size());
        for (Highlight highlight : highlights) {
            Span span = highlight.span();
            if (span.start() >= replaced.end()) {
                moved.add(new Highlight(new Span(span.start() + growth, span.end() + growth), highlight.role()));
            } else if (span.start() < replaced.start() && replaced.end() <= span.end() && text.indexOf('\n') < 0) {
                moved.add(new Highlight(new Span(span.start(), span.end() + growth), highlight.role()));
            } else if (span.end() <= replaced.start()) {
                moved.add(highlight);
            }
        }
        highlights = moved;
    }

    /** Repaints from the first difference to the last. */
    private void replace(List<Highlight> next) {
        Set<Highlight> before = new HashSet<>(highlights);
        Set<Highlight> after = new HashSet<>(next);
        List<Span> changed = Stream.concat(
                        highlights.stream().filter(highlight -> !after.contains(highlight)),
                        next.stream().filter(highlight -> !before.contains(highlight)))
                .map(Highlight::span)
                .toList();
        highlights = next;
        if (!changed.isEmpty() && follower.viewer() instanceof ITextViewerExtension2 viewer) {
            int start = changed.stream().mapToInt(Span::start).min().orElseThrow();
            int end = changed.stream().mapToInt(Span::end).max().orElseThrow();
            viewer.invalidateTextPresentation(start, end - start);
        }
    }

    @Override
    public IRegion getDamageRegion(ITypedRegion partition, DocumentEvent event, boolean partitioningChanged) {
        return new Region(
                event.getOffset(), event.getText() == null ? 0 : event.getText().length());
    }

    @Override
    public void createPresentation(TextPresentation presentation, ITypedRegion damage) {
        int done = damage.getOffset();
        int end = done + damage.getLength();
        for (Highlight highlight : highlights) {
            Span part = new Span(
                    Math.max(done, highlight.span().start()),
                    Math.min(end, highlight.span().end()));
            if (part.length() > 0) {
                addPlain(presentation, done, part.start());
                presentation.addStyleRange(Palette.style(new Highlight(part, highlight.role()), dark));
                done = part.end();
            }
        }
        addPlain(presentation, done, end);
    }

    private static void addPlain(TextPresentation presentation, int start, int end) {
        if (end > start) {
            presentation.addStyleRange(new StyleRange(start, end - start, null, null));
        }
    }
}
