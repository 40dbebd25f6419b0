package org.sojourn.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.exchange.csv.EmpiricalData;
import org.sojourn.exchange.uml.UmlWriter;
import org.sojourn.exchange.xmi.Xmi;
import org.sojourn.lang.text.Language;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.core.PlantChannel;
import org.sojourn.model.net.ColoredNet;
import org.sojourn.model.net.Net;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;
import org.sojourn.run.unfold.NetUnfolder;
import org.sojourn.transform.NetTranslation;

/** Writes a document in another form. */
public enum Conversion {
    /** The models in their own classes, as text. */
    TEXT(".sdes"),
    /** The same as XMI. */
    XMI(".xmi"),
    /** Nets without their pages, instances and arrays, as text. */
    FLAT(".sdes"),
    /** The models translated to SDES, as text. */
    SDES(".sdes"),
    /** The same as XMI. */
    SDES_XMI(".xmi"),
    /** Statecharts, queueing networks and coloured nets translated to simple Petri nets, as text. */
    NET(".sdes"),
    /** The same, with the immediate transitions that change nothing left in. */
    FULL_NET(".sdes"),
    /** Statecharts as Eclipse UML2 state machines. */
    UML(".uml"),
    PNML(".pnml"),
    /** TimeNET's eDSPN. */
    TIMENET(".xml"),
    /** A project of GreatSPN's editor. */
    PNPRO(".PNPRO"),
    PRISM(".prism", ".sm"),
    /** The net, for Graphviz. */
    DOT(".dot", ".gv"),
    /** The reachability graph, for Graphviz. */
    STATES_DOT(".dot"),
    /** The generator of the Markov chain, as Matrix Market. */
    MTX(".mtx");

    private final List<String> endings;

    Conversion(String... endings) {
        this.endings = List.of(endings);
    }

    /** A name for the file of this form. It says the form where the ending alone stands for another. */
    public String fileName(String stem) {
        boolean own = byEnding(endings.get(0)).orElseThrow() == this;
        return stem + (own ? "" : "-" + word().replaceFirst("-(dot|xmi)$", "")) + endings.get(0);
    }

    private static Optional<Conversion> byEnding(String name) {
        return Stream.of(values())
                .filter(form -> form.endings.stream()
                        .anyMatch(ending -> name.toLowerCase(Locale.ROOT).endsWith(ending.toLowerCase(Locale.ROOT))))
                .findFirst();
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The form that is named, or else the one that the file's ending stands for. */
    public static Conversion choose(Optional<String> word, Optional<Path> output) {
        String name = output.map(Path::toString).orElse(".sdes").toLowerCase(Locale.ROOT);
        List<String> words = Stream.of(values()).map(Conversion::word).toList();
        String wanted = word.map(given -> given.toLowerCase(Locale.ROOT))
                .or(() -> byEnding(name).map(Conversion::word))
                .orElse("");
        if (!words.contains(wanted)) {
            throw new UsageException("the output must end in one of "
                    + Stream.of(values())
                            .map(form -> form.endings.get(0))
                            .distinct()
                            .collect(Collectors.joining(", "))
                    + ", or --to must be one of " + String.join(", ", words));
        }
        Conversion form = values()[words.indexOf(wanted)];
        if ((form == NET || form == FULL_NET || form == FLAT) && name.endsWith(".xmi")) {
            throw new UsageException("a net is written as text; let the output end in .sdes, and convert that to XMI");
        }
        return form == SDES && name.endsWith(".xmi") ? SDES_XMI : form;
    }

    /**
     * The text, with what the form could not hold.
     *
     * @param model empty for all models of the document, where the form holds several
     */
    public Checked<String> convert(Document document, Optional<String> model) {
        Checked<String> written = compareTo(UML) <= 0
                ? new Checked<>(own(document, model), List.of())
                : Limits.guard(Location.of(document.file().toString()), () -> Exports.write(this, document, model));
        List<Model> models = model.isPresent()
                ? List.of(document.model(model))
                : this == UML ? document.contents().getModels() : document.mainModels();
        return new Checked<>(
                written.value(),
                Stream.concat(
                                written.diagnostics().stream(),
                                models.stream().flatMap(each -> lostChannels(document, each)))
                        .toList());
    }

    /** PNML carries the text along, and the states and the Markov chain are no model. */
    private Stream<Diagnostic> lostChannels(Document document, Model model) {
        boolean loses = Set.of(UML, TIMENET, PNPRO, PRISM, DOT).contains(this)
                || (this == NET || this == FULL_NET) && model instanceof ColoredNet;
        List<PlantChannel> channels =
                loses ? Models.declared(document.flatten(model, Map.of()).model(), PlantChannel.class) : List.of();
        return channels.stream()
                .limit(1)
                .map(first -> Diagnostic.warning(
                        Origin.of(first),
                        "this form has no inputs and outputs, so it cannot control a plant; it loses those of "
                                + Subject.of(model) + ": "
                                + Wording.list(channels.stream()
                                        .map(PlantChannel::getName)
                                        .toList())));
    }

    /** The document with new values of parameters written in, or its flat form if some are those of instances. */
    public Document withSettings(Document document, Model model, Map<String, String> settings) {
        List<String> own = Models.declared(model, Parameter.class).stream()
                .map(Parameter::getName)
                .toList();
        Parameters.assign(document, model, settings);
        if (own.containsAll(settings.keySet())) {
            return document;
        } else if (this == TEXT || this == XMI) {
            throw new UsageException(
                    "only the net's own parameters can be set in this form; for those of pages and instances, use --to flat");
        }
        ModelFile file = CoreFactory.eINSTANCE.createModelFile();
        file.getModels().add(document.flatten(model, settings).standAlone());
        return new Document(document.file(), file, List.of());
    }

    /** The text alone. */
    public String write(Document document, Optional<String> model) {
        return convert(document, model).value();
    }

    private String own(Document document, Optional<String> model) {
        return Limits.guard(Location.of(document.file().toString()), () -> {
            if (this == TEXT) {
                return Language.write(model.isPresent() ? Bundling.of(document, model) : document.contents());
            } else if (this == XMI) {
                return Xmi.write(Bundling.of(document, model));
            }
            List<Model> chosen = model.isPresent()
                    ? List.of(document.model(model))
                    : this == UML ? document.contents().getModels() : document.mainModels();
            if (this == NET || this == FULL_NET) {
                return chosen.stream().map(each -> net(document, each)).collect(Collectors.joining("\n"));
            } else if (this == UML) {
                return UmlWriter.write(
                        chosen.stream().map(each -> withData(document, each)).toList());
            }
            ModelFile file = CoreFactory.eINSTANCE.createModelFile();
            chosen.stream()
                    .map(each -> document.flatten(each, Map.of()).standAlone())
                    .forEach(each -> file.getModels()
                            .add(
                                    this == FLAT
                                            ? EcoreUtil.copy(each)
                                            : document.translate(each, List.of())
                                                    .sdes()));
            return this == SDES_XMI ? Xmi.write(file) : Language.write(file);
        });
    }

    static Model withData(Document document, Model model) {
        EcoreUtil.Copier copies = new EcoreUtil.Copier();
        Model copy = (Model) copies.copy(model);
        copies.copyReferences();
        copies.forEach((original, each) -> Origin.set(each, Origin.of(original)));
        EmpiricalData.embed(copy, document.file());
        return copy;
    }

    private String net(Document document, Model model) {
        if (model instanceof Net || !Paths.isFlat(model)) {
            Model flat = withData(document, document.flatten(model, Map.of()).standAlone());
            ModelFile file = CoreFactory.eINSTANCE.createModelFile();
            file.getModels().add(flat instanceof ColoredNet colored ? NetUnfolder.unfold(colored) : flat);
            return Language.write(file);
        }
        NetTranslation translation = NetTranslation.of(model, this == NET);
        EmpiricalData.embed(translation.net(), document.file());
        return NetText.write(translation);
    }
}
