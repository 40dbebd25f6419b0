package org.sojourn.approximation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Table;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Wording;

/**
 * Fits the rates of the aggregates (after Zimmermann 2008, Algorithm 8.1). In each round, each low-level system is solved
 * and gives the rates of its subsystem's aggregate. They are then scaled together until the basic skeleton has the
 * throughput there that the low-level system has, which makes up for the delays of the aggregate being exponential.
 */
final class Iteration {
    private static final int MOST_ROUNDS = 30;
    /** The step of the factor's logarithm by which the skeleton's answer to it is found. */
    private static final double PROBE = 0.05;
    /** Holds the factor at 1 where the throughput hardly depends on it. */
    private static final double DAMPING = 0.01;
    /** The factor stays between a half and two. */
    private static final double FARTHEST = Math.log(2);
    /** A larger gap between a low-level system and the skeleton is worth a warning. */
    private static final double DOUBTFUL = 0.03;

    private final DerivedNets nets;
    private final List<Aggregate> aggregates;
    private final Monitor monitor;
    private final double[] logFactors;
    private final double[] slopes;
    private final double[] throughputs;
    private final long[] states;
    private DerivedNets.Solution skeleton;
    private int rounds;

    Iteration(DerivedNets nets, List<Aggregate> aggregates, Monitor monitor) {
        this.nets = nets;
        this.aggregates = aggregates;
        this.monitor = monitor;
        logFactors = new double[aggregates.size()];
        slopes = new double[aggregates.size()];
        throughputs = new double[aggregates.size()];
        states = new long[aggregates.size()];
    }

    /** Whether the throughputs came to rest. */
    boolean run(double tolerance) {
        boolean moved = true;
        while (moved && rounds < MOST_ROUNDS) {
            moved = ++rounds == 1;
            for (int k = 0; k < aggregates.size(); k++) {
                Aggregate aggregate = aggregates.get(k);
                monitor.progress("round " + rounds + ": " + DerivedNets.title(Optional.of(aggregate)), Double.NaN);
                monitor.checkCancelled();
                DerivedNets.Solution solution = nets.solve(Optional.of(aggregate), aggregate.probes());
                double throughput = aggregate.learn(solution.values());
                moved |= Math.abs(throughput - throughputs[k]) > tolerance * throughput;
                throughputs[k] = throughput;
                states[k] = solution.states();
                // In the first round, the other aggregates have no rates yet that are worth matching.
                if (rounds > 1 && throughput > 0) {
                    scale(k);
                }
                aggregate.apply(Math.exp(logFactors[k]));
            }
        }
        skeleton = nets.solve(
                Optional.empty(), aggregates.stream().map(Aggregate::throughput).toList());
        return !moved;
    }

    /** One Gauss-Newton step; the rounds do the rest. The slope changes little, so it serves for two. */
    private void scale(int k) {
        double now = logThroughput(k, logFactors[k]);
        if (rounds % 2 == 0) {
            slopes[k] = (logThroughput(k, logFactors[k] + PROBE) - now) / PROBE;
        }
        double slope = slopes[k];
        double next =
                slope * (Math.log(throughputs[k]) - now + slope * logFactors[k]) / (slope * slope + DAMPING * DAMPING);
        logFactors[k] = Double.isFinite(next) ? Math.max(-FARTHEST, Math.min(FARTHEST, next)) : 0;
    }

    private double logThroughput(int k, double logFactor) {
        aggregates.get(k).apply(Math.exp(logFactor));
        return Math.log(nets.solve(Optional.empty(), List.of(aggregates.get(k).throughput()))
                .values()[0]);
    }

    int rounds() {
        return rounds;
    }

    long mostStates() {
        return Arrays.stream(states).max().orElseThrow();
    }

    private double gap(int k) {
        return throughputs[k] == skeleton.values()[k]
                ? 0
                : Math.abs(skeleton.values()[k] - throughputs[k]) / Math.max(throughputs[k], skeleton.values()[k]);
    }

    List<Diagnostic> doubts() {
        List<Diagnostic> doubts = new ArrayList<>();
        for (int k = 0; k < aggregates.size(); k++) {
            Partition.Subsystem subsystem = aggregates.get(k).subsystem;
            Location where = Origin.of(subsystem.transitions().get(0));
            if (throughputs[k] == 0) {
                doubts.add(Diagnostic.warning(
                        where,
                        "in the long run, nothing passes through '" + subsystem.name()
                                + "'; the net may run into a deadlock, whose chances the approximation cannot tell"));
            } else if (gap(k) > DOUBTFUL) {
                doubts.add(Diagnostic.warning(
                        where,
                        "the aggregate of '" + subsystem.name() + "' misses its throughput by "
                                + Wording.number(100 * gap(k), 2) + "%, so the values may be off by as much"));
            }
        }
        return doubts;
    }

    long skeletonStates() {
        return skeleton.states();
    }

    Table table() {
        List<List<Object>> rows = IntStream.range(0, aggregates.size())
                .mapToObj(k -> List.<Object>of(
                        aggregates.get(k).subsystem.name(),
                        states[k],
                        rounded(Math.exp(logFactors[k])),
                        rounded(gap(k))))
                .toList();
        return new Table("subsystems", "Low-level systems", List.of("subsystem", "states", "factor", "mismatch"), rows);
    }

    private static double rounded(double value) {
        return Math.rint(value * 1e3) / 1e3;
    }
}
