package org.sojourn.solver.numerical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Table;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.numerical.space.Firings;

/** The reachability graph, with its vanishing states: counts, deadlocks, bounds and shortest traces. */
public final class States implements Analysis {
    private static final Option<String> REACH = Option.text(
            "reach",
            "Trace to",
            "CONDITION",
            "Show a shortest firing sequence to a state in which this holds, such as '#Queue > 3'.");

    private enum Method {
        AUTO,
        SEARCH,
        SATURATION
    }

    private static final Option<Method> METHOD = Option.choice(
            "method",
            "Method",
            "Prefer this method where it applies, to check one against another.",
            List.of(Method.values()));

    /** About the steps on a decision diagram that take as long as listing a state. */
    private static final int STEPS_PER_STATE = 10;

    private static final int FIRST_STEPS = 10_000_000;

    @Override
    public String name() {
        return "states";
    }

    @Override
    public String description() {
        return "Count the reachable states, and find deadlocks, bounds and shortest traces.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(REACH, METHOD);
    }

    @Override
    public Optional<List<String>> ownMeasures(Options options) {
        return Optional.of(options.find(REACH).map(condition -> "reach=reached{" + condition + "}").stream()
                .toList());
    }

    @Override
    public Optional<Diagnostic> obstacle(Program program) {
        return program.beyondDiscrete("listing the states").or(() -> readsTime(program));
    }

    @Override
    public Optional<Diagnostic> foresee(Program program) {
        return obstacle(program)
                .or(() -> Foresight.trial(
                        program,
                        (unfolded, brief) -> new Enumeration(unfolded, brief.apply(unfolded)).upTo(Long.MAX_VALUE)));
    }

    public static Optional<Diagnostic> readsTime(Program program) {
        return Optional.of(program)
                .filter(candidate -> candidate.dependencies().readsTime())
                .map(found -> Diagnostic.error(
                        found.subject().location(),
                        "the model reads NOW, so its states cannot be listed; use 'simulate'"));
    }

    @Override
    public Report run(Program compiled, Options options, Monitor monitor) {
        Program program = compiled.unfolded(monitor::isCancelled);
        Census census = census(program, options.get(METHOD), monitor);
        List<Table> tables = new ArrayList<>(List.of(census.bounds(program)));
        List<Diagnostic> notes = new ArrayList<>();
        Consumer<String> note =
                message -> notes.add(Diagnostic.note(program.subject().location(), message));
        census.deadlock()
                .flatMap(witness -> trace("deadlockTrace", "a deadlock", witness, program, note))
                .ifPresent(tables::add);
        options.find(REACH)
                .ifPresent(condition -> census.match()
                        .ifPresentOrElse(
                                witness -> trace("trace", condition, witness, program, note)
                                        .ifPresent(tables::add),
                                () -> note.accept("no reachable state has " + condition)));
        if (!census.neverFired(program).isEmpty()) {
            note.accept("these can never fire: " + Wording.list(census.neverFired(program)));
        }
        if (program.count(Timing.Clocked.class) > 0) {
            note.accept("any enabled timed transition is taken to be able to fire first; delays that are bounded may"
                    + " rule some of these states out");
        }
        return new Report(census.method(), census.facts(), List.of(), tables, notes);
    }

    /** The two methods take turns, with ever more work allowed, since either may be the faster by far. */
    private static Census census(Program program, Method method, Monitor monitor) {
        Enumeration enumeration = new Enumeration(program, monitor);
        Optional<Census> census =
                method == Method.SATURATION ? SymbolicCensus.take(program, Long.MAX_VALUE, monitor) : Optional.empty();
        for (long states = StructuredSolution.WORTH_A_TRY; census.isEmpty(); states *= 16) {
            census = enumeration.upTo(states);
            if (census.isEmpty() && method == Method.AUTO) {
                census = SymbolicCensus.take(program, FIRST_STEPS + STEPS_PER_STATE * 4 * states, monitor);
            }
        }
        return census.get();
    }

    private static Optional<Table> trace(
            String key, String goal, Census.Witness witness, Program program, Consumer<String> note) {
        List<long[]> states = witness.path();
        if (states.isEmpty()) {
            note.accept("a shortest way to " + goal + " took too long to find; one such state is "
                    + program.describe(witness.state()));
            return Optional.empty();
        }
        Firings firings = new Firings(program);

        List<List<Object>> rows = new ArrayList<>();
        rows.add(List.of(0, "", program.describe(states.get(0))));
        int variables = program.variables().size();
        for (int step = 1; step < states.size(); step++) {
            long[] reached = states.get(step);
            List<Variant> leading = new ArrayList<>();
            firings.expand(states.get(step - 1), (state, changed, rate) -> {
                if (Arrays.equals(state, 0, variables, reached, 0, variables)) {
                    leading.add(program.variants().get(firings.variant()));
                }
            });
            if (!leading.get(0).internal()) {
                rows.add(List.of(rows.size(), leading.get(0).name(), program.describe(reached)));
            }
        }
        return Optional.of(new Table(key, "A shortest way to " + goal, List.of("step", "fires", "state"), rows));
    }
}
