package org.sojourn.lang.ide.service;

import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.lang.ide.text.Edit;
import org.sojourn.lang.ide.text.Lines;
import org.sojourn.lang.ide.text.Span;

/** Turns lines into comments, and back. */
public final class Commenting {
    private static final String MARK = "//";

    private Commenting() {}

    /** Takes the marks away if every selected line that is not blank has one, and else adds one to each. */
    public static List<Edit> toggle(String text, Span selection) {
        Lines lines = new Lines(text);
        List<Span> selected = IntStream.rangeClosed(
                        lines.lineOf(selection.start()), lines.lineOf(Math.max(selection.start(), selection.end() - 1)))
                .mapToObj(lines::span)
                .filter(line -> !line.in(text).isBlank())
                .toList();
        if (selected.stream().allMatch(line -> line.in(text).stripLeading().startsWith(MARK))) {
            return selected.stream()
                    .map(line -> text.indexOf(MARK, line.start()))
                    .map(at ->
                            new Edit(new Span(at, at + MARK.length() + (text.startsWith(MARK + " ", at) ? 1 : 0)), ""))
                    .toList();
        }
        int column = selected.stream()
                .mapToInt(line -> lines.indentation(line.start()).length())
                .min()
                .orElse(0);
        return selected.stream()
                .map(line -> new Edit(Span.at(line.start() + column), MARK + " "))
                .toList();
    }
}
