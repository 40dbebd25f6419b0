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
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.execution.Wiring;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.Query.Question;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.simulation.Assessor.Assessment;

/** Sets up the experiments that a program's measures need, and advances them until the measures are accurate. */
final class Campaign {
    /** Where no limit is set, measures that are never hit or keep drifting are given up after about so many events. */
    private static final long PATIENCE = 200_000_000;

    private static final long NO_LIMIT = Long.MAX_VALUE / 4;

    private final Lab lab;
    private final double[] times;
    private final long seed;
    private final List<Experiment> experiments = new ArrayList<>();
    private final Assessor assessor;
    private List<Assessment> assessments = List.of();
    private long events;

    Campaign(Lab lab, double[] times, long seed) {
        this.lab = lab;
        this.times = times;
        this.seed = seed;
        lab.program.queries().stream()
                .collect(Collectors.groupingBy(this::experimentKey, TreeMap::new, Collectors.toList()))
                .values()
                .forEach(queries -> experiments.add(experiment(queries)));
        this.assessor = new Assessor(lab.program, lab.goal, times, experiments);
    }

    /** Queries with the same key are answered by the same runs. */
    private int experimentKey(Query query) {
        if (query.question() == Question.PASSAGE || query.question() == Question.REACHED && times.length == 0) {
            return query.reward().index();
        }
        return query.question() == Question.ACCUMULATED && times.length == 0 ? -2 : -1;
    }

    private Experiment experiment(List<Query> queries) {
        int key = experimentKey(queries.get(0));
        if (key == -1 && times.length == 0) {
            return new LongRuns(lab, queries);
        }
        Wiring wiring =
                new Wiring(lab.program, queries.stream().map(Query::reward).toList());
        Protocol protocol = key >= 0
                ? new UntilCondition(lab.program, queries)
                : key == -2 ? new UntilDead(queries) : new UpToTimes(lab, wiring, queries, times);
        return new Replications(lab, queries, wiring, protocol);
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
            monitor.interim(report(List.of()));
        }
        String ending = monitor.isCancelled()
                ? "the simulation was interrupted"
                : events >= limit
                        ? "the limit of --events was reached"
                        : lab.mustStop()
                                ? "the time was up; allow more with --max-time"
                                : "the simulation gave up; set --max-time to go on for longer";
        return report(diagnostics(ending));
    }

    private void assess() {
        assessments = lab.program.measures().stream()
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
        for (int m = 0; m < lab.program.measures().size(); m++) {
            Subject subject = lab.program.measures().get(m).subject();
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
        if (lab.trace.isCutShort()) {
            all.add(Diagnostic.note(model, "the trace ends after " + Wording.count(Trace.MOST_ROWS, "row")));
        }
        return all;
    }

    private Report report(List<Diagnostic> diagnostics) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("seed", seed);
        facts.put("events", events);
        facts.put("confidence", lab.goal.confidence());
        Set<String> methods = new LinkedHashSet<>();
        for (Experiment experiment : experiments) {
            if (experiment instanceof LongRuns runs && !runs.usesReplications()) {
                methods.add("batch means");
                runs.warmUp().ifPresent(time -> facts.put("warmUp", time));
            } else {
                methods.add("independent replications");
            }
        }
        return new Report(
                methods.isEmpty() ? "no runs" : String.join(", ", methods),
                facts,
                assessments.stream().map(Assessment::estimate).toList(),
                List.of(),
                diagnostics);
    }
}
