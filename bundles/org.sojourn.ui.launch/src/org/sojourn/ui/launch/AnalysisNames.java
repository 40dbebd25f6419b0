package org.sojourn.ui.launch;

import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.core.commands.IParameterValues;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.run.Analyses;

/** Lets each analysis be found in Quick Access, and be given a key. */
public final class AnalysisNames implements IParameterValues {
    @Override
    public Map<String, String> getParameterValues() {
        return Analyses.ALL.stream().collect(Collectors.toMap(Analysis::name, Analysis::name));
    }
}
