package org.sojourn.solver.numerical;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Workers;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.solver.numerical.chain.Precision;
import org.sojourn.solver.numerical.chain.Stationary;
import org.sojourn.solver.numerical.space.MarkovSpace;
import org.sojourn.solver.numerical.time.Transient;

/** The numerical solution of a model whose delays are all exponential. */
public final class Solve implements Analysis {
    private enum Method {
        AUTO(Stationary.Method.AUTO, Transient.Choice.AUTO),
        GTH(Stationary.Method.GTH, Transient.Choice.AUTO),
        GAUSS_SEIDEL(Stationary.Method.GAUSS_SEIDEL, Transient.Choice.AUTO),
        MULTILEVEL(Stationary.Method.MULTILEVEL, Transient.Choice.AUTO),
        UNIFORMISATION(Stationary.Method.AUTO, Transient.Choice.UNIFORMISATION),
        IMPLICIT(Stationary.Method.AUTO, Transient.Choice.IMPLICIT);

        private final Stationary.Method stationary;
        private final Transient.Choice overTime;

        Method(Stationary.Method stationary, Transient.Choice overTime) {
            this.stationary = stationary;
            this.overTime = overTime;
        }
    }

    private static final Option<Method> METHOD = Option.choice(
            "method",
            "Method",
            "Prefer this method where it applies, to check one against another.",
            List.of(Method.values()));

    @Override
    public String name() {
        return "solve";
    }

    @Override
    public String description() {
        return "Compute the measures numerically, each with an estimate of its error.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Option.AT, METHOD, Option.THREADS);
    }

    @Override
    public Optional<Diagnostic> obstacle(Program program) {
        return program.variants().stream()
                .filter(variant -> variant.timing() instanceof Timing.Clocked)
                .findFirst()
                .map(variant -> Diagnostic.error(
                        variant.subject().location(),
                        "the delay of " + variant
                                + " is not memoryless, so the model is no Markov chain; use 'simulate'"))
                .or(() -> States.readsTime(program));
    }

    @Override
    public Report run(Program program, Options options, Monitor monitor) {
        MarkovSpace space = MarkovSpace.explore(program, monitor);
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("states", space.chain().size());
        facts.put("arcs", space.chain().arcs());
        Method method = options.get(METHOD);
        try (Workers workers = new Workers(options.threads())) {
            for (int attempt = 0; ; attempt++) {
                Precision precision = Precision.RISING.get(attempt);
                Set<String> used = new LinkedHashSet<>();
                Stationary stationary = new Stationary(method.stationary, precision, workers, monitor, used);
                Transient overTime = new Transient(method.overTime, stationary, monitor, used);
                Answers answers = new MarkovAnswers(space, options.times(), stationary, overTime, monitor).find();
                Report report = answers.report(used.isEmpty() ? "graph search" : String.join(", ", used), facts);
                if (report.isAccurate() || !stationary.couldRefine() || precision == Precision.FINEST) {
                    return report;
                }
            }
        }
    }
}
