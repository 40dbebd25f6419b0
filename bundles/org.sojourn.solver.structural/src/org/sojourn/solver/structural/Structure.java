package org.sojourn.solver.structural;

import java.util.List;
import java.util.Optional;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.program.Program;
import org.sojourn.solver.structural.net.PetriNet;

/** What holds for a net whatever its delays are: invariants, bounds of places, siphons, traps and conflicts. */
public final class Structure implements Analysis {
    private static final Option<Long> LIMIT = new Option<>(
            "limit",
            "Limit",
            "N",
            "Stop a search for semiflows, siphons or traps when it holds about so many, or has worked in proportion.",
            "10000",
            List.of(),
            Option.count("limit", "", "").parser());

    @Override
    public String name() {
        return "structure";
    }

    @Override
    public String description() {
        return "Find invariants, bounds of places, siphons, traps, conflict sets and confusion.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(LIMIT);
    }

    @Override
    public Optional<List<String>> ownMeasures(Options options) {
        return Optional.of(List.of());
    }

    /** Nothing that it finds depends on flows, or on who wins a conflict. */
    @Override
    public Optional<Diagnostic> obstacle(Program program) {
        return Optional.empty();
    }

    @Override
    public Report run(Program program, Options options, Monitor monitor) {
        PetriNet net = PetriNet.of(program.unfolded(monitor::isCancelled));
        return new StructureReport(net, Math.min(options.get(LIMIT), Integer.MAX_VALUE), monitor).write();
    }
}
