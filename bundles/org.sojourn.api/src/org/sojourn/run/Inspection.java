package org.sojourn.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Table;
import org.sojourn.engine.program.Program;
import org.sojourn.model.core.Model;
import org.sojourn.model.queueing.QueueingNetwork;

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
            Function<Analysis, Optional<Diagnostic>> obstacles = obstacles(document, each, settings, measures);
            for (Analysis analysis : Analyses.ALL) {
                Optional<Diagnostic> obstacle = obstacles.apply(analysis);
                rows.add(List.of(
                        each.getName(),
                        analysis.name(),
                        obstacle.isEmpty(),
                        obstacle.map(Diagnostic::message).orElse("")));
            }
        }
        return new Table("analyses", "Analyses", List.of("model", "analysis", "applies", "reason"), rows);
    }

    static Function<Analysis, Optional<Diagnostic>> obstacles(
            Document document, Model model, Map<String, String> settings, List<String> measures) {
        Supplier<Program> compilation =
                () -> document.compile(model, settings, Optional.of(measures).filter(given -> !given.isEmpty()));
        if (model instanceof QueueingNetwork network) {
            return QueueingShortcut.obstacles(document, network, settings, measures, compilation);
        }
        Program program = compilation.get();
        return analysis -> analysis.foresee(program);
    }
}
