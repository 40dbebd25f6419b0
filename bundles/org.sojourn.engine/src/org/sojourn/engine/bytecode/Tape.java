package org.sojourn.engine.bytecode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.sojourn.engine.program.Dependencies;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/**
 * The terms of a model as data. A record is a head, with a shape, a length and a target, and then the slots and
 * constants that fill the shape. An effect is three lists, each closed by {@link #END}: records that assign slots,
 * records that refresh intensities, and the positions of further such lists, which several effects share.
 */
final class Tape {
    static final long END = -1;

    private final List<Term> shapes = new ArrayList<>();
    private final Map<Term, Integer> numbers = new HashMap<>();
    private final Map<int[], Integer> sharedLists = new IdentityHashMap<>();
    private final LongStream.Builder words = LongStream.builder();
    private final long[][] refreshes;
    private final int[] effects;
    private final int[] probes;
    private int size;

    Tape(List<Term> intensities, List<Probe> allProbes, Dependencies dependencies) {
        refreshes = new long[intensities.size()][];
        Arrays.setAll(refreshes, variant -> record(intensities.get(variant), variant));
        int[][][] affected = dependencies.affected(dependencies.variantReaders());
        effects = new int[affected.length];
        for (Effect effect : dependencies.effects()) {
            int[][] lists = affected[effect.index()];
            boolean own = Dependencies.isMerged(lists);
            long[] shared = Stream.of(lists)
                    .filter(list -> !own)
                    .mapToLong(list -> sharedLists.computeIfAbsent(list, this::writeRefreshes))
                    .toArray();
            effects[effect.index()] = size;
            effect.updates().forEach((slot, value) -> write(record(value, slot)));
            write(END);
            writeRefreshes(own ? lists[0] : new int[0]);
            write(shared);
            write(END);
        }
        probes = allProbes.stream()
                .mapToInt(probe -> write(record(Terms.toReal(probe.term()), 0)))
                .toArray();
    }

    static int shape(long head) {
        return (int) (head >>> 40);
    }

    static int length(long head) {
        return (int) (head >>> 32) & 0xFF;
    }

    static int target(long head) {
        return (int) head;
    }

    /** Terms in which {@link TermEmitter#word} stands for the slots and constants. */
    List<Term> shapes() {
        return shapes;
    }

    /** It can be asked for once. */
    long[] words() {
        return words.build().toArray();
    }

    int[] effects() {
        return effects;
    }

    int[] probes() {
        return probes;
    }

    private int writeRefreshes(int[] variants) {
        int start = size;
        IntStream.of(variants).forEach(variant -> write(refreshes[variant]));
        write(END);
        return start;
    }

    private int write(long... record) {
        LongStream.of(record).forEach(words);
        size += record.length;
        return size - record.length;
    }

    private long[] record(Term term, int target) {
        List<Long> operands = new ArrayList<>();
        int shape = term.size() > TermEmitter.LARGEST_INLINE
                ? add(term)
                : numbers.computeIfAbsent(hollow(term, operands), this::add);
        operands.add(0, (long) shape << 40 | operands.size() + 1L << 32 | target);
        return operands.stream().mapToLong(Long::longValue).toArray();
    }

    private int add(Term shape) {
        shapes.add(shape);
        return shapes.size() - 1;
    }

    /** A zero stays, since the code for a rate that is switched off looks for it. */
    private static Term hollow(Term term, List<Long> operands) {
        if (term instanceof Term.Apply apply) {
            List<Term> hollowed = new ArrayList<>();
            apply.operands().forEach(operand -> hollowed.add(hollow(operand, operands)));
            return new Term.Apply(apply.operation(), hollowed, apply.kind(), apply.size());
        }
        if (term.equals(Terms.ZERO)) {
            return term;
        }
        operands.add(term instanceof Term.Slot slot ? slot.index() : ((Term.Constant) term).bits());
        return TermEmitter.word(term.kind(), operands.size() - 1, term instanceof Term.Slot);
    }
}
