package org.sojourn.cli;

import org.sojourn.report.Format;
import org.sojourn.run.Document;
import org.sojourn.run.Inspection;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Reports errors and warnings, and which analyses apply. */
final class CheckVerb implements Verb {
    @Override
    public String name() {
        return "check";
    }

    @Override
    public String description() {
        return "Report errors and warnings, and which analyses apply.";
    }

    @Override
    public void declare(CommandSpec command) {
        Arguments.declareFile(command);
        Arguments.declareSettings(command);
        Arguments.declareMeasures(command);
        Arguments.declareFormat(command);
    }

    @Override
    public int run(ParseResult arguments, Terminal terminal) {
        Format format = Arguments.format(arguments);
        Document document = Arguments.document(arguments, terminal);
        terminal.result(format.write(Inspection.of(
                document,
                Arguments.value(arguments, "model"),
                Arguments.settings(arguments),
                Arguments.measures(arguments))));
        return Commands.DONE;
    }
}
