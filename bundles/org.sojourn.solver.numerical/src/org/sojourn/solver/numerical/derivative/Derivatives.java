package org.sojourn.solver.numerical.derivative;

import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Memory;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Workers;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.term.Ball;
import org.sojourn.engine.term.Term;
import org.sojourn.solver.numerical.phases.Delays;
import org.sojourn.solver.numerical.phases.Expansion;
import org.sojourn.solver.numerical.space.MarkovSpace;
import org.sojourn.solver.numerical.space.RewardRates;
import org.sojourn.solver.numerical.space.Skeleton;

/**
 * The derivatives of the measures of a Markovian model by its parameters, from the sensitivity equations of its chain.
 * No two solutions are subtracted. Since a program has its parameters folded in, the slopes of its single rates and
 * rewards are read from the programs of four neighbouring values, which gives them to about twelve digits.
 */
public final class Derivatives {
    /** The steps to try, as powers of two times the parameter. A value near the end of its range needs a short one. */
    private static final int[] STEPS = {-11, -16, -21};

    /** A rate that misses the curve through its neighbours by this share has a corner. */
    private static final double CORNER = 1e-10;

    /** For the chains of a parameter's neighbours and their slopes, at some ten arcs to a state. */
    private static final int BYTES_PER_STATE = 1500;

    private final Skeleton skeleton;
    private final double[] rates;
    private final double[] times;
    private final Tangents tangents;
    private final Monitor monitor;

    private Derivatives(Skeleton skeleton, Expansion expansion, double[] times, Workers workers, Monitor monitor) {
        this.skeleton = skeleton;
        this.rates = skeleton.rates(expansion.program(), monitor).orElseThrow();
        this.times = times;
        this.tangents = new Tangents(skeleton.space(expansion, rates), times, workers, monitor);
        this.monitor = monitor;
    }

    /**
     * Precondition: the program can be solved.
     *
     * @param times none for the long run
     * @return nothing if it has fluid or general delays, has steps and is asked for times, or leaves no room
     */
    public static Optional<Derivatives> of(Program program, double[] times, Workers workers, Monitor monitor) {
        return markovian(program, times, monitor)
                .flatMap(expansion -> MarkovSpace.exploreUpTo(Memory.available() / BYTES_PER_STATE, expansion, monitor)
                        .flatMap(space -> Skeleton.of(space, monitor))
                        .map(skeleton -> new Derivatives(skeleton, expansion, times, workers, monitor)));
    }

    private static Optional<Expansion> markovian(Program program, double[] times, Monitor monitor) {
        if (program.beyondDiscrete("a chain").isPresent()) {
            return Optional.empty();
        }
        Delays delays = new Delays(program.unfolded(monitor::isCancelled));
        return Optional.of(delays)
                .filter(all -> all.obstacle().isEmpty())
                .map(Delays::exact)
                .filter(expansion -> expansion.step().isPresent() ? times.length == 0 : !delays.needsApproximation());
    }

    /**
     * @param programs gives the program for any value of the parameter
     * @param solved the measures at the given value, by measure and then by time
     * @return in that order; nothing if the parameter changes the states or the arcs, or a rate has a corner here
     */
    public Optional<List<Ball>> by(double value, DoubleFunction<Program> programs, List<Estimate> solved) {
        for (int power : STEPS) {
            Stencil stencil = new Stencil(Math.scalb(1.0, power + (value == 0 ? 0 : Math.getExponent(value))));
            List<MarkovSpace> near = new ArrayList<>();
            List<double[]> nearRates = new ArrayList<>();
            try {
                for (int offset : Stencil.OFFSETS) {
                    Expansion expansion = markovian(programs.apply(value + offset * stencil.step()), times, monitor)
                            .orElseThrow();
                    double[] own = skeleton.rates(expansion.program(), monitor).orElseThrow();
                    nearRates.add(own);
                    near.add(skeleton.space(expansion, own));
                }
            } catch (ModelException | NoSuchElementException e) {
                continue;
            }
            Optional<List<Ball>> found = stencil.line(nearRates)
                    .filter(line -> IntStream.range(0, rates.length)
                            .allMatch(arc -> Math.abs(line.values()[arc] - rates[arc]) <= CORNER * rates[arc]))
                    .flatMap(line ->
                            queries(stencil, near).map(asked -> tangents.find(asked, Slopes.of(skeleton, line))))
                    .map(answers -> measures(stencil, near, answers, solved));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** They are taken from the neighbours, since at the value itself two of them may happen to be one. */
    private Optional<List<Tangents.Asked>> queries(Stencil stencil, List<MarkovSpace> near) {
        List<Query> queries = near.get(0).program().queries();
        if (near.stream()
                        .map(space -> space.program().queries().stream()
                                .map(Query::question)
                                .toList())
                        .distinct()
                        .count()
                > 1) {
            return Optional.empty();
        }
        List<RewardRates> rewards = near.stream()
                .map(space -> new RewardRates(
                        space,
                        space.program().queries().stream().map(Query::reward).toList()))
                .toList();
        List<double[][]> vectors =
                rewards.stream().map(each -> each.vectors(monitor)).toList();
        List<double[]> atStart = rewards.stream().map(RewardRates::atStart).toList();
        List<Tangents.Asked> asked = new ArrayList<>();
        for (Query query : queries) {
            stencil.line(vectors.stream().map(each -> each[query.index()]).toList())
                    .flatMap(reward -> stencil.line(atStart.stream()
                                    .map(each -> new double[] {each[query.index()]})
                                    .toList())
                            .map(first -> new Tangents.Asked(query.question(), reward, first)))
                    .ifPresent(asked::add);
        }
        return Optional.of(asked).filter(all -> all.size() == queries.size());
    }

    private List<Ball> measures(
            Stencil stencil, List<MarkovSpace> near, List<IntFunction<Tangent>> answers, List<Estimate> solved) {
        List<Ball> slopes = new ArrayList<>();
        for (int measure = 0; measure < near.get(0).program().measures().size(); measure++) {
            int index = measure;
            List<Term> formulas = near.stream()
                    .map(space -> space.program().measures().get(index).term())
                    .toList();
            for (int time = 0; time < Math.max(1, times.length); time++) {
                int when = time;
                slopes.add(slope(
                        stencil,
                        formulas,
                        answers.stream().map(answer -> answer.apply(when)).toList(),
                        solved.get(slopes.size())));
            }
        }
        return slopes;
    }

    /** The change through the answers, and that of the formula itself where it names the parameter. */
    private static Ball slope(Stencil stencil, List<Term> formulas, List<Tangent> answers, Estimate solved) {
        int count = answers.size();
        IntFunction<Ball> slots = slot -> slot < count
                ? answers.get(slot).value()
                : answers.get(slot - count).slope();
        List<Ball> through = formulas.stream()
                .map(formula -> Ball.of(Differential.of(formula, count), slots))
                .toList();
        List<Ball> values =
                formulas.stream().map(formula -> Ball.of(formula, slots)).toList();
        double[] levels = values.stream().mapToDouble(Ball::value).toArray();
        boolean named = formulas.stream().distinct().count() > 1;
        double corner = Math.abs(Stencil.value(levels) - solved.value())
                - 2 * (solved.high() - solved.low() + values.get(0).radius())
                - CORNER * Math.abs(solved.value());
        double rounding = Ball.of(
                        formulas.get(0), slot -> Ball.exact(slots.apply(slot).value()))
                .radius();
        return Signed.sum(
                new Ball(
                        Stencil.value(through.stream().mapToDouble(Ball::value).toArray()),
                        through.get(0).radius()),
                named
                        ? new Ball(stencil.slope(levels), stencil.error(levels) + rounding / stencil.step())
                        : Ball.exact(0),
                new Ball(0, corner > 0 ? 2 * corner / stencil.step() : 0));
    }
}
