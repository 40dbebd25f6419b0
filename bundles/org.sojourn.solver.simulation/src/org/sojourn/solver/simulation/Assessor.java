package org.sojourn.solver.simulation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.term.Ball;
import org.sojourn.engine.term.Term;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.simulation.Evidence.Combination;
import org.sojourn.solver.simulation.Evidence.Doubt;

/**
 * Turns evidence into the estimate of a measure. The interval of a combined measure is that of its linear
 * approximation (the delta method), formed within each experiment so that the correlation of its terms counts.
 */
final class Assessor {
    private static final Doubt NEVER_HIT = new Doubt(
            "it was never hit, or rests on something that never was, which may be rare or impossible; 'solve' can tell",
            true);
    private static final Doubt TERM_NEVER_HIT = new Doubt("one of its terms was never hit, and is taken as 0", true);

    /**
     * @param wanting the experiments from which more is needed
     * @param steady whether it was observed, and never varied
     */
    record Assessment(Estimate estimate, Optional<Doubt> doubt, Set<Experiment> wanting, boolean steady) {}

    /** What one experiment adds to the uncertainty of a measure. */
    private record Share(Experiment experiment, double halfWidth, double unseen, Optional<Doubt> doubt) {}

    private record Source(Experiment experiment, int position) {}

    private final Program program;
    private final Goal goal;
    private final double[] times;
    private final Source[] sources;
    private final Map<Experiment, Optional<Evidence>> evidences = new HashMap<>();

    /** Takes the evidence as it is now. */
    Assessor(Design design, Goal goal, List<Experiment> experiments) {
        this.program = design.program;
        this.goal = goal;
        this.times = design.times;
        this.sources = new Source[program.queries().size()];
        for (Experiment experiment : experiments) {
            Map<Integer, Double> known = design.controlsOf(experiment);
            evidences.put(
                    experiment,
                    experiment.evidence().map(plain -> known.isEmpty() ? plain : new Controlled(plain, known)));
            for (int position = 0; position < experiment.queries().size(); position++) {
                sources[experiment.queries().get(position).index()] = new Source(experiment, position);
            }
        }
    }

    Assessment assess(Formula measure, int time) {
        Map<Experiment, List<Integer>> terms = measure.queries().stream()
                .collect(Collectors.groupingBy(
                        query -> sources[query].experiment(), LinkedHashMap::new, Collectors.toList()));
        Set<Experiment> wanting = terms.keySet().stream()
                .filter(experiment -> experiment.evidence().isEmpty())
                .collect(Collectors.toSet());
        if (!wanting.isEmpty()) {
            return new Assessment(
                    estimate(measure, time, Double.NaN, Double.NaN, false),
                    Optional.of(new Doubt("too few runs have ended", false)),
                    wanting,
                    false);
        }
        Map<Integer, Double> means = new HashMap<>();
        measure.queries().forEach(query -> means.put(query, evidence(query).mean(sources[query].position(), time)));
        List<Share> shares = terms.values().stream()
                .flatMap(queries -> share(measure, means, queries, time).stream())
                .toList();
        return combine(measure, time, valueOf(measure, means), shares);
    }

    /** Nothing if the experiment knows all these terms exactly. */
    private Optional<Share> share(Formula measure, Map<Integer, Double> means, List<Integer> queries, int time) {
        Evidence evidence = evidence(queries.get(0));
        int[] random = queries.stream()
                .filter(query -> !evidence.isExact(sources[query].position(), time))
                .mapToInt(query -> query)
                .toArray();
        if (random.length == 0) {
            return Optional.empty();
        }
        Combination linear = new Combination(
                IntStream.of(random).map(query -> sources[query].position()).toArray(),
                IntStream.of(random)
                        .mapToDouble(query -> slope(measure, means, query, time))
                        .toArray());
        Optional<Doubt> doubt = IntStream.of(random).anyMatch(query -> means.get(query) == 0 && width(query, time) == 0)
                ? Optional.of(TERM_NEVER_HIT)
                : evidence.doubt(linear, time, goal.error() * Math.abs(valueOf(measure, means)));
        double unseen = IntStream.range(0, random.length)
                .filter(i -> program.queries().get(random[i]).isProbability() && means.get(random[i]) == 1)
                .mapToDouble(i -> Math.abs(linear.factors()[i]) * evidence.unseen())
                .sum();
        return Optional.of(new Share(sources[random[0]].experiment(), evidence.halfWidth(linear, time), unseen, doubt));
    }

    private Assessment combine(Formula measure, int time, double value, List<Share> shares) {
        double sampled = Math.sqrt(shares.stream()
                .mapToDouble(share -> share.halfWidth * share.halfWidth)
                .sum());
        double halfWidth = sampled + shares.stream().mapToDouble(Share::unseen).sum();
        Optional<Doubt> doubt =
                shares.stream().flatMap(share -> share.doubt.stream()).findFirst();
        if (Double.isNaN(value) || !shares.isEmpty() && (value == 0 && sampled == 0 || Double.isInfinite(value))) {
            boolean unhit = !Double.isNaN(value) || doubt.equals(Optional.of(TERM_NEVER_HIT));
            return new Assessment(
                    estimate(measure, time, Double.NaN, Double.NaN, false),
                    Optional.of(unhit ? NEVER_HIT : new Doubt("it is undefined, as 0 / 0 is", true)),
                    experiments(shares, share -> true),
                    false);
        }
        double tolerance = goal.error() * Math.abs(value);
        boolean wide = !(halfWidth <= tolerance);
        if (wide && doubt.isEmpty()) {
            doubt = Optional.of(new Doubt(tooWide(halfWidth / Math.abs(value)), false));
        }
        double fairShare = 0.99 * sampled / Math.sqrt(shares.size());
        return new Assessment(
                estimate(measure, time, value, halfWidth, doubt.isEmpty()),
                doubt,
                experiments(
                        shares,
                        share -> share.doubt.isPresent()
                                || wide && (sampled <= tolerance || !(share.halfWidth < fairShare))),
                !shares.isEmpty() && sampled == 0);
    }

    /** Rounded up, so that it never reads as what was asked for. */
    private String tooWide(double share) {
        String asked = Wording.number(100 * goal.error()) + "% was asked for";
        return Double.isFinite(share)
                ? "its interval reaches "
                        + Wording.number(BigDecimal.valueOf(100 * share)
                                .round(new MathContext(2, RoundingMode.UP))
                                .doubleValue())
                        + "% to each side, and " + asked
                : "its value is 0 and its interval is not, and " + asked;
    }

    private static Set<Experiment> experiments(List<Share> shares, Predicate<Share> wanting) {
        return shares.stream().filter(wanting).map(Share::experiment).collect(Collectors.toSet());
    }

    private Evidence evidence(int query) {
        return evidences.get(sources[query].experiment()).orElseThrow();
    }

    private double width(int query, int time) {
        return evidence(query).halfWidth(Combination.of(sources[query].position()), time);
    }

    private static double valueOf(Formula measure, Map<Integer, Double> means) {
        return measure.evaluate(query -> Ball.exact(means.get(query))).value();
    }

    /** Taken across the term's own interval, so that a step within it, as of floor or of a comparison, shows. */
    private double slope(Formula measure, Map<Integer, Double> means, int query, int time) {
        if (measure.term() instanceof Term.Slot) {
            return 1;
        }
        double mean = means.get(query);
        double step =
                Math.max(Math.min(width(query, time), Math.abs(mean) / 2), mean == 0 ? 1e-9 : 1e-9 * Math.abs(mean));
        means.put(query, mean + step);
        double above = valueOf(measure, means);
        means.put(query, mean - step);
        double below = valueOf(measure, means);
        means.put(query, mean);
        return Double.isNaN(above) ? (valueOf(measure, means) - below) / step : (above - below) / (2 * step);
    }

    private Estimate estimate(Formula measure, int time, double value, double halfWidth, boolean accurate) {
        boolean probability = measure.term() instanceof Term.Slot slot
                && program.queries().get(slot.index()).isProbability();
        Estimate.Uncertainty interval = probability
                ? new Estimate.ConfidenceInterval(Math.max(0, value - halfWidth), Math.min(1, value + halfWidth))
                : new Estimate.ConfidenceInterval(value - halfWidth, value + halfWidth);
        return new Estimate(
                measure.subject().name(),
                Estimate.timeAt(times, time),
                probability ? Math.min(1, value) : value,
                interval,
                accurate);
    }
}
