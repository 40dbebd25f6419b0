package org.sojourn.approximation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.EventTermKind;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.StateTermKind;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.sdes.BindingTerm;
import org.sojourn.model.sdes.SdesFactory;
import org.sojourn.model.support.Expressions;

/**
 * A merged cell with its exits. The rate of an exit with n tokens in the region is how often it fires in the low-level
 * system with n tokens there, divided by the share of the time that there are n.
 */
final class Region {
    private static final int MOST_LEVELS = 32;
    /** A share of the time below this is taken for none. */
    private static final double NEVER = 1e-12;
    /** How much faster than the others a rate is made if tokens leave in no time. */
    private static final double AT_ONCE = 1e4;

    private final Cell cell;
    private final Place place;
    private final Map<Step, Transition> exits;
    /** By exit, and by the tokens less one. The last rate holds for more tokens too. */
    private double[][] rates;
    /** How many to tell apart in the next solution. */
    private int levels = 2;

    Region(Cell cell, Place place, Map<Step, Transition> exits) {
        this.cell = cell;
        this.place = place;
        this.exits = exits;
        rates = exits.values().stream().map(exit -> new double[] {1}).toArray(double[][]::new);
    }

    /** Terms of the detailed net: for each level, its probability and then the throughput of each exit at it. */
    List<Expression> probes() {
        List<Expression> probes = new ArrayList<>();
        for (int level = 1; level <= levels; level++) {
            Expression at = Expressions.binary(
                    EcoreUtil.copy(cell.count),
                    level < levels ? BinaryOperator.EQUAL : BinaryOperator.AT_LEAST,
                    Expressions.integer(level));
            probes.add(Expressions.term(StateTermKind.PROBABILITY, at));
            for (Step exit : exits.keySet()) {
                probes.add(Expressions.join(
                                BinaryOperator.ADD,
                                exit.firings.stream()
                                        .map(firings -> throughput(firings, at))
                                        .toList())
                        .orElseThrow());
            }
        }
        return probes;
    }

    private static Expression throughput(Step.Firings firings, Expression at) {
        BindingTerm term = SdesFactory.eINSTANCE.createBindingTerm();
        term.setKind(EventTermKind.THROUGHPUT);
        term.setSource(firings.way());
        term.setCondition(Expressions.join(
                        BinaryOperator.AND,
                        Stream.concat(Stream.of(at), firings.conditions().stream())
                                .map(EcoreUtil::copy)
                                .toList())
                .orElseThrow());
        return term;
    }

    /** Takes the values of the {@link #probes}, and gives the throughput of all exits. */
    double learn(PrimitiveIterator.OfDouble values) {
        double[] shares = new double[levels];
        double[][] flows = new double[levels][exits.size()];
        for (int level = 0; level < levels; level++) {
            shares[level] = values.nextDouble();
            Arrays.setAll(flows[level], exit -> values.nextDouble());
        }
        double total = Stream.of(flows).flatMapToDouble(Arrays::stream).sum();
        int seen = IntStream.range(0, levels)
                        .filter(level -> Arrays.stream(flows[level]).sum() > NEVER * total)
                        .max()
                        .orElse(-1)
                + 1;
        if (seen > 0) {
            rates = new double[exits.size()][seen];
            for (int exit = 0; exit < rates.length; exit++) {
                for (int level = seen - 1; level >= 0; level--) {
                    boolean passed = Arrays.stream(flows[level]).sum() > NEVER * total;
                    rates[exit][level] = !passed
                            ? rates[exit][level + 1]
                            : flows[level][exit]
                                    / Math.max(
                                            shares[level],
                                            Arrays.stream(flows[level]).sum() / total / AT_ONCE);
                }
            }
        }
        levels = seen == levels ? Math.min(MOST_LEVELS, 2 * levels) : Math.max(2, seen + 1);
        return total;
    }

    /** Gives the exits their rates, times a factor. */
    void apply(double factor) {
        int exit = 0;
        for (Transition transition : exits.values()) {
            double[] own = rates[exit++];
            Expression rate = Expressions.real(factor * own[own.length - 1]);
            for (int level = own.length - 1; level > 0; level--) {
                rate = Expressions.conditional(
                        Expressions.binary(Expressions.read(place), BinaryOperator.EQUAL, Expressions.integer(level)),
                        Expressions.real(factor * own[level - 1]),
                        rate);
            }
            transition.setDelay(Expressions.exponential(rate));
        }
    }

    Collection<Transition> exits() {
        return exits.values();
    }
}
