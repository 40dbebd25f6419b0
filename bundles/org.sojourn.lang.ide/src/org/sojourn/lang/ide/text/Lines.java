package org.sojourn.lang.ide.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines of a text, counted from 0. They may end in LF, CRLF or CR. */
public final class Lines {
    private static final Pattern BREAK = Pattern.compile("\r\n|\r|\n");

    private final String text;
    private final List<Span> spans = new ArrayList<>();

    public Lines(String text) {
        this.text = text;
        int start = 0;
        for (Matcher found = BREAK.matcher(text); found.find(); start = found.end()) {
            spans.add(new Span(start, found.start()));
        }
        spans.add(new Span(start, text.length()));
    }

    /** Without its line end. */
    public Span span(int line) {
        return spans.get(line);
    }

    public int lineOf(int offset) {
        int found = Collections.binarySearch(spans, Span.at(offset), Comparator.comparingInt(Span::start));
        return found >= 0 ? found : -found - 2;
    }

    /** The nearest offset, if there is no such line or column. */
    public int offset(int line, int column) {
        if (line >= spans.size()) {
            return text.length();
        }
        Span span = span(Math.max(0, line));
        return span.start() + Math.max(0, Math.min(column, span.length()));
    }

    /** The space that the line with this offset starts with. */
    public String indentation(int offset) {
        String line = span(lineOf(offset)).in(text);
        return line.substring(0, line.length() - line.stripLeading().length());
    }

    /** The line end that the text uses first. */
    public String delimiter() {
        return spans.size() < 2 ? "\n" : text.substring(span(0).end(), span(1).start());
    }
}
