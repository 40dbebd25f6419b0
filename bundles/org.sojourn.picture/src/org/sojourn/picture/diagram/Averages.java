package org.sojourn.picture.diagram;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Wording;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.notation.Notation;
import org.sojourn.run.Analyses;
import org.sojourn.run.Document;
import org.sojourn.run.Limits;
import org.sojourn.run.Request;

/**
 * The long-run means and throughputs of a model, to lay over its diagram.
 *
 * @param estimates by the names of their measures
 */
public record Averages(Report report, Map<String, Estimate> estimates) {
    /** An overlay is for a glance, so each method gets only so long. */
    private static final int SECONDS = 10;

    private Averages(Report report) {
        this(
                report,
                report.estimates().stream()
                        .collect(Collectors.toMap(Estimate::name, estimate -> estimate, (first, second) -> first)));
    }

    /**
     * Solves the model, or simulates it if it cannot be solved or that takes too long.
     *
     * @param settings new values of parameters
     * @throws ModelException if it cannot be simulated either
     * @throws CancellationException if the monitor says so
     */
    public static Averages of(Document document, Model model, Map<String, String> settings, Monitor monitor) {
        Document bare =
                withoutMeasures(document, document.flatten(model, settings).model());

        Optional<String> name = Optional.of(model.getName());
        long start = System.nanoTime();
        try {
            return new Averages(new Request(Analyses.named("solve"), name, settings, List.of(), Map.of())
                    .run(bare, () -> monitor.isCancelled() || System.nanoTime() - start > SECONDS * 1e9)
                    .report());
        } catch (ModelException | CancellationException e) {
            monitor.checkCancelled();
            Averages simulated = new Averages(new Request(
                            Analyses.named("simulate"),
                            name,
                            settings,
                            List.of(),
                            Map.of("max-time", String.valueOf(SECONDS)))
                    .run(bare, monitor)
                    .report());
            monitor.checkCancelled();
            return simulated;
        }
    }

    /** A model without measures reports just what is wanted here. */
    private static Document withoutMeasures(Document document, Model flat) {
        return Limits.guard(Location.of(document.file().toString()), () -> {
            EcoreUtil.Copier copies = new EcoreUtil.Copier();
            ModelFile file = CoreFactory.eINSTANCE.createModelFile();
            file.getModels().add((Model) copies.copy(flat));
            copies.copyReferences();
            copies.forEach((original, copy) -> {
                if (original instanceof NamedElement) {
                    Origin.set(copy, Origin.of(original));
                }
            });
            file.getModels().forEach(model -> model.getDeclarations().removeIf(Measure.class::isInstance));
            return new Document(document.file(), file, List.of());
        });
    }

    /** Captions for {@link Diagram#withNotes}. A value that is not to be relied on has another colour and a question mark. */
    public Map<String, List<Caption>> notes(Notation notation) {
        Map<String, List<Caption>> notes = new HashMap<>();
        for (Notation.Gauge gauge : notation.gauges()) {
            Estimate estimate = estimates.get(gauge.measure());
            if (estimate != null) {
                notes.computeIfAbsent(gauge.part(), part -> new ArrayList<>())
                        .add(
                                estimate.accurate()
                                        ? new Caption(gauge.symbol() + " " + brief(estimate), Caption.Role.RESULT)
                                        : new Caption(
                                                gauge.symbol() + " " + brief(estimate) + " ?",
                                                Caption.Role.DOUBTFUL_RESULT));
            }
        }
        return notes;
    }

    /** The values at a part in full, with their intervals. */
    public List<String> details(Notation notation, String part) {
        return notation.gauges().stream()
                .filter(gauge -> gauge.part().equals(part) && estimates.containsKey(gauge.measure()))
                .map(gauge -> estimates.get(gauge.measure()))
                .map(estimate -> estimate.name() + " = " + Wording.number(estimate.value(), 6)
                        + (isSampled(estimate)
                                ? " in [" + Wording.number(estimate.low(), 6) + ", "
                                        + Wording.number(estimate.high(), 6) + "]"
                                : "")
                        + (estimate.accurate() ? "" : "; not reliable"))
                .toList();
    }

    /** How the values came about, in a few words. */
    public String summary() {
        long doubtful = estimates.values().stream()
                .filter(estimate -> !estimate.accurate())
                .count();
        return "Long-run averages, "
                + (estimates.values().stream().anyMatch(Averages::isSampled) ? "simulated" : "solved")
                + (doubtful == 0
                        ? ""
                        : "; " + doubtful + " marked ? " + (doubtful == 1 ? "is" : "are") + " not reliable");
    }

    private static boolean isSampled(Estimate estimate) {
        return estimate.uncertainty() instanceof Estimate.ConfidenceInterval;
    }

    private static String brief(Estimate estimate) {
        if (Double.isNaN(estimate.value())) {
            return "unknown";
        }
        return isSampled(estimate)
                ? "≈ " + Wording.number(estimate.value(), 3)
                : "= " + Wording.number(estimate.value(), 4);
    }
}
