package org.sojourn.solver.optimization.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.optimization.DesignOptions;
import org.sojourn.solver.optimization.PointResult;

/** What a search is for: an expression of measures to make greatest or least, under constraints. */
record Objective(String expression, boolean maximises, List<Constraint> constraints) {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

    static boolean isNumber(String term) {
        return NUMBER.matcher(term).matches();
    }

    /** The expressions that have to be evaluated, the objective first. */
    List<String> terms() {
        return Stream.concat(
                        Stream.of(expression),
                        constraints.stream()
                                .flatMap(each -> Stream.of(each.smaller(), each.greater()))
                                .filter(term -> !isNumber(term)))
                .distinct()
                .toList();
    }

    /** The terms as measures, under names that a model is unlikely to have. */
    List<String> definitions() {
        return IntStream.range(0, terms().size())
                .mapToObj(term -> "`" + name(term) + "` = " + terms().get(term))
                .toList();
    }

    private static String name(int term) {
        return term == 0 ? "the objective" : "constrained term " + term;
    }

    /** The terms under their own names; none unless the report has them all. */
    List<Estimate> estimates(Report report) {
        List<String> terms = terms();
        List<Estimate> found = new ArrayList<>();
        for (int term = 0; term < terms.size(); term++) {
            String own = DesignOptions.unquoted(terms.get(term));
            List<String> names = List.of(name(term), own);
            report.estimates().stream()
                    .filter(each -> names.contains(each.name()))
                    .findFirst()
                    .ifPresent(each -> found.add(
                            new Estimate(own, each.time(), each.value(), each.uncertainty(), each.accurate())));
        }
        return found.size() == terms.size() ? found : List.of();
    }

    /** @param noisy whether the intervals stand for chance, which another evaluation would draw anew */
    Score score(List<Integer> point, PointResult result, boolean noisy) {
        List<Estimate> estimates = result.report().map(this::estimates).orElse(List.of());
        if (estimates.isEmpty()) {
            return new Score(point, Ball.UNDEFINED, List.of(), estimates, result);
        }
        Function<String, Ball> term = text -> isNumber(text)
                ? Ball.exact(Double.parseDouble(text))
                : ball(estimates.get(terms().indexOf(text)), noisy);
        Ball value = ball(estimates.get(0), noisy);
        return new Score(
                point,
                new Ball(maximises ? -value.value() : value.value(), value.radius()),
                constraints.stream()
                        .map(each -> each.excess(term.apply(each.smaller()), term.apply(each.greater())))
                        .toList(),
                estimates,
                result);
    }

    private static Ball ball(Estimate estimate, boolean noisy) {
        double radius = (estimate.high() - estimate.low()) / 2;
        return new Ball(estimate.value(), noisy && Double.isFinite(radius) ? radius : 0);
    }
}
