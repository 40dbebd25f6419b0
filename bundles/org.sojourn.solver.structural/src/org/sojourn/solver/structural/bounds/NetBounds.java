package org.sojourn.solver.structural.bounds;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.Members;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Timing;
import org.sojourn.model.core.MemoryPolicy;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.structural.net.NetTransition;
import org.sojourn.solver.structural.net.PetriNet;
import org.sojourn.solver.structural.net.StateEquation;

/**
 * The bounds on throughputs and mean markings of Zimmermann 2008, Sect. 10.2.2. All follow from Little's law: a
 * transition has its throughput times its mean delay of busy servers, and each of them stands for tokens in its input
 * places. That holds as long as no work is lost, so also for exponential transitions that disable each other.
 */
public final class NetBounds {
    private final PetriNet net;
    private final StateEquation equation;
    private final List<Service> services;
    private final long[] most;
    private final double[] visits;
    /** The least mean tokens of each place, per unit of the pace. */
    private final double[] held;

    private final Optional<String> doubt;
    private final Interval pace;
    private Members bottleneck = Members.of(List.of());

    /** @throws ModelException naming the condition of the class that the net breaks */
    public NetBounds(PetriNet given, Monitor monitor) {
        given.transitions().forEach(transition -> Service.of(transition, given));
        long[] ownBounds = structuralBounds(given, monitor);
        net = given.complemented(ownBounds);
        equation = new StateEquation(net, monitor);
        most = IntStream.range(0, net.places().size())
                .mapToLong(place -> place < ownBounds.length
                        ? ownBounds[place]
                        : equation.bound(place).orElse(Long.MAX_VALUE))
                .toArray();
        services = net.transitions().stream()
                .map(transition -> Service.of(transition, net))
                .toList();
        List<List<Integer>> takers = net.byPlace(transition -> transition.moves(-1));
        services.forEach(service -> requireUndisturbed(service, takers));
        List<List<Integer>> contests = List.copyOf(IntStream.range(0, services.size())
                .boxed()
                .collect(Collectors.groupingBy(t -> services.get(t).contest(), LinkedHashMap::new, Collectors.toList()))
                .values());
        visits = VisitRatios.of(net, services, contests, monitor);
        held = new double[most.length];
        IntStream.range(0, visits.length)
                .forEach(t -> services.get(t)
                        .transition()
                        .needs()
                        .keySet()
                        .forEach(place -> held[place] =
                                Math.max(held[place], services.get(t).holds(place) * demand(t))));
        // Those who race are busy together, so one of them counts.
        double work =
                contests.stream().mapToDouble(contest -> demand(contest.get(0))).sum();
        if (work == 0) {
            throw net.program()
                    .subject()
                    .error("'bounds' needs a net in which time passes, but only immediate transitions go on firing");
        }
        doubt = new Deadlocks(net, equation, most).doubt();
        double fastest = fastest();
        pace = new Interval(doubt.isPresent() ? 0 : Math.min(1 / work, fastest), fastest);
    }

    private static long[] structuralBounds(PetriNet net, Monitor monitor) {
        StateEquation equation = new StateEquation(net, monitor);
        if (!equation.isAffordable()) {
            throw net.program()
                    .subject()
                    .error("with " + Wording.count(net.places().size(), "place") + " and "
                            + Wording.count(net.transitions().size(), "transition")
                            + ", the net is too large for the linear programs of 'bounds'");
        }
        return IntStream.range(0, net.places().size())
                .mapToLong(place -> equation.bound(place).orElseThrow(() -> {
                    Subject subject = net.places().get(place).subject();
                    return subject.error(
                            "'bounds' needs a net that is structurally bounded, but nothing limits the tokens in "
                                    + subject + "; give it a capacity, or close the net");
                }))
                .toArray();
    }

    private void requireUndisturbed(Service service, List<List<Integer>> takers) {
        NetTransition own = service.transition();
        if (!(own.variant().timing() instanceof Timing.Clocked clocked)) {
            return;
        }
        String condition = "a delay that is not exponential is never cut short";
        if (clocked.change() != MemoryPolicy.RESUME) {
            throw Service.outside(own.variant(), condition, "starts anew when another transition fires");
        }
        for (int place : clocked.interruption() == MemoryPolicy.RESUME
                ? Set.<Integer>of()
                : own.needs().keySet()) {
            for (int t : takers.get(place)) {
                NetTransition other = net.transitions().get(t);
                if (other.index() == own.index()
                        ? service.servers() > 1 && !service.perServer().containsKey(place)
                        : !equation.separates(own, other)) {
                    throw Service.outside(
                            own.variant(),
                            condition,
                            "can be disabled by '" + other.subject().name() + "', through '"
                                    + net.places().get(place).subject().name()
                                    + "'; let immediate transitions settle that conflict first");
                }
            }
        }
    }

    /** The slowest place semiflow (eq. 10.24), or the busiest servers. */
    private double fastest() {
        double fastest = Double.POSITIVE_INFINITY;
        Optional<StateEquation.Proof> proof = equation.headroom(equation.within(place -> 0), this::heldOrNone);
        if (proof.isPresent()) {
            fastest = proof.get().bound();
            BitSet places = new BitSet();
            IntStream.range(0, held.length)
                    .filter(place -> proof.get().factors()[place] > 0)
                    .forEach(places::set);
            bottleneck = net.members(places);
        }
        for (int t = 0; t < visits.length; t++) {
            double limit = services.get(t).servers() / demand(t);
            if (limit <= fastest * (1 + 1e-12) && Double.isFinite(limit)) {
                fastest = limit;
                bottleneck = Members.of(List.of(net.transitions().get(t).subject()));
            }
        }
        return fastest;
    }

    private double heldOrNone(int demand) {
        return demand < held.length ? held[demand] : 0;
    }

    /** With a complement after its own places for each one that has an upper limit. */
    public PetriNet net() {
        return net;
    }

    /** The throughput of a transition whose visit ratio is 1. */
    public Interval pace() {
        return pace;
    }

    public double visits(int transition) {
        return visits[transition];
    }

    /** Its mean busy servers per unit of the pace (eq. 10.19). */
    public double demand(int transition) {
        return visits[transition] * services.get(transition).mean();
    }

    /** What sets the upper bound of the throughputs. */
    public Members bottleneck() {
        return bottleneck;
    }

    /** Why the lower bounds of the throughputs are 0, if they are. */
    public Optional<String> doubt() {
        return doubt;
    }

    long most(int place) {
        return most[place];
    }

    List<Service> services() {
        return services;
    }

    /** The mean tokens of a place by eq. 10.32 and 10.37, if the pace is at least so much. */
    public Interval byInvariants(int place, double slowest) {
        if (net.firings().stream().allMatch(firing -> firing.change(place) == 0)) {
            return Interval.point(net.places().get(place).initial());
        }
        double least = held[place] * slowest;
        double room = equation.headroom(
                        equation.within(other -> held[other] * slowest), other -> other == place ? 1 : 0)
                .map(StateEquation.Proof::bound)
                .orElse(Double.POSITIVE_INFINITY);
        return new Interval(least, Math.max(least, Math.min(most[place], least + room)));
    }

    /** Tokens that wait for nothing but their own transition are being served, or too few (eq. 10.39). */
    public Interval improve(int place, Interval tokens, double fastest) {
        double high = tokens.high();
        for (int t = 0; t < visits.length; t++) {
            Service service = services.get(t);
            Map<Integer, Long> needs = service.transition().needs();
            if (needs.keySet().equals(Set.of(place))) {
                long need = needs.get(place);
                double perServer = Double.isInfinite(service.servers())
                                && service.perServer().equals(needs)
                        ? need
                        : Math.max(0, most[place] - need + 1);
                high = Math.min(high, need - 1 + perServer * demand(t) * fastest);
            }
        }
        return new Interval(tokens.low(), Math.max(tokens.low(), high));
    }
}
