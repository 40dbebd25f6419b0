package org.sojourn.picture.diagram;

import org.sojourn.picture.Ink;
import org.sojourn.picture.Style;

/** A reason to draw the eye to a part. Later ones are drawn around earlier ones. */
public enum Highlight {
    /** It can fire next. */
    ENABLED(4, Style.stroked(Ink.ENABLED, 2).withFill(Ink.ENABLED).withOpacity(0.6)),
    /** It is enabled, but something else is due first. */
    WAITING(4, Style.stroked(Ink.ENABLED, 1.5).withDashes()),
    /** It has fired last. */
    FIRED(6, Style.stroked(Ink.WARNING, 1.5)),
    /** It belongs to what is selected in the results, such as an invariant. */
    LIT(7, Style.stroked(Ink.SELECTION, 2).withFill(Ink.SELECTION).withOpacity(0.4)),
    SELECTED(6, Style.stroked(Ink.SELECTION, 2.2));

    final double margin;
    final Style style;

    Highlight(double margin, Style style) {
        this.margin = margin;
        this.style = style;
    }
}
