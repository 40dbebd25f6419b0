package org.sojourn.verification;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.program.Program;

/** Runs every method that applies to a model, and compares their answers. */
public final class Verify implements Analysis {
    static final Option<Double> TOLERANCE = Option.real(
            "tolerance",
            "Tolerance",
            "A measure is confirmed if two methods, with their errors, place it within this share of its value.",
            "0.1",
            1);
    static final Option<Double> CONFIDENCE = Option.real(
            "confidence",
            "Confidence",
            "The chance that all simulated intervals at once hold their values.",
            "0.99",
            1);
    static final Option<Double> ERROR = Option.real(
            "error",
            "Relative error",
            "Simulate until each interval's half-width is at most this share of its value.",
            "0.02",
            1);
    static final Option<Double> MAX_TIME = Option.real(
            "max-time",
            "Time limit (s)",
            "Give each method so many seconds of real time.",
            "30",
            Double.POSITIVE_INFINITY);
    static final Option<Long> EVENTS = Option.count("events", "Events", "End each simulation after so many firings.");

    @Override
    public String name() {
        return "verify";
    }

    @Override
    public String description() {
        return "Run every method that applies, compare the answers, and fail where they disagree.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Option.AT, TOLERANCE, Option.SEED, CONFIDENCE, ERROR, MAX_TIME, EVENTS, Option.THREADS);
    }

    /** Some method takes any program. */
    @Override
    public Optional<Diagnostic> obstacle(Program program) {
        return Optional.empty();
    }

    @Override
    public Report run(Program program, Options options, Monitor monitor) {
        throw new IllegalStateException("verify needs the model, since not all methods read its program");
    }

    /** A disagreement is an error among the report's diagnostics. It throws what {@link Analysis#run} does. */
    public Report run(Specimen specimen, Options options, Monitor monitor) {
        long seed = options.find(Option.SEED).orElseGet(() -> new SplittableRandom().nextLong(1_000_000_000));
        List<Trial> trials = new Survey(specimen, new Runner(specimen, options, seed, monitor), options).trials();
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("seed", seed);
        facts.put("confidence", options.get(CONFIDENCE));
        return new Summary(specimen, trials, options.get(TOLERANCE)).report(facts);
    }
}
