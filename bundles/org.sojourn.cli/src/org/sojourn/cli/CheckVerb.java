package org.sojourn.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.control.ControlAdvice;
import org.sojourn.engine.analysis.Table;
import org.sojourn.model.core.Model;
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
        Optional<String> name = Arguments.value(arguments, "model");
        Map<String, String> settings = Arguments.settings(arguments);
        Table analyses = Inspection.of(
                document,
                name,
                settings,
                Arguments.measures(arguments),
                model -> ControlAdvice.obstacle(document, model, settings));
        for (Model model : name.isPresent() ? List.of(document.model(name)) : document.mainModels()) {
            terminal.say(ControlAdvice.of(document, model, settings));
        }
        terminal.result(format.write(analyses));
        return Commands.DONE;
    }
}
