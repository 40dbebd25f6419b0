package org.sojourn.verification;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.Timing;
import org.sojourn.model.support.Wording;

/** Decides which methods to try on a model, by what the earlier ones have shown, and has them run. */
final class Survey {
    private static final List<String> LONG_RUN = List.of("gth", "gauss-seidel", "multilevel", "structured");
    private static final List<String> OVER_TIME = List.of("uniformisation", "squaring", "implicit");
    /** Beyond so many states, elimination that is forced may fill all the memory. */
    private static final long MOST_ELIMINATED = 20_000;

    private static final double RARE = 1e-3;
    private static final int MOST_RARE_MEASURES = 3;
    /** In the name of the method that a grid can check. Any other fluid solution is on a grid already, or has no level. */
    private static final String WITHOUT_GRID = "fluid layers";

    private final Optional<Program> program;
    private final Runner runner;
    private final boolean longRun;
    private final double tolerance;
    private final List<Trial> trials = new ArrayList<>();

    Survey(Specimen specimen, Runner runner, Options options) {
        this.program = specimen.program();
        this.runner = runner;
        this.longRun = options.times().length == 0;
        this.tolerance = options.get(Verify.TOLERANCE);
    }

    /** @throws ModelException if no method has an answer */
    List<Trial> trials() {
        solve();
        boolean simulated = add(runner.run(Method.SIMULATE));
        if (simulated && program.filter(Survey::hasControls).isPresent()) {
            add(runner.run(Method.CONTROLLED));
        }
        if (longRun) {
            add(runner.run(Method.TIME_WARP));
            add(runner.run(Method.BOUNDS));
            add(runner.run(Method.APPROXIMATE));
        }
        if (simulated && program.filter(Program::isDiscrete).isPresent()) {
            rareMeasures().forEach(measure -> add(runner.run(Method.splitting(measure))));
        }
        if (trials.stream().allMatch(trial -> trial.report().isEmpty())) {
            throw new ModelException(trials.stream()
                    .filter(trial -> List.of(Method.SOLVE, Method.SIMULATE).contains(trial.method()))
                    .flatMap(trial -> trial.remarks().stream())
                    .distinct()
                    .toList());
        }
        repeatSuspects();
        return trials;
    }

    private void solve() {
        Trial first = runner.run(Method.SOLVE);
        boolean productForm =
                first.report().filter(report -> states(report) < 0).isPresent();
        if (!add(productForm ? first.as(Method.PRODUCT_FORM) : first)) {
            if (first.outcome().contains("--order")) {
                add(runner.run(Method.PHASES));
            }
            return;
        }
        boolean fluid = program.flatMap(Program::fluid).isPresent();
        List<String> solvers = new ArrayList<>(fluid ? List.of("grid") : longRun ? LONG_RUN : OVER_TIME);
        if (!fluid && !longRun && program.filter(Survey::hasPassageTimes).isPresent()) {
            solvers.addAll(LONG_RUN);
        }
        if (productForm && longRun) {
            // This one shows whether the states are finite, and how many they are.
            solvers.remove("gauss-seidel");
            if (!add(runner.run(Method.solver("gauss-seidel")))) {
                return;
            }
        }
        long states = trials.get(trials.size() - 1).report().map(Survey::states).orElseThrow();
        for (String solver : solvers) {
            Method method = Method.solver(solver);
            if (solver.equals("gth") && states > MOST_ELIMINATED) {
                add(Trial.without(method, method.options(), List.of())
                        .noting("not tried on more than " + Wording.count(MOST_ELIMINATED, "state")));
            } else if (!fluid || first.outcome().contains(WITHOUT_GRID)) {
                add(runner.run(method));
            }
        }
    }

    /** Negative if none were needed. */
    private static long states(Report report) {
        return report.facts().get("states") instanceof Number states ? states.longValue() : -1;
    }

    /** Leaves out a run that has come to the same method as an earlier one. True if it had a report. */
    private boolean add(Trial trial) {
        boolean repeats = trial.report().isPresent()
                && !trial.options().containsKey("rare")
                && trials.stream().anyMatch(earlier -> earlier.outcome().equals(trial.outcome()));
        if (!repeats) {
            trials.add(trial);
        }
        return trial.report().isPresent();
    }

    /** Those come from the solvers of the long run, at any time. */
    private static boolean hasPassageTimes(Program program) {
        return program.queries().stream().anyMatch(query -> query.question() == Query.Question.PASSAGE);
    }

    private static boolean hasControls(Program program) {
        return program.isDiscrete() && program.coloring().isEmpty() && program.count(Timing.Exponential.class) > 0;
    }

    /** Those that plain simulation has hardly seen, unless a solver knows them to be 0. */
    private List<String> rareMeasures() {
        return Comparison.of(trials).stream()
                .filter(each -> Double.isNaN(each.best().estimate().value())
                        || each.best().low() > 0 && each.best().high() < RARE)
                .filter(each -> each.witnesses(tolerance)
                        .filter(pair -> pair.span() <= tolerance && !pair.sharesBasis())
                        .isEmpty())
                .map(Comparison::measure)
                .distinct()
                .limit(MOST_RARE_MEASURES)
                .toList();
    }

    /**
     * Intervals are only nearly right so far out in their tails. So a simulation that misses is made again with another
     * seed, and that run counts in its place.
     */
    private void repeatSuspects() {
        Set<Method> suspects = new HashSet<>();
        for (Comparison comparison : Comparison.of(trials)) {
            comparison.answers().stream()
                    .filter(answer -> answer.method().basis().isRandom()
                            && !comparison.opponents(answer).isEmpty())
                    .forEach(answer -> suspects.add(answer.method()));
        }
        trials.replaceAll(trial -> suspects.contains(trial.method()) ? repeated(trial) : trial);
    }

    private Trial repeated(Trial first) {
        Trial second = runner.run(first.method());
        return second.report().isEmpty()
                ? first
                : second.noting("a second run, since that with the seed "
                        + first.options().get("seed") + " disagreed");
    }
}
