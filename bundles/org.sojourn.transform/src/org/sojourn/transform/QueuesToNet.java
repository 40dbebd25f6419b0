package org.sojourn.transform;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.sojourn.model.core.Measure;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.EventTermKind;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.IntegerLiteral;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.StateTermKind;
import org.sojourn.model.net.Branch;
import org.sojourn.model.net.Choice;
import org.sojourn.model.net.NetFactory;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.queueing.CustomerClass;
import org.sojourn.model.queueing.Population;
import org.sojourn.model.queueing.QueueingNetwork;
import org.sojourn.model.queueing.Route;
import org.sojourn.model.queueing.Sender;
import org.sojourn.model.queueing.Source;
import org.sojourn.model.queueing.Station;
import org.sojourn.model.queueing.StationTerm;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.structure.Traffic;
import org.sojourn.model.structure.Traffic.Visit;
import org.sojourn.model.support.Arcs;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;

/**
 * Translates a queueing network into a stochastic Petri net. A station becomes a place and a timed transition; routes
 * that depend on the state are immediate transitions after it (Zimmermann 2008, Sect. 4.3). Precondition: the network
 * is valid.
 */
final class QueuesToNet {
    private final QueueingNetwork network;
    private final Traffic traffic;
    private final NetDraft draft;
    private final StationNet.Priorities priorities;
    private final Map<Station, StationNet> stations = new HashMap<>();
    private final Map<Visit, Place> decisions = new HashMap<>();
    private final Map<List<Object>, Place> blocked = new HashMap<>();
    private final Map<Visit, Transition> departures = new HashMap<>();

    QueuesToNet(QueueingNetwork network, List<Measure> extraMeasures, boolean standalone) {
        this.network = network;
        this.traffic = new Traffic(network);
        this.draft = new NetDraft(network, extraMeasures, this::meaning, standalone);
        this.priorities = new StationNet.Priorities(
                Models.declared(network, CustomerClass.class).size());
    }

    NetTranslation translate() {
        OptionalLong population = population();
        for (Station station : Models.declared(network, Station.class)) {
            stations.put(station, new StationNet(draft, station, traffic, priorities, population));
        }
        List<Visit> visits = Models.declared(network, Sender.class).stream()
                .flatMap(node -> traffic.visits(node).stream())
                .toList();
        visits.forEach(this::addPlaces);
        for (Visit visit : visits) {
            Step step = visit.node() instanceof Source source
                    ? draft.step(source.getName(), source).after(draft.copy(source.getInterval()))
                    : stations.get(visit.station()).serve(visit);
            departures.put(visit, step.transition());
            Channels.copyUses(visit.node(), step.transition(), draft::signal);
            if (decisions.containsKey(visit)) {
                step.put(decisions.get(visit));
                traffic.routes(visit).forEach(route -> route(visit, route));
                refuseDeadEnd(visit);
            } else {
                branch(step, visit);
            }
        }
        draft.structure();
        return draft.finish(element -> element);
    }

    private OptionalLong population() {
        List<Expression> sizes = Models.within(network, Population.class).stream()
                .map(Population::getSize)
                .toList();
        return Models.declared(network, Source.class).isEmpty()
                        && sizes.stream().allMatch(IntegerLiteral.class::isInstance)
                ? OptionalLong.of(sizes.stream()
                        .mapToLong(size -> ((IntegerLiteral) size).getValue())
                        .sum())
                : OptionalLong.empty();
    }

    private String name(Visit visit) {
        return visit.node() instanceof Station station
                ? stations.get(station).name(visit)
                : visit.node().getName();
    }

    private static boolean blocks(Visit from, Route route) {
        return from.node() instanceof Station
                && route.getTarget() != null
                && route.getTarget().isBlocking();
    }

    private void addPlaces(Visit visit) {
        List<Route> routes = traffic.routes(visit);
        if (routes.stream().anyMatch(route -> blocks(visit, route) || dependsOnState(route))) {
            decisions.put(
                    visit,
                    visit.node() instanceof Station station
                            ? stations.get(station).addLeaving(visit)
                            : draft.helper("leaving_" + name(visit), visit.node()));
        }
        for (Route route : routes) {
            if (blocks(visit, route)) {
                String name = "blocked_" + name(visit) + "_" + route.getTarget().getName();
                blocked.put(List.of(visit, route), stations.get(visit.station()).addBlocked(visit, name));
            }
        }
    }

    private static boolean dependsOnState(Route route) {
        return route.getGuard() != null
                || !Models.within(route, StateReference.class).isEmpty();
    }

    private Optional<Place> door(Visit visit, Route route) {
        return traffic.next(visit, route)
                .map(next -> stations.get(next.station()).door(next));
    }

    /** Fixed routes are probabilistic arcs, which need no vanishing marking. */
    private void branch(Step step, Visit visit) {
        List<Route> routes = traffic.routes(visit);
        if (routes.size() == 1) {
            door(visit, routes.get(0)).ifPresent(step::put);
            return;
        }
        Choice choice = NetFactory.eINSTANCE.createChoice();
        for (Route route : routes) {
            Branch branch = NetFactory.eINSTANCE.createBranch();
            door(visit, route).ifPresent(place -> branch.getArcs().add(Arcs.to(place)));
            branch.setWeight(weight(route));
            choice.getBranches().add(branch);
        }
        step.transition().getOutputs().add(choice);
    }

    private Expression weight(Route route) {
        return route.getWeight() == null ? Expressions.integer(1) : draft.copy(route.getWeight());
    }

    private Expression guard(Route route) {
        return route.getGuard() == null ? Expressions.truth(true) : draft.copy(route.getGuard());
    }

    private void route(Visit visit, Route route) {
        String name = name(visit) + "_"
                + (route.getTarget() == null ? "sink" : route.getTarget().getName());
        Step step = choose("route_" + name, visit, route);
        door(visit, route).ifPresent(step::put);
        if (blocks(visit, route)) {
            StationNet target = stations.get(route.getTarget());
            Place held = blocked.get(List.of(visit, route));
            step.when(target.hasRoom());
            choose("block_" + name, visit, route)
                    .when(Formulas.not(target.hasRoom()))
                    .put(held);
            draft.step("unblock_" + name, visit.node())
                    .take(held)
                    .put(door(visit, route).orElseThrow())
                    .when(target.hasRoom())
                    .weight(Expressions.read(held))
                    .priority(StationNet.Priorities.UNBLOCK);
        }
    }

    private Step choose(String name, Visit visit, Route route) {
        return draft.step(name, visit.node())
                .take(decisions.get(visit))
                .when(guard(route))
                .weight(draft.copy(route.getWeight()))
                .priority(StationNet.Priorities.ROUTE);
    }

    /** A customer who finds every route closed overflows a place that can hold nobody, which is an error. */
    private void refuseDeadEnd(Visit visit) {
        Expression open = Formulas.any(traffic.routes(visit).stream()
                .map(route -> route.getWeight() == null
                        ? guard(route)
                        : Formulas.all(guard(route), Formulas.less(Expressions.integer(0), weight(route)))));
        if (!Formulas.isTrue(open)) {
            Place stranded = draft.helper("no_open_route_from_" + name(visit), visit.node());
            draft.limit(stranded, Expressions.integer(0), Expressions.integer(0));
            draft.step("strand_" + name(visit), visit.node())
                    .take(decisions.get(visit))
                    .when(Formulas.not(open))
                    .put(stranded, draft.checked(stranded, Expressions.integer(1)))
                    .priority(StationNet.Priorities.ROUTE);
        }
    }

    private Optional<Expression> meaning(Expression part) {
        if (part instanceof StateReference reference && reference.getElement() instanceof Station station) {
            CustomerClass only = Paths.customerClass(reference).orElse(null);
            return Optional.of(stations.get(station).count(traffic.visits(station, only)));
        } else if (part instanceof EventTerm term) {
            CustomerClass only = Paths.customerClass(term).orElse(null);
            return Optional.of(departures(term.getKind(), traffic.visits((Sender) term.getSource(), only)));
        }
        return part instanceof StationTerm term ? Optional.of(measure(term)) : Optional.empty();
    }

    private Expression departures(EventTermKind kind, List<Visit> visits) {
        return Formulas.term(kind, visits.stream().map(departures::get).toList());
    }

    /** The times per visit follow from Little's law. */
    private Expression measure(StationTerm term) {
        StationNet station = stations.get(term.getStation());
        List<Visit> visits = traffic.visits(term.getStation(), term.getCustomerClass());
        Expression throughput = departures(EventTermKind.THROUGHPUT, visits);
        return switch (term.getKind()) {
            case UTILIZATION -> mean(Formulas.sum(visits.stream().map(station::busy)));
            case WAITING -> Formulas.over(mean(Formulas.sum(visits.stream().map(station::waiting))), throughput);
            case RESPONSE -> Formulas.over(mean(station.count(visits)), throughput);
            case LOSS -> station.loss(visits);
        };
    }

    private static Expression mean(Expression value) {
        return Expressions.term(StateTermKind.EXPECTATION, value);
    }
}
