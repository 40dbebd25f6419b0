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
import org.sojourn.solver.numerical.space.Explorer;
import org.sojourn.solver.numerical.space.Firings;

/** The reachability graph, with its vanishing states: counts, deadlocks, bounds and shortest traces. */
public final class States implements Analysis {
    private static final Option<String> REACH = Option.text(
            "reach",
            "Trace to",
            "CONDITION",
            "Show a shortest firing sequence to a state in which this holds, such as '#Queue > 3'.");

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
        return List.of(REACH);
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

    static Optional<Diagnostic> readsTime(Program program) {
        return Optional.of(program)
                .filter(candidate -> candidate.dependencies().readsTime())
                .map(found -> Diagnostic.error(
                        found.subject().location(),
                        "the model reads NOW, so its states cannot be listed; use 'simulate'"));
    }

    @Override
    public Report run(Program compiled, Options options, Monitor monitor) {
        Program program = compiled.unfolded(monitor::isCancelled);
        Firings firings = new Firings(program);
        Explorer explorer = new Explorer(program, firings, monitor);
        explorer.table().intern(program.initialState());
        Census census = new Census(program, firings);
        explorer.explore(census, 0);

        List<Table> tables = new ArrayList<>(List.of(census.bounds()));
        List<Diagnostic> notes = new ArrayList<>();
        Consumer<String> note =
                message -> notes.add(Diagnostic.note(program.subject().location(), message));
        census.firstDead()
                .ifPresent(end ->
                        tables.add(trace("deadlockTrace", "A shortest way to a deadlock", end, explorer, program)));
        options.find(REACH)
                .ifPresent(condition -> census.firstMatch()
                        .ifPresentOrElse(
                                end -> tables.add(
                                        trace("trace", "A shortest way to " + condition, end, explorer, program)),
                                () -> note.accept("no reachable state has " + condition)));
        if (!census.neverFired().isEmpty()) {
            note.accept("these can never fire: " + Wording.list(census.neverFired()));
        }
        if (program.count(Timing.Clocked.class) > 0) {
            note.accept("any enabled timed transition is taken to be able to fire first; delays that are bounded may"
                    + " rule some of these states out");
        }
        return new Report("breadth-first search", census.facts(), List.of(), tables, notes);
    }

    private static Table trace(String key, String title, int end, Explorer explorer, Program program) {
        Firings firings = new Firings(program);
        List<long[]> states = explorer.states(explorer.path(end, Integer.MAX_VALUE));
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
        return new Table(key, title, List.of("step", "fires", "state"), rows);
    }
}
