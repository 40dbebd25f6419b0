package org.sojourn.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Table;
import org.sojourn.engine.program.Program;
import org.sojourn.model.core.Model;

/** Says which analyses apply to a model, without running any. */
public final class Inspection {
    private Inspection() {}

    /**
     * @param model empty for all models of the document
     * @throws ModelException if a constant of a model is out of range
     */
    public static Table of(
            Document document, Optional<String> model, Map<String, String> settings, List<String> measures) {
        List<List<Object>> rows = new ArrayList<>();
        for (Model each : model.isPresent()
                ? List.of(document.model(model))
                : document.contents().getModels()) {
            Program program =
                    document.compile(each, settings, Optional.of(measures).filter(given -> !given.isEmpty()));
            for (Analysis analysis : Analyses.ALL) {
                Optional<Diagnostic> obstacle = analysis.foresee(program);
                rows.add(List.of(
                        each.getName(),
                        analysis.name(),
                        obstacle.isEmpty(),
                        obstacle.map(Diagnostic::message).orElse("")));
            }
        }
        return new Table("analyses", "Analyses", List.of("model", "analysis", "applies", "reason"), rows);
    }
}
