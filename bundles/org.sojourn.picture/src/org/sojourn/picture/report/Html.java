package org.sojourn.picture.report;

import org.sojourn.picture.Palette;
import org.sojourn.picture.Picture;
import org.sojourn.picture.Svg;

/** A page that is being written. Whatever is passed as text is escaped; only tags and classes are taken as they are. */
final class Html {
    private final StringBuilder out = new StringBuilder();

    /** @param tag with its attributes, if it has any */
    Html element(String tag, String text) {
        return within(tag, () -> text(text));
    }

    Html within(String tag, Runnable content) {
        out.append('<').append(tag).append('>');
        content.run();
        out.append("</").append(tag.split(" ")[0]).append(">\n");
        return this;
    }

    Html text(String text) {
        text.codePoints().forEach(c -> {
            switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                default -> out.appendCodePoint(isShowable(c) ? c : '\uFFFD');
            }
        });
        return this;
    }

    private static boolean isShowable(int c) {
        return c == '\n' || c == '\t' || !Character.isISOControl(c) && Character.getType(c) != Character.SURROGATE;
    }

    Html picture(Picture picture) {
        String svg = Svg.of(picture, Palette.LIGHT);
        return markup(svg.substring(svg.indexOf("<svg")));
    }

    /** Precondition: no part of it comes from the user. */
    Html markup(String markup) {
        out.append(markup);
        return this;
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
