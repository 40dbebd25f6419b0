package org.sojourn.solver.timewarp.partition;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.sojourn.engine.term.Term;

/** The part of a model that is to become one atomic unit. Variants, slots and rewards have the program's numbers. */
final class Region {
    final int index;
    final List<Integer> variants = new ArrayList<>();

    /** The state variables that it keeps up, its own and those that it mirrors. */
    final SortedSet<Integer> known = new TreeSet<>();

    /** By reward: the terms of its rate that are added up here. */
    final SortedMap<Integer, List<Term>> rates = new TreeMap<>();

    Region(int index) {
        this.index = index;
    }
}
