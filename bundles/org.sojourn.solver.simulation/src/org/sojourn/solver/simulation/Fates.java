package org.sojourn.solver.simulation;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sojourn.engine.execution.Tally;
import org.sojourn.engine.program.Query;

/**
 * Long-run averages over the second half of each run, or in the dead state that it ends in. An outcome holds the
 * averages, then their changes from the third quarter to the fourth, then whether the run was still alive. While those
 * changes are real, the length doubles.
 */
record Fates(List<Query> queries, Function<Walker, Course> courses, double length) implements Protocol {
    @Override
    public int width() {
        return 2 * queries.size() + 1;
    }

    @Override
    public Trial trial(Walker walker) {
        int count = queries.size();
        Course course = courses.apply(walker);
        int[] tallied = Histograms.wanted(walker.run.program(), queries);
        return new Trial() {
            private int quartersDone;

            @Override
            public void begin() {
                quartersDone = 2;
                course.start(length / 2);
            }

            @Override
            public boolean proceed(double[] outcome) {
                for (; course.proceed(); quartersDone++) {
                    // With splitting, a run that has died may have copies that earned more.
                    boolean dead = walker.run.isDead() && course instanceof Course.Plain;
                    for (int query = 0; query < count; query++) {
                        double average = course.take(query) / (length / 4);
                        double last = dead ? walker.run.rewardRate(query) : average;
                        outcome[count + query] = last - outcome[query];
                        outcome[query] = quartersDone < 4 ? average : dead ? last : (last + outcome[query]) / 2;
                    }
                    outcome[2 * count] = dead ? 0 : 1;
                    if (quartersDone == 4) {
                        return true;
                    }
                    for (int query : tallied) {
                        walker.run.tally(query).clear();
                    }
                    course.start(length / 4);
                }
                return false;
            }

            @Override
            public void tally(int query, double outcome, Tally into) {
                if (walker.run.isDead()
                        && queries.get(query).reward().impulses().isEmpty()) {
                    into.add(outcome, 1);
                } else {
                    walker.run.tally(query).addTo(into, 1);
                }
            }
        };
    }

    @Override
    public boolean isExact(int query, int time, double[] means) {
        return means[2 * queries.size()] == 0
                && queries.get(query).reward().rate().isZero();
    }

    @Override
    public Optional<Evidence.Doubt> doubt(RunMeans runs, Evidence.Combination combination, double tolerance) {
        return Optional.of(runs.spread(combination, queries.size()))
                .filter(change -> change.exceeds(tolerance / 8))
                .map(change -> BatchMeans.drift(change.mean()));
    }

    @Override
    public Optional<Protocol> revised(RunMeans runs, Goal goal) {
        boolean drifts = IntStream.range(0, queries.size())
                .anyMatch(query -> runs.spread(Evidence.Combination.of(query), queries.size())
                                .exceeds(0)
                        && doubt(runs, Evidence.Combination.of(query), goal.error() * Math.abs(runs.mean(query, 0)))
                                .isPresent());
        return drifts ? Optional.of(new Fates(queries, courses, 2 * length)) : Optional.empty();
    }
}
