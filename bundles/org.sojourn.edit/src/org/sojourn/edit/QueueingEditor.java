package org.sojourn.edit;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;
import org.sojourn.model.queueing.CustomerClass;
import org.sojourn.model.queueing.Population;
import org.sojourn.model.queueing.Route;
import org.sojourn.model.queueing.Sender;
import org.sojourn.model.queueing.Source;
import org.sojourn.model.queueing.Station;
import org.sojourn.model.structure.Traffic;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;

/** Edits queueing networks. Every node needs a route, so one that has no other leads to the sink. */
final class QueueingEditor implements ClassEditor {
    private static final List<Kind> STATIONS = List.of(Kind.STATION, Kind.DELAY_STATION);

    @Override
    public List<Kind> kinds(Model model) {
        return List.of(Kind.SOURCE, Kind.STATION, Kind.DELAY_STATION, Kind.SINK, Kind.ROUTE, Kind.CLASS);
    }

    @Override
    public Optional<Kind> kindOf(EObject element) {
        if (element instanceof Station station) {
            return Optional.of(Traffic.hasInfiniteServers(station) ? Kind.DELAY_STATION : Kind.STATION);
        } else if (element instanceof Route) {
            return Optional.of(Kind.ROUTE);
        }
        return element instanceof Source
                ? Optional.of(Kind.SOURCE)
                : element instanceof CustomerClass ? Optional.of(Kind.CLASS) : Optional.empty();
    }

    @Override
    public List<Kind> family(EObject element) {
        return element instanceof Station ? STATIONS : List.of();
    }

    @Override
    public List<Inscription> inscriptions(EObject element) {
        if (element instanceof Station) {
            return List.of(
                    Inscription.SERVICE,
                    Inscription.SERVERS,
                    Inscription.CAPACITY,
                    Inscription.DISCIPLINE,
                    Inscription.CUSTOMERS,
                    Inscription.OUTPUTS,
                    Inscription.INPUTS);
        } else if (element instanceof Route) {
            return List.of(Inscription.FOR_CLASS, Inscription.NEW_CLASS, Inscription.WEIGHT, Inscription.GUARD);
        }
        return element instanceof Source
                ? List.of(Inscription.CLASS, Inscription.INTERVAL, Inscription.OUTPUTS, Inscription.INPUTS)
                : List.of();
    }

    /** A sink is drawn for the route that leads to it. */
    private static boolean isSink(EObject element) {
        return element instanceof Route route && route.getTarget() == null;
    }

    @Override
    public boolean joins(Kind link, EObject source, EObject target) {
        return link == Kind.ROUTE && source instanceof Sender && (target instanceof Station || isSink(target));
    }

    @Override
    public boolean goesInto(Kind kind, EObject element) {
        return kind == Kind.SINK && element instanceof Sender;
    }

    @Override
    public Optional<Kind> nodeAfter(Kind link, EObject source) {
        return Optional.of(Kind.STATION).filter(any -> source instanceof Sender);
    }

    @Override
    public void add(Rewrite text, Kind kind, EObject container, Optional<Spot> at) {
        Parsed parsed = text.parsed();
        Model network = Models.enclosing(container, Model.class).orElseThrow();
        String ending = " -> sink" + Spot.clause(at) + ";";
        switch (kind) {
            case SOURCE -> {
                String of = Models.declared(network, CustomerClass.class).stream()
                        .map(first -> " of " + Parsed.spell(first))
                        .findFirst()
                        .orElse("");
                String head = "source " + parsed.freshName("Arrivals") + of;
                Statements.make(text, network, Source.class, head + " every exponential(rate = 1)" + ending);
            }
            case SINK -> {
                if (!(container instanceof Sender sender)) {
                    throw new UsageException("put the sink on the station from which customers are to leave");
                }
                addRoute(text, sender, "sink", "");
            }
            case CLASS -> addClass(text, network);
            default ->
                Statements.make(
                        text,
                        network,
                        Station.class,
                        "station " + parsed.freshName("S") + " service exponential(rate = 2)"
                                + (kind == Kind.DELAY_STATION ? " servers infinite" : "") + ending);
        }
    }

    /** The customers that there are become those of the first class. */
    private static void addClass(Rewrite text, Model network) {
        Parsed parsed = text.parsed();
        String name = parsed.freshName("Class");
        Statements.make(text, network, CustomerClass.class, "class " + name + ";");
        if (Models.declared(network, CustomerClass.class).isEmpty()) {
            Models.declared(network, Source.class)
                    .forEach(source -> new Clauses(parsed, source).set(text, Inscription.CLASS, name));
            Models.within(network, Population.class)
                    .forEach(customers -> text.insertAfter(parsed.run(customers).last(), " of " + name));
        }
    }

    @Override
    public void connect(Rewrite text, Kind link, EObject source, EObject target) {
        addRoute(text, (Sender) source, name(target), "");
    }

    private static String name(EObject target) {
        return target instanceof Station station ? Parsed.spell(station, "StationName") : "sink";
    }

    /** A sole bare route to the sink gives way to the new one. */
    private static void addRoute(Rewrite text, Sender sender, String target, String clauses) {
        Parsed parsed = text.parsed();
        String route = (target + " " + clauses).strip();
        List<Route> routes = sender.getRoutes();
        if (routes.stream().anyMatch(other -> parsed.code(other).equals(route))) {
            throw new UsageException(Subject.of(sender) + " has this route already");
        }
        Run last = parsed.run(routes.get(routes.size() - 1));
        if (routes.size() == 1 && parsed.code(last).equals("sink")) {
            text.replace(last, route);
        } else {
            text.insertAfter(last.last(), ", " + route);
        }
        text.makes(Route.class);
    }

    @Override
    public void reconnect(Rewrite text, EObject edge, End end, EObject node) {
        Parsed parsed = text.parsed();
        if (edge instanceof Route route && end == End.TARGET && joins(Kind.ROUTE, route.eContainer(), node)) {
            text.replace(Run.of(parsed.run(route).first()), name(node));
        } else if (edge instanceof Route route && end == End.SOURCE && node instanceof Sender sender) {
            if (sender != route.eContainer()) {
                addRoute(text, sender, parsed.text(parsed.run(route).first()), new Clauses(parsed, route).all());
                removeRoutes(text, (Sender) route.eContainer(), Set.of(route));
            }
        } else {
            throw Draft.cannotEnd(edge, end, node);
        }
    }

    @Override
    public void changeKind(Rewrite text, EObject element, Kind kind) {
        inscribe(text, element, Inscription.SERVERS, kind == Kind.DELAY_STATION ? "infinite" : "");
    }

    @Override
    public void delete(Rewrite text, Set<EObject> elements) {
        Model network =
                Models.enclosing(elements.iterator().next(), Model.class).orElseThrow();
        Models.ofKind(List.copyOf(elements), Declaration.class).forEach(text::remove);
        for (Sender sender : Models.declared(network, Sender.class)) {
            Set<Route> gone = sender.getRoutes().stream()
                    .filter(route -> elements.contains(route) || elements.contains(route.getTarget()))
                    .collect(Collectors.toSet());
            if (elements.size() == 1
                    && gone.size() == 1
                    && isSink(gone.iterator().next())
                    && isLast(gone, gone.iterator().next())) {
                throw new UsageException("the customers of " + Subject.of(sender)
                        + " need somewhere to go; draw another route from it first");
            } else if (!elements.contains(sender)) {
                removeRoutes(text, sender, gone);
            }
        }
    }

    /** Whether no route would be left for the customers that take this one. */
    private static boolean isLast(Set<Route> gone, Route route) {
        return ((Sender) route.eContainer())
                .getRoutes().stream()
                        .noneMatch(other -> !gone.contains(other)
                                && (other.getCustomerClass() == null
                                        || other.getCustomerClass() == route.getCustomerClass()));
    }

    private static void removeRoutes(Rewrite text, Sender sender, Set<Route> routes) {
        Set<Route> gone = new HashSet<>(routes);
        for (Route route : sender.getRoutes()) {
            Run run = text.parsed().run(route);
            if (gone.contains(route) && isLast(gone, route)) {
                gone.remove(route);
                CustomerClass only = route.getCustomerClass();
                text.replace(run, only == null ? "sink" : "sink for " + Parsed.spell(only));
            }
        }
        List<Route> all = sender.getRoutes();
        int firstKept = all.indexOf(
                all.stream().filter(route -> !gone.contains(route)).findFirst().orElseThrow());
        for (Route route : gone) {
            Run run = text.parsed().run(route);
            text.remove(run);
            text.remove(Run.of(
                    all.indexOf(route) < firstKept
                            ? text.parsed().step(run.last(), 1)
                            : text.parsed().step(run.first(), -1)));
        }
    }
}
