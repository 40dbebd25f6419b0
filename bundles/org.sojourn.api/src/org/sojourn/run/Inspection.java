package org.sojourn.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.sojourn.approximation.Approximate;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Table;
import org.sojourn.engine.program.Program;
import org.sojourn.model.core.Model;
import org.sojourn.model.net.Place;
import org.sojourn.model.queueing.QueueingNetwork;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.timewarp.TimeWarp;

/** Says which analyses apply to a model, without running any. */
public final class Inspection {
    private Inspection() {}

    /**
     * @param model empty for the main models of the document
     * @param control why a model cannot run against a plant, which a later bundle knows
     * @throws ModelException if a constant of a model is out of range
     */
    public static Table of(
            Document document,
            Optional<String> model,
            Map<String, String> settings,
            List<String> measures,
            Function<Model, Optional<Diagnostic>> control) {
        List<List<Object>> rows = new ArrayList<>();
        for (Model each : model.isPresent() ? List.of(document.model(model)) : document.mainModels()) {
            Function<Analysis, Optional<Diagnostic>> obstacles = obstacles(document, each, settings, measures);
            Map<String, Optional<Diagnostic>> found = new LinkedHashMap<>();
            Analyses.ALL.forEach(analysis -> found.put(analysis.name(), obstacles.apply(analysis)));
            found.put(
                    "time-warp",
                    found.get("simulate")
                            .or(() -> TimeWarp.obstacle(document.compile(
                                    each, settings, Optional.of(measures).filter(given -> !given.isEmpty())))));
            found.put("control", openPorts(each).or(() -> control.apply(each)));
            found.forEach((name, obstacle) -> rows.add(List.of(
                    each.getName(),
                    name,
                    obstacle.isEmpty(),
                    obstacle.map(Diagnostic::message).orElse(""))));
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
        return analysis -> openPorts(model)
                .or(() -> analysis instanceof Approximate approximation
                        ? Limits.guard(
                                Origin.of(model),
                                () -> approximation.foresee(Pages.of(document, model, settings, measures)
                                        .net()))
                        : Analyses.fitting(analysis, program).foresee(program));
    }

    /** Why a module cannot be analysed by itself. */
    static Optional<Diagnostic> openPorts(Model model) {
        return Optional.of(Paths.openPorts(model))
                .filter(ports -> !ports.isEmpty())
                .map(ports -> Diagnostic.error(
                        Origin.of(model),
                        Subject.of(model) + " is not complete without places for its ports ("
                                + Wording.list(
                                        ports.stream().map(Place::getName).toList())
                                + "); analyse a net that has an instance of it"));
    }
}
