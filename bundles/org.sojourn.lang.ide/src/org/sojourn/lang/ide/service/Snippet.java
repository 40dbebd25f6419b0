package org.sojourn.lang.ide.service;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sojourn.lang.ide.text.Span;

/**
 * A text to insert, with fields that the user goes through with the tab key.
 *
 * @param caret where the caret ends up
 */
public record Snippet(String text, List<Span> fields, int caret) {
    private static final Pattern FIELD = Pattern.compile("\\$\\{([^}]*)}");

    static Snippet plain(String text) {
        return new Snippet(text, List.of(), text.length());
    }

    /** In the pattern, <code>${name}</code> is a field, and <code>${}</code> the caret's last stop. */
    static Snippet of(String pattern) {
        StringBuilder text = new StringBuilder();
        List<Span> fields = new ArrayList<>();
        int caret = -1;
        Matcher field = FIELD.matcher(pattern);
        while (field.find()) {
            field.appendReplacement(text, "$1");
            if (field.group(1).isEmpty()) {
                caret = text.length();
            } else {
                fields.add(new Span(text.length() - field.group(1).length(), text.length()));
            }
        }
        field.appendTail(text);
        return new Snippet(text.toString(), List.copyOf(fields), caret < 0 ? text.length() : caret);
    }

    /** With a text's own line end and indentation in place of each line feed. */
    public Snippet breakingLinesWith(String lineBreak) {
        IntUnaryOperator moved =
                offset -> text.substring(0, offset).replace("\n", lineBreak).length();
        return new Snippet(
                text.replace("\n", lineBreak),
                fields.stream()
                        .map(field -> new Span(moved.applyAsInt(field.start()), moved.applyAsInt(field.end())))
                        .toList(),
                moved.applyAsInt(caret));
    }
}
