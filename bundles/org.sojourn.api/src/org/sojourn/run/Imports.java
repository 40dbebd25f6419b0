package org.sojourn.run;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.exchange.greatspn.NetFileReader;
import org.sojourn.exchange.greatspn.ProjectReader;
import org.sojourn.exchange.jmt.JsimReader;
import org.sojourn.exchange.pnml.PnmlReader;
import org.sojourn.exchange.pnml.PnmlWriter;
import org.sojourn.exchange.script.Script;
import org.sojourn.exchange.text.Companion;
import org.sojourn.exchange.timenet.TimeNetReader;
import org.sojourn.exchange.uml.UmlReader;
import org.sojourn.exchange.xmi.Xmi;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;

/** Reads the files that are not in Sojourn's language. It is a class of its own so that a {@code .sdes} file loads no reader. */
final class Imports {
    private Imports() {}

    /** XML starts with a bracket, and both files of GreatSPN's older format with a bar. */
    static Checked<ModelFile> read(String text, Path file) {
        if (text.stripLeading().startsWith("|")) {
            return parse(NetFileReader.read(text, file), file);
        }
        XmlElement root = XmlElement.parse(text, file.toString());
        if (root.name().equals("pnml")) {
            return PnmlWriter.carried(root)
                    .map(carried -> PnmlReturn.read(root, carried, file))
                    .orElseGet(() -> parse(PnmlReader.read(root), file));
        } else if (root.name().equals("project") && root.child("gspn").isPresent()) {
            return parse(ProjectReader.read(root, Companion.of(file, "capacities")), file);
        } else if (root.name().equals("net") && root.attribute("netclass").isPresent()) {
            return parse(TimeNetReader.read(root), file);
        } else if (root.name().equals("sim")
                || root.name().equals("archive") && root.child("sim").isPresent()) {
            return parse(JsimReader.read(root), file);
        } else if (UmlReader.recognises(root)) {
            Checked<ModelFile> read = UmlReader.read(root);
            return merged(
                    read.value(),
                    read.diagnostics(),
                    Document.check(read.value()).diagnostics());
        } else if (!Xmi.recognises(root)) {
            throw root.error("XML that starts with <" + root.name()
                    + "> is in no format that can be read; those are .sdes, PNML,"
                    + " the files of TimeNET, GreatSPN, PIPE and JMT, UML and Sojourn's XMI");
        }
        return Document.check(Xmi.read(text, file.toString()));
    }

    static Checked<ModelFile> parse(Script script, Path file) {
        Checked<ModelFile> parsed = moved(Document.ofText(script.text(), file), script::origin);
        return merged(parsed.value(), script.diagnostics(), parsed.diagnostics());
    }

    /** With the places in a text that the user has not seen changed to those in the file. */
    static Checked<ModelFile> moved(Checked<ModelFile> parsed, UnaryOperator<Location> origin) {
        Models.within(parsed.value(), NamedElement.class)
                .forEach(element -> Origin.set(element, origin.apply(Origin.of(element))));
        return new Checked<>(
                parsed.value(),
                parsed.diagnostics().stream()
                        .map(each -> new Diagnostic(each.severity(), origin.apply(each.location()), each.message()))
                        .toList());
    }

    static Checked<ModelFile> merged(ModelFile contents, List<Diagnostic> first, List<Diagnostic> second) {
        return new Checked<>(
                contents,
                Stream.concat(first.stream(), second.stream())
                        .sorted(Comparator.comparingInt(
                                diagnostic -> diagnostic.location().line()))
                        .toList());
    }

    /** A model that the file has and that could not be read is no slip of the user's. */
    static void refuseIfLeftOut(String model, List<Diagnostic> diagnostics) {
        String opening = Script.leftOut(model);
        for (Diagnostic diagnostic : diagnostics) {
            if (diagnostic.message().startsWith(opening)) {
                throw new ModelException(
                        diagnostic.location(), diagnostic.message().substring(opening.length()));
            }
        }
    }
}
