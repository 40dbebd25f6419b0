package org.sojourn.solver.numerical.chain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Sorts the states that a chain can reach into closed classes and transient states, by Tarjan's strongly connected
 * components, without recursion.
 */
public final class ClosedClasses {
    public static final int TRANSIENT = -1;
    public static final int UNREACHED = -2;

    private static final int MOST_SWEEPS = 24;

    private final Chain chain;
    /** Null for an irreducible chain, which spares a large one the memory. */
    private int[] classOf;

    private int count;

    public ClosedClasses(Chain chain, Start start) {
        this.chain = chain;
        if (isPlainlyIrreducible()) {
            count = 1;
        } else {
            search(start);
        }
    }

    public int count() {
        return count;
    }

    /** The number of the state's closed class, {@link #TRANSIENT} or {@link #UNREACHED}. */
    public int of(int state) {
        return classOf == null ? 0 : classOf[state];
    }

    /** The states of each class, in rising order. */
    public int[][] members() {
        int[] sizes = new int[count];
        IntStream.range(0, chain.size()).map(this::of).filter(c -> c >= 0).forEach(c -> sizes[c]++);
        int[][] members = IntStream.of(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int state = chain.size() - 1; state >= 0; state--) {
            if (of(state) >= 0) {
                members[of(state)][--sizes[of(state)]] = state;
            }
        }
        return members;
    }

    public boolean isIrreducible() {
        return count == 1 && (classOf == null || IntStream.of(classOf).allMatch(c -> c == 0));
    }

    /** Most chains show in a few sweeps in storage order that all states are reached from the first, and reach it. */
    private boolean isPlainlyIrreducible() {
        boolean[] marked = new boolean[chain.size()];
        marked[0] = true;
        for (int state = 0; state < marked.length; state++) {
            if (!marked[state]) {
                return false;
            }
            chain.forEachArc(state, (target, rate) -> marked[target] = true);
        }
        Arrays.fill(marked, 1, marked.length, false);
        int missing = marked.length - 1;
        for (int sweep = 0, before = -1; sweep < MOST_SWEEPS && missing > 0 && missing != before; sweep++) {
            before = missing;
            for (int i = 0; i < marked.length; i++) {
                int state = sweep % 2 == 0 ? marked.length - 1 - i : i;
                for (int arc = 0; !marked[state] && arc < chain.degree(state); arc++) {
                    marked[state] = marked[chain.target(state, arc)];
                    missing -= marked[state] ? 1 : 0;
                }
            }
        }
        return missing == 0;
    }

    private void search(Start start) {
        int size = chain.size();
        classOf = new int[size];
        Arrays.fill(classOf, UNREACHED);
        // One more than a state's place on the stack, which orders the open states as their discovery does.
        int[] low = new int[size];
        int[] stack = new int[size];
        int[] path = new int[size];
        int[] nextArc = new int[size];
        BitSet leaks = new BitSet(size);
        int top = 0;
        for (int root : start.states()) {
            int depth = -1;
            int entered = low[root] == 0 ? root : -1;
            while (entered >= 0 || depth >= 0) {
                if (entered >= 0) {
                    stack[top++] = entered;
                    low[entered] = top;
                    path[++depth] = entered;
                    nextArc[depth] = 0;
                    entered = -1;
                }
                int state = path[depth];
                if (nextArc[depth] < chain.degree(state)) {
                    int target = chain.target(state, nextArc[depth]);
                    if (low[target] == 0) {
                        entered = target;
                        continue;
                    } else if (classOf[target] == UNREACHED) {
                        low[state] = Math.min(low[state], low[target]);
                    } else {
                        leaks.set(state);
                    }
                    nextArc[depth]++;
                } else {
                    top = stack[low[state] - 1] == state ? close(stack, low[state] - 1, top, leaks) : top;
                    depth--;
                }
            }
        }
    }

    private int close(int[] stack, int from, int to, BitSet leaks) {
        boolean closed = true;
        for (int i = from; i < to; i++) {
            closed &= !leaks.get(stack[i]);
        }
        int number = closed ? count++ : TRANSIENT;
        for (int i = from; i < to; i++) {
            classOf[stack[i]] = number;
        }
        return from;
    }
}
