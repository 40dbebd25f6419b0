package org.sojourn.ui.diagram;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Wording;
import org.sojourn.picture.diagram.Diagram;
import org.sojourn.picture.diagram.SourceMap;
import org.sojourn.picture.graph.Part;
import org.sojourn.picture.notation.Notation;
import org.sojourn.run.Document;
import org.sojourn.ui.results.ResultStore;
import org.sojourn.ui.results.Spotlight;

/** A text with the diagram of one of its models. */
public record Drawing(
        String text, Document document, Model model, Notation notation, Diagram diagram, SourceMap source) {
    /**
     * @param wanted the name of a model; the first is taken if the text has none of that name
     * @throws ModelException if the text has errors
     */
    static Drawing of(String text, Path file, Optional<String> wanted, Monitor monitor) {
        Document document = Document.parse(text, file);
        monitor.checkCancelled();
        Model model = document.model(wanted.filter(document.modelNames()::contains)
                .or(() -> Optional.of(document.modelNames().get(0))));
        Notation notation = Notation.of(document, model);
        return new Drawing(
                text,
                document,
                model,
                notation,
                Diagram.of(notation.graph(), monitor),
                new SourceMap(model, notation.graph(), text));
    }

    List<Part> partsOf(EObject element) {
        return diagram.graph().parts().stream()
                .filter(part -> part.element() == element)
                .toList();
    }

    /** The name of the model that a line belongs to, unless that is the one drawn. Lines count from 1. */
    Optional<String> otherModelAt(int line) {
        return document.contents().getModels().stream()
                .filter(each -> Origin.of(each).line() > 0 && Origin.of(each).line() <= line)
                .max(Comparator.comparingInt(each -> Origin.of(each).line()))
                .filter(each -> Origin.of(each).line() != Origin.of(model).line())
                .map(Model::getName);
    }

    /** The parameters that were set for the model's latest result, as far as it still has them. */
    Map<String, String> settings() {
        Map<String, String> settings = new TreeMap<>(ResultStore.INSTANCE
                .latest(document.file(), model.getName())
                .map(run -> run.request().settings())
                .orElse(Map.of()));
        settings.keySet()
                .retainAll(Models.declared(model, Parameter.class).stream()
                        .map(Parameter::getName)
                        .toList());
        return settings;
    }

    /** The ids of the parts that are selected in the results. */
    public List<String> lit() {
        return Spotlight.INSTANCE.parts(document.file(), text, model.getName(), diagram.graph());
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
