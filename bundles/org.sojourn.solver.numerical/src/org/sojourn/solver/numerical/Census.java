package org.sojourn.solver.numerical;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sojourn.engine.analysis.Table;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.program.Variant;

/**
 * What a search of the reachable states found.
 *
 * @param least the least value of each variable, as a state; {@code greatest} likewise
 * @param fired the variants that can fire
 */
record Census(
        String method,
        BigInteger tangible,
        BigInteger vanishing,
        BigInteger arcs,
        BigInteger dead,
        long[] least,
        long[] greatest,
        BitSet fired,
        Optional<Witness> deadlock,
        Optional<Witness> match) {
    /** @param path a shortest one from the initial state; empty if it took too long to find */
    record Witness(long[] state, List<long[]> path) {}

    Map<String, Object> facts() {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("states", narrow(tangible));
        facts.put("vanishing", narrow(vanishing));
        facts.put("arcs", narrow(arcs));
        facts.put("deadlocks", narrow(dead));
        return facts;
    }

    private static Number narrow(BigInteger count) {
        return count.bitLength() < Long.SIZE ? (Number) count.longValue() : count;
    }

    Table bounds(Program program) {
        List<List<Object>> rows = new ArrayList<>();
        for (int slot = 0; slot < program.variables().size(); slot++) {
            Variable variable = program.variables().get(slot);
            if (!variable.internal()) {
                rows.add(List.of(
                        variable.subject().name(),
                        variable.kind().box(least[slot]),
                        variable.kind().box(greatest[slot])));
            }
        }
        return new Table("bounds", "Bounds", List.of("name", "min", "max"), rows);
    }

    /** Several variants may stand for one element of the user's model; it is named if none of them can fire. */
    List<String> neverFired(Program program) {
        List<Variant> variants = program.variants();
        Set<String> firing =
                fired.stream().mapToObj(v -> variants.get(v).name()).collect(Collectors.toSet());
        return variants.stream()
                .filter(variant -> !variant.internal() && !firing.contains(variant.name()))
                .map(Variant::name)
                .distinct()
                .toList();
    }
}
