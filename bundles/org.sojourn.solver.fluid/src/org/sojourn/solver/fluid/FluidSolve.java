package org.sojourn.solver.fluid;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Workers;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.solver.numerical.Solve;
import org.sojourn.solver.numerical.States;
import org.sojourn.solver.numerical.phases.Delays;

/** What {@code solve} does with a program that has fluid (Horton, Kulkarni, Nicol and Trivedi 1998). */
public record FluidSolve(Solve discrete) implements Analysis {
    /** How many sites a look ahead may survey. */
    private static final int FORESIGHT = 100_000;

    @Override
    public String name() {
        return discrete.name();
    }

    @Override
    public String description() {
        return discrete.description();
    }

    @Override
    public List<Option<?>> options() {
        return discrete.options();
    }

    @Override
    public Optional<Diagnostic> obstacle(Program program) {
        return program.beyondWeights("'solve'")
                .or(() -> States.readsTime(program))
                .or(() -> new Delays(program).obstacle());
    }

    @Override
    public Optional<Diagnostic> foresee(Program program) {
        return obstacle(program).or(() -> {
            AtomicLong looks = new AtomicLong(FORESIGHT);
            Monitor brief = () -> looks.decrementAndGet() < 0;
            try {
                FluidAnswers.problems(markovian(program, brief), new double[] {1})
                        .keySet()
                        .forEach(problem -> new Grids(problem, false, brief));
            } catch (ModelException e) {
                return Optional.of(e.diagnostics().get(0));
            } catch (CancellationException e) {
                return Optional.empty();
            }
            return Optional.empty();
        });
    }

    private static Program markovian(Program compiled, Monitor monitor) {
        return new Delays(compiled.unfolded(monitor::isCancelled))
                .inPhases("with fluid")
                .program();
    }

    @Override
    public Report run(Program compiled, Options options, Monitor monitor) {
        Program program = markovian(compiled, monitor);
        try (Workers workers = new Workers(options.threads())) {
            Solution.Setting setting = new Solution.Setting(Solve.prefersGrid(options), 1, workers, monitor);
            List<Diagnostic> messages = new ArrayList<>();
            FluidDistributions distributions = new FluidDistributions(program, options.times(), setting, messages);
            FluidAnswers answers = new FluidAnswers(program, options.times(), options.get(Solve.GRID_ERROR), setting);
            List<Solution> solutions = Stream.concat(answers.solutions().stream(), distributions.solutions().stream())
                    .toList();
            Map<String, Object> facts = new LinkedHashMap<>();
            facts.put(
                    "states",
                    solutions.stream().mapToLong(Solution::states).max().orElse(0));
            solutions.stream()
                    .filter(solution -> !solution.isExact())
                    .mapToLong(Solution::cells)
                    .max()
                    .ifPresent(cells -> facts.put("cells", cells));
            Stream<String> phases =
                    Stream.of("phase-type expansion").filter(any -> compiled.count(Timing.Clocked.class) > 0);
            return new Report(
                    Stream.concat(phases, solutions.stream().map(Solution::method))
                            .distinct()
                            .collect(Collectors.joining(", ")),
                    facts,
                    answers.estimates(messages),
                    distributions.tables(),
                    messages);
        }
    }
}
