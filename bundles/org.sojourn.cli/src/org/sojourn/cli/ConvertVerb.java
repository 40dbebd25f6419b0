package org.sojourn.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.model.support.Checked;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Writes a model in another form. */
final class ConvertVerb implements Verb {
    @Override
    public String name() {
        return "convert";
    }

    @Override
    public String description() {
        return "Write the model as formatted text, as XMI or in another tool's format, or write its translation.";
    }

    @Override
    public void declare(CommandSpec command) {
        Arguments.declareFile(command);
        Arguments.declareOutput(
                command,
                "Where to write; standard output if not given. Its ending names the form: .sdes, .xmi, .uml, .pnml,"
                        + " .xml (TimeNET), .PNPRO (GreatSPN), .prism or .sm, .dot, or .mtx.");
        Arguments.declareSettings(command);
        Arguments.declare(
                command,
                "--to",
                "FORM",
                "text, xmi or uml for the model as it is; flat for a net without pages, instances and arrays;"
                        + " sdes or sdes-xmi for its translation;"
                        + " net or full-net (not simplified) for the simple Petri net of a statechart,"
                        + " a queueing network or a colored net; pnml, timenet, pnpro, prism or dot for that net in"
                        + " another format;"
                        + " states-dot for the reachability graph; mtx for the generator of the Markov chain.");
    }

    @Override
    public int run(ParseResult arguments, Terminal terminal) {
        Optional<Path> output = Arguments.output(arguments);
        Conversion form = Conversion.choose(Arguments.value(arguments, "to"), output);
        Document document = Arguments.document(arguments, terminal);
        output.ifPresent(document::refuseAsOutput);
        Optional<String> model = Arguments.value(arguments, "model");
        Map<String, String> settings = Arguments.settings(arguments);
        if (!settings.isEmpty()) {
            document = form.withSettings(document, document.model(model), settings);
        }
        Checked<String> written = form.convert(document, model);
        terminal.say(written.diagnostics());
        String text = written.value();
        output.ifPresentOrElse(file -> TextFile.write(file, text), () -> terminal.result(text));
        return Commands.DONE;
    }
}
