package org.sojourn.solver.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.engine.analysis.DistributionTables;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Table;
import org.sojourn.engine.program.Fluid;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.Query;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.simulation.Assessor.Assessment;

/** Advances the experiments that a program's measures need until the measures are accurate. */
final class Campaign {
    /** Where no limit is set, measures that are never hit or keep drifting are given up after about so many events. */
    private static final long PATIENCE = 200_000_000;

    private static final long NO_LIMIT = Long.MAX_VALUE / 4;

    private final Lab lab;
    private final double[] times;
    private final long seed;
    private final Design design;
    private final List<Experiment> experiments;
    /** For each measure and then each distribution's mean, at each time. */
    private List<Assessment> assessments = List.of();

    private long events;

    Campaign(Lab lab, List<Experiment> experiments, long seed) {
        this.lab = lab;
        this.design = lab.design;
        this.times = design.times;
        this.seed = seed;
        this.experiments = experiments;
    }

    /** @param exhaust whether to use all the events even after the accuracy is reached */
    Report run(Optional<Long> mostEvents, boolean exhaust, Monitor monitor) {
        long limit = Math.min(NO_LIMIT, mostEvents.orElse(NO_LIMIT));
        assess();
        for (List<Experiment> active = active(exhaust, limit);
                !active.isEmpty() && events < limit && !lab.mustStop();
                active = active(exhaust, limit)) {
            // The one that has had least goes next, so that a slow measure does not starve the others.
            Experiment next = Collections.min(active, Comparator.comparingLong(Experiment::effort));
            events += next.advance(Math.max(1, (limit - events) / active.size()));
            assess();
            monitor.progress(
                    "simulating: " + Wording.count(events, "event"), Math.max(progress(), (double) events / limit));
            monitor.interim(report(List.of(), List.of()));
        }
        String ending = monitor.isCancelled()
                ? "the simulation was interrupted"
                : events >= limit
                        ? "the limit of --events was reached"
                        : lab.mustStop()
                                ? "the time was up; allow more with --max-time"
                                : "the simulation gave up; set --max-time to go on for longer";
        return report(tables(), diagnostics(ending));
    }

    private void assess() {
        Assessor assessor = new Assessor(design, lab.goal, experiments);
        assessments = Stream.concat(lab.program.measures().stream(), design.distributed.stream())
                .flatMap(measure ->
                        IntStream.range(0, Math.max(1, times.length)).mapToObj(time -> assessor.assess(measure, time)))
                .toList();
    }

    private List<Experiment> active(boolean exhaust, long limit) {
        Set<Experiment> wanted = new HashSet<>();
        for (Assessment assessment : assessments) {
            boolean hopeless = !lab.goal.limited()
                    && assessment.doubt().filter(Evidence.Doubt::hopeless).isPresent();
            assessment.wanting().stream()
                    .filter(experiment -> !hopeless || experiment.effort() < PATIENCE)
                    .forEach(wanted::add);
        }
        // Runs in which nothing fires use up no events, so their number is limited too.
        return experiments.stream()
                .filter(experiment -> experiment.canAdvance() && experiment.effort() / 16 < Math.max(limit, 1000))
                .filter(experiment -> wanted.contains(experiment) || exhaust && wanted.isEmpty())
                .toList();
    }

    /** An interval narrows with the square root of the work. */
    private double progress() {
        return assessments.stream()
                .map(Assessment::estimate)
                .mapToDouble(estimate -> {
                    double share =
                            Math.pow(2 * lab.goal.error() * estimate.value() / (estimate.high() - estimate.low()), 2);
                    return estimate.accurate() ? 1 : Double.isNaN(share) ? 0 : Math.min(0.99, share);
                })
                .min()
                .orElse(1);
    }

    private List<Diagnostic> diagnostics(String ending) {
        List<Diagnostic> all = new ArrayList<>();
        experiments.forEach(experiment -> all.addAll(experiment.diagnostics()));
        int perMeasure = Math.max(1, times.length);
        List<Formula> assessed = Stream.concat(lab.program.measures().stream(), design.distributed.stream())
                .toList();
        for (int m = 0; m < assessed.size(); m++) {
            Subject subject = assessed.get(m).subject();
            assessments.subList(m * perMeasure, (m + 1) * perMeasure).stream()
                    .filter(assessment -> assessment.doubt().isPresent())
                    .findFirst()
                    .ifPresent(missed -> all.add(Diagnostic.warning(
                            subject.location(),
                            subject
                                    + missed.estimate().when()
                                    + (Double.isNaN(missed.estimate().value()) ? " is unknown: " : " is not reliable: ")
                                    + missed.doubt().orElseThrow().reason())));
        }
        Location model = lab.program.subject().location();
        if (assessments.stream().anyMatch(assessment -> assessment.doubt().isPresent())) {
            all.add(Diagnostic.note(model, ending));
        }
        List<String> steady = assessments.stream()
                .filter(Assessment::steady)
                .map(assessment -> assessment.estimate().name())
                .distinct()
                .toList();
        if (!steady.isEmpty()) {
            all.add(Diagnostic.warning(
                    model,
                    "these never varied, so their intervals cannot show how much they might: " + Wording.list(steady)));
        }
        if (lab.trace.isCutShort()) {
            all.add(Diagnostic.note(model, "the trace ends after " + Wording.count(Trace.MOST_ROWS, "row")));
        }
        return all;
    }

    private List<Table> tables() {
        DistributionTables distributions = new DistributionTables(times);
        Histograms histograms = new Histograms(lab.program, lab.goal, distributions);
        List<Table> tables = new ArrayList<>();
        for (Experiment experiment : experiments) {
            tables.addAll(experiment.tables());
            for (Formula side : design.distributed) {
                Query query = DistributionTables.tallied(lab.program, side);
                int position = experiment.queries().indexOf(query);
                double[] at = times.length == 0 || query.stopsAtCondition() ? new double[] {Double.NaN} : times;
                IntStream.range(0, position < 0 ? 0 : at.length)
                        .forEach(t -> histograms.add(side, query, at[t], experiment.shares(position, t)));
            }
        }
        tables.addAll(distributions.tables());
        return tables;
    }

    private Report report(List<Table> tables, List<Diagnostic> diagnostics) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("seed", seed);
        facts.put("events", events);
        facts.put("confidence", lab.goal.confidence());
        lab.program
                .fluid()
                .flatMap(Fluid::tracking)
                .ifPresent(tracking -> facts.put("fluid", tracking.motion().toString()));
        Set<String> methods = new LinkedHashSet<>();
        for (Experiment experiment : experiments) {
            methods.add(
                    experiment.method() + (design.controlsOf(experiment).isEmpty() ? "" : " with control variates"));
            experiment.warmUp().ifPresent(time -> facts.put("warmUp", time));
        }
        // The mean of a distribution is reported where it is not reliable, since the distribution is not either.
        int reported = lab.program.measures().size() * Math.max(1, times.length);
        List<Estimate> estimates = IntStream.range(0, assessments.size())
                .filter(i -> i < reported || assessments.get(i).doubt().isPresent())
                .mapToObj(i -> assessments.get(i).estimate())
                .toList();
        return new Report(
                methods.isEmpty() ? "no runs" : String.join(", ", methods), facts, estimates, tables, diagnostics);
    }
}
