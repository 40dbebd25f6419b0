package org.sojourn.transform;

import static org.sojourn.model.support.Expressions.call;
import static org.sojourn.model.support.Expressions.integer;
import static org.sojourn.model.support.Expressions.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.core.MemoryPolicy;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.EventTermKind;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ExpressionFactory;
import org.sojourn.model.expression.IntegerLiteral;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.queueing.Discipline;
import org.sojourn.model.queueing.Station;
import org.sojourn.model.structure.Traffic;
import org.sojourn.model.structure.Traffic.Visit;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Subject;

/** The places of one station, and the transitions that admit and serve its customers. */
final class StationNet {
    /** Of the immediate transitions. A free server goes to those who wait, before anyone else arrives or moves on. */
    record Priorities(int classes) {
        static final int UNBLOCK = 1;
        static final int ROUTE = 2;
        static final int ADMIT = 3;

        int start(int rank) {
            return ADMIT + classes - rank;
        }
    }

    private final NetDraft draft;
    private final Station station;
    private final Traffic traffic;
    private final Priorities priorities;
    private final List<Visit> visits;
    private final Map<Visit, Place> present = new LinkedHashMap<>();
    private final Map<Visit, Place> serving = new LinkedHashMap<>();
    private final Map<Visit, Place> doors = new HashMap<>();
    private final Map<Visit, List<Place>> blocked = new HashMap<>();
    private final List<Place> leaving = new ArrayList<>();
    private final Map<Visit, Transition> admissions = new HashMap<>();
    private final Map<Visit, Transition> losses = new HashMap<>();
    private final Optional<WaitingOrder> order;

    /** @param population how many customers the network can hold, if that is known */
    StationNet(NetDraft draft, Station station, Traffic traffic, Priorities priorities, OptionalLong population) {
        this.draft = draft;
        this.station = station;
        this.traffic = traffic;
        this.priorities = priorities;
        this.visits = traffic.visits(station);
        Discipline discipline = station.getDiscipline();
        boolean contested =
                visits.size() > 1 && !Traffic.hasInfiniteServers(station) && discipline != Discipline.PROCESSOR_SHARING;
        OptionalLong most =
                station.getCapacity() instanceof IntegerLiteral room ? OptionalLong.of(room.getValue()) : population;
        order = contested && discipline != Discipline.PRIORITY
                ? Optional.of(new WaitingOrder(draft, station, visits.size(), most))
                : Optional.empty();
        for (Visit visit : visits) {
            String name = name(visit);
            present.put(visit, visits.size() == 1 ? draft.place(name, station) : draft.helper(name, station));
            if (contested && !station.isPreemptive()) {
                serving.put(visit, draft.helper("serving_" + name, station));
            }
            if (order.isPresent() || station.getCapacity() != null) {
                doors.put(visit, draft.helper("arriving_" + name, station));
            }
            blocked.put(visit, new ArrayList<>());
        }
        populate();
    }

    String name(Visit visit) {
        return station.getName() + (visits.size() > 1 ? "_" + traffic.name(visit.customerClass()) : "");
    }

    private void populate() {
        for (Visit visit : visits) {
            List<Expression> sizes = traffic.populations(visit);
            Place start = order.isPresent() ? doors.get(visit) : present.get(visit);
            if (!sizes.isEmpty()) {
                start.setInitial(Formulas.sum(sizes.stream().map(draft::copy)));
            }
        }
        if (station.getCapacity() != null && !station.getPopulations().isEmpty()) {
            // No transition touches this place: it is there to refuse a start with more customers than room.
            Place check = draft.place("start_" + station.getName(), station);
            check.setInitial(Formulas.sum(station.getPopulations().stream().map(each -> draft.copy(each.getSize()))));
            check.setCapacity(draft.copy(station.getCapacity()));
        }
    }

    /** Where a customer who is sent here is put. */
    Place door(Visit visit) {
        return doors.getOrDefault(visit, present.get(visit));
    }

    Place addBlocked(Visit visit, String name) {
        Place place = draft.helper(name, station);
        blocked.get(visit).add(place);
        return place;
    }

    /** A place in which a served customer decides where to go. */
    Place addLeaving(Visit visit) {
        Place place = draft.helper("leaving_" + name(visit), station);
        leaving.add(place);
        return place;
    }

    Expression count(List<Visit> some) {
        return Formulas.tokens(some.stream()
                .flatMap(visit -> Stream.of(List.of(present.get(visit)), placesOf(serving, visit), blocked.get(visit)))
                .flatMap(List::stream)
                .toList());
    }

    private static <T> List<T> placesOf(Map<Visit, T> places, Visit visit) {
        return Stream.ofNullable(places.get(visit)).toList();
    }

    Expression hasRoom() {
        return station.getCapacity() == null
                ? Expressions.truth(true)
                : Formulas.less(count(visits), draft.copy(station.getCapacity()));
    }

    private Expression servers() {
        return station.getServers() == null ? integer(1) : draft.copy(station.getServers());
    }

    /** A customer who may yet be blocked keeps the server, so that no service starts only to be cut short. */
    private Expression freeServers() {
        List<Place> held = new ArrayList<>(Traffic.canBeBlocked(station) ? leaving : List.of());
        visits.forEach(visit -> held.addAll(blocked.get(visit)));
        return Formulas.minus(servers(), Formulas.tokens(held));
    }

    /** The servers that a class can use, where no place says who is being served. */
    private Expression serversFor(Visit visit) {
        if (order.isPresent()) {
            return Formulas.oneIf(order.get().startsWith(visits.indexOf(visit)));
        }
        List<Visit> higher = visits.subList(0, visits.indexOf(visit));
        return higher.isEmpty()
                ? freeServers()
                : call(Builtin.MAX, integer(0), Formulas.minus(servers(), count(higher)));
    }

    private boolean isShared() {
        return station.getDiscipline() == Discipline.PROCESSOR_SHARING && !Traffic.hasInfiniteServers(station);
    }

    private Expression share() {
        return Formulas.over(servers(), call(Builtin.MAX, servers(), count(visits)));
    }

    /** How many servers work for a class. */
    Expression busy(Visit visit) {
        Place place = serving.getOrDefault(visit, present.get(visit));
        if (serving.containsKey(visit) || Traffic.hasInfiniteServers(station)) {
            return read(place);
        }
        return isShared() ? Formulas.times(read(place), share()) : call(Builtin.MIN, read(place), serversFor(visit));
    }

    /** How many of a class have yet to be served, and get no server. */
    Expression waiting(Visit visit) {
        Expression here = read(present.get(visit));
        return serving.containsKey(visit) ? here : Formulas.minus(here, busy(visit));
    }

    /** The share of the arrivals that find no room. */
    Expression loss(List<Visit> some) {
        List<Transition> lost =
                some.stream().flatMap(visit -> placesOf(losses, visit).stream()).toList();
        List<Transition> all = new ArrayList<>(lost);
        some.forEach(visit -> all.addAll(placesOf(admissions, visit)));
        return lost.isEmpty()
                ? integer(0)
                : Formulas.over(
                        Formulas.term(EventTermKind.THROUGHPUT, lost), Formulas.term(EventTermKind.THROUGHPUT, all));
    }

    /** Makes the transitions up to the end of a service, whose outputs are left to the caller. */
    Step serve(Visit visit) {
        admit(visit);
        Expression delay = traffic.service(visit).orElseThrow().getDelay();
        Step step = draft.step(name(visit), station)
                .take(serving.getOrDefault(visit, present.get(visit)))
                .after(draft.copy(delay));
        Transition service = step.transition();
        if (serving.containsKey(visit)) {
            start(visit);
        }
        if (serving.containsKey(visit) || isShared() || Traffic.hasInfiniteServers(station)) {
            service.setServers(ExpressionFactory.eINSTANCE.createInfiniteLiteral());
            service.setSpeed(isShared() ? share() : null);
        } else if (order.isPresent()) {
            step.when(order.get().startsWith(visits.indexOf(visit)));
            order.get().removeFirst(step);
        } else if (station.getServers() != null || visits.size() > 1 || Traffic.canBeBlocked(station)) {
            service.setServers(serversFor(visit));
        }
        if (station.isPreemptive() && !Traffic.hasInfiniteServers(station)) {
            preempt(service, delay);
        }
        return step;
    }

    private void preempt(Transition service, Expression delay) {
        boolean memoryless = delay instanceof Call distribution
                && DistributionKind.named(distribution.getFunction())
                        .filter(DistributionKind::isExponential)
                        .isPresent();
        if (!memoryless && station.getDiscipline() == Discipline.LCFS) {
            throw Subject.of(station)
                    .error(Subject.of(station) + " is 'lcfs preemptive' with a service time that is not exponential;"
                            + " only 'solve' can do that, in the long run and in a network of product form");
        } else if (!memoryless) {
            service.setInterruption(MemoryPolicy.RESUME);
        }
    }

    private void admit(Visit visit) {
        if (!doors.containsKey(visit)) {
            return;
        }
        Step admit = draft.step("admit_" + name(visit), station)
                .take(doors.get(visit))
                .put(present.get(visit))
                .when(hasRoom())
                .priority(Priorities.ADMIT);
        admissions.put(visit, admit.transition());
        order.ifPresent(line -> {
            if (station.getDiscipline() == Discipline.LCFS) {
                line.addFirst(admit, visits.indexOf(visit));
            } else {
                line.addLast(admit, visits.indexOf(visit));
            }
        });
        if (station.getCapacity() != null) {
            Step lose = draft.helperStep("lose_" + name(visit), station)
                    .take(doors.get(visit))
                    .when(Formulas.not(hasRoom()))
                    .priority(Priorities.ADMIT);
            losses.put(visit, lose.transition());
        }
    }

    private void start(Visit visit) {
        int rank = visits.indexOf(visit);
        Step start = draft.step("start_" + name(visit), station)
                .take(present.get(visit))
                .put(serving.get(visit))
                .when(Formulas.less(Formulas.tokens(serving.values()), freeServers()))
                .priority(priorities.start(rank));
        order.ifPresent(line -> line.removeFirst(start.when(line.startsWith(rank))));
    }
}
