package org.sojourn.queueing;

import java.util.List;
import java.util.Map;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.model.queueing.CustomerClass;
import org.sojourn.model.queueing.Sender;
import org.sojourn.model.queueing.Station;
import org.sojourn.model.structure.Traffic;
import org.sojourn.queueing.Flows.Flow;

/** The long-run behaviour of a network of product form. Each method is run when it is first needed. */
final class Equilibrium {
    private final Flows flows;
    private final Traffic traffic;
    private final Map<Station, Load> loads;
    private final Lattice lattice;
    private final Monitor monitor;
    private final MeanValues means;
    private Convolution convolution;

    Equilibrium(Flows flows, Traffic traffic, Map<Station, Load> loads, Monitor monitor) throws NoProductForm {
        this.flows = flows;
        this.traffic = traffic;
        this.loads = loads;
        this.lattice = new Lattice(flows.populations());
        this.monitor = monitor;
        for (int chain = 0; chain < lattice.chains(); chain++) {
            int closed = chain;
            if (loads.values().stream().allMatch(load -> load.demand(closed) == 0)) {
                throw new NoProductForm("some customers circle without taking time");
            }
        }
        means = loads.values().stream().allMatch(load -> load.servers() == 1 || load.isDelay())
                ? new MeanValueAnalysis(List.copyOf(loads.values()), lattice, monitor)
                : convolution();
    }

    private Convolution convolution() throws NoProductForm {
        if (convolution == null) {
            convolution = new Convolution(List.copyOf(loads.values()), lattice, monitor);
        }
        return convolution;
    }

    String method() {
        if (lattice.chains() == 0) {
            return "product form (Jackson)";
        }
        return convolution == null
                ? "product form (mean value analysis)"
                : means == convolution
                        ? "product form (convolution)"
                        : "product form (mean value analysis, convolution)";
    }

    /** An estimate. Rounding adds up over the stations and the customers, and a load near 1 magnifies it. */
    double relativeError() {
        double spare = loads.values().stream()
                .mapToDouble(load -> 1 - load.open() / load.servers())
                .min()
                .orElse(1);
        double steps = 8 + Math.sqrt(loads.size() + (double) lattice.customers(lattice.size() - 1));
        return Math.ulp(1.0) * steps * (1 / spare + (convolution == null ? 0 : 16 + convolution.magnitude()));
    }

    private List<Flow> flows(Sender node, CustomerClass only) {
        return flows.of(traffic.visits(node, only));
    }

    private double rate(Flow flow) {
        return flow.visits() * (flow.chain() == Flows.OPEN ? 1 : means.throughput(flow.chain()));
    }

    /** @param only null for all classes */
    double throughput(Sender node, CustomerClass only) {
        return flows(node, only).stream().mapToDouble(this::rate).sum();
    }

    double busy(Station station, CustomerClass only) {
        return flows(station, only).stream()
                .mapToDouble(flow -> rate(flow) * flow.time())
                .sum();
    }

    double queued(Station station, CustomerClass only) throws NoProductForm {
        Load load = loads.get(station);
        double sum = 0;
        for (Flow flow : flows(station, only)) {
            if (flow.demand() > 0) {
                sum += means.queued(load, flow.chain()) * flow.demand() / load.demand(flow.chain());
            }
        }
        return sum;
    }

    double present(Station station, CustomerClass only) throws NoProductForm {
        return busy(station, only) + queued(station, only);
    }

    double[] distribution(Station station) throws NoProductForm {
        return convolution().distribution(loads.get(station));
    }

    boolean isIndependent(Station station) {
        return loads.get(station).isOnlyOpen();
    }
}
