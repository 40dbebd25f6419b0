package org.sojourn.solver.numerical.chain;

import java.util.Arrays;

/**
 * Groups the states of a level, mostly in pairs, along the arcs with the most flow, and makes the level of the groups.
 * Blocks that are weakly coupled therefore stay apart until each has become a single state.
 */
final class Aggregation {
    private static final double STRONG = 0.4;

    private final Level fine;
    private final int[] groupOf;
    /** For each fine arc, the coarse arc that it is part of; -1 within a group. */
    private final int[] coarseArc;

    private final Level coarse;
    private final double[] masses;
    private final double[] solution;

    Aggregation(Level fine, double[] vector) {
        this.fine = fine;
        this.groupOf = new int[fine.size()];
        this.coarseArc = new int[fine.sources().length];
        int groups = group(vector);
        this.coarse = connect(groups);
        this.masses = new double[groups];
        this.solution = new double[groups];
    }

    Level coarse() {
        return coarse;
    }

    private int group(double[] vector) {
        int size = fine.size();
        double[] strongest = new double[size];
        int[] neighbour = new int[size];
        for (int state = 0; state < size; state++) {
            for (int arc = fine.start()[state]; arc < fine.start()[state + 1]; arc++) {
                int source = fine.sources()[arc];
                double flow = vector[source] * fine.rates()[arc];
                if (flow >= strongest[state]) {
                    strongest[state] = flow;
                    neighbour[state] = source;
                }
            }
        }
        Arrays.fill(groupOf, -1);
        int groups = 0;
        for (int state = 0; state < size; state++) {
            int partner = groupOf[state] < 0 ? freePartner(state, vector, STRONG * strongest[state]) : -1;
            if (partner >= 0) {
                groupOf[state] = groups;
                groupOf[partner] = groups++;
            }
        }
        for (int state = 0; state < size; state++) {
            groupOf[state] = groupOf[state] < 0 ? groupOf[neighbour[state]] : groupOf[state];
        }
        return groups;
    }

    private int freePartner(int state, double[] vector, double leastFlow) {
        int partner = -1;
        double most = leastFlow;
        for (int arc = fine.start()[state]; arc < fine.start()[state + 1]; arc++) {
            int source = fine.sources()[arc];
            if (groupOf[source] < 0 && vector[source] * fine.rates()[arc] >= most) {
                most = vector[source] * fine.rates()[arc];
                partner = source;
            }
        }
        return partner;
    }

    private Level connect(int groups) {
        int[] firstMember = new int[groups];
        int[] nextMember = new int[fine.size()];
        Arrays.fill(firstMember, -1);
        for (int state = 0; state < fine.size(); state++) {
            nextMember[state] = firstMember[groupOf[state]];
            firstMember[groupOf[state]] = state;
        }
        int[] start = new int[groups + 1];
        int[] sources = new int[coarseArc.length];
        int[] latestArcFrom = new int[groups];
        Arrays.fill(latestArcFrom, -1);
        int arcs = 0;
        for (int group = 0; group < groups; group++) {
            for (int state = firstMember[group]; state >= 0; state = nextMember[state]) {
                for (int arc = fine.start()[state]; arc < fine.start()[state + 1]; arc++) {
                    int source = groupOf[fine.sources()[arc]];
                    if (source != group && latestArcFrom[source] < start[group]) {
                        latestArcFrom[source] = arcs;
                        sources[arcs++] = source;
                    }
                    coarseArc[arc] = source == group ? -1 : latestArcFrom[source];
                }
            }
            start[group + 1] = arcs;
        }
        return new Level(start, Arrays.copyOf(sources, arcs), new double[arcs], new double[groups]);
    }

    /** Sets the coarse rates for a fine vector, and gives the coarse vector to improve. */
    double[] restrict(double[] vector) {
        Arrays.fill(masses, 0);
        Arrays.fill(coarse.rates(), 0);
        Arrays.fill(coarse.exits(), 0);
        for (int state = 0; state < vector.length; state++) {
            masses[groupOf[state]] += vector[state];
        }
        for (int arc = 0; arc < coarseArc.length; arc++) {
            if (coarseArc[arc] >= 0) {
                coarse.rates()[coarseArc[arc]] += vector[fine.sources()[arc]] * fine.rates()[arc];
            }
        }
        for (int arc = 0; arc < coarse.rates().length; arc++) {
            coarse.rates()[arc] /= masses[coarse.sources()[arc]];
            coarse.exits()[coarse.sources()[arc]] += coarse.rates()[arc];
        }
        System.arraycopy(masses, 0, solution, 0, masses.length);
        return solution;
    }

    /** Scales each group of the fine vector to the mass that the coarse vector now gives it. */
    void correct(double[] vector) {
        for (int state = 0; state < vector.length; state++) {
            vector[state] =
                    vector[state] / masses[groupOf[state]] * solution[groupOf[state]] + Approximation.NEGLIGIBLE;
        }
    }
}
