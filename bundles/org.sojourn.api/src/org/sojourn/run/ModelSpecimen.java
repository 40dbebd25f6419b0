package org.sojourn.run;

import java.util.Map;
import java.util.Optional;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.Subject;
import org.sojourn.verification.Specimen;
import org.sojourn.verification.Verify;

/** The model of a request, for an analysis that runs others on it. */
final class ModelSpecimen implements Specimen {
    private final Document document;
    private final Request request;
    private final Optional<Program> program;
    private Map<String, Object> parameters = Map.of();

    private ModelSpecimen(Document document, Request request) {
        this.document = document;
        this.request = request;
        this.program = compile();
    }

    static Findings verify(Verify verify, Document document, Request request, Options options, Monitor monitor) {
        ModelSpecimen specimen = new ModelSpecimen(document, request);
        Report report = verify.run(specimen, options, monitor);
        return new Findings(
                document.file().toString(),
                specimen.subject().name(),
                verify.name(),
                specimen.parameters,
                options.given(),
                report);
    }

    private Optional<Program> compile() {
        try {
            return Optional.of(document.compile(
                    document.model(request.model()),
                    request.settings(),
                    Optional.of(request.measures()).filter(given -> !given.isEmpty())));
        } catch (ModelException e) {
            // Each method that needs the program meets this error again, and reports it.
            return Optional.empty();
        }
    }

    @Override
    public Subject subject() {
        return Subject.of(document.model(request.model()));
    }

    @Override
    public Optional<Program> program() {
        return program;
    }

    @Override
    public Report run(String verb, Map<String, String> options, Monitor monitor) {
        Findings findings = new Request(
                        Analyses.named(verb), request.model(), request.settings(), request.measures(), options)
                .run(document, monitor);
        parameters = findings.parameters();
        return findings.report();
    }
}
