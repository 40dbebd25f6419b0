package org.sojourn.ui.help;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GlyphMetrics;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.graphics.TextStyle;

/** Sets a page into a text widget, for one width. An image is a character whose style has it as its data. */
final class Typesetter {
    private static final int SPACE = 10;
    private static final int INDENT = 28;
    private static final int PADDING = 8;

    /** @param hanging how far the lines after the first, and a list item's text, are indented */
    private record Line(int above, int indent, int hanging, int[] tabStops, boolean shaded) {}

    private final StyledText widget;
    private final Look look;
    private final int width;
    private final Passage text = new Passage();
    private final List<Line> lines = new ArrayList<>();
    private final Map<String, Integer> anchors = new HashMap<>();

    private Typesetter(StyledText widget, Look look, int width) {
        this.widget = widget;
        this.look = look;
        this.width = width;
    }

    /** Gives the line of each heading, by its anchor. */
    static Map<String, Integer> set(Node page, StyledText widget, Look look, int width) {
        Typesetter setter = new Typesetter(widget, look, width);
        Manual.children(page).forEach(block -> setter.block(block, 0));
        setter.fill();
        return setter.anchors;
    }

    private void fill() {
        widget.setText(text.text());
        widget.setStyleRanges(text.styles());
        for (int index = 0; index < lines.size(); index++) {
            Line line = lines.get(index);
            widget.setLineVerticalIndent(index, line.above());
            widget.setLineIndent(index, 1, line.indent());
            widget.setLineWrapIndent(index, 1, line.hanging());
            widget.setLineTabStops(index, 1, line.tabStops());
            widget.setLineBackground(index, 1, line.shaded() ? look.shade() : null);
        }
    }

    private void block(Node node, int indent) {
        if (node instanceof Heading heading) {
            anchors.putIfAbsent(Manual.anchor(heading), lines.size());
            add(
                    Passage.of(node, look.heading(heading.getLevel()), look),
                    plain(lines.isEmpty() ? SPACE : 2 * SPACE, 0));
        } else if (node.getFirstChild() instanceof org.commonmark.node.Image image) {
            look.image(image.getDestination()).ifPresent(found -> picture(found, indent));
            add(Passage.of(node, look.body(SWT.ITALIC), look), plain(SPACE / 2, indent));
        } else if (node instanceof Paragraph) {
            add(Passage.of(node, look.body(SWT.NORMAL), look), plain(SPACE, indent));
        } else if (node instanceof FencedCodeBlock code) {
            gap(false);
            gap(true);
            add(
                    words(code.getLiteral().stripTrailing(), look.code()),
                    new Line(0, indent + PADDING, indent + 2 * INDENT, new int[0], true));
            gap(true);
        } else if (node instanceof ListBlock) {
            list(node, indent);
        } else if (node instanceof TableBlock) {
            table(node, indent);
        } else {
            Manual.children(node).forEach(child -> block(child, indent + INDENT));
        }
    }

    private void list(Node list, int indent) {
        int number = list instanceof OrderedList ordered ? ordered.getMarkerStartNumber() : 0;
        for (Node item : Manual.children(list)) {
            Font font = look.body(SWT.NORMAL);
            Passage marked = words(list instanceof OrderedList ? number++ + ".\t" : "•\t", font);
            List<Node> blocks = Manual.children(item);
            boolean worded = item.getFirstChild() instanceof Paragraph;
            if (worded) {
                marked.add(Passage.of(blocks.get(0), font, look));
            }
            int hanging = indent + INDENT;
            add(marked, new Line(SPACE / 2, indent + PADDING / 2, hanging, new int[] {hanging}, false));
            blocks.stream().skip(worded ? 1 : 0).forEach(block -> block(block, hanging));
        }
    }

    private void table(Node table, int indent) {
        List<List<Passage>> rows = new ArrayList<>();
        for (Node part : Manual.children(table)) {
            Font font = look.body(rows.isEmpty() ? SWT.BOLD : SWT.NORMAL);
            for (Node row : Manual.children(part)) {
                rows.add(Manual.children(row).stream()
                        .map(cell -> Passage.of(cell, font, look))
                        .toList());
            }
        }
        gap(false);
        TextLayout layout = new TextLayout(widget.getDisplay());
        try {
            Columns columns = new Columns(rows, width - indent - PADDING, layout);
            int left = indent + PADDING;
            for (int row = 0; row < rows.size(); row++) {
                Line line = new Line(0, left, left, columns.tabStops(left), row % 2 == 0);
                columns.lines(rows.get(row)).forEach(passage -> add(passage, line));
            }
        } finally {
            layout.dispose();
        }
    }

    private void picture(Image image, int indent) {
        Rectangle size = image.getBounds();
        int shown = Math.min(size.width, width - indent - PADDING);
        TextStyle style = new TextStyle();
        style.metrics = new GlyphMetrics(size.height * shown / size.width, 0, shown);
        style.data = image;
        add(new Passage().add("\uFFFC", style), plain(SPACE, indent));
    }

    /** An empty line, since the space above a line has that line's ground. */
    private void gap(boolean shaded) {
        add(new Passage(), new Line(0, 0, 0, new int[0], shaded));
    }

    private void add(Passage passage, Line line) {
        text.add(passage).add("\n", new TextStyle());
        lines.add(line);
        passage.text()
                .chars()
                .filter(letter -> letter == '\n')
                .forEach(letter ->
                        lines.add(new Line(0, line.indent(), line.hanging(), line.tabStops(), line.shaded())));
    }

    private static Line plain(int above, int indent) {
        return new Line(above, indent, indent, new int[0], false);
    }

    private static Passage words(String words, Font font) {
        return new Passage().add(words, new TextStyle(font, null, null));
    }
}
