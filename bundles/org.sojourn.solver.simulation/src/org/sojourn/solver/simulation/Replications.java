package org.sojourn.solver.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.execution.Tally;
import org.sojourn.engine.execution.Wiring;
import org.sojourn.engine.program.Query;

/** Independent runs of one protocol, made by a fixed number of units in rounds that grow. */
final class Replications implements Experiment {
    private static final int UNITS = 128;
    private static final double GROWTH = 1.2;
    /** A run that need not end is given up after so many events, unless the user has set a limit. */
    private static final long PATIENCE = 50_000_000;

    private final Lab lab;
    private final List<Query> queries;
    private final List<Walker> walkers;
    private Protocol protocol;
    private List<Runner> runners;
    private long wanted;
    private Optional<RunMeans> latest = Optional.empty();
    private Optional<Diagnostic> givenUp = Optional.empty();

    Replications(Lab lab, List<Query> queries, Wiring wiring, Protocol protocol) {
        this.lab = lab;
        this.queries = queries;
        this.walkers =
                Stream.generate(() -> new Walker(lab, wiring)).limit(UNITS).toList();
        start(protocol);
    }

    private void start(Protocol next) {
        protocol = next;
        runners = walkers.stream().map(Runner::new).toList();
        wanted = 0;
    }

    @Override
    public List<Query> queries() {
        return queries;
    }

    @Override
    public long advance(long allowed) {
        if (runners.stream().allMatch(Runner::isDone)) {
            wanted = (long) (wanted * GROWTH) + 1;
        }
        long used;
        try {
            used = lab.run(runners, allowed);
        } catch (EndlessRun e) {
            givenUp = Optional.of(protocol.giveUp(PATIENCE));
            latest = Optional.empty();
            return PATIENCE;
        }
        if (runners.stream().allMatch(Runner::isDone)) {
            double[][] means = runners.stream()
                    .map(runner -> DoubleStream.of(runner.sums)
                            .map(sum -> sum / wanted)
                            .toArray())
                    .toArray(double[][]::new);
            latest = Optional.of(new RunMeans(means, wanted * UNITS, protocol, queries, lab.goal));
            protocol.revised(latest.get(), lab.goal).ifPresent(this::start);
        }
        return used;
    }

    @Override
    public boolean canAdvance() {
        return givenUp.isEmpty();
    }

    @Override
    public long effort() {
        return walkers.stream().mapToLong(Walker::events).sum() + 4 * wanted * UNITS;
    }

    @Override
    public Optional<Evidence> evidence() {
        return latest.map(Evidence.class::cast);
    }

    @Override
    public String method() {
        return "independent replications";
    }

    @Override
    public List<Tally> tallies(int query, int time) {
        return latest.isEmpty()
                ? List.of()
                : runners.stream()
                        .map(runner -> runner.tallies.get(protocol.offset(time) + query))
                        .toList();
    }

    @Override
    public List<Diagnostic> diagnostics() {
        List<Diagnostic> all = new ArrayList<>();
        givenUp.ifPresent(all::add);
        latest.ifPresent(runs -> all.addAll(protocol.diagnostics(runs.means())));
        runners.stream()
                .flatMap(runner -> runner.trial.passedThrough().stream())
                .distinct()
                .forEach(query -> all.add(query.passedThrough()));
        return all;
    }

    private static final class EndlessRun extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final class Runner implements Lab.Unit {
        private final Walker walker;
        private final Protocol.Trial trial;
        private final double[] outcome = new double[protocol.width()];
        private final double[] sums = new double[outcome.length];
        /** By the place in an outcome. */
        private final Map<Integer, Tally> tallies = new HashMap<>();

        private long complete;
        private long eventsAtBegin = -1;

        Runner(Walker walker) {
            this.walker = walker;
            this.trial = protocol.trial(walker);
            for (int query : Histograms.wanted(lab.program, queries)) {
                IntStream.range(0, Math.max(1, lab.times))
                        .forEach(time -> tallies.put(
                                protocol.offset(time) + query,
                                new Tally(queries.get(query).subject())));
            }
        }

        @Override
        public Walker walker() {
            return walker;
        }

        @Override
        public boolean isDone() {
            return complete == wanted;
        }

        @Override
        public void work() {
            boolean impatient = !lab.goal.limited() && protocol.mayNotEnd();
            while (complete < wanted && !(complete % 1024 == 1023 && lab.mustStop())) {
                if (eventsAtBegin < 0) {
                    walker.begin();
                    trial.begin();
                    eventsAtBegin = walker.events();
                    if (impatient) {
                        walker.allowInAll(eventsAtBegin + PATIENCE);
                    }
                }
                if (!trial.proceed(outcome)) {
                    if (impatient && walker.events() - eventsAtBegin >= PATIENCE) {
                        throw new EndlessRun();
                    }
                    return;
                }
                for (int i = 0; i < sums.length; i++) {
                    sums[i] += outcome[i];
                }
                if (!tallies.isEmpty()) {
                    tallies.forEach((place, tally) -> trial.tally(
                            place % queries.size(),
                            Histograms.coarse(lab.program, queries.get(place % queries.size()), outcome[place]),
                            tally));
                }
                complete++;
                eventsAtBegin = -1;
            }
        }
    }
}
