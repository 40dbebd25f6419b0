package org.sojourn.engine.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.support.Wording;

/** Makes a distribution from the arguments that the language gives it. */
public final class Distributions {
    /** How far probabilities that were typed with a few digits may be from adding up to 1. */
    private static final double ROUNDING = 1e-6;

    private final DistributionKind kind;
    private final Map<String, double[][]> arguments;

    private Distributions(DistributionKind kind, Map<String, double[][]> arguments) {
        this.kind = kind;
        this.arguments = arguments;
    }

    /**
     * @param arguments by name, each as a table: a number has one cell, and a list one row
     * @throws IllegalArgumentException saying which argument is out of range
     */
    public static Distribution create(DistributionKind kind, Map<String, double[][]> arguments) {
        return new Distributions(kind, arguments).distribution();
    }

    private Distribution distribution() {
        return switch (kind) {
            case EXPONENTIAL, PERCENTILE -> new Distribution.Exponential(positive("rate"));
            case DETERMINISTIC -> new Distribution.Deterministic(atLeast("time", 0));
            case UNIFORM -> new Distribution.Uniform(atLeast("min", 0), atLeast("max", number("min")));
            case TRIANGULAR ->
                new Distribution.Triangular(
                        atLeast("min", 0), atLeast("mode", number("min")), atLeast("max", number("mode")));
            case ERLANG -> gamma(atLeast("phases", 1));
            case GAMMA -> gamma(positive("shape"));
            case HYPOEXPONENTIAL ->
                series(DoubleStream.generate(() -> 1).limit(rates().length - 1L).toArray());
            case COXIAN ->
                series(sized(
                        "continuation",
                        rates().length - 1,
                        list("continuation", p -> p >= 0 && p <= 1, "between 0 and 1")));
            case HYPEREXPONENTIAL -> parallel();
            case PHASETYPE -> phaseType();
            case DISCRETEPHASETYPE -> discretePhaseType();
            case WEIBULL -> new Distribution.Weibull(positive("shape"), positive("scale"));
            case LOGNORMAL -> lognormal();
            case NORMAL -> normal();
            case PARETO -> new Distribution.Pareto(positive("shape"), positive("scale"));
            case GEOMETRIC ->
                new Distribution.Geometric(
                        list("probability", p -> p > 0 && p <= 1, "above 0 and at most 1")[0],
                        has("step") ? positive("step") : 1);
            case DISCRETE -> discrete();
            case EMPIRICAL ->
                new Distribution.Discrete(
                        times(), DoubleStream.of(times()).map(time -> 1).toArray());
            case EXPOLYNOMIAL -> expolynomial();
        };
    }

    private Distribution gamma(double shape) {
        String given = has("scale") ? "scale" : has("rate") ? "rate" : "mean";
        double scale = has("scale") ? positive(given) : has("rate") ? 1 / positive(given) : positive(given) / shape;
        require(scale > 0 && Double.isFinite(scale), given, "is beyond the range of numbers");
        return new Distribution.Gamma(shape, scale);
    }

    private Distribution lognormal() {
        if (has("mu")) {
            return new Distribution.Lognormal(finite("mu"), positive("sigma"));
        }
        double variance = Math.log1p(Math.pow(positive("sd") / positive("mean"), 2));
        require(variance > 0 && Double.isFinite(variance), "sd", "is too far from the mean in size");
        return new Distribution.Lognormal(Math.log(number("mean")) - variance / 2, Math.sqrt(variance));
    }

    private Distribution normal() {
        double min = has("min") ? atLeast("min", 0) : 0;
        double max = has("max")
                ? list("max", value -> value > min, "above " + Wording.number(min))[0]
                : Double.POSITIVE_INFINITY;
        return new TruncatedNormal(finite("mean"), positive("sd"), min, max);
    }

    private Distribution discrete() {
        double[] weights = sized(
                "weights",
                times().length,
                list("weights", w -> w >= 0 && Double.isFinite(w), "finite and not negative"));
        double sum = DoubleStream.of(weights).sum();
        require(sum > 0, "weights", "must not all be 0");
        require(Double.isFinite(sum), "weights", "add up to more than a number can hold");
        return new Distribution.Discrete(times(), weights);
    }

    private Distribution series(double[] continuation) {
        double[] rates = rates();
        double[][] table = new double[rates.length][rates.length + 1];
        for (int phase = 0; phase < rates.length; phase++) {
            double goesOn = phase < continuation.length ? continuation[phase] : 0;
            table[phase][phase + 1] = rates[phase] * goesOn;
            table[phase][rates.length] = rates[phase] * (1 - goesOn);
        }
        return new PhaseType(Arrays.copyOf(new double[] {1}, rates.length), table);
    }

    private Distribution parallel() {
        double[] rates = rates();
        double[][] table = new double[rates.length][rates.length + 1];
        for (int phase = 0; phase < rates.length; phase++) {
            table[phase][rates.length] = rates[phase];
        }
        return new PhaseType(sized("probabilities", rates.length, probabilities("probabilities")), table);
    }

    private Distribution phaseType() {
        double[] initial = probabilities("initial");
        int phases = initial.length;
        double[][] generator = square("generator", phases);
        double[][] table = new double[phases][];
        for (int phase = 0; phase < phases; phase++) {
            double leaving = -generator[phase][phase];
            table[phase] = Arrays.copyOf(generator[phase], phases + 1);
            table[phase][phase] = 0;
            double exit = leaving - DoubleStream.of(table[phase]).sum();
            table[phase][phases] = Math.abs(exit) <= 1e-14 * leaving ? 0 : exit;
            require(
                    DoubleStream.of(table[phase]).allMatch(rate -> rate >= 0 && Double.isFinite(rate)),
                    "generator",
                    "must be negative only on its diagonal, with no row adding up to more than 0; see row "
                            + (phase + 1));
        }
        return ending(new PhaseType(initial, table), "generator");
    }

    private Distribution discretePhaseType() {
        double[] initial = probabilities("initial");
        double[][] table = Stream.of(square("matrix", initial.length))
                .map(row -> Arrays.copyOf(row, row.length + 1))
                .toArray(double[][]::new);
        for (double[] row : table) {
            double exit = 1 - DoubleStream.of(row).sum();
            row[initial.length] = Math.abs(exit) <= 1e-14 ? 0 : exit;
            require(
                    DoubleStream.of(row).allMatch(p -> p >= 0),
                    "matrix",
                    "must hold probabilities, with no row adding up to more than 1");
        }
        return new DiscretePhaseType(
                ending(new PhaseType(initial, table), "matrix"), has("step") ? positive("step") : 1);
    }

    private double[][] square(String name, int phases) {
        double[][] rows = arguments.get(name);
        require(
                rows.length == phases && Stream.of(rows).allMatch(row -> row.length == phases),
                name,
                "must have " + Wording.count(phases, "row") + " of that length, one for each entry of 'initial'");
        return rows;
    }

    private PhaseType ending(PhaseType chain, String name) {
        require(chain.ends(), name, "has a phase from which the delay never ends");
        return chain;
    }

    private Distribution expolynomial() {
        List<Expolynomial.Piece> pieces = new ArrayList<>();
        for (double[] row : arguments.get("terms")) {
            require(row.length == 5, "terms", "must be rows [coefficient, power, decay, from, to]");
            require(
                    Double.isFinite(row[0] + row[1] + row[2])
                            && row[1] >= 0
                            && row[2] >= 0
                            && row[3] >= 0
                            && row[4] > row[3],
                    "terms",
                    "must have no negative power or decay, and 0 <= from < to");
            pieces.add(new Expolynomial.Piece(row[0], row[1], row[2], row[3], row[4]));
        }
        Expolynomial density = new Expolynomial(List.copyOf(pieces));
        double mass = density.massBelow(Double.POSITIVE_INFINITY);
        require(
                Math.abs(mass - 1) <= ROUNDING,
                "terms",
                "must make a density with the integral 1, but it is " + Wording.number(mass));
        density.negativeAt()
                .ifPresent(t -> require(false, "terms", "make a density that is negative at " + Wording.number(t)));
        return density;
    }

    private double[] probabilities(String name) {
        double[] given = list(name, p -> p >= 0, "at least 0");
        double sum = DoubleStream.of(given).sum();
        require(Math.abs(sum - 1) <= ROUNDING, name, "must add up to 1, but add up to " + Wording.number(sum));
        return DoubleStream.of(given).map(p -> p / sum).toArray();
    }

    private double[] rates() {
        return list("rates", rate -> rate > 0 && Double.isFinite(rate), "finite and above 0");
    }

    private double[] times() {
        return list("values", time -> time >= 0 && Double.isFinite(time), "finite and not negative");
    }

    private boolean has(String name) {
        return arguments.containsKey(name);
    }

    private double number(String name) {
        return arguments.get(name)[0][0];
    }

    private double finite(String name) {
        return list(name, Double::isFinite, "finite")[0];
    }

    private double positive(String name) {
        return list(name, value -> value > 0 && Double.isFinite(value), "finite and above 0")[0];
    }

    private double atLeast(String name, double least) {
        return list(
                name,
                value -> value >= least && Double.isFinite(value),
                "finite and at least " + Wording.number(least))[0];
    }

    private double[] list(String name, DoublePredicate valid, String rule) {
        double[] values = arguments.get(name)[0];
        require(values.length > 0 || name.equals("continuation"), name, "must not be empty");
        for (double value : values) {
            if (!valid.test(value)) {
                require(false, name, "must be " + rule + ", but is " + Wording.number(value));
            }
        }
        return values;
    }

    private double[] sized(String name, int length, double[] values) {
        require(values.length == length, name, "must have the length " + length + ", but has " + values.length);
        return values;
    }

    private void require(boolean holds, String name, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(
                    (kind == DistributionKind.DETERMINISTIC ? "the time " : "'" + name + "' of " + kind.word() + " ")
                            + rule);
        }
    }
}
