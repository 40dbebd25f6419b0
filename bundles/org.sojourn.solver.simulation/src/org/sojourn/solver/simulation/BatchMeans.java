package org.sojourn.solver.simulation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.engine.program.Query;

/**
 * The statistics of independent long runs. Each is cut into eighths. The warm-up is the first eighth, and up to three
 * more while the next one differs from those after it. The interval is the wider of two: from the runs' means, which
 * are independent whatever happens, and from the eighths, which are many.
 */
final class BatchMeans implements Evidence {
    static final int PARTS = 8;

    /** Of neighbouring batches, which are at most a quarter of a part long. Below it, parts are all but independent. */
    private static final double MOST_CORRELATION = 0.3;

    private static final double EVENTS_PER_LOOK = 32;
    /** In standard errors. With eight runs, chance makes one settled measure in fifty differ by three. */
    private static final double CLEAR_DRIFT = 6;

    /** By lane, batch and query. */
    private final List<double[][]> lanes;

    private final double elapsed;
    private final long events;
    private final int batches;
    private final Goal goal;
    private final Optional<Doubt> ofRun;
    private final boolean[] constant;
    private final int warmUp;

    /** Precondition: the lanes have got equally far, to a multiple of eight batches. */
    BatchMeans(Lanes lanes, List<Query> queries, Goal goal, Optional<Doubt> ofRun) {
        this(lanes.batches(), lanes.complete(), lanes.elapsed(), lanes.team.events(), queries, goal, ofRun);
    }

    /** @param batches of each lane, and the model time that they take */
    BatchMeans(
            List<double[][]> lanes,
            int batches,
            double elapsed,
            long events,
            List<Query> queries,
            Goal goal,
            Optional<Doubt> ofRun) {
        this.lanes = lanes;
        this.events = events;
        this.elapsed = elapsed;
        this.batches = batches;
        this.goal = goal;
        this.ofRun = ofRun;
        this.constant = new boolean[queries.size()];
        int parts = 1;
        for (int query = 0; query < queries.size(); query++) {
            constant[query] = queries.get(query).reward().isConstant();
            while (parts < PARTS / 2
                    && difference(Combination.of(query), parts, parts + 1).exceeds(0)) {
                parts++;
            }
        }
        this.warmUp = parts;
    }

    /** In model time. */
    double warmUp() {
        return elapsed * warmUp / PARTS;
    }

    /** For each lane, the mean over some parts. */
    private double[] means(Combination combination, int fromPart, int toPart) {
        double[] means = new double[lanes.size()];
        int size = batches / PARTS;
        for (int lane = 0; lane < means.length; lane++) {
            for (int b = fromPart * size; b < toPart * size; b++) {
                means[lane] += combination.apply(lanes.get(lane)[b], 0);
            }
            means[lane] /= (toPart - fromPart) * size;
        }
        return means;
    }

    /** The parts from the split on, less those before it. */
    private Spread difference(Combination combination, int fromPart, int split) {
        double[] early = means(combination, fromPart, split);
        double[] late = means(combination, split, PARTS);
        Arrays.setAll(late, lane -> late[lane] - early[lane]);
        return Spread.of(late);
    }

    @Override
    public double mean(int query, int time) {
        return Spread.of(means(Combination.of(query), warmUp, PARTS)).mean();
    }

    @Override
    public double[] observations(Combination combination, int time) {
        return IntStream.range(warmUp, PARTS)
                .mapToObj(part -> means(combination, part, part + 1))
                .flatMapToDouble(DoubleStream::of)
                .toArray();
    }

    @Override
    public double halfWidth(Combination combination, int time) {
        double[] parts = observations(combination, time);
        double ofLanes = Spread.of(means(combination, warmUp, PARTS)).standardError();
        // Runs without randomness are copies, and count as one.
        int independent = ofLanes == 0 ? PARTS - warmUp : parts.length;
        double ofParts = Spread.of(parts).standardError() * Math.sqrt((double) parts.length / independent);
        double sampled = Math.max(goal.quantile(lanes.size()) * ofLanes, goal.quantile(independent) * ofParts);
        return ofLanes == 0 ? Math.max(sampled, cutCycle(combination)) : sampled;
    }

    /** A periodic run is cut off within a cycle. Its parts may all be cut alike, but its batches show what that can do. */
    private double cutCycle(Combination combination) {
        DoubleSummaryStatistics range = IntStream.range(warmUp * batches / PARTS, batches)
                .mapToDouble(b -> combination.apply(lanes.get(0)[b], 0))
                .summaryStatistics();
        return (range.getMax() - range.getMin()) / range.getCount();
    }

    @Override
    public boolean isExact(int query, int time) {
        return constant[query];
    }

    /** Roughly: one independent look at the state is counted for each few events. */
    @Override
    public double unseen() {
        return goal.unseen(lanes.size() * batches + events / EVENTS_PER_LOOK);
    }

    @Override
    public Optional<Doubt> doubt(Combination combination, int time, double tolerance) {
        if (drifts(combination, tolerance)) {
            Spread change = difference(combination, warmUp, (warmUp + PARTS) / 2);
            return Optional.of(
                    change.exceeds(CLEAR_DRIFT * change.standardError())
                            ? drift(change.mean())
                            : new Doubt(
                                    "its later half differs from the earlier one, by chance or because it has not"
                                            + " settled; a longer run will tell",
                                    true));
        }
        return ofRun.or(() -> isCorrelated(combination, tolerance, false)
                ? Optional.of(new Doubt("its batches are still correlated, so its interval may be too narrow", false))
                : Optional.empty());
    }

    static Doubt drift(double change) {
        return new Doubt(
                "it drifts " + (change > 0 ? "upwards" : "downwards")
                        + " without settling; if the model is overloaded there is no long-run value, and --at gives"
                        + " values over time",
                true);
    }

    /** Whether each run has settled, though maybe not on the same value as the others. */
    boolean hasSettled(int query) {
        double tolerance = goal.error() * Math.abs(mean(query, 0));
        return ofRun.isEmpty()
                && !drifts(Combination.of(query), tolerance)
                && !isCorrelated(Combination.of(query), tolerance, true);
    }

    private boolean drifts(Combination combination, double tolerance) {
        return difference(combination, warmUp, (warmUp + PARTS) / 2).exceeds(tolerance / 4);
    }

    /** Correlation does not matter where even single batches are well within the tolerance. */
    private boolean isCorrelated(Combination combination, double tolerance, boolean withinLanes) {
        double[] centres = means(combination, warmUp, PARTS);
        double overall = Spread.of(centres).mean();
        double squares = 0;
        double products = 0;
        int first = warmUp * batches / PARTS;
        for (int lane = 0; lane < centres.length; lane++) {
            double previous = 0;
            for (int b = first; b < batches; b++) {
                double deviation = combination.apply(lanes.get(lane)[b], 0) - (withinLanes ? centres[lane] : overall);
                squares += deviation * deviation;
                products += deviation * previous;
                previous = deviation;
            }
        }
        return products > MOST_CORRELATION * squares
                && Math.sqrt(squares / (centres.length * (batches - first))) > tolerance / 8;
    }
}
