package org.sojourn.solver.structural.conflict;

import java.nio.LongBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Program;
import org.sojourn.solver.numerical.space.Firings;
import org.sojourn.solver.numerical.space.VanishingResolver;
import org.sojourn.solver.structural.net.NetTransition;

/**
 * Finds where the outcome depends on the weights of transitions in different conflict sets (Zimmermann 2008, Sect. 7.1).
 * The structure suspects that far more often than it happens, so each suspicion is tried on the reachable markings: it
 * stands where the chances of the next tangible markings, or the mean firings on the way, depend on which set goes first.
 */
public final class Confusion {
    private static final double NOTICEABLE = 1e-9;
    private static final long MOST_SLOTS = 20_000_000;

    /** @param witness a marking in which it happens; empty if the search ended before it could tell */
    public record Case(
            NetTransition contender, NetTransition rival, NetTransition stranger, Optional<String> witness) {}

    private final Program program;
    private final Map<Integer, List<NetTransition>> setOf = new HashMap<>();
    private final List<ConflictSets.Suspicion> open;
    private final List<Case> cases = new ArrayList<>();

    public Confusion(Program program, ConflictSets conflicts) {
        this.program = program;
        this.open = new ArrayList<>(conflicts.suspicions());
        conflicts.sets().forEach(set -> set.forEach(transition -> setOf.put(transition.index(), set)));
    }

    /** @param markings how many it may look at */
    public List<Case> find(long markings, Monitor monitor) {
        boolean settled;
        try {
            settled = !program.dependencies().readsTime()
                    && program.beyondDiscrete("").isEmpty()
                    && search(Math.min(markings, MOST_SLOTS / program.initialState().length), monitor);
        } catch (ModelException e) {
            // A model that fails in some marking still has a structure, and its suspicions stand.
            settled = false;
        }
        if (!settled) {
            open.forEach(
                    left -> cases.add(new Case(left.contender(), left.rival(), left.stranger(), Optional.empty())));
        }
        return cases;
    }

    private boolean search(long markings, Monitor monitor) {
        Firings firings = new Firings(program);
        Set<LongBuffer> seen = new HashSet<>(List.of(key(program.initialState())));
        Deque<long[]> waiting = new ArrayDeque<>(List.of(program.initialState()));
        while (!waiting.isEmpty() && !open.isEmpty() && seen.size() <= markings) {
            monitor.checkCancelled();
            long[] state = waiting.remove();
            Map<Integer, Map<LongBuffer, Double>> successors = new HashMap<>();
            firings.expand(state, (next, changed, rate) -> {
                successors
                        .computeIfAbsent(firings.variant(), any -> new HashMap<>())
                        .merge(key(next), rate, Double::sum);
                if (seen.add(key(next))) {
                    waiting.add(next.clone());
                }
            });
            if (successors.size() < 2 || !firings.wasVanishing()) {
                continue;
            }
            open.removeIf(suspicion -> successors.containsKey(
                            suspicion.contender().index())
                    && successors.containsKey(suspicion.stranger().index())
                    && differ(outcome(suspicion.contender(), successors), outcome(suspicion.stranger(), successors))
                    && cases.add(new Case(
                            suspicion.contender(),
                            suspicion.rival(),
                            suspicion.stranger(),
                            Optional.of(program.describe(state)))));
        }
        return waiting.isEmpty();
    }

    private LongBuffer key(long[] state) {
        return LongBuffer.wrap(Arrays.copyOf(state, program.variables().size()));
    }

    /** The chance of each tangible marking, and the mean firings of each variant, if a transition's set goes first. */
    private Map<Object, Double> outcome(NetTransition first, Map<Integer, Map<LongBuffer, Double>> successors) {
        List<Integer> enabled = setOf.get(first.index()).stream()
                .map(NetTransition::index)
                .filter(successors::containsKey)
                .toList();
        double total = enabled.stream()
                .flatMap(variant -> successors.get(variant).values().stream())
                .reduce(0.0, Double::sum);
        VanishingResolver resolver = new VanishingResolver(program);
        Map<Object, Double> outcome = new HashMap<>();
        enabled.forEach(variant -> successors.get(variant).forEach((next, weight) -> {
            double chance = weight / total;
            outcome.merge(variant, chance, Double::sum);
            resolver.resolve(
                    Arrays.copyOf(next.array(), program.initialState().length),
                    (end, changed, share) -> outcome.merge(key(end), chance * share, Double::sum),
                    (fired, before, frequency) -> outcome.merge(fired, chance * frequency, Double::sum));
        }));
        return outcome;
    }

    private static boolean differ(Map<Object, Double> a, Map<Object, Double> b) {
        return Stream.concat(a.keySet().stream(), b.keySet().stream())
                .anyMatch(key -> Math.abs(a.getOrDefault(key, 0.0) - b.getOrDefault(key, 0.0)) > NOTICEABLE);
    }
}
