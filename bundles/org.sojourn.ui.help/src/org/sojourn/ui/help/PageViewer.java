package org.sojourn.ui.help;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.commonmark.node.Node;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.PaintObjectEvent;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.GlyphMetrics;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;

/** Shows a page in a text widget. SWT's browser would need WebKit, which many a Linux lacks. */
final class PageViewer {
    private static final int MARGIN = 20;
    private static final int WIDEST = 1100;
    private static final int NARROWEST = 200;

    private final StyledText text;
    private final Look look;
    private Node page = Manual.parse("");
    private Map<String, Integer> anchors = Map.of();
    private int width;

    /** @param follow takes the target of a link that is clicked, or on which Enter is pressed */
    PageViewer(Composite parent, Consumer<String> follow) {
        text = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
        look = new Look(text);
        text.setLineSpacing(3);
        text.addPaintObjectListener(PageViewer::paintImage);
        text.addListener(SWT.Resize, event -> fit());
        text.addListener(SWT.MouseUp, event -> {
            if (event.button == 1 && text.getSelectionCount() == 0) {
                linkAt(text.getOffsetAtPoint(new Point(event.x, event.y))).ifPresent(follow);
            }
        });
        text.addListener(SWT.KeyDown, event -> {
            if (event.character == SWT.CR) {
                linkAt(text.getCaretOffset()).ifPresent(follow);
            }
        });
        MenuManager menu = new MenuManager();
        menu.add(new Action("&Copy") {
            @Override
            public void run() {
                text.copy();
            }
        });
        text.setMenu(menu.createContextMenu(text));
    }

    StyledText control() {
        return text;
    }

    void show(Node shown, String anchor) {
        page = shown;
        anchors = Typesetter.set(page, text, look, Math.max(width, NARROWEST));
        scrollTo(anchors.getOrDefault(anchor, 0));
    }

    int topLine() {
        return text.getTopIndex();
    }

    void scrollTo(int line) {
        int top = Math.min(line, text.getLineCount() - 1);
        text.setCaretOffset(text.getOffsetAtLine(top));
        text.setTopIndex(top);
    }

    /** Tables are broken into lines for one width, so another sets the page anew. */
    private void fit() {
        int room = text.getClientArea().width;
        int margin = Math.max(MARGIN, (room - WIDEST) / 2);
        text.setMargins(margin, 0, margin, 0);
        if (Math.abs(room - 2 * margin - width) > 1) {
            width = room - 2 * margin;
            double read = (double) topLine() / text.getLineCount();
            show(page, "");
            scrollTo((int) Math.round(read * text.getLineCount()));
        }
    }

    private Optional<String> linkAt(int offset) {
        return Optional.of(offset)
                .filter(at -> at >= 0 && at < text.getCharCount())
                .map(text::getStyleRangeAtOffset)
                .map(style -> style.data)
                .filter(String.class::isInstance)
                .map(String.class::cast);
    }

    private static void paintImage(PaintObjectEvent event) {
        if (event.style.data instanceof Image image) {
            GlyphMetrics box = event.style.metrics;
            Rectangle size = image.getBounds();
            event.gc.setInterpolation(SWT.HIGH);
            event.gc.drawImage(
                    image,
                    0,
                    0,
                    size.width,
                    size.height,
                    event.x,
                    event.y + event.ascent - box.ascent,
                    box.width,
                    box.ascent);
        }
    }
}
