package org.sojourn.solver.simulation;

import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.program.Query.Question;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.simulation.crew.Thresholds;

/**
 * Independent runs with splitting. A run with all its copies gives one outcome, so their correlation does no harm.
 *
 * @param stops the times to report at, or one that is infinite for runs that go on until they end
 */
record SplitRuns(RareTarget target, Thresholds thresholds, double[] stops) implements Protocol {
    @Override
    public int width() {
        return stops.length * target.queries().size();
    }

    @Override
    public int offset(int time) {
        return mayNotEnd() ? 0 : time * target.queries().size();
    }

    @Override
    public boolean mayNotEnd() {
        return Double.isInfinite(stops[0]);
    }

    @Override
    public Diagnostic giveUp(long events) {
        throw target.queries()
                .get(0)
                .subject()
                .error("a run with its copies was still going after " + Wording.count(events, "event")
                        + "; give an end time with --at");
    }

    @Override
    public Trial trial(Walker walker) {
        Splitter splitter = new Splitter(walker, target, thresholds, null);
        int count = target.queries().size();
        return new Trial() {
            @Override
            public void begin() {
                splitter.start(stops);
            }

            @Override
            public boolean proceed(double[] outcome) {
                boolean ended = splitter.proceed();
                for (int query = 0; ended && query < count; query++) {
                    double total = 0;
                    for (int stop = 0; stop < stops.length; stop++) {
                        total += splitter.earned(stop, query);
                        outcome[stop * count + query] =
                                target.queries().get(query).question() == Question.AVERAGE
                                        ? splitter.instant(stop, query)
                                        : total;
                    }
                }
                return ended;
            }
        };
    }
}
