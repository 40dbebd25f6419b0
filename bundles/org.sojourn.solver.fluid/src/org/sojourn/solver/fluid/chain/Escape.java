package org.sojourn.solver.fluid.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.fluid.grid.Lattice;
import org.sojourn.solver.fluid.grid.Site;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.ChainBuilder;
import org.sojourn.solver.numerical.chain.ClosedClasses;
import org.sojourn.solver.numerical.chain.LongRun;
import org.sojourn.solver.numerical.chain.Start;
import org.sojourn.solver.numerical.chain.Stationary;

/**
 * A way for a level to grow beyond all bounds: a closed class of the chain that runs while the level is held in its
 * last cell, in which its mean drift is not negative (Horton et al. 1998, Sect. 3).
 *
 * @param drift with the impulses
 */
public record Escape(Subject level, double drift, BitSet states) {
    private static final double BALANCED = 1e-10;

    public static List<Escape> of(Surrogate cells, Stationary stationary) {
        return IntStream.range(0, cells.graph().lattice().axes().size())
                .mapToObj(axis -> along(axis, cells, stationary))
                .flatMap(List::stream)
                .toList();
    }

    private static List<Escape> along(int axis, Surrogate cells, Stationary stationary) {
        Lattice lattice = cells.graph().lattice();
        int[] far = IntStream.range(0, cells.chain().size())
                .filter(state ->
                        lattice.isFarthest(axis, cells.sites().get(state).at()[axis]))
                .toArray();
        if (far.length == 0) {
            return List.of();
        }
        ChainBuilder builder = new ChainBuilder();
        for (int state : far) {
            cells.chain().forEachArc(state, (target, rate) -> {
                int index = Arrays.binarySearch(far, target);
                builder.arc(index, index < 0 ? 0 : rate);
            });
            builder.endRow();
        }
        Chain held = builder.build();
        Start anywhere =
                Start.from(DoubleStream.generate(() -> 1).limit(far.length).toArray());
        ClosedClasses classes = new ClosedClasses(held, anywhere);
        double[] shares =
                LongRun.distribution(held, anywhere, classes, stationary).values();
        double[] growth = cells.rewards()[lattice.growthColumn(axis)];
        List<Escape> escapes = new ArrayList<>();
        for (int[] members : classes.members()) {
            double net = IntStream.of(members)
                    .mapToDouble(i -> shares[i] * growth[far[i]])
                    .sum();
            double gross = IntStream.of(members)
                    .mapToDouble(i -> shares[i] * Math.abs(growth[far[i]]))
                    .sum();
            boolean stopped = cells.sites().get(far[members[0]]).nature() == Site.Nature.STOP;
            if (net > -BALANCED * gross && !stopped) {
                BitSet states = new BitSet();
                IntStream.of(members).forEach(i -> states.set(far[i]));
                escapes.add(new Escape(
                        cells.problem().part().levels().get(axis).subject(),
                        net < BALANCED * gross
                                ? 0
                                : net
                                        / IntStream.of(members)
                                                .mapToDouble(i -> shares[i])
                                                .sum(),
                        states));
            }
        }
        return escapes;
    }

    public ModelException error() {
        return level.error(level + " is unstable: while it is well filled its mean drift is " + Wording.number(drift, 4)
                + " per unit of time, and not below 0, so it has no long-run distribution. Give it a"
                + " capacity, or a time with --at");
    }
}
