package org.sojourn.tests.engine;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Conditional;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.IntegerLiteral;
import org.sojourn.model.expression.RealLiteral;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.expression.UnaryOperation;
import org.sojourn.model.expression.UnaryOperator;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Choice;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.support.Models;

/**
 * The firing rule of a Markovian net, read straight from its EMF model with no translation and no generated code: the
 * oracle for both. Every value is a double, and a condition is 0 or 1.
 */
final class Interpreter {
    private final Net net;
    private final List<Place> places;

    Interpreter(Net net) {
        this.net = net;
        this.places = Models.declared(net, Place.class);
    }

    /** By "transition marking": the rate, or in a vanishing marking the probability. */
    Map<String, Double> successors(long[] marking) {
        List<Transition> enabled = Models.declared(net, Transition.class).stream()
                .filter(transition -> intensity(transition, marking) > 0)
                .toList();
        List<Transition> immediate = enabled.stream()
                .filter(transition -> transition.getDelay() == null)
                .toList();
        double highest = immediate.stream()
                .mapToDouble(transition -> value(transition.getPriority(), 1, marking))
                .max()
                .orElse(0);
        List<Transition> firing = immediate.isEmpty()
                ? enabled
                : immediate.stream()
                        .filter(t -> value(t.getPriority(), 1, marking) == highest)
                        .toList();
        double total = immediate.isEmpty()
                ? 1
                : firing.stream()
                        .mapToDouble(transition -> intensity(transition, marking))
                        .sum();
        Map<String, Double> successors = new TreeMap<>();
        for (Transition transition : firing) {
            outcomes(transition, marking)
                    .forEach((next, probability) -> successors.merge(
                            transition.getName() + " " + Arrays.toString(next),
                            probability * intensity(transition, marking) / total,
                            Double::sum));
        }
        return successors;
    }

    private double intensity(Transition transition, long[] marking) {
        double degree = Double.POSITIVE_INFINITY;
        long[] taken = moved(new long[marking.length], transition.getInputs(), 1, marking);
        for (int p = 0; p < marking.length; p++) {
            degree = taken[p] > 0 ? Math.min(degree, marking[p] / taken[p]) : degree;
        }
        degree = Math.min(degree, value(transition.getServers(), 1, marking));
        boolean inhibited = transition.getInhibitors().stream().anyMatch(arc -> {
            double limit = value(arc.getMultiplicity(), 1, marking);
            return limit > 0 && marking[places.indexOf(arc.getPlace())] >= limit;
        });
        boolean overflows = outcomes(transition, marking).keySet().stream()
                .anyMatch(next -> IntStream.range(0, next.length)
                        .anyMatch(
                                p -> next[p] > value(places.get(p).getCapacity(), Double.POSITIVE_INFINITY, marking)));
        if (inhibited || overflows || value(transition.getGuard(), 1, marking) == 0) {
            return 0;
        }
        return (Double.isInfinite(degree) ? 1 : degree)
                * value(transition.getDelay() == null ? transition.getWeight() : transition.getDelay(), 1, marking);
    }

    private Map<long[], Double> outcomes(Transition transition, long[] marking) {
        long[] sure = moved(
                moved(marking, transition.getInputs(), -1, marking),
                Models.ofKind(transition.getOutputs(), Arc.class),
                1,
                marking);
        Map<long[], Double> outcomes = Map.of(sure, 1.0);
        for (Choice choice : Models.ofKind(transition.getOutputs(), Choice.class)) {
            double total = choice.getBranches().stream()
                    .mapToDouble(branch -> value(branch.getWeight(), 1, marking))
                    .sum();
            Map<long[], Double> refined = new IdentityHashMap<>();
            outcomes.forEach((before, probability) -> choice.getBranches()
                    .forEach(branch -> refined.put(
                            moved(before, branch.getArcs(), 1, marking),
                            probability * value(branch.getWeight(), 1, marking) / total)));
            refined.values().removeIf(probability -> probability == 0);
            outcomes = refined;
        }
        return outcomes;
    }

    private long[] moved(long[] tokens, List<Arc> arcs, int sign, long[] marking) {
        long[] moved = tokens.clone();
        arcs.forEach(
                arc -> moved[places.indexOf(arc.getPlace())] += sign * (long) value(arc.getMultiplicity(), 1, marking));
        return moved;
    }

    private double value(Expression expression, double ifAbsent, long[] marking) {
        return expression == null ? ifAbsent : value(expression, marking);
    }

    private double value(Expression expression, long[] marking) {
        if (expression instanceof IntegerLiteral literal) {
            return literal.getValue();
        } else if (expression instanceof RealLiteral literal) {
            return literal.getValue();
        } else if (expression instanceof StateReference tokens) {
            return marking[places.indexOf((Place) tokens.getElement())];
        } else if (expression instanceof SymbolReference reference) {
            return value(((Parameter) reference.getSymbol()).getValue(), marking);
        } else if (expression instanceof UnaryOperation unary) {
            return (unary.getOperator() == UnaryOperator.NOT ? 1 : 0) - value(unary.getOperand(), marking);
        } else if (expression instanceof BinaryOperation binary) {
            return apply(binary.getOperator(), value(binary.getLeft(), marking), value(binary.getRight(), marking));
        } else if (expression instanceof Conditional choice) {
            return value(
                    value(choice.getCondition(), marking) != 0 ? choice.getWhenTrue() : choice.getWhenFalse(), marking);
        }
        return expression instanceof Call call ? call(call, marking) : Double.POSITIVE_INFINITY;
    }

    /** A distribution gives its rate. */
    private double call(Call call, long[] marking) {
        double[] x = call.getArguments().stream()
                .mapToDouble(argument -> value(argument.getValue(), marking))
                .toArray();
        return switch (call.getFunction()) {
            case "exponential" -> call.getArguments().get(0).getName().equals("rate") ? x[0] : 1 / x[0];
            case "percentile" -> -Math.log(1 - x[0] / 100) / x[1];
            case "min" -> Math.min(x[0], x[1]);
            case "abs" -> Math.abs(x[0]);
            case "floor" -> Math.floor(x[0]);
            case "sqrt" -> Math.sqrt(x[0]);
            default -> throw new IllegalArgumentException(call.getFunction());
        };
    }

    private static double apply(BinaryOperator operator, double a, double b) {
        return switch (operator) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case REMAINDER -> a % b;
            case AND -> Math.min(a, b);
            case OR -> Math.max(a, b);
            case LESS -> a < b ? 1 : 0;
            case AT_MOST -> a <= b ? 1 : 0;
            case GREATER -> a > b ? 1 : 0;
            case AT_LEAST -> a >= b ? 1 : 0;
            case EQUAL -> a == b ? 1 : 0;
            case NOT_EQUAL -> a != b ? 1 : 0;
        };
    }
}
