package org.sojourn.solver.numerical;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.DistributionTables;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.term.Ball;
import org.sojourn.engine.term.Term;
import org.sojourn.model.support.Wording;

/** The answers to a program's queries, from which its measures are combined. */
final class Answers {
    static final double AIM = 1e-8;
    /** An error this small is that of a value that has underflowed to 0. */
    private static final double UNDERFLOW = 1e-200;

    private final Program program;
    private final double[] times;
    private final Ball[][] values;
    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private final DistributionTables tables;

    Answers(Program program, double[] times) {
        this.program = program;
        this.times = times;
        this.tables = new DistributionTables(times);
        this.values = new Ball[Math.max(1, times.length)][program.queries().size()];
    }

    /** For an answer that does not depend on the time. */
    void set(Query query, Ball value) {
        IntStream.range(0, values.length).forEach(t -> set(query, t, value));
    }

    void set(Query query, int time, Ball value) {
        values[time][query.index()] =
                query.isProbability() ? new Ball(Math.min(1, Math.max(0, value.value())), value.radius()) : value;
    }

    DistributionTables tables() {
        return tables;
    }

    void say(Diagnostic diagnostic) {
        diagnostics.add(diagnostic);
    }

    void note(String message) {
        say(Diagnostic.note(program.subject().location(), message));
    }

    Report report(String method, Map<String, Object> facts) {
        List<Estimate> estimates = new ArrayList<>();
        List<Diagnostic> all = new ArrayList<>(diagnostics);
        for (Formula measure : program.measures()) {
            List<Estimate> own = IntStream.range(0, values.length)
                    .mapToObj(t -> estimate(measure, t))
                    .toList();
            own.stream()
                    .filter(estimate -> !estimate.accurate())
                    .findFirst()
                    .ifPresent(missed -> all.add(warning(measure, missed)));
            estimates.addAll(own);
        }
        return new Report(method, facts, estimates, tables.tables(), all);
    }

    private Estimate estimate(Formula measure, int t) {
        Ball ball = measure.evaluate(query -> values[t][query]);
        boolean accurate = ball.radius() <= AIM * Math.abs(ball.value()) + UNDERFLOW && Double.isFinite(ball.radius());
        return new Estimate(
                measure.subject().name(),
                Estimate.timeAt(times, t),
                ball.value(),
                new Estimate.ErrorBound(ball.radius()),
                accurate);
    }

    private static Diagnostic warning(Formula measure, Estimate missed) {
        double error = ((Estimate.ErrorBound) missed.uncertainty()).error();
        String problem = Double.isNaN(missed.value())
                ? " is undefined, as 0 / 0 is, or beyond the range of numbers"
                : " may be off by " + Wording.number(error, 2) + ", which misses the relative error of "
                        + Wording.number(AIM)
                        + " that 'solve' aims at"
                        + (measure.term() instanceof Term.Slot
                                ? ""
                                : "; if it is a difference of nearly equal terms, measure that difference directly");
        return Diagnostic.warning(measure.subject().location(), measure.subject() + missed.when() + problem);
    }
}
