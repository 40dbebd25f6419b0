package org.sojourn.approximation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.program.Program;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/**
 * The iterative approximation of a net with pages (Zimmermann 2008, Chap. 8). Each page is solved in detail together with
 * aggregates of the others, and the rates of the aggregates are fitted to those solutions until they stay.
 */
public final class Approximate implements Analysis {
    private static final Option<List<List<String>>> PART = Option.repeated(
            "part",
            "Subsystems",
            "PAGES",
            "Pages or instances that make one subsystem, with commas between them. Each page of the top level is"
                    + " one if not given. Semicolons separate several.",
            text -> Stream.of(text.split(","))
                    .map(name -> name.strip().replace("`", ""))
                    .toList());
    private static final Option<Long> STEPS = Option.count(
            "steps",
            "Steps to merge",
            "Merge at most so many timed steps into one. Fewer are more accurate, and need more states. No limit if not given.");
    private static final Option<Double> TOLERANCE = Option.real(
            "tolerance",
            "Tolerance",
            "Stop when no throughput changes by more than this share in a round.",
            "0.001",
            1);
    private static final Option<Path> NETS = Option.file(
            "nets",
            "Derived nets",
            "Write the low-level systems and the basic skeleton, with their fitted rates, to this .sdes file.");

    private record Plan(WorkingNet net, MeasureTerms terms, List<Aggregate> aggregates) {}

    @Override
    public String name() {
        return "approximate";
    }

    @Override
    public String description() {
        return "Approximate the long run of a net that is too large to solve, page by page.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(PART, STEPS, TOLERANCE, NETS, Option.THREADS);
    }

    /** A program has no pages; for a net, {@link #foresee(PagedModel)} tells. */
    @Override
    public Optional<Diagnostic> foresee(Program program) {
        return Optional.of(Diagnostic.error(program.subject().location(), NetClass.NO_NET));
    }

    /** Why a model cannot be approximated with its pages as the subsystems, as far as that shows without solving any. */
    public Optional<Diagnostic> foresee(PagedModel model) {
        try {
            plan(model, new Options(Map.of()));
            return Optional.empty();
        } catch (ModelException e) {
            return Optional.of(e.diagnostics().get(0));
        }
    }

    @Override
    public Report run(Program program, Options options, Monitor monitor) {
        throw program.subject().error(NetClass.NO_NET);
    }

    /** It throws what {@link Analysis#run} does. */
    public Report run(PagedModel model, Options options, Monitor monitor) {
        Plan plan = plan(model, options);
        WorkingNet net = plan.net;
        List<Aggregate> aggregates = plan.aggregates;
        DerivedNets derived = new DerivedNets(net, aggregates, options.threads(), monitor);
        Iteration iteration = new Iteration(derived, aggregates, monitor);
        boolean converged = iteration.run(options.get(TOLERANCE));
        List<Estimate> estimates = plan.terms.estimate(derived, aggregates, converged);
        options.find(NETS).ifPresent(file -> TextFile.write(file, derived.text()));
        List<Diagnostic> remarks = new ArrayList<>(List.of(Diagnostic.warning(
                Origin.of(net.net),
                "these values are approximate, and their error is not known; check the ones that"
                        + " matter with 'simulate'")));
        if (!converged) {
            remarks.add(Diagnostic.warning(
                    Origin.of(net.net),
                    "the throughputs still changed after " + Wording.count(iteration.rounds(), "round")
                            + "; try other subsystems with --part"));
        }
        remarks.addAll(iteration.doubts());
        options.find(NETS)
                .ifPresent(file -> remarks.add(
                        Diagnostic.note(Location.of(file.toString()), "the derived nets are in this file")));
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("rounds", (long) iteration.rounds());
        facts.put("states", iteration.mostStates());
        facts.put("skeletonStates", iteration.skeletonStates());
        return new Report("iterative approximation", facts, estimates, List.of(iteration.table()), remarks);
    }

    private static Plan plan(PagedModel model, Options options) {
        NetClass.obstacle(model.flat()).ifPresent(obstacle -> {
            throw new ModelException(List.of(obstacle));
        });
        WorkingNet net = new WorkingNet(model);
        Partition partition =
                new Partition(model.flat().root(), options.find(PART).orElse(List.of()), net);
        MeasureTerms terms = new MeasureTerms(net, partition);
        List<Aggregate> aggregates = partition.subsystems().stream()
                .map(subsystem -> new Aggregate(
                        subsystem,
                        new MimoGraph(
                                        new GraphReader(net, partition, terms.pinned()).read(subsystem),
                                        options.find(STEPS).orElse(Long.MAX_VALUE))
                                .reduce()))
                .filter(Aggregate::isSmaller)
                .toList();
        if (aggregates.size() < 2) {
            throw Subject.of(net.net)
                    .error("the approximation needs two pages that can be aggregated, and "
                            + (aggregates.isEmpty()
                                    ? "none can"
                                    : "only '" + aggregates.get(0).subsystem.name() + "' can")
                            + ": that takes timed steps in a row, which wait for nothing else and whose"
                            + " places have no capacity and are read by no guard, nor by a measure of several pages at"
                            + " once; use 'solve' or 'simulate'");
        }
        return new Plan(net, terms, aggregates);
    }
}
