package org.sojourn.picture.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sojourn.model.support.Wording;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Style;
import org.sojourn.picture.graph.Caption;

/** A few lines in a frame at the corner of a figure, such as the values of the tokens in a place. It lies over the diagram. */
final class Tag {
    private static final int MOST_LINES = 3;
    private static final int LONGEST = 30;
    private static final int DIGITS = 3;
    private static final double SIZE = 10;
    private static final double PADDING = 3;
    private static final Style FRAME =
            Style.stroked(Ink.RESULT, 0.8).withFill(Ink.BACKGROUND).withOpacity(0.92);

    /** A text, which stays as it is; the name of a field; or a number with many decimals. */
    private static final Pattern PART =
            Pattern.compile("\"(?:\\\\.|[^\"\\\\])*+\"|([\\p{L}\\p{N}_]++ = )|(\\d++\\.\\d{4,}+(?:E-?\\d++)?)");

    private Tag() {}

    private static String brief(String token) {
        return PART.matcher(token)
                .replaceAll(part -> part.group(1) != null
                        ? ""
                        : part.group(2) != null
                                ? Wording.number(Double.parseDouble(part.group(2)), DIGITS)
                                : Matcher.quoteReplacement(part.group()));
    }

    /** It stands to the left of the figure, where captions seldom do, unless the picture ends there. */
    static List<Shape> shapes(List<String> lines, Box figure, Box picture) {
        if (lines.isEmpty()) {
            return List.of();
        }
        List<String> shown = (lines.size() <= MOST_LINES
                        ? lines.stream()
                        : Stream.concat(lines.stream().limit(MOST_LINES - 1), Stream.of("…")))
                .map(line -> Caption.cut(brief(line), LONGEST))
                .toList();
        double width = 2 * PADDING
                + shown.stream()
                        .mapToDouble(line -> Shape.Text.width(line, SIZE))
                        .max()
                        .orElseThrow();
        double step = SIZE * Shape.Text.LINE_HEIGHT;
        double height = PADDING + step * shown.size();
        boolean fits = figure.x() - PADDING - width >= picture.x();
        Box frame = fits
                ? new Box(figure.x() - PADDING - width, figure.centre().y() - height / 2, width, height)
                : new Box(picture.x(), figure.y() + figure.height() + PADDING, width, height);
        List<Shape> shapes = new ArrayList<>(List.of(new Shape.Rectangle(frame, PADDING, FRAME)));
        for (int i = 0; i < shown.size(); i++) {
            shapes.add(new Shape.Text(
                    new Point(frame.x() + PADDING, frame.y() + PADDING / 2 + step * (i + 0.5)),
                    shown.get(i),
                    SIZE,
                    Shape.Anchor.START,
                    Ink.RESULT));
        }
        return shapes;
    }
}
