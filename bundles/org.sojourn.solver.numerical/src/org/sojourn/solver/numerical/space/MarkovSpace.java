package org.sojourn.solver.numerical.space;

import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.FleetingConditions;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.ChainBuilder;
import org.sojourn.solver.numerical.chain.Start;
import org.sojourn.solver.numerical.phases.Expansion;
import org.sojourn.solver.numerical.phases.StageRecorder;
import org.sojourn.solver.numerical.phases.Stages;

/**
 * The Markov chain over the tangible states of a program.
 *
 * @param step the length of a step, in discrete time
 * @param dead the states in which nothing is enabled
 * @param passedThrough the queries whose condition holds in a vanishing state, and not in a tangible one after it
 */
public record MarkovSpace(
        Program program,
        StateTable table,
        Chain chain,
        Start start,
        Stages stages,
        OptionalDouble step,
        BitSet dead,
        Set<Query> passedThrough) {
    private static final int SOLVER_BYTES_PER_STATE = 72;

    public static MarkovSpace explore(Expansion expansion, Monitor monitor) {
        return exploreUpTo(Long.MAX_VALUE, expansion, monitor).orElseThrow();
    }

    /** Nothing if there are more states than that. */
    public static Optional<MarkovSpace> exploreUpTo(long most, Expansion expansion, Monitor monitor) {
        Program program = expansion.program();
        StageRecorder stages = expansion.recorder();
        FleetingConditions conditions = new FleetingConditions(program, program.queries());
        TangibleSuccessors successors = new TangibleSuccessors(
                program,
                conditions.isEmpty()
                        ? VanishingResolver.Listener.NONE
                        : (variant, state, frequency) -> conditions.observe(state, false));
        Explorer explorer = new Explorer(
                program,
                (state, sink) -> {
                    conditions.leave(state);
                    return successors.expand(state, sink);
                },
                monitor);
        IntStream.Builder states = IntStream.builder();
        DoubleStream.Builder probabilities = DoubleStream.builder();
        successors.start(program.initialState(), (state, changed, probability) -> {
            states.add(explorer.table().intern(state));
            probabilities.add(probability);
            conditions.observe(state, true);
        });

        ChainBuilder chain = new ChainBuilder();
        BitSet dead = new BitSet();
        boolean complete = explorer.explore(new Rows(conditions, chain, stages, dead), SOLVER_BYTES_PER_STATE, most);
        if (!complete) {
            return Optional.empty();
        }
        Start start = new Start(states.build().toArray(), probabilities.build().toArray());
        return Optional.of(new MarkovSpace(
                program,
                explorer.table(),
                chain.build(),
                start,
                stages.stages(),
                expansion.step(),
                dead,
                conditions.passedThrough()));
    }

    private record Rows(FleetingConditions conditions, ChainBuilder chain, StageRecorder stages, BitSet dead)
            implements Explorer.Visitor {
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
            stages.accept(state);
            if (!enabled) {
                dead.set(index);
            }
        }
    }

    public boolean takesTime(int index) {
        return stages.of(index).takesTime();
    }

    /** The value of a reward's rate in each state, whether or not time passes there. */
    public double[] values(RewardStructure reward, Monitor monitor) {
        Faults faults = new Faults(program);
        long[] state = program.initialState();
        return IntStream.range(0, chain.size())
                .mapToDouble(index -> {
                    monitor.checkCancelled();
                    get(index, state);
                    try {
                        return faults.earned(reward, reward.rate(), state) + 0.0;
                    } catch (ArithmeticException e) {
                        throw faults.explain(e, state);
                    }
                })
                .toArray();
    }

    /** Writes a state, with its slot for being dead. */
    public void get(int index, long[] state) {
        table.get(index, state);
        state[program.deadSlot()] = dead.get(index) ? 1 : 0;
    }
}
