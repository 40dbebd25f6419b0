package org.sojourn.solver.optimization;

import java.util.Map;
import java.util.Optional;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.program.Program;

/** An analysis that looks at a model for many values of its parameters, and so takes a {@link Family} of programs. */
public interface ParametricAnalysis extends Analysis {
    /** @param parameters the values that the report holds for */
    record Conclusion(Map<String, Object> parameters, Report report) {}

    /** @throws UsageException if an option is missing, or some do not go together */
    void check(Options options);

    /** Precondition: the options have been checked. It throws what {@link Analysis#run} does. */
    Conclusion run(Family family, Options options, Monitor monitor);

    @Override
    default Optional<Diagnostic> obstacle(Program program) {
        return program.parameters().isEmpty()
                ? Optional.of(Diagnostic.error(program.subject().location(), DesignOptions.NO_PARAMETERS))
                : Optional.empty();
    }

    @Override
    default Report run(Program program, Options options, Monitor monitor) {
        throw new IllegalStateException(name() + " needs the model, since a program has its parameters folded in");
    }
}
