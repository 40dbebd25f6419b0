package org.sojourn.lang.check;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;
import org.sojourn.model.queueing.CustomerClass;
import org.sojourn.model.queueing.Discipline;
import org.sojourn.model.queueing.Population;
import org.sojourn.model.queueing.QueueingNetwork;
import org.sojourn.model.queueing.Route;
import org.sojourn.model.queueing.Sender;
import org.sojourn.model.queueing.Service;
import org.sojourn.model.queueing.Source;
import org.sojourn.model.queueing.Station;
import org.sojourn.model.structure.Traffic;
import org.sojourn.model.structure.Traffic.Visit;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** The checks of sources, stations and routes. */
record QueueingChecker(TypeChecker types, Consumer<Finding> report) implements ClassChecker {
    @Override
    public boolean check(Declaration declaration) {
        if (declaration instanceof Source source) {
            types.expect(source.getInterval(), Type.DELAY, Context.INSTANT, "the time between arrivals");
        } else if (declaration instanceof Station station) {
            expressions(station);
            discipline(station);
        }
        if (declaration instanceof Sender sender) {
            for (Route route : sender.getRoutes()) {
                types.expect(route.getWeight(), Type.REAL, Context.STATE, "a weight");
                types.expect(route.getGuard(), Type.BOOL, Context.STATE, "a guard");
            }
        }
        return declaration instanceof Sender || declaration instanceof CustomerClass;
    }

    private void expressions(Station station) {
        Set<CustomerClass> served = new HashSet<>();
        for (Service service : station.getServices()) {
            types.expect(service.getDelay(), Type.DELAY, Context.INSTANT, "a service time");
            if (!served.add(service.getCustomerClass())) {
                error(service, Subject.of(station) + " already has a service time for these customers; keep one");
            }
        }
        if (served.isEmpty()) {
            error(station, Subject.of(station) + " needs a service time, such as 'service exponential(mean = 1)'");
        }
        if (!Traffic.hasInfiniteServers(station)) {
            types.expect(station.getServers(), Type.INT, Context.CONSTANT, "the number of servers");
        }
        types.expect(station.getCapacity(), Type.INT, Context.CONSTANT, "a capacity");
        station.getPopulations()
                .forEach(each -> types.expect(each.getSize(), Type.INT, Context.CONSTANT, "a number of customers"));
    }

    private void discipline(Station station) {
        Discipline discipline = station.getDiscipline();
        if (station.isPreemptive() && discipline != Discipline.LCFS && discipline != Discipline.PRIORITY) {
            error(station, "only the disciplines 'lcfs' and 'priority' can be preemptive");
        } else if (station.isPreemptive() && discipline == Discipline.LCFS && station.getServers() != null) {
            error(station, "a station with 'lcfs preemptive' has one server; leave 'servers' out");
        }
        if ((station.isPreemptive() || discipline == Discipline.PROCESSOR_SHARING) && Traffic.canBeBlocked(station)) {
            error(
                    station,
                    "a blocked customer keeps a server, but those of " + Subject.of(station)
                            + " are shared or preempted; change its discipline, or take 'blocking' from the stations"
                            + " that follow it");
        }
        if (station.isBlocking() && station.getCapacity() == null) {
            error(station, "only a station with a capacity can be blocking");
        }
    }

    @Override
    public void checkWhole(Model model) {
        if (!Models.declared(model, CustomerClass.class).isEmpty()) {
            Stream.<EObject>concat(
                            Models.within(model, Source.class).stream().filter(s -> s.getCustomerClass() == null),
                            Models.within(model, Population.class).stream().filter(p -> p.getCustomerClass() == null))
                    .forEach(each -> error(each, "say which class these customers are of: 'of Name'"));
        }
        Traffic traffic = new Traffic((QueueingNetwork) model);
        for (Sender node : Models.declared(model, Sender.class)) {
            if (traffic.visits(node).isEmpty()) {
                report.accept(Finding.warning(
                        node,
                        "no customer ever gets to " + Subject.of(node) + "; route some to it, or give it 'customers'"));
            }
            traffic.visits(node).forEach(visit -> visit(traffic, visit));
        }
    }

    private void visit(Traffic traffic, Visit visit) {
        String name = traffic.name(visit.customerClass());
        String visitors = "customers of class '" + name + "' get to " + Subject.of(visit.node());
        if (visit.node() instanceof Station station
                && !station.getServices().isEmpty()
                && traffic.service(visit).isEmpty()) {
            error(station, visitors + ", which has no service time for them; add '... for " + name + "'");
        }
        List<Route> routes = traffic.routes(visit);
        if (routes.isEmpty()) {
            error(visit.node(), visitors + ", which has no route for them; add '... for " + name + "'");
        }
    }

    private void error(EObject element, String message) {
        report.accept(Finding.error(element, message));
    }
}
