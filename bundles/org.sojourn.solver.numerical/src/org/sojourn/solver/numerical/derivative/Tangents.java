package org.sojourn.solver.numerical.derivative;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Workers;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.numerical.chain.Precision;
import org.sojourn.solver.numerical.chain.Stationary;
import org.sojourn.solver.numerical.space.MarkovSpace;
import org.sojourn.solver.numerical.time.Transient;

/** Answers the queries of a Markov chain together with their derivatives. What no parameter affects is solved once. */
final class Tangents {
    private final MarkovSpace space;
    private final double[] times;
    private final Stationary stationary;
    private final Transient overTime;
    private final Map<BitSet, Absorbing> absorbing = new HashMap<>();
    private Steady steady;

    /**
     * A query with its reward, or its condition, in each state.
     *
     * @param atStart what is earned before time passes, as its only entry
     */
    record Asked(Query.Question question, Stencil.Line reward, Stencil.Line atStart) {}

    /** @param times none for the long run */
    Tangents(MarkovSpace space, double[] times, Workers workers, Monitor monitor) {
        Set<String> used = new HashSet<>();
        this.space = space;
        this.times = times;
        this.stationary = new Stationary(Stationary.Method.AUTO, Precision.FINEST, workers, monitor, used);
        this.overTime = new Transient(Transient.Choice.AUTO, stationary, monitor, used);
    }

    /** For each query, its answer at each time. */
    List<IntFunction<Tangent>> find(List<Asked> queries, Slopes slopes) {
        List<Stencil.Line> rewards = queries.stream()
                .filter(query ->
                        query.question == Query.Question.AVERAGE || query.question == Query.Question.ACCUMULATED)
                .map(Asked::reward)
                .toList();
        Optional<OverTime> course = times.length == 0 || rewards.isEmpty()
                ? Optional.empty()
                : Optional.of(new OverTime(space.chain(), space.start(), slopes, rewards, times, overTime));
        Optional<Function<Stencil.Line, Tangent>> averages =
                times.length == 0 && queries.stream().anyMatch(query -> query.question == Query.Question.AVERAGE)
                        ? Optional.of(steady().averages(slopes))
                        : Optional.empty();
        Map<BitSet, Absorbing.Change> changes = new HashMap<>();
        Function<BitSet, Absorbing.Change> change =
                goal -> changes.computeIfAbsent(goal, key -> until(key).change(slopes));
        List<IntFunction<Tangent>> answers = new ArrayList<>();
        for (Asked query : queries) {
            int position = rewards.indexOf(query.reward);
            IntFunction<Tangent> answer = switch (query.question) {
                case AVERAGE ->
                    course.isPresent()
                            ? time -> course.orElseThrow().instant(time, position)
                            : always(averages.orElseThrow().apply(query.reward));
                case ACCUMULATED ->
                    course.isPresent()
                            ? time -> course.orElseThrow().accumulated(time, position)
                            : always(total(new BitSet(), query.reward, change));
                case REACHED -> reached(query.reward, slopes, change);
                case PASSAGE -> always(passage(goal(query.reward), change));
            };
            answers.add(
                    query.question == Query.Question.ACCUMULATED
                            ? time -> answer.apply(time)
                                    .plus(
                                            query.atStart.values()[0],
                                            query.atStart.slopes()[0])
                            : answer);
        }
        return answers;
    }

    private static IntFunction<Tangent> always(Tangent answer) {
        return time -> answer;
    }

    private Steady steady() {
        steady = steady == null ? new Steady(space.chain(), space.start(), stationary) : steady;
        return steady;
    }

    private Absorbing until(BitSet goal) {
        return absorbing.computeIfAbsent(
                goal, key -> new Absorbing(space.chain().stoppedIn(key), space.start(), stationary));
    }

    private static BitSet goal(Stencil.Line condition) {
        BitSet goal = new BitSet();
        IntStream.range(0, condition.values().length)
                .filter(state -> condition.values()[state] != 0)
                .forEach(goal::set);
        return goal;
    }

    private Tangent total(BitSet goal, Stencil.Line reward, Function<BitSet, Absorbing.Change> change) {
        return Tangent.weighted(
                until(goal).absorption().sojourns(),
                reward,
                change.apply(goal).sojourns().dot(state -> reward.values()[state]));
    }

    private Tangent passage(BitSet goal, Function<BitSet, Absorbing.Change> change) {
        return until(goal).endsIn(goal)
                ? new Tangent(
                        Signed.dot(until(goal).absorption().sojourns(), state -> 1),
                        change.apply(goal).sojourns().dot(state -> 1))
                : new Tangent(Ball.exact(Double.POSITIVE_INFINITY), Ball.UNDEFINED);
    }

    private IntFunction<Tangent> reached(
            Stencil.Line condition, Slopes slopes, Function<BitSet, Absorbing.Change> change) {
        BitSet goal = goal(condition);
        if (times.length > 0) {
            OverTime course = new OverTime(
                    space.chain().stoppedIn(goal),
                    space.start(),
                    slopes.stoppedIn(goal),
                    List.of(condition),
                    times,
                    overTime);
            return time -> course.instant(time, 0);
        }
        return always(
                until(goal).endsIn(goal)
                        ? new Tangent(Ball.exact(1), Ball.exact(0))
                        : new Tangent(
                                until(goal).absorption().entering(goal.stream()),
                                change.apply(goal)
                                        .entries()
                                        .dot(state -> condition.values()[state])));
    }
}
