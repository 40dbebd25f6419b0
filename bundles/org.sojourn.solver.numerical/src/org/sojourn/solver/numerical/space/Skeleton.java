package org.sojourn.solver.numerical.space;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Memory;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.term.Term;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.ChainBuilder;
import org.sojourn.solver.numerical.chain.Start;
import org.sojourn.solver.numerical.phases.Expansion;
import org.sojourn.solver.numerical.phases.StageRecorder;

/**
 * The states and arcs of an explored model without its rates, from which the chain of any program of the same
 * {@link Topology} follows with no search. An arc's rate is that of the variant that starts it, times the share of its
 * firings that end in the arc's target. The result does not depend on which program was explored. Threads may share it.
 */
public final class Skeleton {
    /** The source of the arcs that lead to the first tangible states; their rates are probabilities. */
    public static final int START = -1;

    private static final int BYTES_PER_ARC = 64;
    private static final int BYTES_PER_STATE = 96;

    private final MarkovSpace explored;
    private final Topology topology;
    private final List<Term> weights;
    /** By the source less {@link #START}. */
    private final int[] firstArc;

    private final int[] targets;
    private final int[] variants;
    private final double[] shares;

    /** Takes an arc, and its place in an array of rates. */
    public interface ArcVisitor {
        void arc(int index, int target);
    }

    private interface Outcomes {
        void accept(int source, int variant, long[] target, double share);
    }

    private Skeleton(MarkovSpace explored, Monitor monitor) {
        Program program = explored.program();
        this.explored = explored;
        this.topology = Topology.of(program);
        this.weights = weights(program);
        this.firstArc = new int[size() + 2];
        StateTable numbers = new StateTable(program.variables().size());
        long[] state = program.initialState();
        for (int index = 0; index < size(); index++) {
            explored.get(index, state);
            numbers.intern(state);
        }
        IntStream.Builder foundTargets = IntStream.builder();
        IntStream.Builder foundVariants = IntStream.builder();
        DoubleStream.Builder foundShares = DoubleStream.builder();
        fireAll(program, monitor, (source, variant, target, share) -> {
            firstArc[source - START + 1]++;
            foundTargets.add(numbers.intern(target));
            foundVariants.add(variant);
            foundShares.add(share);
        });
        for (int row = 1; row < firstArc.length; row++) {
            firstArc[row] += firstArc[row - 1];
        }
        this.targets = foundTargets.build().toArray();
        this.variants = foundVariants.build().toArray();
        this.shares = foundShares.build().toArray();
    }

    /** Nothing if there is no room for it. */
    public static Optional<Skeleton> of(MarkovSpace explored, Monitor monitor) {
        Chain chain = explored.chain();
        return chain.arcs() < Integer.MAX_VALUE / 4
                        && Memory.hasRoomFor(BYTES_PER_ARC * chain.arcs() + (long) BYTES_PER_STATE * chain.size())
                ? Optional.of(new Skeleton(explored, monitor))
                : Optional.empty();
    }

    public int size() {
        return explored.chain().size();
    }

    public void forEachArc(int source, ArcVisitor visitor) {
        for (int arc = firstArc[source - START]; arc < firstArc[source - START + 1]; arc++) {
            visitor.arc(arc, targets[arc]);
        }
    }

    /** The rate of each arc in a program; nothing if it has other arcs, or a rate that is not valid. */
    public Optional<double[]> rates(Program program, Monitor monitor) {
        try {
            return Topology.of(program).equals(topology)
                    ? shares(program, monitor).filter(rates -> multiply(rates, program, monitor))
                    : Optional.empty();
        } catch (ArithmeticException | ModelException e) {
            // Exploring the program meets the same fault, and says where.
            return Optional.empty();
        }
    }

    /** @param rates those that {@link #rates} gave for the expansion's program */
    public MarkovSpace space(Expansion expansion, double[] rates) {
        Program program = expansion.program();
        StageRecorder stages = expansion.recorder();
        ChainBuilder chain = new ChainBuilder();
        long[] state = program.initialState();
        for (int source = 0; source < size(); source++) {
            forEachArc(source, (arc, target) -> chain.arc(target, rates[arc]));
            chain.endRow();
            explored.get(source, state);
            stages.accept(state);
        }
        return new MarkovSpace(
                program,
                explored.table(),
                chain.build(),
                new Start(Arrays.copyOf(targets, firstArc[1]), Arrays.copyOf(rates, firstArc[1])),
                stages.stages(),
                expansion.step(),
                explored.dead(),
                explored.passedThrough());
    }

    private static List<Term> weights(Program program) {
        return program.variants().stream()
                .flatMap(variant -> Stream.concat(
                        Stream.of(variant.weight()), variant.effects().stream().map(Effect::weight)))
                .map(Probe::term)
                .toList();
    }

    /** Only other weights make it necessary to follow the immediate firings again. */
    private Optional<double[]> shares(Program program, Monitor monitor) {
        if (weights(program).equals(weights)) {
            return Optional.of(shares.clone());
        }
        double[] found = new double[shares.length];
        long[] known = program.initialState();
        int slots = program.variables().size();
        int[] seen = {0};
        boolean[] same = {true};
        fireAll(program, monitor, (source, variant, target, share) -> {
            int arc = seen[0]++;
            same[0] &=
                    arc >= firstArc[source - START] && arc < firstArc[source - START + 1] && variants[arc] == variant;
            if (same[0]) {
                explored.get(targets[arc], known);
                same[0] = Arrays.equals(known, 0, slots, target, 0, slots);
                found[arc] = share;
            }
        });
        return same[0] && seen[0] == found.length ? Optional.of(found) : Optional.empty();
    }

    /** Turns shares into rates, and tells whether the same variants are enabled in each state as ever. */
    private boolean multiply(double[] rates, Program program, Monitor monitor) {
        int timed = program.count(Timing.Exponential.class);
        double[] intensities = new double[program.variants().size()];
        long[] state = program.initialState();
        for (int source = 0; source < size(); source++) {
            monitor.checkCancelled();
            explored.get(source, state);
            program.kernel().intensities(state, intensities);
            int arc = firstArc[source - START];
            for (int variant = 0; variant < intensities.length; variant++) {
                int first = arc;
                for (; arc < firstArc[source - START + 1] && variants[arc] == variant; arc++) {
                    rates[arc] *= intensities[variant];
                }
                if (arc > first ? !(variant < timed && intensities[variant] > 0) : intensities[variant] != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private void fireAll(Program program, Monitor monitor, Outcomes outcomes) {
        TangibleSuccessors immediates = new TangibleSuccessors(program, VanishingResolver.Listener.NONE);
        immediates.start(
                program.initialState(), (target, changed, share) -> outcomes.accept(START, START, target, share));
        Faults faults = new Faults(program);
        int timed = program.count(Timing.Exponential.class);
        double[] intensities = new double[program.variants().size()];
        double[] odds = new double
                [program.variants().stream()
                        .mapToInt(each -> each.effects().size())
                        .max()
                        .orElse(0)];
        long[] state = program.initialState();
        long[] next = program.initialState();
        for (int index = 0; index < size(); index++) {
            int source = index;
            monitor.checkCancelled();
            explored.get(source, state);
            program.kernel().intensities(state, intensities);
            for (int v = 0; v < timed; v++) {
                int variant = v;
                List<Effect> effects = program.variants().get(v).effects();
                double total = intensities[v] == 0
                        ? 0
                        : faults.effectWeights(program.variants().get(v), state, odds);
                for (int effect = 0; total > 0 && effect < effects.size(); effect++) {
                    double chance = odds[effect] / total;
                    if (chance > 0) {
                        System.arraycopy(state, 0, next, 0, state.length);
                        program.kernel().apply(effects.get(effect).index(), next);
                        immediates.start(
                                next,
                                (target, changed, share) -> outcomes.accept(source, variant, target, chance * share));
                    }
                }
            }
        }
    }
}
