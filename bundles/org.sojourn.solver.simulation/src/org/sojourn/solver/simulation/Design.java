package org.sojourn.solver.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.DistributionTables;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Side;
import org.sojourn.engine.compile.Extension;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.Query.Question;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.simulation.crew.Plan;
import org.sojourn.solver.simulation.importance.Distance;
import org.sojourn.solver.simulation.importance.Linear;

/** What a simulation observes, given its options, and which experiments it takes. */
final class Design {
    private static final int SHARED = -1;
    private static final int UNTIL_DEAD = -2;

    final Program program;
    final double[] times;
    /** The sides whose distributions are wanted. */
    final List<Formula> distributed;

    private final RareOptions rare;
    private final Map<Integer, Probe> importances = new HashMap<>();
    private final List<Controls.Control> controls;

    Design(Program base, Options options) {
        this.times = options.times();
        this.rare = RareOptions.of(options);
        this.distributed = Side.formulas(base, DistributionTables.OPTION);
        if (times.length > 0) {
            distributed.forEach(side -> DistributionTables.query(base, side));
        }
        Extension extension = new Extension(base);
        this.controls = Controls.of(base, options, extension);
        List<Formula> measures = rare.measure()
                .map(name -> List.of(rareMeasure(base, name, extension)))
                .orElse(base.measures());
        this.program = controls.isEmpty() && rare.measure().isEmpty() ? base : extension.build(measures);
    }

    private Formula rareMeasure(Program base, String name, Extension extension) {
        List<String> names = base.measures().stream()
                .map(measure -> measure.subject().name())
                .toList();
        if (!names.contains(name)) {
            throw new UsageException("--rare must name one of the measures, which are " + Wording.list(names));
        }
        Formula measure = base.measures().get(names.indexOf(name));
        Optional<Probe> given = Side.formulas(base, RareOptions.IMPORTANCE).stream()
                .findFirst()
                .map(side -> Side.query(base, side).reward().rate());
        Optional<Formula> complement = complement(base, measure, extension, given);
        if (complement.isPresent()) {
            return complement.get();
        }
        Map<Integer, Term> inverted = new HashMap<>();
        int exponentials = base.count(Timing.Exponential.class);
        for (int index : measure.queries()) {
            Query query = base.queries().get(index);
            if (times.length > 0
                    && query.question() == Question.AVERAGE
                    && query.reward().impulses().keySet().stream().anyMatch(v -> v >= exponentials)) {
                throw query.subject()
                        .error(
                                "with --rare, a firing rate at a time can only be had of an exponential delay; use firings{...}");
            }
            importances.put(index, given.orElseGet(() -> extension.observe(Distance.importance(base, query.reward()))));
            if (query.question() == Question.PASSAGE) {
                inverted.put(index, Terms.apply(Operation.DIVIDE, Terms.real(1), new Term.Slot(Kind.REAL, index)));
            }
        }
        return new Formula(measure.subject(), Terms.substitute(measure.term(), inverted));
    }

    /** In a multiple of {@code 1 - P{C}}, what is rare is that C does not hold. */
    private Optional<Formula> complement(
            Program base, Formula measure, Extension extension, Optional<Probe> importance) {
        return Linear.of(measure.term())
                .filter(linear ->
                        linear.factors().size() == 1 && linear.factors().containsValue(-linear.constant()))
                .flatMap(linear -> measure.queries().stream()
                        .map(base.queries()::get)
                        .filter(query -> query.question() == Question.AVERAGE && query.isProbability())
                        .findFirst()
                        .map(likely -> {
                            Query unlikely = extension.ask(
                                    Question.AVERAGE,
                                    Terms.not(likely.reward().rate().term()),
                                    Map.of(),
                                    likely.subject());
                            importances.put(
                                    unlikely.index(),
                                    importance.orElseGet(
                                            () -> extension.observe(Distance.importance(base, unlikely.reward()))));
                            return new Formula(
                                    measure.subject(),
                                    Terms.times(
                                            Terms.real(linear.constant()), new Term.Slot(Kind.REAL, unlikely.index())));
                        }));
    }

    List<Experiment> experiments(Lab lab, Roster roster) {
        Map<Integer, List<Query>> groups = Stream.concat(program.measures().stream(), distributed.stream())
                .flatMap(formula -> formula.queries().stream())
                .sorted()
                .distinct()
                .map(program.queries()::get)
                .collect(Collectors.groupingBy(this::key, TreeMap::new, Collectors.toCollection(ArrayList::new)));
        controls.stream()
                .map(Controls.Control::query)
                .filter(query -> groups.containsKey(key(query))
                        && !groups.get(key(query)).contains(query))
                .forEach(query -> groups.get(key(query)).add(query));
        return groups.entrySet().stream()
                .map(group -> experiment(lab, roster, group.getKey(), group.getValue()))
                .toList();
    }

    /** Queries with the same key are answered by the same runs. */
    private int key(Query query) {
        if (rare.measure().isPresent() && query.stopsAtCondition()) {
            return query.index();
        } else if (query.question() == Question.PASSAGE || query.question() == Question.REACHED && times.length == 0) {
            return query.reward().index();
        }
        return query.question() == Question.ACCUMULATED && times.length == 0 ? UNTIL_DEAD : SHARED;
    }

    private Experiment experiment(Lab lab, Roster roster, int key, List<Query> queries) {
        Plan plan = new Plan(Plan.Runs.LONG, queries.stream().map(Query::index).toList(), Optional.empty());
        if (rare.measure().isPresent()) {
            return new RareRuns(lab, roster, plan, rare);
        } else if (key == SHARED && times.length == 0) {
            return new LongRuns(lab, roster, plan, true);
        }
        Plan.Runs runs =
                key >= 0 ? Plan.Runs.UNTIL_CONDITION : key == UNTIL_DEAD ? Plan.Runs.UNTIL_DEAD : Plan.Runs.UP_TO_TIMES;
        return new Replications(lab, roster, plan.with(runs), 0);
    }

    /** @param steering the positions of the queries whose importances count */
    RareTarget target(List<Query> queries, List<Integer> steering) {
        return new RareTarget(
                queries,
                steering.stream()
                        .map(position -> importances.get(queries.get(position).index()))
                        .toList(),
                switch (queries.get(0).question()) {
                    case PASSAGE -> RareTarget.Ending.RENEW;
                    case REACHED -> RareTarget.Ending.STOP;
                    default -> RareTarget.Ending.NOTHING;
                });
    }

    /** The known means of the controls that an experiment observes, by their positions there. */
    Map<Integer, Double> controlsOf(Experiment experiment) {
        Map<Integer, Double> known = new HashMap<>();
        controls.stream()
                .filter(control ->
                        experiment.admitsControls() && experiment.queries().contains(control.query()))
                .forEach(control -> known.put(experiment.queries().indexOf(control.query()), control.mean()));
        return known;
    }
}
