package org.sojourn.engine.execution;

import java.util.Arrays;
import java.util.List;
import org.sojourn.engine.program.Coloring;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Term;

/**
 * The bindings of a join, kept up as tokens come and go. Tokens are filtered once, on arrival, and grouped by their key
 * in a hash index, as in the memories of Forgy's Rete (1982); only tokens of one group can meet in a binding.
 */
abstract class Matches {

    /** A probe's value is a double, which tells the integers apart up to here. */
    private static final double EXACT = 0x1p53;

    /** Equal tokens that a take could bind. */
    static final class Candidate {
        final Stock stock;
        final Group group;
        final int take;

        /** The first of its bindings, which are linked; null if it has none, or if they are not listed. */
        Binding bindings;

        /** Where it stands in its group; -1 once it has left. */
        int position;

        private Candidate(Stock stock, Group group, int take) {
            this.stock = stock;
            this.group = group;
            this.take = take;
        }
    }

    /** The candidates with one key. Most groups are tiny, so all takes share one array, in which they alternate. */
    static final class Group extends RowTable.Entry {
        final int[] sizes;
        int ticket = -1;
        private Candidate[] candidates;
        private int size;

        private Group(long[] key, int takes) {
            super(key);
            this.sizes = new int[takes];
            this.candidates = new Candidate[takes];
        }

        Candidate get(int take, int position) {
            return candidates[position * sizes.length + take];
        }

        private void add(Candidate candidate) {
            if (sizes[candidate.take] * sizes.length == candidates.length) {
                candidates = Arrays.copyOf(candidates, 2 * candidates.length);
            }
            put(candidate, sizes[candidate.take]++);
            size++;
        }

        private void put(Candidate candidate, int position) {
            candidate.position = position;
            candidates[position * sizes.length + candidate.take] = candidate;
        }

        private void remove(Candidate candidate) {
            int last = --sizes[candidate.take];
            put(get(candidate.take, last), candidate.position);
            candidates[last * sizes.length + candidate.take] = null;
            candidate.position = -1;
            size--;
        }
    }

    final Execution run;
    final Coloring.Take[] takes;
    private final RowTable<Group> groups = new RowTable<>();

    /** The one group of a join without a key. */
    private final Group whole;

    Matches(Execution run, Coloring.Join join) {
        this.run = run;
        this.takes = join.takes().toArray(Coloring.Take[]::new);
        this.whole = new Group(new long[0], takes.length);
    }

    abstract void entered(Candidate candidate);

    abstract void left(Candidate candidate);

    /** The number of its tokens has changed, and there are still enough. */
    void recounted(Candidate candidate) {
        // Equal tokens make one binding, however many they are.
    }

    /** Whether a binding can be drawn. */
    abstract boolean any();

    abstract Binding draw();

    /** The first of those that are enabled. It may load any. */
    abstract List<Binding> list(int most);

    /** Whether a binding that was drawn is still enabled. */
    boolean holds(Binding binding) {
        return binding.isPresent();
    }

    /** Null if the token does not pass the take's filter. */
    final Candidate enter(int take, Stock stock) {
        stock.write(run.state(), takes[take].firstSlot());
        if (read(takes[take].filter()) == 0) {
            return null;
        }
        Group group = whole;
        if (!takes[take].key().isEmpty()) {
            long[] key = key(takes[take].key(), stock.row);
            group = groups.find(key);
            if (group == null) {
                group = new Group(key, takes.length);
                groups.add(group);
            }
        }
        Candidate candidate = new Candidate(stock, group, take);
        group.add(candidate);
        entered(candidate);
        return candidate;
    }

    private long[] key(List<Probe> parts, long[] token) {
        long[] key = new long[parts.size()];
        for (int i = 0; i < key.length; i++) {
            if (parts.get(i).term() instanceof Term.Slot slot) {
                key[i] = run.state()[slot.index()];
            } else {
                double value = comparable(parts.get(i));
                key[i] = parts.get(i).term().kind() == Kind.REAL ? Double.doubleToLongBits(value + 0.0) : (long) value;
            }
        }
        // Where the key is the whole token, sharing it saves memory.
        return Arrays.equals(key, token) ? token : key;
    }

    /** The value of a probe, which must be fit to compare as a double. */
    final double comparable(Probe probe) {
        double value = read(probe);
        boolean real = probe.term().kind() == Kind.REAL;
        if (Double.isNaN(value) || !real && Math.abs(value) >= EXACT) {
            throw new ArithmeticException(
                    real ? "a value is undefined, as 0 / 0 is" : "an integer that is compared is beyond 9e15");
        }
        return value;
    }

    final void leave(Candidate candidate) {
        Group group = candidate.group;
        group.remove(candidate);
        if (group.size == 0 && group != whole) {
            groups.remove(group);
        }
        left(candidate);
    }

    /** Puts the tokens where the kernel reads them. */
    final void load(Binding binding) {
        load(binding, run.state());
    }

    final void load(Binding binding, long[] state) {
        for (int take = 0; take < takes.length; take++) {
            binding.candidates[take].stock.write(state, takes[take].firstSlot());
        }
    }

    final double read(Probe probe) {
        return probe.term() instanceof Term.Constant constant
                ? constant.value()
                : run.program().kernel().read(probe, run.state());
    }
}
