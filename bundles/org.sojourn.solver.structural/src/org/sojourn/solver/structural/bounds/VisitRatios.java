package org.sojourn.solver.structural.bounds;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.term.Term;
import org.sojourn.model.support.Subject;
import org.sojourn.solver.structural.net.Firing;
import org.sojourn.solver.structural.net.PetriNet;
import org.sojourn.solver.structural.net.Semiflows;

/**
 * How often the transitions fire in the long run, relative to each other (Zimmermann 2008, eq. 10.10): no place gains
 * or loses, and transitions in equal conflict share by their odds. Each such conflict is made one column, so the ratios
 * are the one semiflow of the columns.
 */
final class VisitRatios {
    private static final long MOST_SEMIFLOWS = 2000;

    private VisitRatios() {}

    /**
     * By transition; the first that fires at all has 1.
     *
     * @param contests the positions of the transitions in each equal conflict
     * @throws ModelException if the structure does not determine them
     */
    static double[] of(PetriNet net, List<Service> services, List<List<Integer>> contests, Monitor monitor) {
        BigFraction[] shares = new BigFraction[services.size()];
        List<Map<Integer, BigInteger>> columns = new ArrayList<>();
        for (List<Integer> contest : contests) {
            Map<Integer, BigFraction> column = new HashMap<>();
            contest.forEach(t -> addMeanChange(services.get(t), column));
            column.values().removeIf(entry -> entry.getNumerator().signum() == 0);
            BigInteger scale = column.values().stream()
                    .map(BigFraction::getDenominator)
                    .reduce(BigInteger.ONE, (a, b) -> a.divide(a.gcd(b)).multiply(b));
            contest.forEach(t -> shares[t] = exact(services.get(t).odds()).multiply(scale));
            columns.add(column.entrySet().stream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey,
                            entry -> entry.getValue().multiply(scale).getNumerator())));
        }
        Semiflows found = Semiflows.of(columns, MOST_SEMIFLOWS, monitor);
        requireOne(
                found,
                net,
                contest ->
                        services.get(contests.get(contest).get(0)).transition().subject());
        for (int contest = 0; contest < contests.size(); contest++) {
            BigInteger turns = found.vectors().get(0).getOrDefault(contest, BigInteger.ZERO);
            contests.get(contest).forEach(t -> shares[t] = shares[t].multiply(turns));
        }
        BigFraction unit = Stream.of(shares)
                .filter(share -> share.getNumerator().signum() > 0)
                .findFirst()
                .orElseThrow();
        return Stream.of(shares)
                .map(share -> share.divide(unit))
                .mapToDouble(ratio -> new BigDecimal(ratio.getNumerator())
                        .divide(new BigDecimal(ratio.getDenominator()), MathContext.DECIMAL128)
                        .doubleValue())
                .toArray();
    }

    private static void addMeanChange(Service service, Map<Integer, BigFraction> column) {
        Function<Firing, BigFraction> weight = firing -> exact(((Term.Constant) firing.weight()).value());
        BigFraction total =
                service.transition().firings().stream().map(weight).reduce(BigFraction.ZERO, BigFraction::add);
        for (Firing firing : service.transition().firings()) {
            BigFraction share =
                    exact(service.odds()).multiply(weight.apply(firing)).divide(total);
            firing.change()
                    .forEach((place, tokens) ->
                            column.merge(place, share.multiply(tokens.longValue()), BigFraction::add));
        }
    }

    /** As it was written, so that 0.1 and 0.2 balance 0.3. */
    private static BigFraction exact(double value) {
        BigDecimal decimal = BigDecimal.valueOf(value);
        return new BigFraction(decimal.unscaledValue()).multiply(new BigFraction(10).pow(-decimal.scale()));
    }

    private static void requireOne(Semiflows found, PetriNet net, IntFunction<Subject> contests) {
        Subject model = net.program().subject();
        String condition =
                "'bounds' needs a net whose structure and weights fix how often its transitions fire relative to"
                        + " each other, but ";
        if (found.vectors().size() > 1) {
            Subject first =
                    contests.apply(apart(found.vectors().get(0), found.vectors().get(1)));
            Subject second =
                    contests.apply(apart(found.vectors().get(1), found.vectors().get(0)));
            throw first.error(condition + "they leave the ratio of '" + first.name() + "' to '" + second.name()
                    + "' open: the two lie on cycles that no free choice relates. A choice is free if its transitions have"
                    + " the same inputs, and are all immediate with one priority or all exponential");
        } else if (!found.complete()) {
            throw model.error(condition + "this one has too many cycles to tell");
        } else if (found.vectors().isEmpty()) {
            throw model.error(
                    "'bounds' needs a net that can run for ever, but no cycle of firings, with its choices made in"
                            + " the ratio of their weights, restores the marking; 'structure' lists the semiflows");
        }
    }

    /** Neither of two minimal semiflows holds the other. */
    private static int apart(Map<Integer, BigInteger> own, Map<Integer, BigInteger> other) {
        return own.keySet().stream()
                .filter(contest -> !other.containsKey(contest))
                .findFirst()
                .orElseThrow();
    }
}
