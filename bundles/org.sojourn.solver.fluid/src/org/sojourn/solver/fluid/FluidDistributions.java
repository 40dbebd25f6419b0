package org.sojourn.solver.fluid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.DistributionTables;
import org.sojourn.engine.analysis.Side;
import org.sojourn.engine.analysis.Table;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.term.Ball;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.support.UsageException;
import org.sojourn.solver.fluid.grid.Partition;
import org.sojourn.solver.fluid.grid.Site;
import org.sojourn.solver.fluid.grid.SiteGraph;
import org.sojourn.solver.fluid.problem.Observable;
import org.sojourn.solver.fluid.problem.Problem;
import org.sojourn.solver.fluid.problem.Subsystem;

/** What {@code --distribution} asks of a fluid program: the distribution function of a level, or the law of a count. */
final class FluidDistributions {
    /** The absolute error at which a table is fine enough. */
    private static final double AIM = 1e-3;
    /** Of the work that measures get. A jump of a distribution function would use up any. */
    private static final double EFFORT = 0.2;

    private static final int MOST_VALUES = 200;

    private final Program program;
    private final double[] times;
    private final Solution.Setting setting;
    private final DistributionTables tables;
    private final List<Solution> solutions = new ArrayList<>();

    FluidDistributions(Program program, double[] times, Solution.Setting setting, List<Diagnostic> messages) {
        this.program = program;
        this.times = times;
        this.setting = setting.withEffort(EFFORT);
        this.tables = new DistributionTables(times);
        for (Formula side : Side.formulas(program, DistributionTables.OPTION)) {
            describe(side)
                    .doubt()
                    .ifPresent(why -> messages.add(Diagnostic.warning(
                            program.subject().location(),
                            side.subject() + " may be further off than its errors say: " + why)));
        }
    }

    private Solution describe(Formula side) {
        Query query = DistributionTables.query(program, side);
        Term term = query.reward().rate().term();
        Subsystem part = FluidAnswers.part(program, List.of(query), times);
        boolean isLevel = term instanceof Term.Slot slot && part.axisOf(slot.index()) >= 0;
        if (query.question() != Query.Question.AVERAGE
                || !isLevel
                        && !Collections.disjoint(
                                term.reads(), program.fluid().orElseThrow().moving())) {
            throw new UsageException(
                    side.subject() + " needs 'simulate': with fluid, 'solve' gives the distributions of single"
                            + " levels and of expressions of tokens");
        }
        Solution moments = solve(
                part,
                IntStream.rangeClosed(1, DistributionTables.MOMENTS)
                        .<Observable>mapToObj(
                                power -> new Observable.Value(Terms.apply(Operation.POW, term, Terms.real(power))))
                        .toList(),
                ball -> AIM * Math.abs(ball.value()));
        double reach = 0;
        for (int t = 0; t < Math.max(1, times.length); t++) {
            int time = t;
            List<Ball> raw = IntStream.range(0, DistributionTables.MOMENTS)
                    .mapToObj(power -> moments.value(time, power))
                    .toList();
            double mean = raw.get(0).value();
            double variance = Math.max(0, raw.get(1).value() - mean * mean);
            tables.addMoments(
                    side,
                    time(t),
                    raw,
                    new Ball(
                            variance,
                            raw.get(1).radius()
                                    + 2 * Math.abs(mean) * raw.get(0).radius()));
            reach = Math.max(reach, mean + 4 * Math.sqrt(variance));
        }
        return isLevel
                ? addFunction(side, part, (Term.Slot) term, moments.graph(), reach)
                : addLaw(side, part, term, moments.graph());
    }

    private double time(int index) {
        return times.length == 0 ? Double.NaN : times[index];
    }

    private Solution solve(Subsystem part, List<Observable> observables, ToDoubleFunction<Ball> allowed) {
        Solution solution = new Solution(new Problem(part, observables, times, false, Optional.empty()), setting);
        solutions.add(solution);
        boolean refined = true;
        while (refined) {
            refined = IntStream.range(0, Math.max(1, times.length))
                            .boxed()
                            .flatMap(t -> IntStream.range(0, observables.size())
                                    .mapToObj(column -> solution.value(t, column)))
                            .anyMatch(ball -> ball.radius() > allowed.applyAsDouble(ball))
                    && solution.refine();
        }
        return solution;
    }

    /** At round levels and at the landmarks, where it may jump. */
    private Solution addFunction(Formula side, Subsystem part, Term.Slot level, SiteGraph graph, double reach) {
        int axis = part.axisOf(level.index());
        Partition positions = graph.lattice().axes().get(axis);
        double top = graph.sites().stream()
                .filter(Site::takesTime)
                .mapToDouble(site -> positions.upper(site.at()[axis]))
                .max()
                .orElseThrow();
        double[] marks = IntStream.range(0, positions.size())
                .mapToDouble(positions::lower)
                .filter(mark -> mark <= top && positions.isLandmark(mark))
                .distinct()
                .toArray();
        double end = Math.min(top, reach > 0 ? reach : 1);
        double[] round = DistributionTables.binEnds(DistributionTables.binWidth(end, 0), end);
        double[] jumps = DoubleStream.of(marks)
                .filter(mark -> mark <= round[round.length - 1])
                .toArray();
        double[] levels = DoubleStream.concat(
                        DoubleStream.of(round).filter(each -> each <= top), DoubleStream.of(jumps))
                .distinct()
                .sorted()
                .toArray();
        Solution solution = solve(
                part,
                Stream.concat(
                                DoubleStream.of(levels)
                                        .<Observable>mapToObj(each -> new Observable.AtMost(level, each)),
                                DoubleStream.of(jumps)
                                        .mapToObj(each -> new Observable.Value(Terms.equal(level, Terms.real(each)))))
                        .toList(),
                ball -> AIM);
        for (int t = 0; t < Math.max(1, times.length); t++) {
            for (int i = 0; i < levels.length; i++) {
                Ball atMost = FluidAnswers.probability(solution.value(t, i));
                int jump = Arrays.binarySearch(jumps, levels[i]);
                Ball mass =
                        jump < 0 ? Ball.exact(0) : FluidAnswers.probability(solution.value(t, levels.length + jump));
                tables.addLevel(side, time(t), levels[i], mass, atMost);
            }
        }
        return solution;
    }

    private Solution addLaw(Formula side, Subsystem part, Term term, SiteGraph graph) {
        double[] values = graph.sites().stream()
                .filter(Site::takesTime)
                .mapToDouble(site -> site.values()[0])
                .distinct()
                .sorted()
                .toArray();
        if (values.length > MOST_VALUES) {
            throw DistributionTables.tooManyValues(side.subject(), MOST_VALUES);
        }
        Solution solution = solve(
                part,
                DoubleStream.of(values)
                        .<Observable>mapToObj(value -> new Observable.Value(Terms.equal(term, Terms.real(value))))
                        .toList(),
                ball -> AIM);
        for (int t = 0; t < Math.max(1, times.length); t++) {
            for (int i = 0; i < values.length; i++) {
                tables.addProbability(side, time(t), values[i], FluidAnswers.probability(solution.value(t, i)));
            }
        }
        return solution;
    }

    List<Solution> solutions() {
        return solutions;
    }

    List<Table> tables() {
        return tables.tables();
    }
}
