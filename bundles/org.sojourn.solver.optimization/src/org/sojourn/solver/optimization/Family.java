package org.sojourn.solver.optimization;

import java.util.List;
import java.util.Map;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.Subject;

/** A model with the user's settings and measures, for any further settings. Those are as a user would type them. */
public interface Family {
    Subject subject();

    /** Each a {@link Long}, a {@link Double} or a {@link Boolean}, in the order of their declaration. */
    Map<String, Object> parameters(Map<String, String> settings);

    Program compile(Map<String, String> settings);

    /** @throws ModelException if one of these measures, each as {@code name = expression}, is wrong */
    void check(List<String> measures);

    /** Whether nothing speaks against an analysis with no further settings, as far as a short trial shows. */
    boolean admits(Analysis analysis);

    /** A text that changes whenever the model, its data, the settings or the measures do. */
    String fingerprint();

    PointEvaluator evaluator();
}
