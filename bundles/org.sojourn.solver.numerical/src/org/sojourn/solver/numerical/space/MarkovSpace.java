package org.sojourn.solver.numerical.space;

import java.util.BitSet;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.FleetingConditions;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.ChainBuilder;
import org.sojourn.solver.numerical.chain.Start;

/**
 * The Markov chain over the tangible states of a program.
 *
 * @param dead the states in which nothing is enabled
 * @param passedThrough the queries whose condition holds in a vanishing state, and not in a tangible one after it
 */
public record MarkovSpace(
        Program program, StateTable table, Chain chain, Start start, BitSet dead, Set<Query> passedThrough) {
    private static final int SOLVER_BYTES_PER_STATE = 72;

    /** Precondition: no variant is clocked. */
    public static MarkovSpace explore(Program program, Monitor monitor) {
        FleetingConditions conditions = new FleetingConditions(program, program.queries());
        TangibleSuccessors successors = new TangibleSuccessors(
                program,
                conditions.isEmpty()
                        ? VanishingResolver.Listener.NONE
                        : (variant, state, frequency) -> conditions.observe(state, false));
        Explorer explorer = new Explorer(program, successors, monitor);
        IntStream.Builder states = IntStream.builder();
        DoubleStream.Builder probabilities = DoubleStream.builder();
        successors.start(program.initialState(), (state, changed, probability) -> {
            states.add(explorer.table().intern(state));
            probabilities.add(probability);
            conditions.observe(state, true);
        });

        ChainBuilder chain = new ChainBuilder();
        BitSet dead = new BitSet();
        explorer.explore(
                new Explorer.Visitor() {
                    @Override
                    public void found(long[] state) {
                        conditions.observe(state, true);
                    }

                    @Override
                    public void arc(int target, double rate) {
                        chain.arc(target, rate);
                    }

                    @Override
                    public void endRow(int index, long[] state, boolean enabled) {
                        chain.endRow();
                        if (!enabled) {
                            dead.set(index);
                        }
                    }
                },
                SOLVER_BYTES_PER_STATE);
        Start start = new Start(states.build().toArray(), probabilities.build().toArray());
        return new MarkovSpace(program, explorer.table(), chain.build(), start, dead, conditions.passedThrough());
    }

    /** Writes a state, with its slot for being dead. */
    public void get(int index, long[] state) {
        table.get(index, state);
        state[program.deadSlot()] = dead.get(index) ? 1 : 0;
    }
}
