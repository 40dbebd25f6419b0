package org.sojourn.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.sojourn.exchange.text.TextFile;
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
        return "Write the model, or its translation to SDES, as formatted text or as XMI.";
    }

    @Override
    public void declare(CommandSpec command) {
        Arguments.declareFile(command);
        Arguments.declareOutput(
                command,
                "Where to write; standard output if not given. Its ending, .sdes, .xmi or .uml, names the form.");
        Arguments.declare(
                command,
                "--to",
                "FORM",
                "text, xmi or uml for the model as it is; sdes or sdes-xmi for its translation;"
                        + " net or full-net (not simplified) for the simple Petri net of a statechart,"
                        + " a queueing network or a colored net.");
    }

    @Override
    public int run(ParseResult arguments, Terminal terminal) {
        Optional<Path> output = Arguments.output(arguments);
        Conversion form = Conversion.choose(Arguments.value(arguments, "to"), output);
        Document document = Arguments.document(arguments, terminal);
        output.ifPresent(document::refuseAsOutput);
        String text = form.write(document, Arguments.value(arguments, "model"));
        output.ifPresentOrElse(file -> TextFile.write(file, text), () -> terminal.result(text));
        return Commands.DONE;
    }
}
