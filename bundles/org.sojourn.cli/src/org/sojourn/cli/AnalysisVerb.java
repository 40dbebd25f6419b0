package org.sojourn.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.report.Format;
import org.sojourn.run.Document;
import org.sojourn.run.Findings;
import org.sojourn.run.Request;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** The verb of an analysis, whose flags are the analysis's options. */
record AnalysisVerb(Analysis analysis) implements Verb {
    @Override
    public String name() {
        return analysis.name();
    }

    @Override
    public String description() {
        return analysis.description();
    }

    @Override
    public void declare(CommandSpec command) {
        Arguments.declareFile(command);
        Arguments.declareSettings(command);
        if (analysis.reportsMeasures()) {
            Arguments.declareMeasures(command);
        }
        analysis.options().forEach(option -> Arguments.declare(command, option));
        Arguments.declareFormat(command);
        if (analysis.reportsMeasures()) {
            Arguments.declare(command, "--plot", "FILE.svg", "Also draw the results as charts.");
        }
        Arguments.declare(
                command,
                "--report",
                "FILE.html",
                "Also write a page with the diagram, the method, the results and their charts.");
    }

    @Override
    public int run(ParseResult arguments, Terminal terminal) {
        Map<String, String> options = new LinkedHashMap<>();
        analysis.options()
                .forEach(option ->
                        Arguments.value(arguments, option).ifPresent(value -> options.put(option.name(), value)));
        Format format = Arguments.format(arguments);
        Request request = new Request(
                analysis,
                Arguments.value(arguments, "model"),
                Arguments.settings(arguments),
                Arguments.measures(arguments),
                options);
        Document document = Arguments.document(arguments, terminal);
        Optional<String> plot = Arguments.value(arguments, "plot");
        Optional<String> page = Arguments.value(arguments, "report");
        Optional<ResultFiles> files = plot.isPresent() || page.isPresent()
                ? Optional.of(new ResultFiles(plot, page, document, terminal))
                : Optional.empty();
        Findings findings = request.run(document, files.isPresent() ? files.get() : terminal);
        terminal.result(format.write(findings));
        terminal.say(findings.report().diagnostics());
        if (files.isPresent()) {
            files.get().write(request, findings);
        }
        if (findings.report().hasErrors()) {
            return Commands.FAILED;
        }
        return findings.report().isAccurate() ? Commands.DONE : Commands.INACCURATE;
    }
}
