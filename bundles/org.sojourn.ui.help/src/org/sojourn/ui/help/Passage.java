package org.sojourn.ui.help;

import java.util.ArrayList;
import java.util.List;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.graphics.TextStyle;

/** Text in runs of one style. The data of a link's style is its target. */
final class Passage {
    private final StringBuilder text = new StringBuilder();
    private final List<StyleRange> styles = new ArrayList<>();

    /** The words of a paragraph, a heading or a cell. */
    static Passage of(Node parent, Font font, Look look) {
        return new Passage().addChildren(parent, new TextStyle(font, null, null), look);
    }

    private Passage addChildren(Node parent, TextStyle outer, Look look) {
        for (Node node : Manual.children(parent)) {
            TextStyle style = new TextStyle(outer);
            if (node instanceof Text words) {
                add(words.getLiteral(), style);
            } else if (node instanceof HtmlInline words) {
                add(words.getLiteral(), style);
            } else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
                add(node instanceof SoftLineBreak ? " " : "\n", style);
            } else if (node instanceof Code code) {
                style.font = look.code();
                add(code.getLiteral(), style);
            } else if (node instanceof Link link) {
                style.foreground = look.link();
                style.underline = true;
                style.underlineStyle = SWT.UNDERLINE_LINK;
                style.data = link.getDestination();
            } else if (node instanceof Emphasis || node instanceof StrongEmphasis) {
                style.font = look.body(node instanceof Emphasis ? SWT.ITALIC : SWT.BOLD);
            }
            addChildren(node, style, look);
        }
        return this;
    }

    Passage add(String words, TextStyle style) {
        if (!words.isEmpty()) {
            StyleRange range = new StyleRange(style);
            range.start = text.length();
            range.length = words.length();
            styles.add(range);
            text.append(words);
        }
        return this;
    }

    Passage add(Passage other) {
        return add(other, 0, other.text.length());
    }

    /** Adds the part of another passage between two offsets. */
    Passage add(Passage other, int from, int to) {
        for (StyleRange range : other.styles) {
            int start = Math.max(from, range.start);
            add(other.text.substring(start, Math.max(start, Math.min(to, range.start + range.length))), range);
        }
        return this;
    }

    /** @param width in pixels, or -1 for a single line */
    void layOut(TextLayout layout, int width) {
        // Setting the same text again would keep the old styles.
        layout.setText("");
        layout.setText(text.toString());
        styles.forEach(range -> layout.setStyle(range, range.start, range.start + range.length - 1));
        layout.setWidth(width);
    }

    String text() {
        return text.toString();
    }

    StyleRange[] styles() {
        return styles.toArray(StyleRange[]::new);
    }
}
