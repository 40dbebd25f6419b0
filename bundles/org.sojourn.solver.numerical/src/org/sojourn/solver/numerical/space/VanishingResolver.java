package org.sojourn.solver.numerical.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Memory;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.numerical.chain.Absorption;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.ChainBuilder;
import org.sojourn.solver.numerical.chain.ClosedClasses;
import org.sojourn.solver.numerical.chain.Start;
import org.sojourn.solver.numerical.chain.Stationary;

/**
 * Follows the immediate variants from a state to the tangible states where they end. The vanishing states on the way
 * are held only for the moment. Paths that meet are merged, and loops are solved as a small absorbing chain.
 */
public final class VanishingResolver {
    private static final int MOST_STATES = 4_000_000;

    /** Is told of each firing of an immediate variant, with the state before it and how often it happens. */
    public interface Listener {
        Listener NONE = (variant, state, frequency) -> {};

        void fires(int variant, long[] state, double frequency);
    }

    private final Program program;
    private final Firings firings;
    private final ShortCascade cascade;
    private final StateTable nodes;
    private final long[] scratch;
    private final Successors.Sink collect = this::addArc;

    private int[] firstArc = new int[16];
    private int[] waiting = new int[16];
    private int[] order = new int[16];
    private double[] visits = new double[16];
    private int[] targets = new int[16];
    private int[] variants = new int[16];
    private double[] probabilities = new double[16];
    private int arcs;
    private int expanding;

    public VanishingResolver(Program program) {
        this.program = program;
        this.firings = new Firings(program);
        this.cascade = new ShortCascade(program);
        this.nodes = new StateTable(program.variables().size());
        this.scratch = program.initialState();
    }

    /** Hands on each tangible state that the given one leads to, with its share of the rate. */
    public void resolve(long[] state, int[] changed, double rate, Successors.Sink sink, Listener listener) {
        if (listener == Listener.NONE && cascade.resolve(state, changed, rate, nodes.allSlots(), sink)) {
            return;
        }
        if (!firings.isVanishing(state)) {
            sink.accept(state, changed, rate);
            return;
        }
        explore(state);
        if (!propagate()) {
            solveLoops();
        }
        for (int node = 0; listener != Listener.NONE && node < nodes.size(); node++) {
            nodes.get(node, scratch);
            for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
                listener.fires(variants[arc], scratch, rate * visits[node] * probabilities[arc]);
            }
        }
        for (int node = 0; node < nodes.size(); node++) {
            if (firstArc[node] == firstArc[node + 1]) {
                nodes.get(node, scratch);
                sink.accept(scratch, nodes.allSlots(), rate * visits[node]);
            }
        }
    }

    public void resolve(long[] state, Successors.Sink sink, Listener listener) {
        resolve(state, nodes.allSlots(), 1, sink, listener);
    }

    private void explore(long[] state) {
        nodes.clear();
        nodes.intern(state);
        arcs = 0;
        for (expanding = 0; expanding < nodes.size(); expanding++) {
            if (expanding + 1 == firstArc.length) {
                firstArc = Arrays.copyOf(firstArc, 2 * firstArc.length);
            }
            nodes.get(expanding, scratch);
            firings.expandIfVanishing(scratch, collect);
            firstArc[expanding + 1] = arcs;
            if (nodes.size() > MOST_STATES || (expanding & 0xFFFF) == 0xFFFF && !Memory.hasRoomFor(48L * arcs)) {
                BitSet recent = new BitSet();
                IntStream.range(arcs / 2, arcs).forEach(arc -> recent.set(variants[arc]));
                throw new Faults(program)
                        .timelessTrap(
                                recent,
                                "led through " + Wording.count(nodes.size(), "state") + " with no time passing, up to "
                                        + program.describe(scratch),
                                state);
            }
        }
    }

    private void addArc(long[] state, int[] changed, double probability) {
        if (arcs == targets.length) {
            targets = Arrays.copyOf(targets, 2 * arcs);
            variants = Arrays.copyOf(variants, 2 * arcs);
            probabilities = Arrays.copyOf(probabilities, 2 * arcs);
        }
        targets[arcs] = nodes.intern(state, expanding, changed);
        variants[arcs] = firings.variant();
        probabilities[arcs++] = probability;
    }

    /** Passes the probability on in topological order, and tells whether there is such an order. */
    private boolean propagate() {
        int size = nodes.size();
        if (size > visits.length) {
            visits = new double[2 * size];
            waiting = new int[2 * size];
            order = new int[2 * size];
        }
        Arrays.fill(visits, 0, size, 0);
        Arrays.fill(waiting, 0, size, 0);
        for (int arc = 0; arc < arcs; arc++) {
            waiting[targets[arc]]++;
        }
        visits[0] = 1;
        int ready = waiting[0] == 0 ? 1 : 0;
        for (int done = 0; done < ready; done++) {
            int node = order[done];
            for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
                visits[targets[arc]] += visits[node] * probabilities[arc];
                if (--waiting[targets[arc]] == 0) {
                    order[ready++] = targets[arc];
                }
            }
        }
        return ready == size;
    }

    /** With probabilities for rates, a state's mean sojourn time is its mean number of visits. */
    private void solveLoops() {
        ChainBuilder builder = new ChainBuilder();
        for (int node = 0; node < nodes.size(); node++) {
            for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
                builder.arc(targets[arc], probabilities[arc]);
            }
            builder.endRow();
        }
        Chain chain = builder.build();
        ClosedClasses classes = new ClosedClasses(chain, Start.in(0));
        for (int node = 0; node < nodes.size(); node++) {
            if (classes.of(node) >= 0 && firstArc[node] < firstArc[node + 1]) {
                throw trap(classes.members()[classes.of(node)]);
            }
        }
        Absorption absorption = new Absorption(
                chain,
                Start.in(0),
                classes,
                (loops, origin) -> Stationary.exactly(loops)
                        .orElseThrow(() -> program.subject()
                                .error("a loop of immediate firings through " + Wording.count(nodes.size(), "state")
                                        + " is too large to be solved; use 'simulate'")));
        for (int node = 0; node < nodes.size(); node++) {
            visits[node] = (classes.of(node) >= 0 ? absorption.entries() : absorption.sojourns()).values()[node];
        }
    }

    private ModelException trap(int[] members) {
        BitSet looping = new BitSet();
        IntStream.of(members)
                .flatMap(node -> IntStream.range(firstArc[node], firstArc[node + 1]))
                .forEach(arc -> looping.set(variants[arc]));
        nodes.get(members[0], scratch);
        return new Faults(program).timelessTrap(looping, "can fire for ever, and time never passes", scratch);
    }
}
