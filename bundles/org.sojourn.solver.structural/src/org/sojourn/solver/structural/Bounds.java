package org.sojourn.solver.structural;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Table;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.Program;
import org.sojourn.solver.structural.bounds.Interval;
import org.sojourn.solver.structural.bounds.MeasureBounds;
import org.sojourn.solver.structural.bounds.NetBounds;
import org.sojourn.solver.structural.net.PetriNet;

/** Bounds on the long-run measures from the structure of a net, with the estimates of Zimmermann 2008, Sect. 10.2.3. */
public final class Bounds implements Analysis {
    private enum Markings {
        BOUNDS,
        THROUGHPUTS
    }

    private static final Option<Double> THROUGHPUT_WEIGHT = Option.real(
            "throughput-weight",
            "Throughput weight",
            "The weight of the upper bound in the estimate of a throughput.",
            "0.9",
            1);
    private static final Option<Double> MARKING_WEIGHT = Option.real(
            "marking-weight",
            "Marking weight",
            "The weight of the upper bound in the estimate of a mean marking.",
            "0.5",
            1);
    private static final Option<Markings> MARKINGS = Option.choice(
            "markings-from",
            "Markings from",
            "Estimate mean markings from their bounds, or from those they would have if the estimated throughputs were exact.",
            List.of(Markings.values()));

    /** How often a look ahead may ask whether to go on: about once for each linear program or marking. */
    private static final int FORESIGHT = 150;

    @Override
    public String name() {
        return "bounds";
    }

    @Override
    public String description() {
        return "Bound the long-run measures from the structure of the net, without listing its states.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(THROUGHPUT_WEIGHT, MARKING_WEIGHT, MARKINGS);
    }

    @Override
    public Optional<Diagnostic> foresee(Program program) {
        return obstacle(program).or(() -> breach(program));
    }

    private static Optional<Diagnostic> breach(Program program) {
        AtomicLong looks = new AtomicLong(FORESIGHT);
        Monitor brief = () -> looks.decrementAndGet() < 0;
        try {
            new NetBounds(PetriNet.of(program.unfolded(brief::isCancelled)), brief);
            return Optional.empty();
        } catch (ModelException e) {
            return Optional.of(e.diagnostics().get(0));
        } catch (CancellationException e) {
            return Optional.empty();
        }
    }

    @Override
    public Report run(Program program, Options options, Monitor monitor) {
        PetriNet net = PetriNet.of(program.unfolded(monitor::isCancelled));
        NetBounds bounds = new NetBounds(net, monitor);
        MeasureBounds.Guess pace =
                new MeasureBounds.Guess(bounds.pace(), bounds.pace().at(options.get(THROUGHPUT_WEIGHT)));
        List<MeasureBounds.Guess> tokens = new ArrayList<>();
        List<List<Object>> markings = new ArrayList<>();
        for (int place = 0; place < net.places().size(); place++) {
            monitor.progress(
                    "bounding the markings", (double) place / net.places().size());
            Interval rough = bounds.byInvariants(place, pace.range().low());
            Interval range = bounds.improve(place, rough, pace.range().high());
            Interval likely = options.get(MARKINGS) == Markings.BOUNDS
                    ? range
                    : bounds.improve(place, bounds.byInvariants(place, pace.value()), pace.value());
            double value = range.clamp(likely.at(options.get(MARKING_WEIGHT)));
            tokens.add(new MeasureBounds.Guess(range, value));
            markings.add(
                    List.of(net.places().get(place).subject().name(), range.low(), value, range.high(), rough.high()));
        }
        List<Diagnostic> warnings = new ArrayList<>();
        bounds.doubt()
                .ifPresent(doubt -> warnings.add(Diagnostic.warning(
                        program.subject().location(),
                        doubt + ", so the throughputs have the lower bound 0, and the estimates may be far off")));
        return new Report(
                "linear-programming bounds, with rough estimates between them",
                Map.of(),
                estimates(net.program(), new MeasureBounds(bounds, pace, tokens), warnings),
                List.of(
                        throughputs(bounds, pace.value()),
                        new Table(
                                "markings",
                                "Mean markings",
                                List.of("place", "low", "estimate", "high", "highBySemiflows"),
                                markings),
                        new Table(
                                "bottleneck",
                                "Bottleneck",
                                List.of("elements"),
                                List.of(List.of(bounds.bottleneck())))),
                warnings);
    }

    private static List<Estimate> estimates(Program program, MeasureBounds measures, List<Diagnostic> warnings) {
        List<Estimate> estimates = new ArrayList<>();
        for (Formula measure : program.measures()) {
            measures.of(measure)
                    .ifPresentOrElse(
                            guess -> estimates.add(new Estimate(
                                    measure.subject().name(),
                                    OptionalDouble.empty(),
                                    guess.value(),
                                    new Estimate.ConfidenceInterval(
                                            guess.range().low(), guess.range().high()),
                                    true)),
                            () -> warnings.add(Diagnostic.warning(
                                    measure.subject().location(),
                                    measure.subject()
                                            + " is left out: only formulas over throughputs, mean tokens and probabilities"
                                            + " such as P{#A >= 2} can be bounded")));
        }
        return estimates;
    }

    private static Table throughputs(NetBounds bounds, double estimate) {
        List<List<Object>> rows = new ArrayList<>();
        for (int t = 0; t < bounds.net().transitions().size(); t++) {
            Interval range = bounds.pace().times(bounds.visits(t));
            rows.add(List.of(
                    bounds.net().transitions().get(t).subject().name(),
                    bounds.visits(t),
                    bounds.demand(t),
                    range.low(),
                    estimate * bounds.visits(t),
                    range.high()));
        }
        return new Table(
                "throughputs",
                "Throughputs",
                List.of("transition", "visits", "demand", "low", "estimate", "high"),
                rows);
    }
}
