package org.sojourn.verification;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Table;

/** The tables of a verification. Their keys, columns and words are in users' saved results. */
public final class VerificationTables {
    public static final String ANSWERS = "answers";

    /** One row of {@link #ANSWERS}. Its estimate is accurate if it agrees and its method stands by it. */
    public record Entry(String method, Estimate estimate) {}

    private static final String AGREES = "agrees";

    private VerificationTables() {}

    /** None for the report of another analysis. */
    public static List<Entry> entries(Report report) {
        return report.tables().stream()
                .filter(table -> table.key().equals(ANSWERS))
                .flatMap(table -> table.rows().stream())
                .map(row -> {
                    int method = row.size() - 4;
                    return new Entry(
                            (String) row.get(method),
                            new Estimate(
                                    (String) row.get(0),
                                    method > 1 ? OptionalDouble.of((Double) row.get(1)) : OptionalDouble.empty(),
                                    (Double) row.get(method + 2),
                                    new Estimate.ErrorBound((Double) row.get(method + 3)),
                                    row.get(method + 1).equals(AGREES)));
                })
                .toList();
    }

    static Table verdicts(List<Comparison> comparisons, double tolerance) {
        List<List<Object>> rows = new ArrayList<>();
        for (Comparison comparison : comparisons) {
            List<Answer> outliers = comparison.outliers();
            Optional<Comparison.Pair> pair = outliers.stream()
                    .findFirst()
                    .map(outlier -> new Comparison.Pair(
                            outlier, comparison.opponents(outlier).get(0)))
                    .or(() -> comparison.witnesses(tolerance));
            rows.add(row(
                    comparison,
                    !outliers.isEmpty() ? "DISAGREE" : comparison.isConfirmed(tolerance) ? "confirmed" : "unconfirmed",
                    pair.map(two -> two.first().method().name() + ", "
                                    + two.second().method().name())
                            .orElse(comparison.best().method().name()),
                    pair.map(two -> roundedUp(two.span())).orElse(Double.NaN)));
        }
        return table("verdicts", "Verdicts", comparisons, List.of("verdict", "by", "within"), rows);
    }

    private static double roundedUp(double share) {
        return Double.isFinite(share)
                ? new BigDecimal(share, new MathContext(2, RoundingMode.UP)).doubleValue()
                : share;
    }

    static Table answers(List<Comparison> comparisons) {
        List<List<Object>> rows = new ArrayList<>();
        for (Comparison comparison : comparisons) {
            for (Answer answer : comparison.answers()) {
                rows.add(row(
                        comparison,
                        answer.method().name(),
                        standing(comparison, answer),
                        answer.estimate().value(),
                        answer.error()));
            }
        }
        return table(ANSWERS, "Answers", comparisons, List.of("method", "standing", "value", "error"), rows);
    }

    private static String standing(Comparison comparison, Answer answer) {
        if (!answer.hasRange()) {
            return answer.unseen() ? "never hit" : "not judged";
        } else if (comparison.outliers().contains(answer)) {
            return "DISAGREES";
        } else if (comparison.strays(answer)) {
            return "strays";
        } else if (comparison.answers().stream().filter(Answer::hasRange).count() == 1) {
            return "alone";
        }
        return answer.isFirm() ? AGREES : "agrees roughly";
    }

    static Table methods(List<Trial> trials) {
        return new Table(
                "methods",
                "Methods",
                List.of("method", "how", "command"),
                trials.stream()
                        .filter(trial -> trial.report().isPresent())
                        .map(trial -> List.<Object>of(trial.method().name(), trial.outcome(), trial.command()))
                        .toList());
    }

    static Table leftOut(List<Trial> trials) {
        return new Table(
                "leftOut",
                "Left out",
                List.of("method", "reason"),
                trials.stream()
                        .filter(trial -> trial.report().isEmpty())
                        .map(trial -> List.<Object>of(trial.method().name(), trial.outcome()))
                        .toList());
    }

    private static List<Object> row(Comparison comparison, Object... cells) {
        List<Object> row = new ArrayList<>(List.of(comparison.measure()));
        comparison.answers().get(0).estimate().time().ifPresent(row::add);
        row.addAll(List.of(cells));
        return row;
    }

    private static Table table(
            String key, String title, List<Comparison> comparisons, List<String> own, List<List<Object>> rows) {
        List<String> columns = new ArrayList<>(List.of("measure"));
        if (comparisons.stream()
                .anyMatch(each -> each.answers().get(0).estimate().time().isPresent())) {
            columns.add("time");
        }
        columns.addAll(own);
        return new Table(key, title, columns, rows);
    }
}
