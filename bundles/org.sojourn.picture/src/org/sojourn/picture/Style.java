package org.sojourn.picture;

/**
 * How a shape is outlined and filled.
 *
 * @param opacity from 0 to 1, for outline and fill alike
 */
public record Style(Ink stroke, double width, boolean dashed, Ink fill, double opacity) {
    /** The lengths of a dash and of a gap, in widths of the line. */
    public static final double DASH = 4;

    public static final double GAP = 3;

    public static Style stroked(Ink ink, double width) {
        return new Style(ink, width, false, Ink.NONE, 1);
    }

    public static Style filled(Ink ink) {
        return new Style(Ink.NONE, 0, false, ink, 1);
    }

    public Style withFill(Ink ink) {
        return new Style(stroke, width, dashed, ink, opacity);
    }

    public Style withDashes() {
        return new Style(stroke, width, true, fill, opacity);
    }

    public Style withOpacity(double value) {
        return new Style(stroke, width, dashed, fill, value);
    }
}
