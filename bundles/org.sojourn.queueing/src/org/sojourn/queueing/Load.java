package org.sojourn.queueing;

import java.util.List;
import java.util.stream.DoubleStream;
import org.sojourn.model.queueing.Station;

/**
 * The work that comes to a station.
 *
 * @param servers infinite where nobody waits
 * @param open how many servers the open chain keeps busy
 * @param demands the service time of each closed chain per visit to that chain's first station
 */
record Load(Station station, double servers, double open, double[] demands) {
    static Load of(Station station, double servers, List<Flows.Flow> flows, int chains) {
        double[] demands = new double[chains];
        double open = 0;
        for (Flows.Flow flow : flows) {
            if (flow.chain() == Flows.OPEN) {
                open += flow.demand();
            } else {
                demands[flow.chain()] += flow.demand();
            }
        }
        return new Load(station, servers, open, demands);
    }

    double demand(int chain) {
        return chain == Flows.OPEN ? open : demands[chain];
    }

    boolean isDelay() {
        return Double.isInfinite(servers);
    }

    /** Such a station is independent of all the others. */
    boolean isOnlyOpen() {
        return DoubleStream.of(demands).allMatch(demand -> demand == 0);
    }
}
