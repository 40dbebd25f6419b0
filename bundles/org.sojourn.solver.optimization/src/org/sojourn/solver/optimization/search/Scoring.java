package org.sojourn.solver.optimization.search;

import java.util.List;

/** What a method of search knows of the points. */
interface Scoring {
    List<Score> of(List<List<Integer>> points);

    /** False once the evaluations that are allowed have been used. */
    boolean mayGoOn();
}
