package org.sojourn.solver.numerical.chain;

import java.util.function.IntUnaryOperator;

/** Finds the long-run share of time in each state of an irreducible chain. */
public interface Equilibrium {
    /** @param origin gives for each state the one of the explored chain that it stands for, or -1 for an added one */
    Approximation solve(Chain chain, IntUnaryOperator origin);
}
