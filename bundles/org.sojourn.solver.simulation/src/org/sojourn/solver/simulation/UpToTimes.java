package org.sojourn.solver.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.execution.Execution;
import org.sojourn.engine.program.FleetingConditions;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.Timing;

/**
 * Runs up to the last of some times, and answers all queries at each.
 *
 * <p>A firing rate at a time is read from the state where it can be: exactly for exponential variants, and by playing
 * one more step for the immediate ones that follow them. Firings that a clock or a level can set off are counted in a short window
 * around the time.
 */
final class UpToTimes implements Protocol {
    private enum Reading {
        STATE,
        ONE_MORE_STEP,
        WINDOW,
        TOTAL,
        EVER
    }

    private final Program program;
    private final List<Query> queries;
    private final double[] times;
    private final Reading[] readings;

    private final double[] stops;
    /** For each time, the stops where its window opens, where it is, and where its window closes. */
    private final int[][] stopsOf;

    UpToTimes(Program program, List<Query> queries, double[] times) {
        this.program = program;
        this.queries = queries;
        this.times = times;
        int exponentials = program.count(Timing.Exponential.class);
        Reading indirect =
                program.count(Timing.Clocked.class) > 0 || program.coloring().isPresent() || !program.isDiscrete()
                        ? Reading.WINDOW
                        : Reading.ONE_MORE_STEP;
        readings = IntStream.range(0, queries.size())
                .mapToObj(q -> switch (queries.get(q).question()) {
                    case AVERAGE ->
                        queries.get(q).reward().impulses().keySet().stream().allMatch(v -> v < exponentials)
                                ? Reading.STATE
                                : indirect;
                    case ACCUMULATED -> Reading.TOTAL;
                    case REACHED, PASSAGE -> Reading.EVER;
                })
                .toArray(Reading[]::new);
        double share = List.of(readings).contains(Reading.WINDOW) ? Query.WINDOW : 0;
        double firstPositive =
                DoubleStream.of(times).filter(time -> time > 0).findFirst().orElse(1);
        double[][] windows = DoubleStream.of(times)
                .mapToObj(time ->
                        new double[] {time * (1 - share), time, time + share * (time > 0 ? time : firstPositive)})
                .toArray(double[][]::new);
        stops = Stream.of(windows)
                .flatMapToDouble(DoubleStream::of)
                .sorted()
                .distinct()
                .toArray();
        stopsOf = Stream.of(windows)
                .map(window -> DoubleStream.of(window)
                        .mapToInt(time -> Arrays.binarySearch(stops, time))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** The last entry says whether anything fired at time 0. */
    @Override
    public int width() {
        return times.length * queries.size() + 1;
    }

    @Override
    public int offset(int time) {
        return time * queries.size();
    }

    @Override
    public boolean isExact(int query, int time, double[] means) {
        return times[time] == 0
                && means[width() - 1] == 0
                && readings[query] != Reading.WINDOW
                && readings[query] != Reading.ONE_MORE_STEP;
    }

    @Override
    public List<Diagnostic> diagnostics(double[] means) {
        return IntStream.range(0, readings.length)
                .filter(q -> readings[q] == Reading.WINDOW)
                .mapToObj(q -> queries.get(q).blurred())
                .distinct()
                .toList();
    }

    @Override
    public int streams() {
        return List.of(readings).contains(Reading.ONE_MORE_STEP) ? 2 : 1;
    }

    @Override
    public Trial trial(Walker walker) {
        return new Observer(walker);
    }

    private final class Observer implements Trial {
        private final Walker walker;
        private final Execution run;

        private final FleetingConditions fleeting = new FleetingConditions(program, queries);
        private final Execution sideRun;
        /** By stop and query. */
        private final double[][] earned = new double[stops.length][queries.size()];

        private final double[][] instant = new double[stops.length][queries.size()];
        /** By query: the first stop by which its condition has held, if only at the instant that a level passed. */
        private final int[] metBy = new int[queries.size()];

        private int stop;
        private long eventsAtBegin;

        Observer(Walker walker) {
            this.walker = walker;
            this.run = walker.run;
            this.sideRun = streams() > 1 ? walker.newRun() : null;
        }

        @Override
        public void begin() {
            stop = 0;
            Arrays.fill(metBy, stops.length);
            eventsAtBegin = walker.events();
            run.stopAfter(stops[0]);
        }

        @Override
        public boolean proceed(double[] outcome) {
            while (walk()) {
                read();
                if (stop == 0) {
                    outcome[width() - 1] = walker.events() - eventsAtBegin;
                }
                if (++stop == stops.length) {
                    conclude(outcome);
                    return true;
                }
                run.stopAfter(stops[stop] - stops[stop - 1]);
            }
            return false;
        }

        private boolean walk() {
            if (fleeting.isEmpty()) {
                return walker.walk();
            }
            while (walker.mayGoOn()) {
                int variant = run.next();
                fleeting.observe(run.state(), run.wasTangible());
                if (run.wasTangible()) {
                    fleeting.leave(run.state());
                    for (int q = 0; q < readings.length; q++) {
                        if (readings[q] == Reading.EVER && stop < metBy[q] && run.rewardRate(q) != 0) {
                            metBy[q] = stop;
                        }
                    }
                }
                if (variant < 0) {
                    return true;
                }
                walker.fire(variant);
            }
            return false;
        }

        private void read() {
            for (int q = 0; q < readings.length; q++) {
                earned[stop][q] = run.takeEarned(q) + (stop == 0 ? 0 : earned[stop - 1][q]);
                instant[stop][q] = readings[q] == Reading.STATE ? run.earningRate(q) : run.rewardRate(q);
            }
            if (sideRun != null && !run.isDead()) {
                playOneMoreStep();
            }
        }

        private void playOneMoreStep() {
            sideRun.restart(run.state());
            int variant = sideRun.next();
            for (int q = 0; q < readings.length; q++) {
                sideRun.takeEarned(q);
            }
            sideRun.stopAfter(0);
            for (; variant >= 0; variant = sideRun.next()) {
                sideRun.fire(variant);
            }
            double rate = run.raceRate();
            for (int q = 0; q < readings.length; q++) {
                instant[stop][q] += readings[q] == Reading.ONE_MORE_STEP ? rate * sideRun.takeEarned(q) : 0;
            }
        }

        private void conclude(double[] outcome) {
            for (int t = 0; t < times.length; t++) {
                int open = stopsOf[t][0];
                int at = stopsOf[t][1];
                int close = stopsOf[t][2];
                for (int q = 0; q < readings.length; q++) {
                    outcome[offset(t) + q] = switch (readings[q]) {
                        case STATE, ONE_MORE_STEP -> instant[at][q];
                        case WINDOW -> (earned[close][q] - earned[open][q]) / (stops[close] - stops[open]);
                        case TOTAL -> earned[at][q];
                        case EVER -> metBy[q] <= at || instant[at][q] > 0 ? 1 : 0;
                    };
                }
            }
        }

        @Override
        public Set<Query> passedThrough() {
            return fleeting.passedThrough();
        }
    }
}
