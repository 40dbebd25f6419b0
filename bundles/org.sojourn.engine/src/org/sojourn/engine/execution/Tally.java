package org.sojourn.engine.execution;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.sojourn.engine.analysis.DistributionTables;
import org.sojourn.model.support.Subject;

/** How much weight, such as time, each value has had. */
public final class Tally {
    private final Map<Double, Double> weights = new HashMap<>();
    private final Subject subject;
    private boolean rounds;

    public Tally(Subject subject) {
        this.subject = subject;
    }

    public void add(double value, double weight) {
        if (weight > 0) {
            weights.merge((rounds ? coarseLevel(value) : value) + 0.0, weight, Double::sum);
        }
        if (weights.size() > DistributionTables.MOST_VALUES) {
            throw DistributionTables.tooManyValues(subject, DistributionTables.MOST_VALUES);
        }
    }

    /** Keeps a value to twelve binary digits, so that there are not too many of them. */
    public static double coarse(double value) {
        return Math.scalb(Math.rint(Math.scalb(value, 11 - Math.getExponent(value))), Math.getExponent(value) - 11);
    }

    /** The same for a value that may come ever closer to 0. */
    public static double coarseLevel(double value) {
        return coarse(Math.signum(value) * Math.max(Math.abs(value), 0x1p-24));
    }

    /** For a value that moves with a level. */
    void makeCoarse() {
        rounds = true;
    }

    public void clear() {
        weights.clear();
    }

    /** Adds this one's shares, which sum to the given weight, to another. */
    public void addTo(Tally other, double weight) {
        shares().forEach((value, share) -> other.add(value, share * weight));
    }

    public double total() {
        return weights.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    public Map<Double, Double> shares() {
        double total = total();
        return weights.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue() / total));
    }
}
