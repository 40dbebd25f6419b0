package org.sojourn.queueing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sojourn.engine.compile.Evaluator;
import org.sojourn.engine.program.Means;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.term.Term;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.queueing.QueueingNetwork;
import org.sojourn.model.queueing.Route;
import org.sojourn.model.queueing.Sender;
import org.sojourn.model.queueing.Source;
import org.sojourn.model.queueing.Station;
import org.sojourn.model.structure.Traffic;
import org.sojourn.model.structure.Traffic.Visit;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/**
 * How often customers come to each station, and how long they are served there. Customers who enter and leave form
 * the open chain; each set of visits that some customers circle in for ever is a closed chain.
 */
final class Flows {
    static final int OPEN = -1;

    private static final Visit OUTSIDE = new Visit(null, 0);

    /**
     * @param visits per unit of time in the open chain; in a closed one, per visit to its first station
     * @param time the mean of a service
     */
    record Flow(int chain, double visits, double time, boolean exponential) {
        double demand() {
            return visits * time;
        }
    }

    private final Traffic traffic;
    private final Evaluator evaluator;
    private final Map<Visit, Flow> flows = new HashMap<>();
    private final Map<Visit, Map<Visit, Double>> routing = new HashMap<>();
    private final List<Long> populations = new ArrayList<>();

    /** @throws NoProductForm if the flows depend on the state, and so cannot be told beforehand */
    Flows(QueueingNetwork network, Traffic traffic, Evaluator evaluator) throws NoProductForm {
        this.traffic = traffic;
        this.evaluator = evaluator;
        Map<Visit, Double> arrivals = new LinkedHashMap<>();
        for (Sender node : Models.declared(network, Sender.class)) {
            if (node instanceof Station station && station.getCapacity() != null) {
                throw new NoProductForm(Subject.of(node) + " has a capacity");
            }
            for (Visit visit : traffic.visits(node)) {
                routing.put(visit, successors(visit));
                double rate = node instanceof Source ? 1 / flow(visit, OPEN, 0).time() : 0;
                if (rate > 0) {
                    arrivals.put(visit, rate);
                }
            }
        }
        routing.put(OUTSIDE, arrivals);
        add(
                OPEN,
                VisitRatios.from(OUTSIDE, routing::get)
                        .orElseThrow(() -> new NoProductForm("some of the customers who arrive never leave")));
        for (Station station : Models.declared(network, Station.class)) {
            for (Visit visit : traffic.visits(station)) {
                populate(visit);
            }
        }
    }

    private Map<Visit, Double> successors(Visit visit) throws NoProductForm {
        Map<Visit, Double> weights = new LinkedHashMap<>();
        for (Route route : traffic.routes(visit)) {
            String what = "the routing after " + Subject.of(visit.node());
            double weight = constant(route.getGuard(), what) == 0 ? 0 : constant(route.getWeight(), what);
            if (!(weight >= 0 && Double.isFinite(weight))) {
                throw new NoProductForm("a weight in " + what + " is " + Wording.number(weight));
            } else if (weight > 0) {
                weights.merge(traffic.next(visit, route).orElse(OUTSIDE), weight, Double::sum);
            }
        }
        double total =
                weights.values().stream().mapToDouble(Double::doubleValue).sum();
        if (total == 0) {
            throw new NoProductForm("no route out of " + Subject.of(visit.node()) + " is open");
        }
        weights.replaceAll((next, weight) -> weight / total);
        return weights;
    }

    /** An absent expression is 1. */
    double constant(Expression expression, String what) throws NoProductForm {
        if (expression == null) {
            return 1;
        } else if (evaluator.term(expression) instanceof Term.Constant constant) {
            return constant.value();
        }
        throw new NoProductForm(what + " depends on the state");
    }

    private void populate(Visit visit) throws NoProductForm {
        long customers = 0;
        for (Expression size : traffic.populations(visit)) {
            customers += (long) constant(size, "a number of customers");
        }
        if (customers < 0) {
            throw new NoProductForm(Subject.of(visit.node()) + " starts with a negative number of customers");
        }
        if (customers > 0 && !flows.containsKey(visit)) {
            // Those who can leave do so in the end, and count for nothing in the long run.
            Map<Visit, Double> ratios = VisitRatios.from(
                            visit, node -> node == OUTSIDE ? Map.of(visit, 1.0) : routing.get(node))
                    .orElseThrow(() -> new NoProductForm(
                            "customers who start at " + Subject.of(visit.node()) + " may never come back to it"));
            if (!ratios.containsKey(OUTSIDE)) {
                add(populations.size(), ratios);
                populations.add(0L);
            }
        }
        int chain = flows.containsKey(visit) ? flows.get(visit).chain() : OPEN;
        if (chain != OPEN) {
            populations.set(chain, populations.get(chain) + customers);
        }
    }

    private void add(int chain, Map<Visit, Double> ratios) throws NoProductForm {
        for (Map.Entry<Visit, Double> ratio : ratios.entrySet()) {
            if (ratio.getKey() != OUTSIDE) {
                flows.put(ratio.getKey(), flow(ratio.getKey(), chain, ratio.getValue()));
            }
        }
    }

    private Flow flow(Visit visit, int chain, double visits) throws NoProductForm {
        Subject subject = Subject.of(visit.node());
        Timing timing = evaluator.timing(
                visit.node() instanceof Source source
                        ? source.getInterval()
                        : traffic.service(visit).orElseThrow().getDelay(),
                subject);
        double time = Means.of(timing)
                .orElseThrow(() -> new NoProductForm("the delay of " + subject + " depends on the state"));
        if (visit.node() instanceof Source ? time == 0 : Double.isInfinite(time)) {
            throw new NoProductForm("the mean delay of " + subject + " is " + Wording.number(time));
        }
        return new Flow(chain, visits, time, !(timing instanceof Timing.Clocked));
    }

    /** The flows of some visits; a visit that has none in the long run is left out. */
    List<Flow> of(List<Visit> visits) {
        return visits.stream().map(flows::get).filter(Objects::nonNull).toList();
    }

    long[] populations() {
        return populations.stream().mapToLong(Long::longValue).toArray();
    }
}
