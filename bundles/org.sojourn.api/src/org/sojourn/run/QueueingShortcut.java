package org.sojourn.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.DistributionTables;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Side;
import org.sojourn.engine.program.Program;
import org.sojourn.exchange.csv.EmpiricalData;
import org.sojourn.lang.text.Language;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.queueing.QueueingNetwork;
import org.sojourn.model.queueing.Station;
import org.sojourn.model.queueing.StationTerm;
import org.sojourn.model.queueing.StationTermKind;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.queueing.NoProductForm;
import org.sojourn.queueing.ProductForm;
import org.sojourn.solver.numerical.Solve;
import org.sojourn.solver.optimization.ParametricAnalysis;
import org.sojourn.transform.DefaultMeasures;
import org.sojourn.verification.Verify;

/** What can be said about a queueing network before its program is compiled, and often in place of that. */
final class QueueingShortcut {
    private final Document document;
    private final Request request;
    private final QueueingNetwork network;
    private final List<Measure> measures;
    private Optional<String> reason = Optional.empty();
    private boolean overloaded;

    /** Works on a copy, into which the data files are read. */
    private QueueingShortcut(Document document, QueueingNetwork original, Request request) {
        this.document = document;
        this.request = request;
        List<Measure> wanted = request.measures().isEmpty()
                ? Stream.concat(
                                Models.declared(original, Measure.class).stream(),
                                DefaultMeasures.of(original).stream())
                        .toList()
                : Language.parseMeasures(request.measures(), original).orThrow();
        EcoreUtil.Copier copies = new EcoreUtil.Copier();
        network = (QueueingNetwork) copies.copy(original);
        measures = wanted.stream()
                .map(measure -> (Measure) (copies.containsKey(measure) ? copies.get(measure) : copies.copy(measure)))
                .toList();
        copies.copyReferences();
        copies.forEach((from, to) -> Origin.set(to, Origin.of(from)));
        EmpiricalData.embed(network, document.file());
    }

    /**
     * Answers a request from the product form if there is one, and else in the general way.
     *
     * @throws ModelException if a station is overloaded, or the general way fails
     */
    static Findings run(
            Document document, Request request, Options options, Monitor monitor, Supplier<Findings> general) {
        if (!(document.model(request.model()) instanceof QueueingNetwork network)
                || !request.analysis().reportsMeasures()) {
            return general.get();
        }
        return Limits.guard(
                Origin.of(network),
                () -> new QueueingShortcut(document, network, request).run(options, monitor, general));
    }

    /** Why each analysis cannot be used. A product form may be solved even where no program can be compiled. */
    static Function<Analysis, Optional<Diagnostic>> obstacles(
            Document document,
            QueueingNetwork network,
            Map<String, String> settings,
            List<String> measures,
            Supplier<Program> compilation) {
        Request request =
                new Request(Analyses.named("solve"), Optional.of(network.getName()), settings, measures, Map.of());
        QueueingShortcut shortcut =
                Limits.guard(Origin.of(network), () -> new QueueingShortcut(document, network, request));
        boolean direct = false;
        Optional<Diagnostic> overload = Optional.empty();
        try {
            direct = Limits.guard(Origin.of(network), () -> shortcut.attempt(new Options(Map.of()), Monitor.SILENT))
                    .isPresent();
        } catch (ModelException e) {
            if (!shortcut.overloaded) {
                throw e;
            }
            overload = Optional.of(e.diagnostics().get(0));
        }
        Map<Analysis, Optional<Diagnostic>> obstacles = new HashMap<>();
        try {
            Program program = compilation.get();
            for (Analysis analysis : Analyses.ALL) {
                obstacles.put(
                        analysis,
                        overload.filter(any -> analysis.reportsMeasures()).or(() -> analysis.foresee(program)));
            }
        } catch (ModelException e) {
            if (!direct) {
                throw e;
            }
            boolean varies = !Models.declared(network, Parameter.class).isEmpty();
            for (Analysis analysis : Analyses.ALL) {
                boolean runsSolve = analysis instanceof Verify || varies && analysis instanceof ParametricAnalysis;
                obstacles.put(analysis, Optional.of(e.diagnostics().get(0)).filter(any -> !runsSolve));
            }
        }
        if (direct) {
            obstacles.put(request.analysis(), Optional.empty());
        }
        return obstacles::get;
    }

    private Findings run(Options options, Monitor monitor, Supplier<Findings> general) {
        if (options.times().length > 0) {
            return withRatiosExplained(general.get());
        }
        Optional<Findings> direct = attempt(options, monitor);
        try {
            return direct.orElseGet(general);
        } catch (ModelException e) {
            throw new ModelException(Stream.concat(
                            e.diagnostics().stream(),
                            reason.stream()
                                    .map(why -> Diagnostic.note(
                                            Origin.of(network), "the product form does not apply: " + why)))
                    .toList());
        }
    }

    private Optional<Findings> attempt(Options options, Monitor monitor) {
        boolean wanted = request.analysis() instanceof Solve
                && options.given().getOrDefault("method", "auto").equals("auto");
        try {
            ProductForm form = new ProductForm(network, request.settings());
            overloaded = !form.overloads().isEmpty();
            if (overloaded && ProductForm.areAverages(measures)) {
                throw new ModelException(form.overloads());
            }
            return wanted && !overloaded
                    ? Optional.of(findings(
                            form.parameters(), options.given(), form.solve(measures, distributions(options), monitor)))
                    : Optional.empty();
        } catch (NoProductForm e) {
            reason = Optional.of(e.getMessage()).filter(why -> wanted);
            return Optional.empty();
        }
    }

    private Map<Subject, Measure> distributions(Options options) {
        List<String> stations = Models.declared(network, Station.class).stream()
                .map(Station::getName)
                .toList();
        Map<Subject, Measure> wanted = new LinkedHashMap<>();
        for (Side side : DistributionTables.sides(options, () -> stations)) {
            wanted.put(side.subject(), Document.parse(side, network));
        }
        return wanted;
    }

    private Findings findings(Map<String, Object> parameters, Map<String, String> options, Report report) {
        return new Findings(
                document.file().toString(),
                network.getName(),
                request.analysis().name(),
                parameters,
                options,
                report);
    }

    /** Little's law holds in the long run only. */
    private Findings withRatiosExplained(Findings found) {
        boolean perVisit = measures.stream()
                .flatMap(measure -> Models.within(measure, StationTerm.class).stream())
                .anyMatch(term ->
                        term.getKind() == StationTermKind.WAITING || term.getKind() == StationTermKind.RESPONSE);
        if (!perVisit) {
            return found;
        }
        Report report = found.report();
        List<Diagnostic> diagnostics = new ArrayList<>(report.diagnostics());
        diagnostics.add(Diagnostic.warning(
                Origin.of(network),
                "with --at, waiting{...} and response{...} are the customers divided by the throughput at that time,"
                        + " which is not the time that a customer spends; only in the long run are the two the same"));
        return findings(
                found.parameters(),
                found.options(),
                new Report(report.method(), report.facts(), report.estimates(), report.tables(), diagnostics));
    }
}
