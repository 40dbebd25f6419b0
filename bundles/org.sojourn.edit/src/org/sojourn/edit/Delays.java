package org.sojourn.edit;

import java.util.List;
import java.util.stream.Stream;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.core.Activity;
import org.sojourn.model.expression.Argument;
import org.sojourn.model.expression.Call;
import org.sojourn.model.support.DelayShape;

/** The kinds of an activity, which differ in their delays. */
final class Delays {
    static final List<Kind> KINDS = List.of(Kind.IMMEDIATE, Kind.EXPONENTIAL, Kind.DETERMINISTIC, Kind.GENERAL);

    private Delays() {}

    static Kind kindOf(Activity activity) {
        return Kind.valueOf(DelayShape.of(activity.getDelay()).name());
    }

    /** For a new activity, to follow its arcs. */
    static String clause(Kind kind) {
        return kind == Kind.IMMEDIATE
                ? ""
                : " after " + (kind == Kind.EXPONENTIAL ? "exponential(rate = 1)" : withMean(kind, "1"));
    }

    /** Keeps the mean, where the delay shows it. */
    static void change(Rewrite text, Activity activity, Kind kind) {
        Clauses clauses = new Clauses(text.parsed(), activity);
        if (kind == Kind.IMMEDIATE) {
            Stream.of(Inscription.DELAY, Inscription.SPEED, Inscription.INTERRUPTION, Inscription.CHANGE)
                    .forEach(timing -> clauses.set(text, timing, ""));
        } else {
            clauses.set(text, Inscription.DELAY, withMean(kind, mean(text.parsed(), activity)));
        }
    }

    private static String withMean(Kind kind, String mean) {
        return switch (kind) {
            case EXPONENTIAL -> "exponential(mean = " + mean + ")";
            case DETERMINISTIC -> mean;
            default -> "uniform(0, " + (mean.equals("1") ? "2" : "2 * " + operand(mean)) + ")";
        };
    }

    private static String mean(Parsed text, Activity activity) {
        if (kindOf(activity) == Kind.DETERMINISTIC) {
            return text.code(
                    activity.getDelay() instanceof Call call
                                    && DistributionKind.DETERMINISTIC.word().equals(call.getFunction())
                                    && call.getArguments().size() == 1
                            ? call.getArguments().get(0).getValue()
                            : activity.getDelay());
        } else if (activity.getDelay() instanceof Call call) {
            for (Argument argument : call.getArguments()) {
                String value = text.code(argument.getValue());
                if ("mean".equals(argument.getName())) {
                    return value;
                } else if ("rate".equals(argument.getName()) && kindOf(activity) == Kind.EXPONENTIAL) {
                    return value.equals("1") ? value : "1 / " + operand(value);
                }
            }
        }
        return "1";
    }

    private static String operand(String expression) {
        return expression.matches("[\\w.]+") ? expression : "(" + expression + ")";
    }
}
