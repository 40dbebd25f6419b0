package org.sojourn.solver.numerical.space;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.Memory;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Variable;
import org.sojourn.model.support.Wording;

/** Walks a graph of states breadth first. It gives up where the states grow without bound or outgrow the memory. */
public final class Explorer {
    private static final int STATES_PER_LOOK = 1 << 12;
    public static final int STATES_PER_CHECK = 16;

    private static final int QUEUED = 64;

    /** Takes the graph, row by row. */
    public interface Visitor {
        /** Is shown each successor as it is found, before it has a number. */
        void found(long[] state);

        void arc(int target, double rate);

        void endRow(int index, long[] state, boolean enabled);
    }

    private final Program program;
    private final Successors successors;
    private final StateTable table;
    private final Monitor monitor;
    /** For each state, how many were known when its turn came. That tells each state's first predecessor. */
    private int[] knownBefore = new int[64];

    private final int[] targets = new int[QUEUED];
    private final double[] rates = new double[QUEUED];
    private int queued;
    private int expanding;

    public Explorer(Program program, Successors successors, Monitor monitor) {
        this.program = program;
        this.successors = successors;
        this.monitor = monitor;
        this.table = new StateTable(program.variables().size());
    }

    /** The states to start from are added here before the walk. */
    public StateTable table() {
        return table;
    }

    /** @param reserve the bytes per state that the analysis will need after the walk */
    public void explore(Visitor visitor, int reserve) {
        explore(visitor, reserve, Long.MAX_VALUE);
    }

    /** Goes on until so many states are done, and tells whether those are all. */
    public boolean explore(Visitor visitor, int reserve, long most) {
        long[] state = program.initialState();
        Successors.Sink sink = (target, changed, rate) -> {
            visitor.found(target);
            boolean fits = table.queue(target, expanding, changed);
            if (fits) {
                rates[queued++] = rate;
            }
            if (!fits || queued == QUEUED) {
                handOn(visitor);
            }
            if (!fits) {
                visitor.arc(table.intern(target), rate);
            }
        };
        for (; expanding < table.size(); expanding++) {
            if (expanding >= most) {
                return false;
            }
            if (expanding == knownBefore.length) {
                knownBefore = Arrays.copyOf(knownBefore, expanding + expanding / 2);
            }
            knownBefore[expanding] = table.size();
            table.get(expanding, state);
            boolean enabled = successors.expand(state, sink);
            handOn(visitor);
            visitor.endRow(expanding, state, enabled);
            if (expanding % STATES_PER_LOOK == STATES_PER_LOOK - 1) {
                look(reserve);
            } else if (expanding % STATES_PER_CHECK == 0) {
                monitor.checkCancelled();
            }
        }
        table.freeze();
        return true;
    }

    private void handOn(Visitor visitor) {
        table.internQueued(targets);
        for (int i = 0; i < queued; i++) {
            visitor.arc(targets[i], rates[i]);
        }
        queued = 0;
    }

    private void look(int reserve) {
        monitor.progress("exploring: " + Wording.count(table.size(), "state"), Double.NaN);
        boolean full = table.size() > StateTable.MOST_STATES
                || !Memory.hasRoomFor((long) reserve * table.size() + table.nextGrowth());
        if (full || Integer.bitCount(expanding + 1) == 1) {
            new GrowthCheck(program, successors).refuseIfUnbounded(states(path(expanding, GrowthCheck.LONGEST_PATH)));
        }
        if (full) {
            long[] last = states(new int[] {expanding}).get(0);
            int fullest = IntStream.range(0, program.variables().size())
                    .boxed()
                    .max(Comparator.comparingLong(slot -> last[slot]))
                    .orElseThrow();
            Variable variable = program.variables().get(fullest);
            throw program.subject()
                    .error("the state space does not fit into the memory of " + Memory.limit()
                            + ": there are more than "
                            + Wording.count(table.size(), "state") + ", and " + variable.subject() + " has got to "
                            + variable.kind().box(last[fullest])
                            + "; " + Memory.ADVICE);
        }
    }

    /** A shortest path to a state that has been expanded, or the last so many states of it. */
    public int[] path(int end, int longest) {
        Deque<Integer> path = new ArrayDeque<>(List.of(end));
        while (path.peek() >= knownBefore[0] && path.size() < longest) {
            int low = 0;
            for (int high = path.peek(); high - low > 1; ) {
                int middle = low + high >>> 1;
                if (knownBefore[middle] <= path.peek()) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            path.push(low);
        }
        return path.stream().mapToInt(Integer::intValue).toArray();
    }

    public List<long[]> states(int[] indices) {
        return IntStream.of(indices)
                .mapToObj(index -> {
                    long[] state = program.initialState();
                    table.get(index, state);
                    return state;
                })
                .toList();
    }
}
