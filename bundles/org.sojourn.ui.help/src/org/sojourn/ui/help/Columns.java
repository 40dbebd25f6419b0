package org.sojourn.ui.help;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.graphics.TextStyle;

/** Sets a table as lines with tab stops, so that it scrolls, and is selected and copied, with the text around it. */
final class Columns {
    private static final int GAP = 18;

    private final TextLayout layout;
    private final int[] widths;

    /** Narrow columns stay on one line, and the wide ones share the rest by the roots of their lengths. */
    Columns(List<List<Passage>> rows, int width, TextLayout layout) {
        this.layout = layout;
        int[] natural = new int[rows.get(0).size()];
        for (List<Passage> row : rows) {
            for (int column = 0; column < natural.length; column++) {
                row.get(column).layOut(layout, -1);
                natural[column] = Math.max(natural[column], layout.getBounds().width + 2);
            }
        }
        double share = Math.sqrt(IntStream.of(natural).max().orElseThrow());
        while (share > 2 && IntStream.of(narrowed(natural, share)).sum() > width - GAP * natural.length) {
            share *= 0.99;
        }
        widths = narrowed(natural, share);
    }

    private static int[] narrowed(int[] natural, double share) {
        return IntStream.of(natural)
                .map(each -> (int) Math.min(each, Math.ceil(share * Math.sqrt(each))))
                .toArray();
    }

    /** Where each column but the first starts. */
    int[] tabStops(int indent) {
        return IntStream.range(1, widths.length)
                .map(column -> indent + IntStream.of(widths).limit(column).sum() + GAP * column)
                .toArray();
    }

    List<Passage> lines(List<Passage> row) {
        List<int[]> breaks = new ArrayList<>();
        for (int column = 0; column < widths.length; column++) {
            row.get(column).layOut(layout, widths[column]);
            breaks.add(layout.getLineOffsets());
        }
        List<Passage> lines = new ArrayList<>();
        int height =
                breaks.stream().mapToInt(offsets -> offsets.length - 1).max().orElseThrow();
        for (int line = 0; line < height; line++) {
            Passage passage = new Passage();
            for (int column = 0; column < widths.length; column++) {
                int[] offsets = breaks.get(column);
                passage.add(column == 0 ? "" : "\t", new TextStyle());
                if (line + 1 < offsets.length) {
                    passage.add(row.get(column), offsets[line], offsets[line + 1]);
                }
            }
            lines.add(passage);
        }
        return lines;
    }
}
