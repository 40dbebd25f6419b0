package org.sojourn.verification;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.program.Query;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;

/** Runs one method at a time within the user's limits, each simulation with a seed of its own. */
final class Runner {
    /** Plain, controlled, by Time Warp and with splitting: among these the chance of a miss is shared out. */
    private static final int SIMULATIONS = 4;
    /** A simulation accepts a drift of this share of the error that it aims at. */
    private static final double BIAS_PER_ERROR = 0.25;

    private final Specimen specimen;
    private final Options options;
    private final Monitor monitor;
    private long seed;

    Runner(Specimen specimen, Options options, long seed, Monitor monitor) {
        this.specimen = specimen;
        this.options = options;
        this.seed = seed;
        this.monitor = monitor;
    }

    /** @throws CancellationException if the user has cancelled */
    Trial run(Method method) {
        Map<String, String> given = optionsOf(method);
        double seconds = options.get(Verify.MAX_TIME);
        Trial trial;
        try {
            Report report = specimen.run(method.verb(), given, new Deadline(method.name(), seconds));
            double bias = method.basis().isRandom() ? BIAS_PER_ERROR * options.get(Verify.ERROR) : 0;
            trial = new Trial(method, given, Optional.of(doubtingBlurredRates(report)), List.of(), bias);
        } catch (ModelException e) {
            trial = Trial.without(method, given, e.diagnostics());
        } catch (UsageException e) {
            if (method.options().isEmpty()) {
                throw e;
            }
            // These options are not the user's.
            trial = Trial.without(
                    method, given, List.of(Diagnostic.error(specimen.subject().location(), e.getMessage())));
        } catch (CancellationException e) {
            trial = Trial.without(
                    method,
                    given,
                    List.of(Diagnostic.error(
                            specimen.subject().location(),
                            "no answer in " + Wording.number(seconds) + " s; allow more with --max-time")));
        }
        monitor.checkCancelled();
        return trial;
    }

    /**
     * A simulation counts some firing rates in a window around their time, and says so only in a warning. Where the rate
     * jumps there, that is another number than a solver's, and no fault of either.
     */
    private Report doubtingBlurredRates(Report report) {
        Set<String> blurred = specimen.program().stream()
                .flatMap(program -> program.measures().stream()
                        .filter(measure -> measure.queries().stream()
                                .anyMatch(query -> isBlurred(program.queries().get(query), report))))
                .map(measure -> measure.subject().name())
                .collect(Collectors.toSet());
        return report.doubting(estimate -> blurred.contains(estimate.name()));
    }

    private static boolean isBlurred(Query query, Report report) {
        return report.diagnostics().contains(query.blurred());
    }

    private Map<String, String> optionsOf(Method method) {
        Map<String, String> given = new LinkedHashMap<>(method.options());
        List<Option<?>> passed = new ArrayList<>(List.of(Option.AT));
        if (method.basis() != Method.Basis.STRUCTURE) {
            passed.add(Option.THREADS);
        }
        if (method.basis().isRandom()) {
            passed.addAll(List.of(Verify.ERROR, Verify.MAX_TIME, Verify.EVENTS));
            given.put(Option.SEED.name(), Long.toString(seed++));
            given.put(Option.CONFIDENCE.name(), confidenceOfEach());
        }
        for (Option<?> option : passed) {
            String text = options.given().getOrDefault(option.name(), option.preset());
            if (!text.isEmpty()) {
                given.put(option.name(), text);
            }
        }
        return given;
    }

    /** By Bonferroni's inequality, which holds however the intervals depend on each other. */
    private String confidenceOfEach() {
        double intervals = (double) SIMULATIONS
                * Math.max(
                        1,
                        specimen.program()
                                .map(program -> program.measures().size())
                                .orElse(1))
                * Math.max(1, options.times().length);
        double miss = Math.max(1e-12, (1 - options.get(Verify.CONFIDENCE)) / intervals);
        return BigDecimal.ONE
                .subtract(new BigDecimal(miss, new MathContext(2, RoundingMode.DOWN)))
                .toPlainString();
    }

    private final class Deadline implements Monitor {
        private final long start = System.nanoTime();
        private final String method;
        private final double seconds;

        Deadline(String method, double seconds) {
            this.method = method;
            this.seconds = seconds;
            monitor.progress(method, Double.NaN);
        }

        @Override
        public boolean isCancelled() {
            return monitor.isCancelled() || System.nanoTime() - start > seconds * 1e9;
        }

        @Override
        public void progress(String activity, double done) {
            monitor.progress(method + ": " + activity, Double.NaN);
        }
    }
}
