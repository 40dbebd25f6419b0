package org.sojourn.solver.numerical;

import java.util.Optional;
import java.util.OptionalLong;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.numerical.chain.WarmStart;
import org.sojourn.solver.numerical.phases.Expansion;
import org.sojourn.solver.numerical.space.MarkovSpace;
import org.sojourn.solver.numerical.space.Skeletons;
import org.sojourn.solver.numerical.space.StateTable;
import org.sojourn.solver.numerical.space.Successors;
import org.sojourn.solver.numerical.space.TangibleSuccessors;
import org.sojourn.solver.numerical.space.Topology;
import org.sojourn.solver.numerical.space.VanishingResolver;

/** What the solution of one point of a sweep or a search hands on to the next. It serves one thread. */
public final class Continuation {
    /** For a solution that stands alone. */
    static final Continuation NONE = new Continuation(Optional.empty());

    private static final int CHAINS_PER_POINT = 4;

    private final Optional<Skeletons> skeletons;
    private OptionalLong mostStates = OptionalLong.empty();
    private final WarmStart warmStart;
    /** Holding it keeps it from being dropped between two points. */
    private Skeletons.Shared shared;

    /** @param skeletons present where the points are likely to differ in rates only */
    public Continuation(Optional<Skeletons> skeletons) {
        this.skeletons = skeletons;

        this.warmStart = skeletons.isPresent() ? new WarmStart(CHAINS_PER_POINT) : WarmStart.NONE;
    }

    /** From now on, a model with more states than this is refused. */
    public Continuation upTo(OptionalLong states) {
        mostStates = states;
        return this;
    }

    WarmStart warmStart() {
        return warmStart;
    }

    MarkovSpace explore(Expansion expansion, Monitor monitor) {
        mostStates.ifPresent(most -> refuseBeyond(most, expansion.program(), monitor));
        if (skeletons.isEmpty()) {
            return MarkovSpace.explore(expansion, monitor);
        }
        shared = skeletons.orElseThrow().of(Topology.of(expansion.program()));
        return shared.space(expansion, monitor);
    }

    private static void refuseBeyond(long most, Program program, Monitor monitor) {
        StateTable states = new StateTable(program.variables().size());
        TangibleSuccessors successors = new TangibleSuccessors(program, VanishingResolver.Listener.NONE);
        Successors.Sink add = (target, changed, rate) -> states.intern(target);
        long[] state = program.initialState();
        successors.start(state, add);
        for (int index = 0; index < states.size(); index++) {
            if (states.size() > most) {
                throw program.subject().error("there are more than " + Wording.count(most, "state"));
            }
            monitor.checkCancelled();
            states.get(index, state);
            successors.expand(state, add);
        }
    }
}
