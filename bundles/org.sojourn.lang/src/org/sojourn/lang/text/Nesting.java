package org.sojourn.lang.text;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Wording;

/**
 * The limits on nesting, which are checked before a text is parsed. The parser tries each path thrice, so its time is
 * exponential in the depth of indices; and linking is quadratic in the depth of an expression.
 */
final class Nesting {
    private static final String OPENING = "([{";
    private static final String CLOSING = ")]}";
    private static final int[] DEEPEST = {2000, 8, Models.DEEPEST};
    private static final int MOST_OPERATORS = 20_000;

    private final String text;
    private final int[] depths = new int[DEEPEST.length];
    /** For each open bracket, the operators before it. */
    private final Deque<Integer> outside = new ArrayDeque<>();

    private int operators;

    private Nesting(String text) {
        this.text = text;
    }

    /** The first place at which a limit is exceeded. */
    static Optional<SyntaxError> excess(String text) {
        return new Nesting(text).scan();
    }

    private Optional<SyntaxError> scan() {
        for (int at = 0; at < text.length(); at = next(at)) {
            char sign = text.charAt(at);
            int opened = OPENING.indexOf(sign);
            int closed = CLOSING.indexOf(sign);
            if (opened >= 0) {
                outside.push(operators);
                if (++depths[opened] > DEEPEST[opened]) {
                    return Optional.of(new SyntaxError(
                            at,
                            "'" + sign + "' is nested more than "
                                    + Wording.count(DEEPEST[opened], "level") + " deep, which is the limit; is a '"
                                    + CLOSING.charAt(opened) + "' missing?"));
                }
            } else if (closed >= 0 && depths[closed] > 0) {
                depths[closed]--;
                operators = outside.isEmpty() ? 0 : outside.pop();
            } else if (sign == ',') {
                operators = outside.isEmpty() ? 0 : outside.peek();
            } else if (sign == ';') {
                endStatement();
            } else if (isOperator(at) && ++operators > MOST_OPERATORS) {
                return Optional.of(new SyntaxError(
                        at,
                        "this expression has more than " + Wording.count(MOST_OPERATORS, "operator")
                                + " in a row, which is the limit; put parts of it in parentheses"));
            }
        }
        return Optional.empty();
    }

    /** A bracket that it leaves open is a mistake, and no nesting; and the braces around it are those of blocks. */
    private void endStatement() {
        depths[0] = 0;
        depths[1] = 0;
        operators = 0;
        outside.clear();
    }

    /** One of two signs counts at one of them. */
    private boolean isOperator(int at) {
        char sign = text.charAt(at);
        char following = at + 1 < text.length() ? text.charAt(at + 1) : ' ';
        return switch (sign) {
            case '+', '-', '*', '%', '!', '?', '<', '>' -> true;
            case '/' -> following != '/' && following != '*';
            case '&', '|', '=' -> following == sign;
            case '.' -> Character.isLetter(following);
            default -> false;
        };
    }

    /** Passes over comments, texts and quoted names. */
    private int next(int at) {
        char sign = text.charAt(at);
        if (sign == '/' && (text.startsWith("//", at) || text.startsWith("/*", at))) {
            String end = text.charAt(at + 1) == '/' ? "\n" : "*/";
            int found = text.indexOf(end, at + 2);
            return found < 0 ? text.length() : found + end.length();
        }
        int end = at + 1;
        if (sign == '"' || sign == '`') {
            while (end < text.length() && text.charAt(end) != sign && text.charAt(end) != '\n') {
                end += text.charAt(end) == '\\' ? 2 : 1;
            }
            end++;
        }
        return end;
    }
}
