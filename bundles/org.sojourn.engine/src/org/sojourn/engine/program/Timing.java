package org.sojourn.engine.program;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.sojourn.engine.distribution.Distribution;
import org.sojourn.engine.distribution.Distributions;
import org.sojourn.engine.term.Term;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.core.MemoryPolicy;

/** When an enabled activity fires. */
public sealed interface Timing {
    record Immediate() implements Timing {}

    /** Memoryless, so it needs no clock. The rate is that of one server. */
    record Exponential(Term rate) implements Timing {}

    /**
     * Each server has a clock, set to the sum of one sample from each part. Without parts it never runs out: the variant
     * waits for a signal.
     *
     * @param speed how fast the clocks run; that of the action, times the rate of an exponential delay whose sample is
     *     repeated
     */
    record Clocked(List<Part> parts, Probe speed, MemoryPolicy interruption, MemoryPolicy change) implements Timing {}

    /** A distribution with its arguments, each as a table: a number has one cell, and a list one row. */
    record Part(DistributionKind kind, Map<String, List<List<Probe>>> arguments) {
        public List<Probe> probes() {
            return arguments.values().stream()
                    .flatMap(List::stream)
                    .flatMap(List::stream)
                    .toList();
        }

        public boolean isConstant() {
            return probes().stream().allMatch(Probe::isConstant);
        }

        /** @throws IllegalArgumentException saying which argument is out of range */
        public Distribution distribution(ToDoubleFunction<Probe> values) {
            Map<String, double[][]> tables = new HashMap<>();
            arguments.forEach((name, rows) -> tables.put(
                    name,
                    rows.stream()
                            .map(row -> row.stream().mapToDouble(values).toArray())
                            .toArray(double[][]::new)));
            return Distributions.create(kind, tables);
        }
    }
}
