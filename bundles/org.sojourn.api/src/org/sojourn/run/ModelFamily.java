package org.sojourn.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.compile.Evaluator;
import org.sojourn.engine.program.Program;
import org.sojourn.model.core.Model;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Subject;
import org.sojourn.solver.optimization.Family;
import org.sojourn.solver.optimization.PointEvaluator;

/** The model of a request, for an analysis that sets its parameters. */
record ModelFamily(Document document, Request request, Venue venue, int threads) implements Family {
    private Model model() {
        return document.model(request.model());
    }

    /** The request for another analysis at one point. */
    Request at(Analysis analysis, Map<String, String> settings, List<String> measures, Map<String, String> options) {
        return new Request(analysis, request.model(), with(settings), with(measures), options);
    }

    private Map<String, String> with(Map<String, String> settings) {
        Map<String, String> all = new LinkedHashMap<>(request.settings());
        all.putAll(settings);
        return all;
    }

    private List<String> with(List<String> measures) {
        return Stream.concat(request.measures().stream(), measures.stream()).toList();
    }

    @Override
    public Subject subject() {
        return Subject.of(model());
    }

    @Override
    public Map<String, Object> parameters(Map<String, String> settings) {
        Model flat = document.flatten(model(), with(settings))
                .withParameters(name -> request.options().values().stream().anyMatch(option -> option.contains(name)));
        return new Evaluator(flat, List.of(), with(settings)).parameters();
    }

    @Override
    public Program compile(Map<String, String> settings) {
        return document.compile(
                model(), with(settings), Optional.of(request.measures()).filter(given -> !given.isEmpty()));
    }

    @Override
    public void check(List<String> measures) {
        Observation.of(document, model(), request.settings(), List.of(with(measures)));
    }

    @Override
    public boolean admits(Analysis analysis) {
        try {
            return Inspection.obstacles(document, model(), request.settings(), request.measures())
                    .apply(analysis)
                    .isEmpty();
        } catch (ModelException e) {
            // The points may be sound where the model's own values are not; else they report the error.
            return false;
        }
    }

    /** Taken from the translation, which holds the data files and knows no comments or positions. */
    @Override
    public String fingerprint() {
        Map<EObject, Integer> numbers = new LinkedHashMap<>();
        document.translate(model(), List.of())
                .sdes()
                .eAllContents()
                .forEachRemaining(part -> numbers.put(part, numbers.size()));
        if (!Paths.isFlat(model())) {
            // Other sizes of the arrays may bring out what these hide.
            Bundling.of(document, Optional.of(model().getName()))
                    .eAllContents()
                    .forEachRemaining(part -> numbers.put(part, numbers.size()));
        }
        StringBuilder text =
                new StringBuilder().append(new TreeMap<>(request.settings())).append(request.measures());
        for (EObject part : numbers.keySet()) {
            text.append('\n').append(part.eClass().getName());
            for (EStructuralFeature feature : part.eClass().getEAllStructuralFeatures()) {
                Object value = part.eGet(feature);
                text.append(part.eIsSet(feature) ? '=' : ' ')
                        .append((feature.isMany() ? (List<?>) value : Collections.singletonList(value))
                                .stream()
                                        .map(each -> each instanceof EObject ? numbers.get(each) : each)
                                        .toList());
            }
        }
        return text.toString();
    }

    @Override
    public PointEvaluator evaluator() {
        return venue.evaluator(new Points(document, request), threads);
    }
}
