package org.sojourn.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.sojourn.exchange.graph.MatrixMarket;
import org.sojourn.exchange.graph.NetDot;
import org.sojourn.exchange.greatspn.ProjectWriter;
import org.sojourn.exchange.pnml.PnmlWriter;
import org.sojourn.exchange.prism.PrismWriter;
import org.sojourn.exchange.timenet.EdspnWriter;
import org.sojourn.lang.text.Language;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.expression.EventTermKind;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.StateTermKind;
import org.sojourn.model.net.ColoredNet;
import org.sojourn.model.net.FluidNet;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.run.unfold.NetUnfolder;
import org.sojourn.transform.NetTranslation;

/** Hands the models of a document to the writers of other tools' formats, each in the form that it needs. */
final class Exports {
    private Exports() {}

    static Checked<String> write(Conversion form, Document document, Optional<String> name) {
        return switch (form) {
            case PNML -> pnml(document, name);
            case PNPRO ->
                ProjectWriter.write(chosen(document, name)
                        .map(model -> simple(document, model))
                        .toList());
            case TIMENET -> EdspnWriter.write(simple(document, document.model(name)));
            case PRISM -> prism(simple(document, document.model(name)));
            case DOT -> new Checked<>(dot(flat(document, document.model(name))), List.of());
            case STATES_DOT -> new Checked<>(new StateListing(document, document.model(name)).dot(), List.of());
            case MTX -> {
                Model model = document.model(name);
                yield new Checked<>(
                        MatrixMarket.write(model.getName(), new StateListing(document, model).generator()), List.of());
            }
            default -> throw new IllegalArgumentException(form.word());
        };
    }

    /** The text that goes along takes in what the document imports, since the file may travel alone. */
    static Checked<String> pnml(Document document, Optional<String> name) {
        List<Model> models = chosen(document, name).toList();
        return PnmlWriter.write(
                models.stream().map(model -> flat(document, model)).toList(),
                document.contents().getImports().isEmpty()
                        ? Conversion.TEXT.write(document, name)
                        : Language.write(Bundling.of(document, name)));
    }

    private static Stream<Model> chosen(Document document, Optional<String> name) {
        return name.isPresent() ? Stream.of(document.model(name)) : document.mainModels().stream();
    }

    /** The net of a model, without pages and arrays. */
    static Net flat(Document document, Model model) {
        return model instanceof Net
                ? (Net) document.flatten(model, Map.of()).standAlone()
                : NetTranslation.of(model, true).net();
    }

    /** The same without colours. */
    private static Net simple(Document document, Model model) {
        Net net = flat(document, model);
        if (net instanceof FluidNet) {
            throw Subject.of(model).error(Subject.of(model) + " has fluid, which this format lacks; PNML can carry it");
        }
        return net instanceof ColoredNet ? NetUnfolder.unfold((ColoredNet) Conversion.withData(document, net)) : net;
    }

    /** A net with no measures gets those that Sojourn would report. */
    private static Checked<String> prism(Net net) {
        Net copy = EcoreUtil.copy(net);
        Origin.set(copy, Origin.of(net));
        for (int i = 0; i < net.getDeclarations().size(); i++) {
            Origin.set(
                    copy.getDeclarations().get(i),
                    Origin.of(net.getDeclarations().get(i)));
        }
        if (Models.declared(copy, Measure.class).isEmpty()) {
            Models.declared(copy, Place.class)
                    .forEach(place -> measure(
                            copy,
                            "E_" + place.getName(),
                            Expressions.term(StateTermKind.EXPECTATION, Expressions.read(place))));
            Models.declared(copy, Transition.class)
                    .forEach(transition -> measure(
                            copy,
                            "TP_" + transition.getName(),
                            Expressions.term(EventTermKind.THROUGHPUT, transition)));
        }
        return PrismWriter.write(copy, new StateListing(new Document(Path.of(""), file(copy), List.of()), copy));
    }

    private static void measure(Net net, String name, Expression value) {
        Measure measure = CoreFactory.eINSTANCE.createMeasure();
        measure.setName(name);
        measure.setValue(value);
        net.getDeclarations().add(measure);
    }

    /** The labels are the net's text, so a net that has none is written and read again. */
    private static String dot(Net net) {
        Model parsed = NodeModelUtils.getNode(net) != null
                ? net
                : Language.parse(Language.write(file(EcoreUtil.copy(net))), "")
                        .value()
                        .getModels()
                        .get(0);
        return NetDot.write((Net) parsed, part -> NodeModelUtils.getTokenText(NodeModelUtils.findActualNodeFor(part)));
    }

    private static ModelFile file(Net net) {
        ModelFile file = CoreFactory.eINSTANCE.createModelFile();
        file.getModels().add(net);
        return file;
    }
}
