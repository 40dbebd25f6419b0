package org.sojourn.verification;

import java.util.Map;
import java.util.Optional;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.Subject;

/** A model with the user's settings and measures, on which other analyses can be run. */
public interface Specimen {
    Subject subject();

    /** Empty if it has none, as a queueing network may that only its product form can solve. */
    Optional<Program> program();

    /** @throws ModelException if the analysis cannot be done */
    Report run(String verb, Map<String, String> options, Monitor monitor);
}
