package org.sojourn.solver.numerical.space;

import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;

/** The arcs of the reduced reachability graph: a timed firing with all the immediate ones after it. */
public final class TangibleSuccessors implements Successors {
    private final Firings firings;
    private final VanishingResolver resolver;
    private final boolean hasImmediates;
    private final VanishingResolver.Listener listener;
    private final Sink resolve = this::resolve;
    private Sink sink;

    public TangibleSuccessors(Program program, VanishingResolver.Listener listener) {
        this.firings = new Firings(program);
        this.resolver = new VanishingResolver(program);
        this.hasImmediates = program.count(Timing.Immediate.class) > 0;
        this.listener = listener;
    }

    /** Precondition: the state is tangible. */
    @Override
    public boolean expand(long[] state, Sink tangible) {
        sink = tangible;
        return firings.expand(state, hasImmediates ? resolve : tangible);
    }

    private void resolve(long[] state, int[] changed, double rate) {
        resolver.resolve(state, changed, rate, sink, listener);
    }

    /** Hands on the tangible states that a run can start in, with their probabilities. */
    public void start(long[] initial, Sink tangible) {
        resolver.resolve(initial, tangible, listener);
    }
}
