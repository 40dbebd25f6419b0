package org.sojourn.queueing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.DistributionTables;
import org.sojourn.engine.compile.Evaluator;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.term.Ball;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.core.Measure;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.Dead;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.EventTermKind;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.PathStep;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.StateTerm;
import org.sojourn.model.expression.StateTermKind;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.queueing.CustomerClass;
import org.sojourn.model.queueing.Sender;
import org.sojourn.model.queueing.Station;
import org.sojourn.model.queueing.StationTerm;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** Finds the terms of measures in an equilibrium. Each becomes a slot of the measure's formula. */
final class Observations {
    private static final double MOST_COMBINATIONS = 1e7;

    /** Probabilities below this lie just before the end of a distribution that was cut off. */
    private static final double TAIL = 1e-280;

    /** Carries the reason out of the evaluator, which knows no checked exception. */
    private static final class Declined extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Declined(NoProductForm reason) {
            super(reason);
        }
    }

    private final Evaluator evaluator;
    private final Equilibrium equilibrium;
    private final List<Station> stations;
    private final List<Double> values = new ArrayList<>();
    private final Map<Measure, Term> formulas = new HashMap<>();

    /** @param stations in the order of the evaluator's slots */
    Observations(Evaluator evaluator, Equilibrium equilibrium, List<Station> stations) {
        this.evaluator = evaluator;
        this.equilibrium = equilibrium;
        this.stations = stations;
    }

    Ball value(Measure measure) throws NoProductForm {
        try {
            Term formula = formula(measure);
            double error = equilibrium.relativeError();
            return Ball.of(formula, slot -> new Ball(values.get(slot), Math.abs(values.get(slot)) * error));
        } catch (Declined e) {
            throw new NoProductForm(Subject.of(measure) + " " + e.getCause().getMessage());
        } catch (ArithmeticException e) {
            throw new NoProductForm(Subject.of(measure) + " is undefined in some states");
        }
    }

    private Term formula(Measure measure) {
        if (!formulas.containsKey(measure)) {
            formulas.put(measure, evaluator.measure(measure.getValue(), part -> {
                try {
                    return term(part);
                } catch (NoProductForm e) {
                    throw new Declined(e);
                }
            }));
        }
        return formulas.get(measure);
    }

    private Term found(double value) {
        values.add(value);
        return new Term.Slot(Kind.REAL, values.size() - 1);
    }

    static boolean isAverage(Expression part) {
        return part instanceof StateTerm state
                ? state.getKind() == StateTermKind.PROBABILITY || state.getKind() == StateTermKind.EXPECTATION
                : !(part instanceof EventTerm event) || event.getKind() == EventTermKind.THROUGHPUT;
    }

    private Term term(Expression part) throws NoProductForm {
        if (!isAverage(part)) {
            throw new NoProductForm("is no long-run average");
        } else if (part instanceof StateTerm observed) {
            return expectation(observed.getOperand());
        } else if (part instanceof EventTerm event) {
            CustomerClass only = Paths.customerClass(event).orElse(null);
            return found(equilibrium.throughput((Sender) event.getSource(), only));
        } else if (part instanceof StationTerm term) {
            Station station = term.getStation();
            CustomerClass only = term.getCustomerClass();
            return switch (term.getKind()) {
                case UTILIZATION -> found(equilibrium.busy(station, only));
                case WAITING -> found(equilibrium.queued(station, only) / equilibrium.throughput(station, only));
                case RESPONSE -> found(equilibrium.present(station, only) / equilibrium.throughput(station, only));
                case LOSS -> Terms.ZERO;
            };
        }
        return formula((Measure) ((SymbolReference) part).getSymbol());
    }

    private Term expectation(Expression value) throws NoProductForm {
        if (value instanceof StateReference count) {
            CustomerClass only = Paths.customerClass(count).orElse(null);
            return found(equilibrium.present((Station) count.getElement(), only));
        }
        Optional<Term> split =
                value instanceof BinaryOperation operation && !read(value).isEmpty()
                        ? byParts(operation)
                        : Optional.empty();
        return split.isPresent() ? split.get() : bySum(value);
    }

    /** A mean splits over a sum, and over a product of parts that are independent. */
    private Optional<Term> byParts(BinaryOperation operation) throws NoProductForm {
        BinaryOperator operator = operation.getOperator();
        Set<Station> left = read(operation.getLeft());
        Set<Station> right = read(operation.getRight());
        boolean independent = Collections.disjoint(left, right)
                && Stream.of(left, right).anyMatch(side -> side.stream().allMatch(equilibrium::isIndependent));
        boolean splits = switch (operator) {
            case ADD, SUBTRACT -> true;
            case MULTIPLY, AND, OR -> independent;
            case DIVIDE -> right.isEmpty();
            default -> false;
        };
        if (!splits) {
            return Optional.empty();
        }
        Term a = expectation(operation.getLeft());
        Term b = expectation(operation.getRight());
        return Optional.of(
                switch (operator) {
                    case ADD -> Terms.apply(Operation.ADD, a, b);
                    case SUBTRACT -> Terms.apply(Operation.SUBTRACT, a, b);
                    case DIVIDE -> Terms.apply(Operation.DIVIDE, a, b);
                    case OR -> Terms.apply(Operation.SUBTRACT, Terms.apply(Operation.ADD, a, b), Terms.times(a, b));
                    default -> Terms.times(a, b);
                });
    }

    private static Set<Station> read(Expression value) {
        return Models.within(value, StateReference.class).stream()
                .map(reference -> (Station) reference.getElement())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private Term bySum(Expression value) throws NoProductForm {
        if (read(value).isEmpty() && Models.within(value, Dead.class).isEmpty()) {
            return Terms.toReal(evaluator.term(value));
        }
        double[] sumAndTail = new double[2];
        enumerate(value, (outcome, probability) -> {
            sumAndTail[0] += probability * outcome;
            sumAndTail[1] += probability < TAIL ? probability * Math.abs(outcome) : 0;
        });
        if (!(sumAndTail[1] <= Math.ulp(sumAndTail[0]) + 1e-200) || !Double.isFinite(sumAndTail[0])) {
            throw new NoProductForm("grows too fast with the number of customers");
        }
        return found(sumAndTail[0]);
    }

    /** Adds the distribution of what a measure of the form {@code E{...}} observes, down to negligible probabilities. */
    void tabulate(Subject name, Measure mean, DistributionTables tables) throws NoProductForm {
        Map<Double, Double> law = new TreeMap<>();
        try {
            if (!(mean.getValue() instanceof StateTerm term && isAverage(term))) {
                throw new NoProductForm("is no long-run average");
            }
            enumerate(term.getOperand(), (outcome, probability) -> law.merge(outcome, probability, Double::sum));
        } catch (NoProductForm | ArithmeticException e) {
            throw new NoProductForm(name + " " + e.getMessage());
        }
        double error = equilibrium.relativeError();
        Formula side = new Formula(name, Terms.ZERO);
        List<Double> likely = law.keySet().stream()
                .filter(outcome -> law.get(outcome) >= Math.ulp(1.0))
                .toList();
        if (likely.size() > DistributionTables.MOST_VALUES) {
            throw DistributionTables.tooManyValues(name, DistributionTables.MOST_VALUES);
        }
        likely.forEach(outcome ->
                tables.addProbability(side, Double.NaN, outcome, new Ball(law.get(outcome), law.get(outcome) * error)));
        tables.addMoments(side, Double.NaN, function -> {
            double[] terms = law.entrySet().stream()
                    .mapToDouble(each -> function.applyAsDouble(each.getKey()) * each.getValue())
                    .toArray();
            return new Ball(
                    DoubleStream.of(terms).sum(),
                    DoubleStream.of(terms).map(Math::abs).sum() * error);
        });
    }

    /** Gives each value that an expression can have, with its probability; the same value may come several times. */
    private void enumerate(Expression value, BiConsumer<Double, Double> outcomes) throws NoProductForm {
        if (!Models.within(value, PathStep.class).isEmpty()
                || !Models.within(value, Dead.class).isEmpty()) {
            throw new NoProductForm("asks for more than the mean of a class, or for 'dead'");
        }
        List<Station> observed = List.copyOf(read(value));
        double combinations = 1;
        for (Station station : observed) {
            combinations *= equilibrium.distribution(station).length;
        }
        if (observed.stream()
                                .filter(station -> !equilibrium.isIndependent(station))
                                .count()
                        > 1
                || observed.size() > 1 && combinations > MOST_COMBINATIONS) {
            throw new NoProductForm("asks for the joint distribution of " + Wording.count(observed.size(), "station"));
        }
        enumerate(Terms.toReal(evaluator.term(value)), observed, new long[stations.size()], 1, outcomes);
    }

    private void enumerate(
            Term term, List<Station> open, long[] state, double probability, BiConsumer<Double, Double> outcomes)
            throws NoProductForm {
        if (open.isEmpty()) {
            outcomes.accept(Kind.REAL.toDouble(Terms.evaluate(term, state)), probability);
            return;
        }
        double[] distribution = equilibrium.distribution(open.get(0));
        int slot = stations.indexOf(open.get(0));
        for (int customers = 0; customers < distribution.length; customers++) {
            if (probability * distribution[customers] > 0) {
                state[slot] = customers;
                enumerate(term, open.subList(1, open.size()), state, probability * distribution[customers], outcomes);
            }
        }
    }
}
