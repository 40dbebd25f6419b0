package org.sojourn.solver.structural.conflict;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.term.Term;
import org.sojourn.solver.structural.net.Firing;
import org.sojourn.solver.structural.net.NetTransition;
import org.sojourn.solver.structural.net.PetriNet;
import org.sojourn.solver.structural.net.StateEquation;

/**
 * The extended conflict sets of the immediate transitions (Zimmermann 2008, Sect. 5.2 and 7.1): those of one priority of
 * which one may disable another, by itself or through transitions of a higher priority, and which the structure does not
 * keep from being enabled together.
 */
public final class ConflictSets {
    /** The rival may get its turn against the contender only if the stranger, which is of another set, fires first. */
    record Suspicion(NetTransition contender, NetTransition rival, NetTransition stranger) {}

    /** What a firing does to a slot, or what a transition would notice: a direction of 1 or -1. */
    private record Move(int slot, int direction) {}

    /** Further pairs are taken to be able to meet, which errs towards larger sets. */
    private static final int MOST_PROOFS = 3000;

    private final StateEquation equation;
    private final List<NetTransition> immediates;
    private final int[] slots;
    private final List<BitSet> disables;
    private final List<BitSet> enables;
    private final int[] setOf;
    private final List<int[]> conflicts = new ArrayList<>();
    private final Map<List<Integer>, Boolean> separated = new HashMap<>();

    public ConflictSets(PetriNet net, StateEquation equation) {
        this.equation = equation;
        immediates =
                net.transitions().stream().filter(NetTransition::isImmediate).toList();
        slots = net.positions().keySet().stream().mapToInt(Integer::intValue).toArray();
        disables = affected(net, -1);
        enables = affected(net, 1);
        setOf = IntStream.range(0, immediates.size()).toArray();
        for (int t = 0; t < setOf.length; t++) {
            BitSet victims = new BitSet();
            followers(t, priority(t) + 1).stream().forEach(cause -> victims.or(disables.get(cause)));
            for (int victim : victims.stream().toArray()) {
                if (victim != t
                        && priority(victim) == priority(t)
                        && (setOf[t] == setOf[victim] || canMeet(t, victim))) {
                    conflicts.add(new int[] {t, victim});
                    int joined = setOf[victim];
                    int into = setOf[t];
                    Arrays.setAll(setOf, other -> setOf[other] == joined ? into : setOf[other]);
                }
            }
        }
    }

    private long priority(int t) {
        return immediates.get(t).variant().priority();
    }

    private boolean canMeet(int a, int b) {
        return !separated.computeIfAbsent(
                List.of(Math.min(a, b), Math.max(a, b)),
                pair -> separated.size() < MOST_PROOFS && equation.separates(immediates.get(a), immediates.get(b)));
    }

    /** For each transition, those that it may enable (1) or disable (-1). To change what one does counts as both. */
    private List<BitSet> affected(PetriNet net, int effect) {
        Map<Move, BitSet> noticing = new HashMap<>();
        for (int t = 0; t < immediates.size(); t++) {
            NetTransition transition = immediates.get(t);
            List<Move> moves = new ArrayList<>();
            transition.needs().keySet().forEach(place -> moves.add(new Move(slots[place], effect)));
            transition.enabling().limits().keySet().forEach(place -> moves.add(new Move(slots[place], -effect)));
            read(transition, net).forEach(slot -> moves.addAll(List.of(new Move(slot, 1), new Move(slot, -1))));
            for (Move move : moves) {
                noticing.computeIfAbsent(move, key -> new BitSet()).set(t);
            }
        }
        List<BitSet> affected = new ArrayList<>();
        for (NetTransition transition : immediates) {
            BitSet own = new BitSet();
            for (int direction : new int[] {1, -1}) {
                Stream.concat(
                                transition.moves(direction).stream().map(place -> slots[place]),
                                otherUpdates(transition, net).map(Map.Entry::getKey))
                        .forEach(slot -> own.or(noticing.getOrDefault(new Move(slot, direction), new BitSet())));
            }
            affected.add(own);
        }
        return affected;
    }

    private static Stream<Map.Entry<Integer, Term>> otherUpdates(NetTransition transition, PetriNet net) {
        return transition.variant().effects().stream()
                .flatMap(effect -> effect.updates().entrySet().stream())
                .filter(update -> !net.positions().containsKey(update.getKey()));
    }

    /** The slots that it reads in other ways than arcs of a fixed multiplicity do. */
    private static Stream<Integer> read(NetTransition transition, PetriNet net) {
        List<Term> terms = new ArrayList<>(transition.enabling().guards());
        terms.add(transition.variant().weight().term());
        for (Firing firing : transition.firings()) {
            terms.add(firing.weight());
            firing.varying().forEach(part -> terms.add(part.times()));
        }
        otherUpdates(transition, net).forEach(update -> terms.add(update.getValue()));
        return terms.stream().flatMap(term -> term.reads().stream());
    }

    /** A transition, and those of at least some priority that it may set off. */
    private BitSet followers(int first, long least) {
        BitSet reached = new BitSet();
        reached.set(first);
        Deque<Integer> open = new ArrayDeque<>(List.of(first));
        while (!open.isEmpty()) {
            for (int next : enables.get(open.pop()).stream().toArray()) {
                if (priority(next) >= least && !reached.get(next)) {
                    reached.set(next);
                    open.push(next);
                }
            }
        }
        return reached;
    }

    public List<List<NetTransition>> sets() {
        Map<Integer, List<NetTransition>> sets = new LinkedHashMap<>();
        IntStream.range(0, setOf.length)
                .forEach(t ->
                        sets.computeIfAbsent(setOf[t], key -> new ArrayList<>()).add(immediates.get(t)));
        return List.copyOf(sets.values());
    }

    /** Where the structure allows for confusion; one for each contender and stranger. */
    List<Suspicion> suspicions() {
        Map<List<Integer>, Suspicion> found = new LinkedHashMap<>();
        for (int stranger = 0; stranger < setOf.length; stranger++) {
            BitSet setOff = followers(stranger, priority(stranger));
            for (int[] conflict : conflicts) {
                for (int side = 0; side < 2; side++) {
                    int contender = conflict[side];
                    int rival = conflict[1 - side];
                    if (setOff.get(rival)
                            && setOf[stranger] != setOf[rival]
                            && priority(stranger) == priority(rival)
                            && !isEqualConflict(immediates.get(contender), immediates.get(rival))
                            && canMeet(stranger, contender)) {
                        found.putIfAbsent(
                                List.of(contender, stranger),
                                new Suspicion(
                                        immediates.get(contender), immediates.get(rival), immediates.get(stranger)));
                    }
                }
            }
        }
        return List.copyOf(found.values());
    }

    /** Whether the two are always enabled together, and with the same odds. */
    public static boolean isEqualConflict(NetTransition a, NetTransition b) {
        return a.enabling().equals(b.enabling())
                && a.variant().weight().isConstant()
                && b.variant().weight().isConstant();
    }
}
