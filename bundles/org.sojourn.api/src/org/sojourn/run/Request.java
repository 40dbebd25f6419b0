package org.sojourn.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Side;
import org.sojourn.engine.program.Program;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.UsageException;

/**
 * What to do with a document, as the user typed it. The command line, the workbench and the Java API all make one.
 *
 * @param model empty for the document's only model
 * @param settings new values of parameters
 * @param measures each as {@code name = expression}; none to use the model's
 */
public record Request(
        Analysis analysis,
        Optional<String> model,
        Map<String, String> settings,
        List<String> measures,
        Map<String, String> options) {

    /**
     * @throws ModelException if the model is wrong or the analysis cannot be done
     * @throws UsageException if the request is wrong
     * @throws CancellationException if it is cancelled with nothing to show
     */
    public Findings run(Document document, Monitor monitor) {
        Options valid = Options.of(analysis, options);
        for (Option<?> option : analysis.options()) {
            valid.find(option)
                    .filter(Path.class::isInstance)
                    .ifPresent(output -> document.refuseAsOutput((Path) output));
        }
        if (analysis.ownMeasures(valid).isPresent() && !measures.isEmpty()) {
            throw new UsageException(analysis.name() + " takes no measures");
        }
        return QueueingShortcut.run(document, this, valid, monitor, () -> compileAndRun(document, valid, monitor));
    }

    private Findings compileAndRun(Document document, Options valid, Monitor monitor) {
        Optional<List<String>> own = analysis.ownMeasures(valid);
        Model chosen = document.model(model);
        List<Side> sides = analysis.sides(
                valid,
                Models.within(chosen, StateElement.class).stream()
                        .map(StateElement::getName)
                        .toList());
        Program program = document.compile(
                chosen, settings, own.or(() -> Optional.of(measures).filter(given -> !given.isEmpty())), sides);
        analysis.obstacle(program).ifPresent(obstacle -> {
            throw new ModelException(List.of(obstacle));
        });
        Report report = Limits.guard(program.subject().location(), () -> analysis.run(program, valid, monitor));
        return new Findings(
                document.file().toString(),
                program.subject().name(),
                analysis.name(),
                program.parameters(),
                valid.given(),
                report);
    }
}
