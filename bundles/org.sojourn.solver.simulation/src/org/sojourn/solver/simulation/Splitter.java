package org.sojourn.solver.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.execution.Execution;
import org.sojourn.model.support.Subject;
import org.sojourn.solver.simulation.RareTarget.Ending;
import org.sojourn.solver.simulation.crew.Thresholds;

/**
 * RESTART (Zimmermann 2008, Sect. 9.2). A trial that passes a threshold upwards is copied, clocks and all; a copy ends
 * when it falls below that threshold; and what a trial earns is divided by the factors of the thresholds that it is
 * above. That is unbiased, whatever the importance function.
 *
 * <p>Up to a time, the copies end at that time too. In the long run they know no end of a stretch, and count for the one
 * in which they were made: cutting them off would leave out the climbs that cross from one stretch into the next.
 */
final class Splitter implements Course {
    /** Is told what the trials do. */
    interface Listener {
        void climbs(long from, long to, double weight);

        void earns(int query, long level);
    }

    private final Walker walker;
    private final RareTarget target;
    private final long[] levels;
    private final long[] factors;
    private final double[] weights;
    /** The main trial, and one copy for each threshold at most. */
    private final Trial[] trials;

    private final Listener listener;
    private double[] stops;
    private double[][] earned = {};
    private double[][] instant = {};
    private double end;
    /** When the main trial last passed the lowest threshold. */
    private double rose;

    private double longestStay;

    private int depth;
    private boolean fresh = true;
    private boolean longRun;

    /** @param listener null outside the pilot runs */
    Splitter(Walker walker, RareTarget target, Thresholds thresholds, Listener listener) {
        this.walker = walker;
        this.target = target;
        this.levels = thresholds.levels().stream().mapToLong(level -> level).toArray();
        this.factors = thresholds.factors().stream().mapToLong(factor -> factor).toArray();
        this.listener = listener;
        this.weights = new double[levels.length + 1];
        this.trials = new Trial[levels.length + 1];
        weights[0] = 1;
        for (int i = 0; i < levels.length; i++) {
            weights[i + 1] = weights[i] / factors[i];
        }
        trials[0] = new Trial(walker.run);
    }

    private static final class Trial {
        private final Execution run;
        /** Numbers of thresholds: those that it must stay above, has been split at, and is above. */
        private int home;

        private int region;
        private int above;
        private long copiesLeft;
        private long level;
        private int stop;
        private boolean moved;

        Trial(Execution run) {
            this.run = run;
        }
    }

    @Override
    public Walker walker() {
        return walker;
    }

    @Override
    public void begin() {
        walker.begin();
        fresh = true;
    }

    @Override
    public void start(double length) {
        longRun = true;
        open(new double[] {length});
    }

    /** @param times from now, rising, at which the trials are read; the last may be infinite */
    void start(double[] times) {
        fresh = true;
        open(times);
    }

    private void open(double[] times) {
        stops = times;
        if (earned.length != times.length) {
            earned = new double[times.length][target.queries().size()];
            instant = new double[times.length][target.queries().size()];
        }
        Stream.of(earned, instant).flatMap(Stream::of).forEach(row -> Arrays.fill(row, 0));
        depth = 0;
        Trial main = trials[0];
        if (fresh) {
            main.region = 0;
            main.above = 0;
            main.copiesLeft = 0;
            main.level = Long.MAX_VALUE;
            main.moved = true;
            fresh = false;
        }
        main.stop = 0;
        main.run.stopAfter(times[0]);
        end = main.run.time() + times[0];
    }

    @Override
    public double take(int query) {
        return earned[0][query];
    }

    @Override
    public double longestStay() {
        return Math.max(longestStay, trials[0].region == 0 ? 0 : walker.run.time() - rose);
    }

    /** Since the stop before. */
    double earned(int stop, int query) {
        return earned[stop][query];
    }

    /** The reward per unit of time at a stop, with the impulses of exponential variants. */
    double instant(int stop, int query) {
        return instant[stop][query];
    }

    @Override
    public boolean proceed() {
        while (depth >= 0) {
            Trial trial = trials[depth];
            if (trial.copiesLeft > 0) {
                spawn(trial);
            } else if (trial.region < trial.above) {
                book(trial);
                rose = trial.region == 0 ? trial.run.time() : rose;
                trial.copiesLeft = factors[trial.region++] - 1;
            } else if (walker.mayGoOn()) {
                step(trial);
            } else {
                return false;
            }
        }
        return true;
    }

    private void spawn(Trial parent) {
        parent.copiesLeft--;
        if (trials[++depth] == null) {
            trials[depth] = new Trial(walker.run.twin());
        }
        Trial copy = trials[depth];
        copy.run.copyFrom(parent.run);
        if (longRun) {
            copy.run.dropHorizon();
        }
        copy.home = parent.region;
        copy.region = parent.region;
        copy.above = parent.above;
        copy.copiesLeft = 0;
        copy.level = parent.level;
        copy.stop = parent.stop;
        copy.moved = false;
    }

    /** Levels are looked at in tangible states only: a token on its way through an immediate firing is no setback. */
    private void step(Trial trial) {
        Execution run = trial.run;
        int variant = run.due();
        if (variant < 0 && trial.moved) {
            locate(trial);
            return;
        } else if (variant < 0) {
            double entered = run.time();
            variant = run.next();
            if (target.ending() != Ending.NOTHING && run.rewardRate(0) != 0) {
                hit(trial, entered);
                return;
            }
        }
        if (variant >= 0) {
            walker.fire(run, variant);
            trial.moved = true;
        } else {
            read(trial);
        }
    }

    private void locate(Trial trial) {
        trial.moved = false;
        long level = target.level(trial.run);
        if (listener != null && level != trial.level) {
            book(trial);
            listener.climbs(trial.level == Long.MAX_VALUE ? level - 1 : trial.level, level, weights[trial.region]);
        }
        trial.level = level;
        while (trial.above < levels.length && level >= levels[trial.above]) {
            trial.above++;
        }
        while (trial.above > 0 && level < levels[trial.above - 1]) {
            trial.above--;
        }
        if (trial.above < trial.region) {
            book(trial);
            longestStay = depth == 0 ? longestStay() : longestStay;
            trial.region = trial.above;
            depth -= trial.above < trial.home ? 1 : 0;
        }
    }

    private void hit(Trial trial, double entered) {
        earned[trial.stop][0] += weights[trial.region];
        if (listener != null) {
            listener.earns(0, trial.level);
        }
        if (target.ending() == Ending.STOP || depth > 0) {
            depth--;
            return;
        }
        if (entered == 0 && trial.run.sojourn() > 0 && walker.events() == 0) {
            throw target.queries()
                    .get(0)
                    .subject()
                    .error("the condition of " + target.queries().get(0).subject()
                            + " holds from the start; leave --rare out");
        }
        end = Math.max(0, end - entered);
        trial.run.restart();
        trial.run.stopAfter(end);
        trial.moved = true;
    }

    private void read(Trial trial) {
        if (target.ending() == Ending.RENEW && trial.run.isDead()) {
            throw new ModelException(List.of(target.queries().get(0).neverReached()));
        }
        if (longRun && depth > 0) {
            Subject subject = target.queries().get(0).subject();
            throw subject.error("a run can end in a dead state on the way to " + subject
                    + ", where splitting has no long run; ask for reached{...}, or give --at");
        }
        book(trial);
        for (int query = 0; query < instant[trial.stop].length; query++) {
            instant[trial.stop][query] += weights[trial.region] * trial.run.earningRate(query);
        }
        if (++trial.stop == stops.length) {
            depth--;
        } else {
            trial.run.stopAfter(stops[trial.stop] - stops[trial.stop - 1]);
        }
    }

    private void book(Trial trial) {
        for (int query = 0; target.ending() == Ending.NOTHING && query < earned[trial.stop].length; query++) {
            double amount = trial.run.takeEarned(query);
            earned[trial.stop][query] += weights[trial.region] * amount;
            if (listener != null && amount != 0) {
                listener.earns(query, trial.level);
            }
        }
    }
}
