package org.sojourn.engine.execution;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sojourn.engine.program.Conflict;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;

/**
 * Settles the conflicts that priorities and weights do not (Barros 2015, the conflict manager). Rivals are the enabled
 * members of a rule that want tokens from the same place, directly or through each other. Each has waited since it had
 * the tokens that no rival wants; or if it takes no such tokens, since it last went.
 */
final class Arbiter {
    private final Execution run;
    private final Program program;
    /** By variant; null for one that needs no arbiter. */
    private final Conflict[] rules;
    /** By variant: the slots that it both tests and changes. */
    private final int[][] inputs;
    /** By slot; null for one that is nobody's input. */
    private final Arrivals[] arrivals;

    private final double[] lastFired;
    private final long[] trial;

    Arbiter(Execution run) {
        this.run = run;
        program = run.program();
        rules = new Conflict[program.variants().size()];
        inputs = new int[rules.length][];
        arrivals = new Arrivals[program.variables().size()];
        lastFired = new double[rules.length];
        trial = program.initialState();
        for (Conflict conflict : program.conflicts()) {
            for (int v : conflict.needsArbiter() ? conflict.variants() : List.<Integer>of()) {
                Variant variant = program.variants().get(v);
                rules[v] = conflict;
                inputs[v] = variant.degree().reads().stream()
                        .filter(slot -> variant.effects().get(0).updates().containsKey(slot)
                                && program.variables().get(slot).kind() == Kind.INT)
                        .mapToInt(slot -> slot)
                        .toArray();
                IntStream.of(inputs[v]).forEach(slot -> arrivals[slot] = new Arrivals());
            }
        }
    }

    void restart() {
        Arrays.fill(lastFired, 0);
        for (int slot = 0; slot < arrivals.length; slot++) {
            if (arrivals[slot] != null) {
                arrivals[slot].clear();
                arrivals[slot].update(run.state()[slot], 0);
            }
        }
    }

    void fired(int variant, int effect) {
        lastFired[variant] = run.time();
        for (int slot : program.dependencies().written(effect)) {
            if (arrivals[slot] != null) {
                arrivals[slot].update(run.state()[slot], run.time());
            }
        }
    }

    /** Who goes in place of the variant that priorities and weights have picked. */
    int choose(int picked) {
        Conflict rule = rules[picked];
        if (rule == null || !hasCompany(rule, picked)) {
            return picked;
        }
        Map<Integer, Map<Integer, Long>> rivals = rivals(rule, picked);
        if (rivals.size() == 1) {
            return picked;
        }
        List<Conflict.Claim> claims =
                rivals.keySet().stream().map(v -> claim(v, rivals)).toList();
        return rule.supplied().isPresent()
                ? rule.supplied()
                        .get()
                        .choose(claims, run.time(), run.random()::nextDouble)
                        .variant()
                : longestWaiting(claims);
    }

    private boolean hasCompany(Conflict rule, int picked) {
        for (int variant : rule.variants()) {
            if (variant != picked && run.intensity(variant) > 0) {
                return true;
            }
        }
        return false;
    }

    /** With the tokens that each would take, by slot. */
    private Map<Integer, Map<Integer, Long>> rivals(Conflict rule, int picked) {
        Map<Integer, Map<Integer, Long>> others = new TreeMap<>();
        rule.variants().stream().filter(v -> run.intensity(v) > 0).forEach(v -> others.put(v, taken(v)));
        Map<Integer, Map<Integer, Long>> rivals = new TreeMap<>(Map.of(picked, others.remove(picked)));
        Deque<Integer> wanted = new ArrayDeque<>(rivals.get(picked).keySet());
        while (!wanted.isEmpty()) {
            int slot = wanted.pop();
            for (int variant : List.copyOf(others.keySet())) {
                if (others.get(variant).containsKey(slot)) {
                    rivals.put(variant, others.remove(variant));
                    wanted.addAll(rivals.get(variant).keySet());
                }
            }
        }
        return rivals;
    }

    private Map<Integer, Long> taken(int variant) {

        Map<Integer, Long> taken = new TreeMap<>();
        System.arraycopy(run.state(), 0, trial, 0, trial.length);
        program.kernel().apply(program.variants().get(variant).effects().get(0).index(), trial);
        for (int slot : inputs[variant]) {
            if (trial[slot] < run.state()[slot]) {
                taken.put(slot, run.state()[slot] - trial[slot]);
            }
        }
        return taken;
    }

    private Conflict.Claim claim(int variant, Map<Integer, Map<Integer, Long>> rivals) {
        double since = rivals.get(variant).entrySet().stream()
                .filter(own -> rivals.values().stream()
                                .filter(taken -> taken.containsKey(own.getKey()))
                                .count()
                        == 1)
                .mapToDouble(own -> arrivals[own.getKey()].completed(own.getValue()))
                .max()
                .orElse(lastFired[variant]);
        Variant claimant = program.variants().get(variant);
        return new Conflict.Claim(
                variant, claimant.name(), claimant.priority(), run.intensity(variant), run.time() - since);
    }

    /** Among those that have waited equally long, the priorities and then the weights decide. */
    private int longestWaiting(List<Conflict.Claim> claims) {
        Comparator<Conflict.Claim> order =
                Comparator.comparingDouble(Conflict.Claim::waiting).thenComparingLong(Conflict.Claim::priority);
        Conflict.Claim first = Collections.max(claims, order);
        int chosen = first.variant();
        double total = 0;
        for (Conflict.Claim claim : claims) {
            if (order.compare(claim, first) == 0) {
                total += claim.weight();
                chosen = run.random().nextDouble() * total < claim.weight() ? claim.variant() : chosen;
            }
        }
        return chosen;
    }
}
