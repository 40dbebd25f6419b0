package org.sojourn.queueing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.engine.analysis.Monitor;

/**
 * Exact mean value analysis (Reiser and Lavenberg 1980) of a mixed network. Precondition: each station has one server
 * or infinitely many, and the open chain overloads none.
 */
final class MeanValueAnalysis implements MeanValues {
    private static final double MOST_VALUES = 1e8;

    private final Lattice lattice;
    private final Map<Load, Integer> positions = new HashMap<>();
    private final double[] throughputs;

    /** The closed customers at each station, for the latest vectors: none looks back further than one stride. */
    private final double[][] present;

    MeanValueAnalysis(List<Load> loads, Lattice lattice, Monitor monitor) throws NoProductForm {
        this.lattice = lattice;
        int window = lattice.chains() == 0 ? 1 : lattice.stride(lattice.chains() - 1) + 1;
        if ((double) window * loads.size() > MOST_VALUES) {
            throw new NoProductForm("it has too many stations and closed chains for mean value analysis");
        }
        loads.forEach(load -> positions.put(load, positions.size()));
        throughputs = new double[lattice.chains()];
        present = new double[window][loads.size()];
        double[] residence = new double[loads.size()];
        for (int index = 1; index < lattice.size(); index++) {
            monitor.checkCancelled();
            double[] here = at(index);
            Arrays.fill(here, 0);
            for (int chain = 0; chain < lattice.chains(); chain++) {
                int customers = lattice.customers(index, chain);
                if (customers > 0) {
                    double cycle = residences(loads, chain, at(index - lattice.stride(chain)), residence);
                    throughputs[chain] = customers / cycle;
                    for (int i = 0; i < here.length; i++) {
                        here[i] += throughputs[chain] * residence[i];
                    }
                }
            }
        }
    }

    /** An arriving customer sees the network as it would be without him. */
    private static double residences(List<Load> loads, int chain, double[] seen, double[] residence) {
        double cycle = 0;
        for (int i = 0; i < residence.length; i++) {
            Load load = loads.get(i);
            residence[i] = load.demand(chain) * (load.isDelay() ? 1 : (1 + seen[i]) / (1 - load.open()));
            cycle += residence[i];
        }
        return cycle;
    }

    private double[] at(int index) {
        return present[index % present.length];
    }

    @Override
    public double throughput(int chain) {
        return throughputs[chain];
    }

    @Override
    public double queued(Load load, int chain) {
        if (load.isDelay()) {
            return 0;
        }
        boolean open = chain == Flows.OPEN;
        double seen = at(lattice.size() - 1 - (open ? 0 : lattice.stride(chain)))[positions.get(load)];
        return (open ? 1 : throughputs[chain]) * load.demand(chain) * (load.open() + seen) / (1 - load.open());
    }
}
