package org.sojourn.solver.optimization.search;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.engine.term.Ball;
import org.sojourn.model.support.UsageException;

/** An inequality between two expressions of measures, parameters and numbers, as in {@code loss <= 0.01}. */
record Constraint(String text, String smaller, String greater, boolean strict) {
    /** Splits at the one comparison that stands in no brackets. */
    static Constraint parse(String text) {
        List<Integer> signs = new ArrayList<>();
        int depth = 0;
        boolean quoted = false;
        for (int at = 0; at < text.length(); at++) {
            char character = text.charAt(at);
            quoted ^= character == '`';
            if (!quoted) {
                depth += "({[".indexOf(character) >= 0 ? 1 : ")}]".indexOf(character) >= 0 ? -1 : 0;
                if (depth == 0 && (character == '<' || character == '>')) {
                    signs.add(at);
                }
            }
        }
        int sign = signs.size() == 1 ? signs.get(0) : 0;
        boolean strict = !text.startsWith("=", sign + 1);
        String left = text.substring(0, sign).strip();
        String right = text.substring(sign + (strict ? 1 : 2)).strip();
        if (left.isEmpty() || right.isEmpty()) {
            throw new UsageException(
                    "--subject-to takes one comparison by <, <=, > or >=, such as 'loss <= 0.01', not '" + text + "'");
        }
        return text.charAt(sign) == '<'
                ? new Constraint(text, left, right, strict)
                : new Constraint(text, right, left, strict);
    }

    /** By how much it is broken, as a share of its bound; not above 0 where it holds. */
    Ball excess(Ball small, Ball great) {
        double bound = Math.abs(Objective.isNumber(smaller) ? small.value() : great.value());
        double scale = bound > 0 && Double.isFinite(bound) ? bound : 1;
        double excess = (small.value() - great.value()) / scale;
        return new Ball(strict && excess == 0 ? Double.MIN_NORMAL : excess, (small.radius() + great.radius()) / scale);
    }
}
