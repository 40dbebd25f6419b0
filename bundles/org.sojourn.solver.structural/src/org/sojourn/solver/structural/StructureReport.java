package org.sojourn.solver.structural;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Members;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Table;
import org.sojourn.engine.program.Variable;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.structural.conflict.ConflictSets;
import org.sojourn.solver.structural.conflict.Confusion;
import org.sojourn.solver.structural.net.Firing;
import org.sojourn.solver.structural.net.NetTransition;
import org.sojourn.solver.structural.net.PetriNet;
import org.sojourn.solver.structural.net.Semiflows;
import org.sojourn.solver.structural.net.Siphons;
import org.sojourn.solver.structural.net.StateEquation;

/** Runs the structural searches on a net, and puts what they find into tables and messages. */
final class StructureReport {
    private static final int MARKINGS_PER_LIMIT = 10;
    private static final int MOST_WARNINGS = 10;

    private final PetriNet net;
    private final long limit;
    private final Monitor monitor;
    private final StateEquation equation;
    private final List<Table> tables = new ArrayList<>();
    private final List<Diagnostic> messages = new ArrayList<>();
    private final List<String> cutShort = new ArrayList<>();

    StructureReport(PetriNet net, long limit, Monitor monitor) {
        this.net = net;
        this.limit = limit;
        this.monitor = monitor;
        this.equation = new StateEquation(net, monitor);
    }

    Report write() {
        note(
                "these are not places with tokens of one kind, and are left out",
                IntStream.range(0, net.program().variables().size())
                        .filter(slot -> !net.positions().containsKey(slot)
                                && net.colors(slot).isEmpty())
                        .mapToObj(net.program().variables()::get)
                        .filter(variable -> !variable.internal())
                        .map(Variable::subject));
        Semiflows invariants = placeSemiflows();
        boolean consistent = transitionSemiflows();
        siphonsAndTraps();
        conflicts();
        bounds(invariants, consistent);
        if (!cutShort.isEmpty()) {
            messages.add(Diagnostic.warning(
                    net.program().subject().location(),
                    "the search for " + Wording.list(cutShort) + " stopped at its limit, so there may be more than are"
                            + " listed; --limit raises it"));
        }
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("places", net.places().size());
        facts.put("transitions", net.transitions().size());
        facts.put("complete", cutShort.isEmpty());
        return new Report("Farkas elimination, linear programs", facts, List.of(), tables, messages);
    }

    private void note(String what, Stream<Subject> elements) {
        List<String> names = elements.map(Subject::name).distinct().toList();
        if (!names.isEmpty()) {
            messages.add(Diagnostic.note(net.program().subject().location(), what + ": " + Wording.list(names)));
        }
    }

    private Subject place(int position) {
        return net.places().get(position).subject();
    }

    private static Members members(SortedMap<Integer, BigInteger> vector, IntFunction<Subject> subjects) {
        return new Members(vector.keySet().stream().map(subjects::apply).toList(), List.copyOf(vector.values()));
    }

    private BigInteger tokens(Map<Integer, BigInteger> weights) {
        return weights.entrySet().stream()
                .map(weight -> weight.getValue()
                        .multiply(BigInteger.valueOf(
                                net.places().get(weight.getKey()).initial())))
                .reduce(BigInteger.ZERO, BigInteger::add);
    }

    private boolean isMarked(BitSet places) {
        return places.stream().anyMatch(place -> net.places().get(place).initial() > 0);
    }

    private <T> void table(
            String key, String title, List<String> columns, List<T> items, Function<T, List<Object>> row) {
        tables.add(new Table(key, title, columns, items.stream().map(row).toList()));
    }

    private boolean isComplete(boolean complete, String what) {
        if (!complete) {
            cutShort.add(what);
        }
        return complete;
    }

    private Semiflows placeSemiflows() {
        monitor.progress("finding place semiflows", Double.NaN);
        Semiflows found = Semiflows.ofPlaces(net, limit, monitor);
        table(
                "placeSemiflows",
                "Place semiflows",
                List.of("tokens", "places"),
                found.vectors(),
                vector -> List.of(tokens(vector), members(vector, this::place)));
        BitSet covered = found.covered();
        if (isComplete(found.complete(), "place semiflows")) {
            note(
                    "these are in no place semiflow",
                    IntStream.range(0, net.places().size())
                            .filter(place -> !covered.get(place))
                            .mapToObj(this::place));
        }
        return found;
    }

    /** Tells whether they cover the net. */
    private boolean transitionSemiflows() {
        monitor.progress("finding transition semiflows", Double.NaN);
        Map<Boolean, List<Firing>> byFixed = net.firings().stream()
                .collect(Collectors.partitioningBy(firing -> firing.varying().isEmpty()));
        List<Firing> fixed = byFixed.get(true);
        Semiflows found = Semiflows.ofFirings(fixed, limit, monitor);
        table(
                "transitionSemiflows",
                "Transition semiflows",
                List.of("transitions"),
                found.vectors(),
                vector -> List.of(members(vector, t -> fixed.get(t).subject())));
        note(
                "these have arcs that depend on the marking, and are left out of the transition semiflows",
                byFixed.get(false).stream().map(Firing::subject));
        BitSet covered = found.covered();
        if (isComplete(found.complete(), "transition semiflows")
                && byFixed.get(false).isEmpty()) {
            note(
                    "these are in no transition semiflow, so they fire only finitely often unless a place grows without bound",
                    IntStream.range(0, fixed.size())
                            .filter(t -> !covered.get(t))
                            .mapToObj(t -> fixed.get(t).subject()));
        }
        return covered.cardinality() == net.firings().size();
    }

    private void siphonsAndTraps() {
        monitor.progress("finding siphons and traps", Double.NaN);
        Siphons traps = Siphons.traps(net);
        Siphons.Found found = Siphons.siphons(net).minimal(limit, monitor);
        isComplete(found.complete(), "siphons");
        table(
                "siphons",
                "Siphons",
                List.of("state", "places"),
                found.sets(),
                set -> List.of(
                        isMarked(traps.largestWithin(set))
                                ? "never empty"
                                : isMarked(set) ? "may empty" : "always empty",
                        net.members(set)));
        found = traps.minimal(limit, monitor);
        isComplete(found.complete(), "traps");
        table(
                "traps",
                "Traps",
                List.of("marked", "places"),
                found.sets(),
                set -> List.of(isMarked(set), net.members(set)));
    }

    private void conflicts() {
        monitor.progress("finding conflicts", Double.NaN);
        ConflictSets conflicts = new ConflictSets(net, equation);
        table(
                "conflictSets",
                "Conflict sets",
                List.of("priority", "choice", "transitions"),
                conflicts.sets(),
                set -> List.of(
                        set.get(0).variant().priority(),
                        set.size() == 1
                                ? "none"
                                : set.stream().allMatch(other -> ConflictSets.isEqualConflict(set.get(0), other))
                                        ? "free"
                                        : "by marking",
                        Members.of(set.stream().map(NetTransition::subject).toList())));
        List<Confusion.Case> cases = new Confusion(net.program(), conflicts).find(MARKINGS_PER_LIMIT * limit, monitor);
        table(
                "confusion",
                "Confusion",
                List.of("transitions", "marking"),
                cases,
                found -> List.of(
                        Members.of(List.of(
                                found.contender().subject(),
                                found.rival().subject(),
                                found.stranger().subject())),
                        found.witness().orElse("none found within the limit")));
        cases.stream().limit(MOST_WARNINGS).forEach(found -> messages.add(warning(found)));
    }

    private static Diagnostic warning(Confusion.Case found) {
        String stranger = "'" + found.stranger().subject().name() + "'";
        String contender = "'" + found.contender().subject().name() + "'";
        return Diagnostic.warning(
                found.stranger().subject().location(),
                found.witness()
                                .map(marking -> "confusion: in " + marking + " the outcome depends")
                                .orElse("possible confusion: the outcome may depend")
                        + " on the weights of " + stranger + " and " + contender + ", which are not in conflict: "
                        + stranger
                        + " can enable '" + found.rival().subject().name() + "', which competes with " + contender
                        + "; give " + stranger + " another priority to settle the order");
    }

    /** In a net that its transition semiflows cover, no linear program finds more than the place semiflows do. */
    private void bounds(Semiflows invariants, boolean consistent) {
        monitor.progress("bounding the places", Double.NaN);
        Map<Integer, BigInteger> bounds = new HashMap<>();
        for (Map<Integer, BigInteger> vector : invariants.vectors()) {
            BigInteger tokens = tokens(vector);
            vector.forEach((place, weight) -> bounds.merge(place, tokens.divide(weight), BigInteger::min));
        }
        boolean settled = consistent
                && invariants.complete()
                && net.places().stream().allMatch(place -> place.ceiling().isEmpty());
        boolean programs = !settled && equation.isAffordable();
        List<Integer> all = IntStream.range(0, net.places().size()).boxed().toList();
        for (int place : all) {
            (programs ? equation.bound(place) : net.places().get(place).ceiling())
                    .ifPresent(most -> bounds.merge(place, BigInteger.valueOf(most), BigInteger::min));
        }
        table(
                "bounds",
                "Structural bounds",
                List.of("place", "initial", "bound"),
                all,
                place -> List.of(
                        place(place).name(),
                        net.places().get(place).initial(),
                        bounds.containsKey(place) ? bounds.get(place) : Double.POSITIVE_INFINITY));
        note(
                settled || programs
                        ? "the structure sets no bound for these, though guards, priorities or delays may"
                        : "the net is too large for linear programs, and no semiflow or capacity bounds these",
                all.stream().filter(place -> !bounds.containsKey(place)).map(this::place));
    }
}
