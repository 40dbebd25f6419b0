package org.sojourn.engine.analysis;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.term.Ball;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;

/** The distributions that {@code --distribution} asks for, and their moments, as two tables of a report. */
public final class DistributionTables {
    public static final Option<List<String>> OPTION = new Option<>(
            "distribution",
            "Distributions",
            "WHAT",
            "Also give the distribution and four moments of these, separated by commas: an expression such as #Queue,"
                    + " a time such as passage{#Queue > 5}, a value at each firing such as"
                    + " mean{deliver: NOW - o.placed}, or all for every place.",
            "",
            List.of(),
            Side::items);

    public static final int MOST_VALUES = 100_000;
    public static final int MOMENTS = 4;

    private static final int BINS = 40;

    /** A random value, known by the mean of any function of it. */
    public interface Law {
        Ball expect(DoubleUnaryOperator function);
    }

    private final boolean overTime;
    private final List<List<Object>> probabilities = new ArrayList<>();
    private final List<List<Object>> moments = new ArrayList<>();
    private final List<List<Object>> functions = new ArrayList<>();

    public DistributionTables(double[] times) {
        this.overTime = times.length > 0;
    }

    /** @param stateNames of all that {@code #} can read */
    public static List<Side> sides(Options options, Supplier<List<String>> stateNames) {
        return options.find(OPTION).orElse(List.of()).stream()
                .flatMap(item -> item.equals("all")
                        ? stateNames.get().stream()
                                .map(name -> new Side(
                                        OPTION, "#" + name, "E{#`" + name.replaceAll("[`\\\\]", "\\\\$0") + "`}"))
                        : Stream.of(new Side(
                                OPTION, item, item.matches("(?s)(passage|mean)\\s*\\{.*") ? item : "E{" + item + "}")))
                .toList();
    }

    /** For a side that asks for the values at firings: the query that adds them up, and the one that counts those firings. */
    public static Optional<List<Query>> ofFirings(Program program, Formula side) {
        return side.term() instanceof Term.Apply ratio
                        && ratio.operation() == Operation.DIVIDE
                        && ratio.operands().stream().allMatch(Term.Slot.class::isInstance)
                        && side.subject().name().matches("(?s)mean\\s*\\{.*")
                ? Optional.of(ratio.operands().stream()
                        .map(part -> program.queries().get(((Term.Slot) part).index()))
                        .toList())
                : Optional.empty();
    }

    /** The query whose distribution a side asks for, which may be that of values at firings. */
    public static Query tallied(Program program, Formula side) {
        return ofFirings(program, side).map(both -> both.get(0)).orElseGet(() -> query(program, side));
    }

    /** The query whose distribution over the states a side asks for. */
    public static Query query(Program program, Formula side) {
        if (ofFirings(program, side).isPresent()) {
            throw new UsageException(side.subject()
                    + " needs 'simulate', in the long run; for one point of it, measure mean{t: X <= 5}");
        }
        Query query = Side.query(program, side);
        if (!query.reward().impulses().isEmpty()) {
            throw new UsageException(side.subject() + " has impulses, and so no value in a state");
        }
        return query;
    }

    public static ModelException tooManyValues(Subject subject, int limit) {
        return subject.error(
                subject + " takes more than " + Wording.count(limit, "value") + "; group them, as floor(X / 10) does");
    }

    /** A round width for the bins of a time, so that they cover nearly all of it. */
    public static double binWidth(double mean, double deviation) {
        double least = Math.max((mean + 5 * deviation) / BINS, Double.MIN_NORMAL);
        BigDecimal unit = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(least)));
        return IntStream.of(1, 2, 5, 10)
                .mapToDouble(n -> unit.multiply(BigDecimal.valueOf(n)).doubleValue())
                .filter(width -> width >= least)
                .min()
                .orElse(least);
    }

    /** The upper ends of the bins, from 0 on. */
    public static double[] binEnds(double width, double last) {
        return IntStream.rangeClosed(0, (int) Math.ceil(last / width))
                .mapToDouble(i -> BigDecimal.valueOf(width)
                        .multiply(BigDecimal.valueOf(i))
                        .doubleValue())
                .toArray();
    }

    /** @param time that of the row; NaN for a passage time */
    public void addProbability(Formula side, double time, double value, Ball probability) {
        probabilities.add(row(side, time, value, probability));
    }

    /** A point of the distribution function of a level, with the probability of that very level. */
    public void addLevel(Formula side, double time, double level, Ball mass, Ball atMost) {
        List<Object> row = new ArrayList<>(
                row(side, time, level, new Ball(atMost.value(), Math.max(mass.radius(), atMost.radius()))));
        row.add(row.size() - 2, mass.value());
        functions.add(row);
    }

    public void addMoments(Formula side, double time, Law law) {
        List<Ball> raw = IntStream.rangeClosed(1, MOMENTS)
                .mapToObj(k -> law.expect(x -> Math.pow(x, k)))
                .toList();
        double mean = raw.get(0).value();
        addMoments(side, time, raw, law.expect(x -> (x - mean) * (x - mean)));
    }

    public void addMoments(Formula side, double time, List<Ball> raw, Ball variance) {
        moments.add(row(side, time, "mean", raw.get(0)));
        moments.add(row(side, time, "variance", variance));
        IntStream.range(1, raw.size()).forEach(k -> moments.add(row(side, time, "moment " + (k + 1), raw.get(k))));
    }

    public void addQuantile(Formula side, double time, int percent, Ball value) {
        moments.add(row(side, time, "quantile " + percent + "%", value));
    }

    private List<Object> row(Formula side, double time, Object key, Ball ball) {
        String name = side.subject().name();
        return overTime
                ? List.of(name, time, key, ball.value(), ball.radius())
                : List.of(name, key, ball.value(), ball.radius());
    }

    public List<Table> tables() {
        return Stream.of(
                        new Table("moments", "Moments", columns("statistic", "value"), moments),
                        new Table("distribution", "Distribution", columns("value", "probability"), probabilities),
                        new Table(
                                "distributionFunction",
                                "Distribution function",
                                columns("level", "mass", "atMost"),
                                functions))
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    private List<String> columns(String... own) {
        return Stream.of(overTime ? List.of("name", "time") : List.of("name"), List.of(own), List.of("error"))
                .flatMap(List::stream)
                .toList();
    }
}
