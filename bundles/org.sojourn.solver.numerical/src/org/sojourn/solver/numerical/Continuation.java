package org.sojourn.solver.numerical;

import java.util.Optional;
import java.util.OptionalLong;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.numerical.chain.WarmStart;
import org.sojourn.solver.numerical.phases.Expansion;
import org.sojourn.solver.numerical.space.MarkovSpace;
import org.sojourn.solver.numerical.space.Skeletons;
import org.sojourn.solver.numerical.space.Topology;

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
        return exploreUpTo(Long.MAX_VALUE, expansion, monitor).orElseThrow();
    }

    /** Nothing if there are more states than that, and yet not so many that the model is refused. */
    Optional<MarkovSpace> exploreUpTo(long most, Expansion expansion, Monitor monitor) {
        long limit = mostStates.orElse(most);
        Optional<MarkovSpace> space;
        if (skeletons.isEmpty()) {
            space = MarkovSpace.exploreUpTo(limit, expansion, monitor);
        } else {
            shared = skeletons.orElseThrow().of(Topology.of(expansion.program()));
            space = shared.spaceUpTo(limit, expansion, monitor);
        }
        if (space.isEmpty() && mostStates.isPresent()) {
            throw expansion.program().subject().error("there are more than " + Wording.count(limit, "state"));
        }
        return space;
    }
}
