package org.sojourn.ui.launch;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.program.Program;
import org.sojourn.run.Analyses;
import org.sojourn.run.Document;
import org.sojourn.run.Request;

/** An analysis as something to launch. */
public record AnalysisVerb(Analysis analysis) implements Verb {
    public static AnalysisVerb named(String name) {
        return new AnalysisVerb(Analyses.named(name));
    }

    @Override
    public String name() {
        return analysis.name();
    }

    @Override
    public String description() {
        return analysis.description();
    }

    @Override
    public List<Option<?>> options() {
        return analysis.options();
    }

    @Override
    public boolean reportsMeasures() {
        return analysis.reportsMeasures();
    }

    @Override
    public void check(Map<String, String> options) {
        new Request(analysis, Optional.empty(), Map.of(), List.of(), options).validOptions();
    }

    @Override
    public Optional<Diagnostic> obstacle(Document document, LaunchSettings settings) {
        Program program = document.compile(
                document.model(settings.model()),
                settings.allParameters(document.file()),
                Optional.of(settings.measures()).filter(given -> !given.isEmpty()));
        return Analyses.fitting(analysis, program).obstacle(program);
    }
}
