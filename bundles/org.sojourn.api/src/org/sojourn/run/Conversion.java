package org.sojourn.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.diagnostic.Location;
import org.sojourn.exchange.csv.EmpiricalData;
import org.sojourn.exchange.uml.UmlWriter;
import org.sojourn.exchange.xmi.Xmi;
import org.sojourn.lang.text.Language;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.net.ColoredNet;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;
import org.sojourn.run.unfold.NetUnfolder;
import org.sojourn.transform.NetTranslation;

/** Writes a document in another form. */
public enum Conversion {
    /** The models in their own classes, as text. */
    TEXT(false, false),
    /** The same as XMI. */
    XMI(false, true),
    /** The models translated to SDES, as text. */
    SDES(true, false),
    /** The same as XMI. */
    SDES_XMI(true, true),
    /** Statecharts, queueing networks and coloured nets translated to simple Petri nets, as text. */
    NET(true, false),
    /** The same, with the immediate transitions that change nothing left in. */
    FULL_NET(true, false),
    /** Statecharts as Eclipse UML2 state machines. */
    UML(true, true);

    private final boolean translates;
    private final boolean xmi;

    Conversion(boolean translates, boolean xmi) {
        this.translates = translates;
        this.xmi = xmi;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The form that is named, or else the one that the file's ending stands for. */
    public static Conversion choose(Optional<String> word, Optional<Path> output) {
        String name = output.map(Path::toString).orElse(".sdes").toLowerCase(Locale.ROOT);
        List<String> words = Stream.of(values()).map(Conversion::word).toList();
        String wanted = word.orElse(
                name.endsWith(".xmi")
                        ? XMI.word()
                        : name.endsWith(".sdes") ? TEXT.word() : name.endsWith(".uml") ? UML.word() : "");
        if (!words.contains(wanted)) {
            throw new UsageException(
                    "the output must end in .sdes, .xmi or .uml, or --to must be one of " + Wording.list(words));
        }
        Conversion form = values()[words.indexOf(wanted)];
        if ((form == NET || form == FULL_NET) && name.endsWith(".xmi")) {
            throw new UsageException("a net is written as text; let the output end in .sdes, and convert that to XMI");
        }
        return form == SDES && name.endsWith(".xmi") ? SDES_XMI : form;
    }

    /** @param model empty for all models of the document */
    public String write(Document document, Optional<String> model) {
        return Limits.guard(Location.of(document.file().toString()), () -> {
            ModelFile file = document.contents();
            if (translates || model.isPresent()) {
                List<Model> chosen = model.isPresent() ? List.of(document.model(model)) : file.getModels();
                if (this == NET || this == FULL_NET) {
                    return chosen.stream().map(each -> net(document, each)).collect(Collectors.joining("\n"));
                } else if (this == UML) {
                    return UmlWriter.write(chosen.stream()
                            .map(each -> withData(document, each))
                            .toList());
                }
                file = CoreFactory.eINSTANCE.createModelFile();
                file.getModels()
                        .addAll(chosen.stream()
                                .map(each -> translates
                                        ? document.translate(each, List.of()).sdes()
                                        : EcoreUtil.copy(each))
                                .toList());
            }
            return xmi ? Xmi.write(file) : Language.write(file);
        });
    }

    private static Model withData(Document document, Model model) {
        EcoreUtil.Copier copies = new EcoreUtil.Copier();
        Model copy = (Model) copies.copy(model);
        copies.copyReferences();
        copies.forEach((original, each) -> Origin.set(each, Origin.of(original)));
        EmpiricalData.embed(copy, document.file());
        return copy;
    }

    private String net(Document document, Model model) {
        if (model instanceof ColoredNet) {
            ModelFile file = CoreFactory.eINSTANCE.createModelFile();
            file.getModels().add(NetUnfolder.unfold((ColoredNet) withData(document, model)));
            return Language.write(file);
        }
        NetTranslation translation = NetTranslation.of(model, this == NET);
        EmpiricalData.embed(translation.net(), document.file());
        return NetText.write(translation);
    }
}
