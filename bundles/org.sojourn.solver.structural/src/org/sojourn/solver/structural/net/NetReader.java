package org.sojourn.solver.structural.net;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Affine;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.model.support.Subject;

/** Finds the places and arcs in a program. A place is a variable that is a whole number and cannot be negative. */
final class NetReader {
    private final Program program;
    private final Map<Integer, Integer> positions = new TreeMap<>();

    NetReader(Program program) {
        this.program = program;
        BitSet signed = new BitSet();
        Map<Integer, Integer> everySlot = IntStream.range(0, program.variables().size())
                .boxed()
                .collect(Collectors.toMap(slot -> slot, slot -> slot));
        for (Variant variant : program.variants()) {
            Map<Integer, Long> needs = Enabling.of(variant.degree(), everySlot).needs();
            variant.effects()
                    .forEach(effect -> effect.updates().forEach((slot, value) -> {
                        if (!staysNatural(slot, value, needs.getOrDefault(slot, 0L))) {
                            signed.set(slot);
                        }
                    }));
        }
        for (int slot = 0; slot < program.variables().size(); slot++) {
            Variable variable = program.variables().get(slot);
            if (variable.kind() == Kind.INT && !variable.internal() && variable.initial() >= 0 && !signed.get(slot)) {
                positions.put(slot, positions.size());
            }
        }
    }

    /** By its sort, or because no more is taken than is known to be there. */
    private static boolean staysNatural(int slot, Term value, long known) {
        Affine change = Affine.of(value).minus(Affine.of(new Term.Slot(Kind.INT, slot)));
        if (change.atoms().isEmpty() && change.constant().doubleValue() >= -known) {
            return true;
        }
        Term least =
                value instanceof Term.Apply apply && apply.operation() == Operation.WITHIN ? apply.operand(1) : value;
        return least instanceof Term.Constant constant && constant.value() >= 0;
    }

    PetriNet read() {
        List<NetTransition> transitions = IntStream.range(0, program.variants().size())
                .filter(index -> canFire(program.variants().get(index)))
                .mapToObj(this::transition)
                .sorted(Comparator.comparingInt(
                        transition -> transition.subject().location().line()))
                .toList();
        long[] ceilings = ceilings(transitions);
        List<PetriNet.NetPlace> places = new ArrayList<>();
        positions.forEach((slot, place) -> places.add(new PetriNet.NetPlace(
                program.variables().get(slot).subject(),
                program.variables().get(slot).initial(),
                ceilings[place] == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(ceilings[place]))));
        // A capacity is also a condition of those who take tokens away, and there it says nothing.
        transitions.forEach(transition -> transition
                .enabling()
                .limits()
                .entrySet()
                .removeIf(limit -> limit.getValue() >= ceilings[limit.getKey()]));
        return new PetriNet(program, places, positions, transitions);
    }

    private static boolean canFire(Variant variant) {
        Term pace = variant.timing() instanceof Timing.Exponential exponential
                ? exponential.rate()
                : variant.timing() instanceof Timing.Immediate
                        ? variant.weight().term()
                        : variant.degree();
        return !variant.internal() && !isZero(pace) && !isZero(variant.degree());
    }

    private static boolean isZero(Term term) {
        return term instanceof Term.Constant constant && constant.value() == 0;
    }

    private long[] ceilings(List<NetTransition> transitions) {
        long[] ceilings = positions.keySet().stream()
                .mapToLong(slot -> program.variables().get(slot).initial())
                .toArray();
        int[] slots = positions.keySet().stream().mapToInt(Integer::intValue).toArray();
        for (NetTransition transition : transitions) {
            for (Firing firing : transition.firings()) {
                for (int place : firing.moves(1)) {
                    Long limit = transition.enabling().limits().get(place);
                    boolean known = limit != null && !firing.varies(place) && firing.change(place) < Long.MAX_VALUE / 2;
                    ceilings[place] = Math.max(
                            ceilings[place],
                            known ? limit + firing.change(place) : mostAssigned(transition.variant(), slots[place]));
                }
            }
        }
        return ceilings;
    }

    private static long mostAssigned(Variant variant, int slot) {
        return variant.effects().stream()
                .map(effect -> effect.updates().get(slot))
                .filter(Objects::nonNull)
                .map(value -> value instanceof Term.Apply apply && apply.operation() == Operation.WITHIN
                        ? apply.operand(2)
                        : value)
                .mapToLong(most -> most instanceof Term.Constant constant ? constant.bits() : Long.MAX_VALUE)
                .max()
                .orElse(0);
    }

    private NetTransition transition(int index) {
        Variant variant = program.variants().get(index);
        List<Firing> firings = new ArrayList<>();
        for (int i = 0; i < variant.effects().size(); i++) {
            Effect effect = variant.effects().get(i);
            String name = variant.name() + (variant.effects().size() > 1 ? "/" + (i + 1) : "");
            if (!effect.weight().isZero()) {
                firings.add(firing(
                        new Subject(
                                variant.subject().kind(),
                                name,
                                variant.subject().location()),
                        effect));
            }
        }
        return new NetTransition(index, variant, Enabling.of(variant.degree(), positions), firings);
    }

    private Firing firing(Subject subject, Effect effect) {
        Map<Integer, Long> change = new TreeMap<>();
        Map<Term, Map<Integer, Long>> varying = new LinkedHashMap<>();
        effect.updates().forEach((slot, value) -> {
            Integer place = positions.get(slot);
            if (place != null) {
                Affine difference = Affine.of(value).minus(Affine.of(new Term.Slot(Kind.INT, slot)));
                if (difference.constant().signum() != 0) {
                    change.put(place, difference.constant().longValueExact());
                }
                difference
                        .atoms()
                        .forEach((atom, factor) -> varying.computeIfAbsent(atom, key -> new TreeMap<>())
                                .put(place, factor.longValueExact()));
            }
        });
        return new Firing(
                subject,
                effect.weight().term(),
                change,
                varying.entrySet().stream()
                        .map(part -> new Firing.Varying(part.getKey(), !isNatural(part.getKey()), part.getValue()))
                        .toList());
    }

    private boolean isNatural(Term atom) {
        return atom instanceof Term.Slot slot && positions.containsKey(slot.index())
                || atom instanceof Term.Apply apply && apply.operation() == Operation.NATURAL;
    }
}
