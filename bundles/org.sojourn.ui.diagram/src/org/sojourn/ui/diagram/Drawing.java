package org.sojourn.ui.diagram;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;
import org.sojourn.picture.diagram.Diagram;
import org.sojourn.picture.diagram.SourceMap;
import org.sojourn.picture.graph.Part;
import org.sojourn.picture.notation.Notation;
import org.sojourn.picture.notation.View;
import org.sojourn.run.Document;
import org.sojourn.ui.Buffers;
import org.sojourn.ui.results.ResultStore;
import org.sojourn.ui.results.Spotlight;

/** A text with the diagram of one of its models. */
public record Drawing(
        String text, Document document, Model model, View view, Notation notation, Diagram diagram, SourceMap source) {
    /**
     * @param wanted the name of a model; the first is taken if the text has none of that name
     * @throws ModelException if the text has errors
     */
    static Drawing of(String text, Path file, Optional<String> wanted, View pages, Monitor monitor) {
        Document document = Buffers.parse(text, file);
        monitor.checkCancelled();
        Model model = document.model(wanted.filter(document.modelNames()::contains)
                .or(() -> Optional.of(document.modelNames().get(0))));
        View view = pages.with(settings(document, model));
        Notation notation = Notation.of(document, model, view);
        return new Drawing(
                text,
                document,
                model,
                view,
                notation,
                Diagram.of(notation.graph(), monitor),
                new SourceMap(model, notation.graph(), text));
    }

    /** The same model, with other pages open. */
    Drawing turnedTo(View pages, Monitor monitor) {
        View turned = pages.with(view.settings());
        Notation shown = Notation.of(document, model, turned);
        return new Drawing(
                text,
                document,
                model,
                turned,
                shown,
                Diagram.of(shown.graph(), monitor),
                new SourceMap(model, shown.graph(), text));
    }

    /** Whether the latest result has other parameters than were drawn, which may size the arrays otherwise. */
    boolean isBehindResults() {
        return !notation.trail().isEmpty() && !view.settings().equals(settings(document, model));
    }

    String title() {
        return model.getName() + (notation.trail().isEmpty() ? "" : describe(settings()));
    }

    List<Part> partsOf(EObject element) {
        return diagram.graph().parts().stream()
                .filter(part -> part.element() == element)
                .toList();
    }

    /** The name of the model that a line belongs to, unless some of it is drawn. Lines count from 1. */
    Optional<String> otherModelAt(int line) {
        return document.contents().getModels().stream()
                .filter(each -> Origin.of(each).line() > 0 && Origin.of(each).line() <= line)
                .max(Comparator.comparingInt(each -> Origin.of(each).line()))
                .filter(each -> Origin.of(each).line() != Origin.of(model).line())
                .filter(each ->
                        diagram.graph().parts().stream().noneMatch(part -> EcoreUtil.isAncestor(each, part.element())))
                .map(Model::getName);
    }

    /** Those that the diagram was drawn for, if they can change it, and else the latest. */
    Map<String, String> settings() {
        return notation.trail().isEmpty() ? settings(document, model) : new TreeMap<>(view.settings());
    }

    /** The parameters that were set for the model's controller or its latest result, as far as it still has them. */
    private static Map<String, String> settings(Document document, Model model) {
        Map<String, String> settings = new TreeMap<>(Live.settings(document.file(), model.getName())
                .or(() -> ResultStore.INSTANCE
                        .latest(document.file(), model.getName())
                        .map(run -> run.request().settings()))
                .orElse(Map.of()));
        try {
            Model flat = settings.isEmpty()
                    ? model
                    : document.flatten(model, settings).model();
            settings.keySet()
                    .retainAll(Models.declared(flat, Parameter.class).stream()
                            .map(Parameter::getName)
                            .toList());
            return settings;
        } catch (ModelException | UsageException e) {
            // The model has changed since, and those values no longer fit it.
            return Map.of();
        }
    }

    /** The ids of the parts that are selected in the results. */
    public List<String> lit() {
        return Spotlight.INSTANCE.parts(document.file(), text, model, diagram.graph());
    }

    /** Words to end a sentence with; none if nothing is set. */
    static String describe(Map<String, String> settings) {
        return settings.isEmpty()
                ? ""
                : ", with "
                        + Wording.list(settings.entrySet().stream()
                                .map(set -> set.getKey() + " = " + set.getValue())
                                .toList())
                        + " as in the latest result";
    }
}
