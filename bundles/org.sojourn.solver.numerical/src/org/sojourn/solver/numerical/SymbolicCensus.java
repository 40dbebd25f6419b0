package org.sojourn.solver.numerical;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.term.Terms;
import org.sojourn.solver.numerical.space.Firings;
import org.sojourn.solver.numerical.symbolic.Budget;
import org.sojourn.solver.numerical.symbolic.FiringTerms;
import org.sojourn.solver.numerical.symbolic.Intractable;
import org.sojourn.solver.numerical.symbolic.Node;
import org.sojourn.solver.numerical.symbolic.SymbolicSpace;

/** Takes a census from a decision diagram, without listing the states. */
final class SymbolicCensus {
    private static final long STEPS_PER_TRACE = 100_000_000;

    private final Program program;
    private final Budget budget;
    private final SymbolicSpace space;

    private SymbolicCensus(Program program, Budget budget) {
        this.program = program;
        this.budget = budget;
        this.space = new SymbolicSpace(program, budget);
    }

    /** Nothing if the diagram takes more steps than that, or the model does not suit one. */
    static Optional<Census> take(Program program, long steps, Monitor monitor) {
        monitor.progress("building a decision diagram", Double.NaN);
        try {
            return Optional.of(new SymbolicCensus(program, new Budget(steps, monitor)).census());
        } catch (Intractable e) {
            return Optional.empty();
        }
    }

    private Census census() {
        budget.renew(Long.MAX_VALUE);
        Node all = space.reachable();
        FiringTerms terms = space.terms();
        BitSet fired = new BitSet();
        Node dead = all;
        for (int variant = 0; variant < program.variants().size(); variant++) {
            fired.set(variant, !space.where(all, terms.fires(variant)).isEmpty());
            dead = space.where(dead, Terms.equal(program.variants().get(variant).intensity(), Terms.ZERO));
        }
        Optional<Node> matches = program.queries().stream()
                .findFirst()
                .map(query -> space.where(
                        all, terms.overVariables(query.reward().rate().term())));
        BigInteger tangible = space.count(space.where(all, terms.tangible()));
        return new Census(
                "saturation",
                tangible,
                space.count(all).subtract(tangible),
                space.firingsFrom(all),
                space.count(dead),
                space.extremes(Math::min),
                space.extremes(Math::max),
                fired,
                witness(dead),
                matches.flatMap(this::witness));
    }

    private Optional<Census.Witness> witness(Node targets) {
        if (targets.isEmpty()) {
            return Optional.empty();
        }
        budget.renew(STEPS_PER_TRACE);
        try {
            List<long[]> path = path(space.approaches(targets));
            return Optional.of(new Census.Witness(path.get(path.size() - 1), path));
        } catch (Intractable e) {
            return Optional.of(new Census.Witness(space.anyOf(targets), List.of()));
        }
    }

    private List<long[]> path(List<Node> rings) {
        Firings firings = new Firings(program);
        List<long[]> path = new ArrayList<>(List.of(program.initialState()));
        for (int distance = rings.size() - 2; distance >= 0; distance--) {
            Node nearer = rings.get(distance);
            int length = path.size();
            firings.expand(path.get(length - 1), (state, changed, rate) -> {
                if (path.size() == length && space.contains(nearer, state)) {
                    path.add(state.clone());
                }
            });
        }
        return path;
    }
}
