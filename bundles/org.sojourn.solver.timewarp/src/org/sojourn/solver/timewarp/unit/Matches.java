package org.sojourn.solver.timewarp.unit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Term;
import org.sojourn.solver.timewarp.partition.Plan;

/**
 * The bindings of a join. Tokens that pass their filters are grouped by their key, and only those of a group can meet.
 * Where any of those do, the bindings are only counted; else the enabled ones are listed, each as its tokens in a row. An
 * event changes a copy, which shares the trees.
 */
final class Matches {
    private static final int MOST_BINDINGS = 2_000_000;

    /** A probe's value is a double, which tells the integers apart up to here. */
    private static final double EXACT = 0x1p53;

    private final Plan.Activity activity;
    private final Plan.Join join;
    private final Plan.Take[] takes;

    /** By key: for each take its tokens, with the weight of their combinations. */
    private Tree<List<Tree<Void>>> groups = Tree.empty();

    /** By binding: how often it is enabled, with the weight of its chance. */
    private Tree<Double> enabled = Tree.empty();

    /** The watched values for which that list holds; null while the gate is shut, when they may make a guard undefined. */
    private long[] seen;

    Matches(Plan.Activity activity, Plan.Join join) {
        this.activity = activity;
        this.join = join;
        this.takes = join.takes();
    }

    Matches(Matches other) {
        this(other.activity, other.join);
        groups = other.groups;
        enabled = other.enabled;
        seen = other.seen;
    }

    /** Catches up with the tokens that have moved and with the state, and tells of each listed binding that has changed. */
    void update(boolean open, Frame frame, Consumer<long[]> changed) {
        long[] watched = open || join.watched().length == 0 ? new long[join.watched().length] : null;
        for (int i = 0; watched != null && i < watched.length; i++) {
            watched[i] = frame.slots[join.watched()[i]];
        }
        boolean listed = join.degree().isPresent();
        boolean current = Arrays.equals(watched, seen);
        for (Frame.Moved moved : frame.moved) {
            for (int take = 0; take < takes.length; take++) {
                if (takes[take].bag() == moved.bag()) {
                    List<Tree<Void>> group = recount(take, moved.token(), frame);
                    if (listed && current && watched != null && !group.isEmpty()) {
                        List<Tree<Void>> partners = new ArrayList<>(group);
                        partners.set(take, Tree.<Void>empty().with(moved.token(), null, 1));
                        combine(partners, new long[takes.length][], 0, frame, changed);
                    }
                }
            }
        }
        seen = watched;
        if (listed && !current) {
            enabled.forEach(node -> changed.accept(node.key));
            enabled = Tree.empty();
            if (watched != null) {
                groups.forEach(group -> combine(group.value, new long[takes.length][], 0, frame, changed));
            }
        }
    }

    /** Enters or strikes a token, and gives its group; or nothing if the take never binds it. */
    private List<Tree<Void>> recount(int take, long[] token, Frame frame) {
        System.arraycopy(token, 0, frame.slots, takes[take].firstSlot(), token.length);
        if (frame.read(takes[take].filter()) == 0) {
            return List.of();
        }
        long[] key = key(takes[take].key(), frame);
        List<Tree<Void>> old = Objects.requireNonNullElseGet(
                groups.find(key).value, () -> Collections.nCopies(takes.length, Tree.<Void>empty()));
        boolean present = frame.state.bags[takes[take].bag()].count(token) >= takes[take].copies();
        if (present != old.get(take).find(token).isEmpty()) {
            return old;
        }
        List<Tree<Void>> group = new ArrayList<>(old);
        group.set(
                take,
                present ? old.get(take).with(token, null, 1) : old.get(take).without(token));
        double combinations = 1;
        int tokens = 0;
        for (Tree<Void> candidates : group) {
            combinations *= candidates.size;
            tokens += candidates.size;
        }
        groups = tokens == 0 ? groups.without(key) : groups.with(key, group, combinations);
        return group;
    }

    private static long[] key(Probe[] parts, Frame frame) {
        long[] key = new long[parts.length];
        for (int i = 0; i < key.length; i++) {
            if (parts[i].term() instanceof Term.Slot slot) {
                key[i] = frame.slots[slot.index()];
                continue;
            }
            double value = frame.read(parts[i]);
            boolean real = parts[i].term().kind() == Kind.REAL;
            if (Double.isNaN(value) || !real && Math.abs(value) >= EXACT) {
                throw new ArithmeticException("a value that is compared is undefined, or an integer beyond 9e15");
            }
            key[i] = real ? Double.doubleToLongBits(value + 0.0) : (long) value;
        }
        return key;
    }

    private void combine(List<Tree<Void>> group, long[][] chosen, int take, Frame frame, Consumer<long[]> changed) {
        group.get(take).forEach(candidate -> {
            chosen[take] = candidate.key;
            System.arraycopy(candidate.key, 0, frame.slots, takes[take].firstSlot(), candidate.key.length);
            if (take + 1 < takes.length) {
                combine(group, chosen, take + 1, frame, changed);
            } else if (!isNeverEnabled(frame)) {
                rate(chosen, frame, changed);
            }
        });
    }

    /** The quick way past most combinations, where the guard reads the tokens alone. */
    private boolean isNeverEnabled(Frame frame) {
        try {
            return join.watched().length == 0 && frame.read(join.degree().orElseThrow()) == 0;
        } catch (ArithmeticException e) {
            // That is a fault only if the tokens can be taken together.
            return false;
        }
    }

    /** Precondition: the tokens are loaded. */
    private void rate(long[][] chosen, Frame frame, Consumer<long[]> changed) {
        long times = times(chosen, frame);
        double degree =
                times == 0 ? 0 : Math.min(times, frame.read(join.degree().orElseThrow()));
        if (degree == 0 && enabled.isEmpty()) {
            return;
        }
        double chance = activity.rule().orElseThrow().infinite() ? degree : Math.min(1, degree);
        if (degree > 0 && join.pace().isPresent()) {
            chance *= frame.pace(
                    activity.variant(), Modes.paceName(activity), join.pace().get());
        }
        long[] binding = loaded(frame);
        Tree<Double> before = enabled;
        enabled = chance == 0 ? enabled.without(binding) : enabled.with(binding, degree, chance);
        if (enabled != before) {
            frame.requireRoom(activity.variant(), enabled.size, MOST_BINDINGS, "enabled binding");
            changed.accept(binding);
        }
    }

    /** How many times the tokens could be taken. */
    private long times(long[][] chosen, Frame frame) {
        long times = Long.MAX_VALUE;
        for (int take = 0; take < takes.length && times > 0; take++) {
            long needed = 0;
            for (int other = 0; other < takes.length; other++) {
                if (takes[other].bag() == takes[take].bag() && Arrays.equals(chosen[other], chosen[take])) {
                    needed += takes[other].copies();
                }
            }
            times = Math.min(times, frame.state.bags[takes[take].bag()].count(chosen[take]) / needed);
        }
        return times;
    }

    private long[] loaded(Frame frame) {
        int width = 0;
        for (Plan.Take take : takes) {
            width += take.width();
        }
        long[] binding = new long[width];
        for (int take = 0, position = 0; take < takes.length; position += takes[take++].width()) {
            System.arraycopy(frame.slots, takes[take].firstSlot(), binding, position, takes[take].width());
        }
        return binding;
    }

    /** How often the binding that is loaded is enabled. Precondition: it was drawn here once. */
    double degree(Frame frame) {
        if (join.degree().isPresent()) {
            return Objects.requireNonNullElse(enabled.find(loaded(frame)).value, 0.0);
        }
        long[][] tokens = new long[takes.length][];
        Arrays.setAll(tokens, take -> Modes.token(takes[take], frame.slots, 0));
        return Math.min(1, times(tokens, frame));
    }

    /** Precondition: the bindings are listed. */
    Tree<Double> enabled() {
        return enabled;
    }

    boolean any() {
        return (join.degree().isPresent() ? enabled.total : groups.total) > 0;
    }

    /** Loads a binding. Precondition: there is {@link #any}. */
    void draw(Frame frame) {
        if (join.degree().isPresent()) {
            long[] binding = enabled.draw(frame.random).key;
            for (int take = 0, position = 0; take < takes.length; position += takes[take++].width()) {
                System.arraycopy(binding, position, frame.slots, takes[take].firstSlot(), takes[take].width());
            }
            return;
        }
        List<Tree<Void>> group = groups.draw(frame.random).value;
        for (int take = 0; take < takes.length; take++) {
            long[] token = group.get(take).draw(frame.random).key;
            System.arraycopy(token, 0, frame.slots, takes[take].firstSlot(), token.length);
        }
    }
}
