package org.sojourn.model.structure;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.InfiniteLiteral;
import org.sojourn.model.queueing.CustomerClass;
import org.sojourn.model.queueing.Population;
import org.sojourn.model.queueing.QueueingNetwork;
import org.sojourn.model.queueing.Route;
import org.sojourn.model.queueing.Sender;
import org.sojourn.model.queueing.Service;
import org.sojourn.model.queueing.Source;
import org.sojourn.model.queueing.Station;
import org.sojourn.model.support.Models;

/** Which classes of customers can get to which stations. A network that declares no class has one, numbered 0. */
public final class Traffic {
    /** Customers of one class at a station or a source. */
    public record Visit(Sender node, int customerClass) {
        public Station station() {
            return (Station) node;
        }
    }

    private final List<CustomerClass> classes;
    private final Set<Visit> visits = new LinkedHashSet<>();

    public Traffic(QueueingNetwork network) {
        classes = Models.declared(network, CustomerClass.class);
        Deque<Visit> open = new ArrayDeque<>();
        for (Source source : Models.declared(network, Source.class)) {
            open.add(new Visit(source, number(source.getCustomerClass())));
        }
        for (Population population : Models.within(network, Population.class)) {
            open.add(new Visit((Station) population.eContainer(), number(population.getCustomerClass())));
        }
        while (!open.isEmpty()) {
            Visit visit = open.poll();
            if (visits.add(visit)) {
                routes(visit).forEach(route -> next(visit, route).ifPresent(open::add));
            }
        }
    }

    /** The number of a class; 0 where none is named. */
    public int number(CustomerClass customerClass) {
        return Math.max(0, classes.indexOf(customerClass));
    }

    /** The name of a class; empty in a network that declares none. */
    public String name(int customerClass) {
        return classes.isEmpty() ? "" : classes.get(customerClass).getName();
    }

    /** In the order in which the classes are declared. */
    public List<Visit> visits(Sender node) {
        return IntStream.range(0, Math.max(1, classes.size()))
                .mapToObj(number -> new Visit(node, number))
                .filter(visits::contains)
                .toList();
    }

    /** The visits of one class, or all of them if none is named. */
    public List<Visit> visits(Sender node, CustomerClass only) {
        return visits(node).stream()
                .filter(visit -> only == null || visit.customerClass() == number(only))
                .toList();
    }

    /** The routes that name the class; if there is none, those that name no class. */
    public List<Route> routes(Visit visit) {
        return forClass(visit.node().getRoutes(), Route::getCustomerClass, visit);
    }

    public Optional<Service> service(Visit visit) {
        return forClass(visit.station().getServices(), Service::getCustomerClass, visit).stream()
                .findFirst();
    }

    private <T> List<T> forClass(List<T> all, Function<T, CustomerClass> named, Visit visit) {
        List<T> own = all.stream()
                .filter(each -> named.apply(each) != null && number(named.apply(each)) == visit.customerClass())
                .toList();
        return own.isEmpty()
                ? all.stream().filter(each -> named.apply(each) == null).toList()
                : own;
    }

    /** Where a route takes a customer; nowhere if it leads out of the network. */
    public Optional<Visit> next(Visit visit, Route route) {
        int customerClass = route.getNewClass() == null ? visit.customerClass() : number(route.getNewClass());
        return Optional.ofNullable(route.getTarget())
                .filter(target -> !target.eIsProxy())
                .map(target -> new Visit(target, customerClass));
    }

    /** The sizes of the populations that a visit starts with. */
    public List<Expression> populations(Visit visit) {
        return visit.station().getPopulations().stream()
                .filter(population -> number(population.getCustomerClass()) == visit.customerClass())
                .map(Population::getSize)
                .toList();
    }

    public static boolean hasInfiniteServers(Station station) {
        return station.getServers() instanceof InfiniteLiteral;
    }

    /** Whether its customers may have to stay until there is room at their next station. */
    public static boolean canBeBlocked(Station station) {
        return station.getRoutes().stream()
                .anyMatch(
                        route -> route.getTarget() != null && route.getTarget().isBlocking());
    }
}
