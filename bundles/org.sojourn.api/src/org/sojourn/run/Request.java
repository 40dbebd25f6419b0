package org.sojourn.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.sojourn.approximation.Approximate;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.ClusterOptions;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Side;
import org.sojourn.engine.program.Program;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;
import org.sojourn.solver.optimization.Family;
import org.sojourn.solver.optimization.ParametricAnalysis;
import org.sojourn.verification.Verify;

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
        if (!options.containsKey(ClusterOptions.CLUSTER.name())) {
            return run(document, Venue.LOCAL, monitor, Supplier::get);
        }
        validOptions();
        try (Venue venue = Clustering.installed().venue(document, this, monitor)) {
            return run(document, venue, monitor, Supplier::get).with(venue.incidents());
        }
    }

    /** @throws UsageException if an option is wrong or missing */
    public Options validOptions() {
        Options valid = Options.of(analysis, options);
        if (analysis instanceof ParametricAnalysis parametric) {
            parametric.check(valid);
        }
        if (valid.find(ClusterOptions.CLUSTER).isPresent()) {
            Clustering.installed().check(valid);
        } else if (valid.find(ClusterOptions.CERTIFICATE).isPresent()) {
            throw new UsageException("--certificate needs --cluster");
        }
        return valid;
    }

    /** @param aside runs the part of the work that reads the program alone, and not the model */
    Findings run(Document document, Venue venue, Monitor monitor, Function<Supplier<Report>, Report> aside) {
        Options valid = validOptions();
        for (Option<?> option : analysis.options()) {
            valid.find(option)
                    .filter(Path.class::isInstance)
                    .ifPresent(output -> document.refuseAsOutput((Path) output));
        }
        if (analysis.ownMeasures(valid).isPresent() && !measures.isEmpty()) {
            throw new UsageException(analysis.name() + " takes no measures");
        }
        if (analysis instanceof ParametricAnalysis parametric) {
            return runOnFamily(parametric, document, venue, valid, monitor);
        }
        if (analysis instanceof Approximate approximation) {
            return runOnPages(approximation, document, valid, monitor);
        }
        if (analysis instanceof Verify verify) {
            return ModelSpecimen.verify(verify, document, this, valid, monitor);
        }
        return QueueingShortcut.run(
                document, this, valid, monitor, () -> compileAndRun(document, venue, valid, monitor, aside));
    }

    private Findings runOnFamily(
            ParametricAnalysis parametric, Document document, Venue venue, Options valid, Monitor monitor) {
        Family family = new ModelFamily(document, this, venue, valid.threads());
        Subject subject = family.subject();
        ParametricAnalysis.Conclusion found =
                Limits.guard(subject.location(), () -> parametric.run(family, valid, monitor));
        return new Findings(
                document.file().toString(),
                subject.name(),
                analysis.name(),
                found.parameters(),
                valid.given(),
                found.report());
    }

    /** The chosen model, which must have no open ports. */
    private Model closedModel(Document document) {
        Model chosen = document.model(model);
        Inspection.openPorts(chosen).ifPresent(obstacle -> {
            throw new ModelException(List.of(obstacle));
        });
        return chosen;
    }

    private Findings runOnPages(Approximate approximation, Document document, Options valid, Monitor monitor) {
        Model chosen = closedModel(document);
        return Limits.guard(Origin.of(chosen), () -> {
            Pages pages = Pages.of(document, chosen, settings, measures);
            Report report = approximation.run(pages.net(), valid, monitor);
            return new Findings(
                    document.file().toString(),
                    chosen.getName(),
                    analysis.name(),
                    pages.parameters(),
                    valid.given(),
                    report);
        });
    }

    /** The program that an analysis of one program is given. */
    public Program compile(Document document, Options valid) {
        Optional<List<String>> own = analysis.ownMeasures(valid);
        Model chosen = closedModel(document);
        List<Side> sides = analysis.sides(
                valid,
                () -> Models.within(document.flatten(chosen, settings).model(), StateElement.class).stream()
                        .map(StateElement::getName)
                        .toList());
        return document.compile(
                chosen, settings, own.or(() -> Optional.of(measures).filter(given -> !given.isEmpty())), sides);
    }

    private Findings compileAndRun(
            Document document, Venue venue, Options valid, Monitor monitor, Function<Supplier<Report>, Report> aside) {
        Program program = compile(document, valid);
        Analysis fitting = Analyses.fitting(venue.analysis(this), program);
        fitting.obstacle(program).ifPresent(obstacle -> {
            throw new ModelException(List.of(obstacle));
        });
        Report report = Limits.guard(
                program.subject().location(), () -> aside.apply(() -> fitting.run(program, valid, monitor)));
        return new Findings(
                document.file().toString(),
                program.subject().name(),
                analysis.name(),
                program.parameters(),
                valid.given(),
                report);
    }
}
