package org.sojourn.solver.simulation;

import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.sojourn.engine.execution.Tally;
import org.sojourn.solver.simulation.crew.Assignment;
import org.sojourn.solver.simulation.crew.Progress;

/** A piece of work that can be paused between two events, and taken up again. */
interface Unit {
    /** Works until it has what is wanted or its walker pauses. */
    Progress work(Assignment.Order order);

    /** Worked out when they are read, which on one machine is only after the last round. */
    static List<Map<Double, Double>> shares(int places, Set<Integer> tallied, IntFunction<Tally> tallies) {
        return new AbstractList<>() {
            @Override
            public Map<Double, Double> get(int place) {
                return tallied.contains(place) ? tallies.apply(place).shares() : Map.of();
            }

            @Override
            public int size() {
                return tallied.isEmpty() ? 0 : places;
            }
        };
    }
}
