package org.sojourn.solver.fluid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.term.Ball;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.fluid.problem.Observable;
import org.sojourn.solver.fluid.problem.Problem;
import org.sojourn.solver.fluid.problem.Subsystem;

/** Answers the measures of a fluid program. Those that depend on the same levels share a solution. */
final class FluidAnswers {
    private static final double EXACT_AIM = 1e-8;

    /** On a grid, a value that cannot occur is never quite 0. */
    private static final double GRID_ZERO = 1e-12;
    /** Values of a curve below this share of its peak are judged as if they were that large. */
    private static final double SHARE_OF_PEAK = 0.1;

    private record Source(Solution solution, int column) {}

    private final Program program;
    private final double[] times;
    private final double gridAim;
    private final Map<Integer, Source> sources = new HashMap<>();

    /** @param gridAim the relative error of what is not solved exactly */
    FluidAnswers(Program program, double[] times, double gridAim, Solution.Setting setting) {
        this.program = program;
        this.times = times;
        this.gridAim = gridAim;
        problems(program, times).forEach((problem, queries) -> {
            Solution solution = new Solution(problem, setting);
            IntStream.range(0, queries.size())
                    .forEach(column -> sources.put(queries.get(column).index(), new Source(solution, column)));
        });
        for (Formula measure : program.measures()) {
            boolean refined = true;
            while (refined && !estimates(measure).stream().allMatch(Estimate::accurate)) {
                refined = solutions(measure).stream().filter(Solution::refine).count() > 0;
            }
        }
    }

    /**
     * The queries that measures use, by the problem that answers them.
     *
     * @throws ModelException if one depends on too many levels
     */
    static Map<Problem, List<Query>> problems(Program program, double[] times) {
        Map<List<Object>, List<Query>> groups = new LinkedHashMap<>();
        program.measures().stream()
                .flatMap(measure -> measure.queries().stream())
                .distinct()
                .map(program.queries()::get)
                .forEach(query -> {
                    Object alone = query.stopsAtCondition() ? query.index() : "";
                    groups.computeIfAbsent(
                                    List.of(part(program, List.of(query), times).levels(), query.question(), alone),
                                    key -> new ArrayList<>())
                            .add(query);
                });
        Map<Problem, List<Query>> problems = new LinkedHashMap<>();
        for (List<Query> queries : groups.values()) {
            Query first = queries.get(0);
            boolean passage = first.question() == Query.Question.PASSAGE;
            problems.put(
                    new Problem(
                            part(program, queries, times),
                            passage
                                    ? List.of(new Observable.Value(Terms.real(1)))
                                    : queries.stream()
                                            .<Observable>map(query -> new Observable.Earned(query.reward()))
                                            .toList(),
                            passage ? new double[0] : times,
                            passage || first.question() == Query.Question.ACCUMULATED,
                            Optional.of(first.reward()).filter(any -> first.stopsAtCondition())),
                    queries);
        }
        return problems;
    }

    static Subsystem part(Program program, List<Query> queries, double[] times) {
        Query first = queries.get(0);
        Subsystem part = Subsystem.of(
                program,
                queries.stream().map(Query::reward).toList(),
                times.length == 0 && first.question() == Query.Question.ACCUMULATED);
        if (part.levels().size() > Solution.MOST_LEVELS) {
            throw first.subject()
                    .error(first.subject() + " depends on the levels of " + part.names() + ", and a grid can have "
                            + Solution.MOST_LEVELS + " at most; use 'simulate'");
        }
        return part;
    }

    private List<Solution> solutions(Formula measure) {
        return measure.queries().stream()
                .map(query -> sources.get(query).solution)
                .distinct()
                .toList();
    }

    List<Solution> solutions() {
        return program.measures().stream()
                .flatMap(measure -> solutions(measure).stream())
                .distinct()
                .toList();
    }

    private Ball answer(int index, int time) {
        Query query = program.queries().get(index);
        Source source = sources.get(index);
        Ball ball = source.solution.value(query.question() == Query.Question.PASSAGE ? 0 : time, source.column);
        if (query.question() == Query.Question.ACCUMULATED && Double.isInfinite(ball.value())) {
            throw query.neverAbsorbed("a run can go on earning for ever");
        }
        return query.isProbability() ? probability(ball) : ball;
    }

    static Ball probability(Ball ball) {
        return new Ball(Math.min(1, Math.max(0, ball.value())), Math.min(1, ball.radius()));
    }

    private boolean isExact(Formula measure) {
        return solutions(measure).stream().allMatch(Solution::isExact);
    }

    private double aim(Formula measure) {
        return isExact(measure) ? EXACT_AIM : gridAim;
    }

    /** Judged by their errors alone. */
    private List<Estimate> estimates(Formula measure) {
        List<Ball> balls = IntStream.range(0, Math.max(1, times.length))
                .mapToObj(t -> measure.evaluate(query -> answer(query, t)))
                .toList();
        boolean exact = isExact(measure);
        double least = exact
                ? 0
                : SHARE_OF_PEAK
                        * balls.stream()
                                .mapToDouble(ball -> Math.abs(ball.value()))
                                .filter(Double::isFinite)
                                .max()
                                .orElse(0);
        double aim = aim(measure);
        return IntStream.range(0, balls.size())
                .mapToObj(t -> new Estimate(
                        measure.subject().name(),
                        Estimate.timeAt(times, t),
                        balls.get(t).value(),
                        new Estimate.ErrorBound(balls.get(t).radius()),
                        Double.isFinite(balls.get(t).radius())
                                && balls.get(t).radius()
                                        <= aim * Math.max(Math.abs(balls.get(t).value()), least)
                                                + (exact ? 1e-200 : GRID_ZERO)))
                .toList();
    }

    /** The estimates of all measures. It adds what the user has to know of them. */
    List<Estimate> estimates(List<Diagnostic> messages) {
        List<Estimate> all = new ArrayList<>();
        for (Formula measure : program.measures()) {
            Subject subject = measure.subject();
            Optional<String> doubt = solutions(measure).stream()
                    .flatMap(solution -> solution.doubt().stream())
                    .findFirst();
            List<Estimate> own = estimates(measure);
            doubt.map(why -> subject + " may be further off than its error says: " + why + "; check it with 'simulate'")
                    .or(() -> own.stream()
                            .filter(estimate -> !estimate.accurate())
                            .findFirst()
                            .map(missed -> missed(measure, missed)))
                    .ifPresent(warning -> messages.add(Diagnostic.warning(subject.location(), warning)));
            own.forEach(each -> all.add(new Estimate(
                    each.name(), each.time(), each.value(), each.uncertainty(), each.accurate() && doubt.isEmpty())));
        }
        for (Query query : program.queries()) {
            if (query.stopsAtCondition() && sources.containsKey(query.index())) {
                if (sources.get(query.index()).solution.graph().passesStop()) {
                    messages.add(query.passedThrough());
                }
                if (Double.isInfinite(answer(query.index(), 0).value())) {
                    messages.add(query.neverReached());
                }
            }
        }
        return all;
    }

    private String missed(Formula measure, Estimate estimate) {
        return measure.subject()
                + estimate.when()
                + (Double.isNaN(estimate.value())
                        ? " is undefined, as 0 / 0 is, or beyond the range of numbers"
                        : " may be off by " + Wording.number(((Estimate.ErrorBound) estimate.uncertainty()).error(), 2)
                                + ", which misses the relative error of " + Wording.number(aim(measure))
                                + (isExact(measure)
                                        ? ""
                                        : " even on the finest grid; allow more with --grid-error, or use 'simulate'"));
    }
}
