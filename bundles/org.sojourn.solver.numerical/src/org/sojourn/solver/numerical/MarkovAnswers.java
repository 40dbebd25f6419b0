package org.sojourn.solver.numerical;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.DistributionTables;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Side;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.Query.Question;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.numerical.chain.Absorption;
import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.ClosedClasses;
import org.sojourn.solver.numerical.chain.LongRun;
import org.sojourn.solver.numerical.space.MarkovSpace;
import org.sojourn.solver.numerical.space.RewardRates;
import org.sojourn.solver.numerical.time.Horizon;

/** Answers the queries of a program from its chain. */
final class MarkovAnswers {
    private final Methods methods;
    private final MarkovSpace space;
    private final Program program;
    private final Chain chain;
    private final double[] times;
    private final Monitor monitor;
    private final Answers answers;
    private final Map<Formula, Query> distributed = new LinkedHashMap<>();
    private ClosedClasses classes;

    /** @param times none for the long run */
    MarkovAnswers(Methods methods, double[] times) {
        this.methods = methods;
        this.space = methods.space();
        this.program = space.program();
        this.chain = space.chain();
        this.times = times;
        this.monitor = methods.monitor();
        this.answers = new Answers(program, times);
        Side.formulas(program, DistributionTables.OPTION)
                .forEach(side -> distributed.put(side, DistributionTables.query(program, side)));
    }

    Answers find() {
        if (times.length > 0) {
            atTimes(asking(Question.AVERAGE, Question.ACCUMULATED));
            forEachMarginal(marginal -> marginal.atTimes(times, answers.tables()));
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
        return program.queries().stream()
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

    private void forEachMarginal(Consumer<Marginal> action) {
        distributed.forEach((side, query) -> {
            if (query.question() == Question.AVERAGE) {
                action.accept(new Marginal(methods, side, query.reward()));
            }
        });
    }

    private void longRun(List<Query> queries) {
        if (queries.isEmpty()) {
            return;
        }
        Approximation shares = LongRun.distribution(chain, space.start(), classes(), methods.equilibrium());
        Ball[] averages = rates(queries).weighted(shares, state -> classes.of(state) >= 0, monitor);
        IntStream.range(0, averages.length).forEach(i -> answers.set(queries.get(i), averages[i]));
        forEachMarginal(marginal -> marginal.longRun(shares, answers.tables()));
        if (classes.count() > 1) {
            answers.note("a run ends in one of " + classes.count()
                    + " closed classes of states; long-run values are the mean over them");
        }
        if (!space.dead().isEmpty()) {
            long[] state = program.initialState();
            space.get(space.dead().nextSetBit(0), state);
            answers.note("a run can end in a dead state, such as " + program.describe(state)
                    + ", and stays there in the long run");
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
        Approximation sojourns = new Absorption(chain, space.start(), classes, methods.equilibrium()).sojourns();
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
        Supplier<double[][]> rateParts = () -> queries.stream()
                .map(query -> space.values(query.reward(), monitor))
                .toArray(double[][]::new);
        Horizon.Values values = methods.overTime(chain, rates.vectors(monitor), rateParts, times);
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
        FirstPassage passage = new FirstPassage(methods, queries.get(0).reward());
        for (Query query : queries) {
            if (query.question() == Question.PASSAGE) {
                answers.set(query, passage.mean());
                if (!passage.isSure()) {
                    answers.say(query.neverReached());
                }
            } else if (times.length > 0) {
                Ball[] probabilities = passage.probabilities(times);
                IntStream.range(0, times.length).forEach(t -> answers.set(query, t, probabilities[t]));
            } else {
                answers.set(query, passage.probability());
            }
        }
        distributed.forEach((side, query) -> {
            if (queries.contains(query) && passage.isSure()) {
                passage.describe(side, Double.NaN, answers.tables());
            }
        });
    }
}
