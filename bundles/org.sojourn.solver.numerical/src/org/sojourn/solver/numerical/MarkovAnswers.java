package org.sojourn.solver.numerical;

import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.Query.Question;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.numerical.chain.Absorption;
import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.ClosedClasses;
import org.sojourn.solver.numerical.chain.LongRun;
import org.sojourn.solver.numerical.chain.Stationary;
import org.sojourn.solver.numerical.chain.Vectors;
import org.sojourn.solver.numerical.space.MarkovSpace;
import org.sojourn.solver.numerical.space.RewardRates;
import org.sojourn.solver.numerical.time.Horizon;
import org.sojourn.solver.numerical.time.Transient;

/** Answers the queries of a program from its Markov chain. */
final class MarkovAnswers {
    private final MarkovSpace space;
    private final Chain chain;
    private final double[] times;
    private final Stationary stationary;
    private final Transient overTime;
    private final Monitor monitor;
    private final Answers answers;
    private ClosedClasses classes;

    /** @param times none for the long run */
    MarkovAnswers(MarkovSpace space, double[] times, Stationary stationary, Transient overTime, Monitor monitor) {
        this.space = space;
        this.chain = space.chain();
        this.times = times;
        this.stationary = stationary;
        this.overTime = overTime;
        this.monitor = monitor;
        this.answers = new Answers(space.program(), times);
    }

    Answers find() {
        if (times.length > 0) {
            atTimes(asking(Question.AVERAGE, Question.ACCUMULATED));
        } else {
            untilDead(asking(Question.ACCUMULATED));
            longRun(asking(Question.AVERAGE));
        }
        asking(Question.REACHED, Question.PASSAGE).stream()
                .collect(Collectors.groupingBy(query -> query.reward().index(), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(this::untilCondition);
        space.passedThrough().forEach(query -> answers.say(query.passedThrough()));
        return answers;
    }

    private List<Query> asking(Question... questions) {
        return space.program().queries().stream()
                .filter(query -> List.of(questions).contains(query.question()))
                .toList();
    }

    private RewardRates rates(List<Query> queries) {
        return new RewardRates(space, queries.stream().map(Query::reward).toList());
    }

    private ClosedClasses classes() {
        classes = classes == null ? new ClosedClasses(chain, space.start()) : classes;
        return classes;
    }

    private void longRun(List<Query> queries) {
        if (queries.isEmpty()) {
            return;
        }
        Approximation shares = LongRun.distribution(chain, space.start(), classes(), stationary);
        Ball[] averages = rates(queries).weighted(shares, state -> classes.of(state) >= 0, monitor);
        IntStream.range(0, averages.length).forEach(i -> answers.set(queries.get(i), averages[i]));
        if (classes.count() > 1) {
            answers.note("a run ends in one of " + classes.count()
                    + " closed classes of states; long-run values are the mean over them");
        }
        if (!space.dead().isEmpty()) {
            long[] state = space.program().initialState();
            space.get(space.dead().nextSetBit(0), state);
            answers.note("a run can end in a dead state, such as "
                    + space.program().describe(state) + ", and stays there in the long run");
        }
    }

    /** A closed class that is not a dead state does no harm if it earns nothing. */
    private void untilDead(List<Query> queries) {
        if (queries.isEmpty()) {
            return;
        }
        RewardRates rates = rates(queries);
        for (int state = 0; state < chain.size(); state++) {
            double[] row = classes().of(state) >= 0 && !space.dead().get(state) ? rates.of(state) : new double[0];
            for (int i = 0; i < row.length; i++) {
                if (row[i] != 0) {
                    throw queries.get(i).neverAbsorbed("a run can go on earning for ever");
                }
            }
        }
        Approximation sojourns = new Absorption(chain, space.start(), classes, stationary).sojourns();
        Ball[] totals = rates.weighted(sojourns, state -> classes.of(state) == ClosedClasses.TRANSIENT, monitor);
        double[] atStart = rates.atStart();
        IntStream.range(0, totals.length).forEach(i -> answers.set(queries.get(i), plus(totals[i], atStart[i])));
    }

    private static Ball plus(Ball ball, double amount) {
        return new Ball(ball.value() + amount, ball.radius() + 8 * Math.ulp(1.0) * Math.abs(amount));
    }

    private void atTimes(List<Query> queries) {
        if (queries.isEmpty()) {
            return;
        }
        RewardRates rates = rates(queries);
        Horizon.Values values = overTime.solve(new Horizon(chain, space.start(), rates.vectors(monitor), times));
        double[] atStart = rates.atStart();
        for (int t = 0; t < times.length; t++) {
            for (int i = 0; i < queries.size(); i++) {
                Query query = queries.get(i);
                answers.set(
                        query,
                        t,
                        query.question() == Question.AVERAGE
                                ? values.instant()[t][i]
                                : plus(values.accumulated()[t][i], atStart[i]));
            }
        }
    }

    /** Precondition: the queries share their condition. */
    private void untilCondition(List<Query> queries) {
        double[] holds = rates(queries.subList(0, 1)).vectors(monitor)[0];
        BitSet goal = new BitSet();
        IntStream.range(0, holds.length).filter(state -> holds[state] != 0).forEach(goal::set);
        Chain stopped = chain.stoppedIn(goal);
        ClosedClasses ends = new ClosedClasses(stopped, space.start());
        boolean sure = IntStream.range(0, holds.length).allMatch(state -> ends.of(state) < 0 || goal.get(state));
        Supplier<Absorption> absorption = () -> new Absorption(stopped, space.start(), ends, stationary);
        for (Query query : queries) {
            if (query.question() == Question.PASSAGE && sure) {
                Approximation sojourns = absorption.get().sojourns();
                double mean = Vectors.sum(sojourns.values());
                answers.set(
                        query,
                        new Ball(
                                mean, mean == 0 ? 0 : mean * sojourns.relative() + holds.length * sojourns.absolute()));
            } else if (query.question() == Question.PASSAGE) {
                answers.set(query, Ball.exact(Double.POSITIVE_INFINITY));
                answers.say(query.neverReached());
            } else if (goal.isEmpty()) {
                answers.set(query, Ball.exact(0));
            } else if (times.length > 0) {
                Horizon.Values values =
                        overTime.solve(new Horizon(stopped, space.start(), new double[][] {holds}, times));
                IntStream.range(0, times.length).forEach(t -> answers.set(query, t, values.instant()[t][0]));
            } else {
                answers.set(query, sure ? Ball.exact(1) : absorption.get().entering(goal.stream()));
            }
        }
    }
}
