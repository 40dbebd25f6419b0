package org.sojourn.solver.numerical.chain;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Workers;
import org.sojourn.model.support.Wording;

/**
 * Iterates from two unlike vectors until they agree. A small change per sweep proves nothing: in a nearly decomposable
 * chain each block keeps the probability that it started with for millions of sweeps. But it keeps a different one in
 * each vector, so their distance shows the error that the changes hide, and the fall of that distance shows how many
 * times the last change is still to come.
 *
 * <p>Nor does agreement prove enough. Where nearly all arcs lead forward, over-relaxation has a wrong vector that it
 * merely scales, and that draws both starts to it. So the change of the step itself counts as an error too.
 */
final class TwoStarts {
    /** Saves a fifth of the sweeps on the Kanban net. */
    private static final double OVER_RELAXATION = 1.2;

    private static final int WINDOW = 4;
    private static final int SAMPLE = 100_000;
    private static final int NOISE = 1 << 10;

    private static final double LARGE_STEP = 0.1;

    private static final double SAFETY = 2;
    private static final double ROUNDING = 1e-14;
    private static final double STALLED = 0.99;

    private final double[][] vectors;
    private final Precision precision;
    private final double floor;
    private final Workers workers;
    private final Monitor monitor;
    private final int stride;
    private final double[] earlier;
    private double error = Double.POSITIVE_INFINITY;
    private boolean unstable;

    TwoStarts(int size, Precision precision, Workers workers, Monitor monitor) {
        this.precision = precision;
        this.floor = precision.floorAmong(size);
        this.workers = workers;
        this.monitor = monitor;
        this.stride = size / SAMPLE + 1;
        this.earlier = new double[size / stride + 1];
        this.vectors = new double[2][size];
        restart();
    }

    /** Forgets all progress. */
    private void restart() {
        int size = vectors[0].length;
        SplittableRandom random = new SplittableRandom(size);
        double[] noise = DoubleStream.generate(() -> Math.exp(1.5 * random.nextGaussian()))
                .limit(NOISE)
                .toArray();
        double slope = Math.exp(-2.0 / size);
        double trend = 1;
        for (int state = 0; state < size; state++, trend *= slope) {
            vectors[0][state] = 1.0 / size;
            vectors[1][state] = noise[random.nextInt() & NOISE - 1] * trend;
        }
        Vectors.normalise(vectors[1]);
    }

    /** Tells whether there was an earlier solution to begin from. */
    boolean startFrom(WarmStart earlier) {
        return earlier.move(vectors);
    }

    /** Goes on from where the last call ended, and gives up early if the aim is too many rounds away. */
    boolean converge(String name, Supplier<Relaxation> method, int mostRounds) {
        return converge(name, method, mostRounds, false);
    }

    /**
     * Over-relaxes, and begins again without where that proves unstable.
     *
     * @param method makes the step for a factor of relaxation
     */
    boolean overRelax(String name, DoubleFunction<Relaxation> method, int mostRounds) {
        if (converge(name, () -> method.apply(OVER_RELAXATION), mostRounds, true)) {
            return true;
        }
        if (!unstable) {
            return false;
        }
        restart();
        return converge(name, () -> method.apply(1), mostRounds);
    }

    private boolean converge(String name, Supplier<Relaxation> method, int mostRounds, boolean wary) {
        List<Relaxation> methods = List.of(method.get(), method.get());
        Extrapolation[] lanes = new Extrapolation[2];
        workers.forEach(2, lane -> lanes[lane] = new Extrapolation(methods.get(lane), vectors[lane], floor));
        double[] distances = new double[mostRounds];
        double[] steps = new double[mostRounds];
        for (int round = 0; round < mostRounds; round++) {
            workers.forEach(2, lane -> lanes[lane].round(monitor));
            Gaps gaps = gaps();
            distances[round] = gaps.distance + Double.MIN_NORMAL;
            steps[round] = Math.max(lanes[0].lastChange(), lanes[1].lastChange());
            int span = Math.min(round, WINDOW);
            double fall = span == 0 ? 1 : Math.min(1, Math.pow(distances[round] / distances[round - span], 1.0 / span));
            double toCome = gaps.change * Math.min(1000, fall / (1 - fall));
            // Where nothing moves, a distance may be all that shows of a far larger error that both vectors share.
            double hidden = fall > STALLED && distances[round] > 100 * ROUNDING ? 1000 : 1;
            error = Math.max(SAFETY * Math.max(hidden * distances[round], toCome), steps[round]) + ROUNDING;
            if (error <= precision.relative() && round > 0) {
                return true;
            }
            monitor.progress(
                    name + ": error " + Wording.number(error, 1),
                    Math.max(0, Math.log(error) / Math.log(precision.relative())));
            unstable = isUnstable(steps, distances[round], round);
            if (wary && unstable || isHopeless(distances, round)) {
                break;
            }
        }
        return false;
    }

    /** The steps stay large, and larger than a slow drift of the vectors towards each other explains. */
    private static boolean isUnstable(double[] steps, double distance, int round) {
        return round >= 2 && steps[round] > 0.8 * steps[round - 2] && steps[round] > Math.min(LARGE_STEP, distance)
                || steps[round] > LARGE_STEP && steps[round] > 100 * distance;
    }

    /** Judged by the later half of the rounds so far. */
    private boolean isHopeless(double[] distances, int round) {
        int half = round / 2;
        double perRound = Math.log(distances[half] / distances[round]) / (round - half);
        return round >= distances.length / 8
                && !(Math.log(error / precision.relative()) <= 1.5 * perRound * (distances.length - round));
    }

    /** The greatest relative ones: between the vectors, and between their mean and that of the last round, in a sample. */
    private record Gaps(double distance, double change) {}

    private Gaps gaps() {
        int samples = (vectors[0].length + stride - 1) / stride;
        Gaps[] halves = new Gaps[2];
        workers.forEach(2, part -> halves[part] = part == 0 ? gaps(0, samples / 2) : gaps(samples / 2, samples));
        return new Gaps(Math.max(halves[0].distance, halves[1].distance), Math.max(halves[0].change, halves[1].change));
    }

    /** Both in one pass, so that the sample is read from the cache. */
    private Gaps gaps(int firstSample, int endSample) {
        double distance = 0;
        double change = 0;
        for (int sample = firstSample; sample < endSample; sample++) {
            int state = sample * stride;
            distance = distance(state, Math.min(vectors[0].length, state + stride), distance);
            double value = (vectors[0][state] + vectors[1][state]) / 2;
            change = Math.max(change, Math.abs(value - earlier[sample]) / (value + floor));
            earlier[sample] = value;
        }
        return new Gaps(distance, change);
    }

    private double distance(int from, int to, double atLeast) {
        double greatest = atLeast;
        for (int state = from; state < to; state++) {
            double a = vectors[0][state];
            double b = vectors[1][state];
            // Dividing for a new record only is several times as fast. NaN counts as one.
            if (!(Math.abs(a - b) <= greatest * (a + floor))) {
                greatest = Math.max(greatest, Math.abs(a - b) / (Math.min(a, b) + floor));
            }
        }
        return greatest;
    }

    /** The mean of the two vectors. It ends the iteration. */
    Approximation result() {
        for (int state = 0; state < vectors[0].length; state++) {
            vectors[0][state] = (vectors[0][state] + vectors[1][state]) / 2;
        }
        return new Approximation(vectors[0], error, error * floor);
    }
}
