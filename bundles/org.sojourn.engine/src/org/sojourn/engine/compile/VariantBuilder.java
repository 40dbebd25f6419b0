package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.expression.InfiniteLiteral;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.ActionMode;
import org.sojourn.model.sdes.ActionVariable;
import org.sojourn.model.sdes.Addition;
import org.sojourn.model.sdes.Assignment;
import org.sojourn.model.sdes.IntegerSort;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/**
 * Unfolds actions into variants, one for each mode.
 *
 * <p>The {@link Picks} of the servers are state variables, set and cleared by immediate variants of the highest priority,
 * so no analysis needs to know about modes.
 */
final class VariantBuilder {
    private static final int MOST_MODES = 100_000;
    private static final Term ONE = Terms.real(1);

    /** A variant with the action and the scope of the mode that it was made from. */
    record Built(Variant variant, Action action, Scope scope) {}

    private record Mode(Map<EObject, Term> values, Map<EObject, List<Term>> tokens, List<String> labels) {}

    private final Scope scope;
    private final Probes probes;
    private final Constraints constraints;
    private final List<Variable> variables;
    private final List<Built> built = new ArrayList<>();
    private final Multisets multisets;
    private final boolean controlled;
    private int effects;

    VariantBuilder(
            Scope scope,
            Probes probes,
            Constraints constraints,
            List<Variable> variables,
            Multisets multisets,
            boolean controlled) {
        this.controlled = controlled;
        this.multisets = multisets;
        this.scope = scope;
        this.probes = probes;
        this.constraints = constraints;
        this.variables = variables;
    }

    /** How many variables the picks of an action's servers take; none if each mode has its own. */
    static int pickSlots(Action action, Multisets multisets) {
        int listed = listedModes(action, multisets);
        boolean compete = listed > 1
                || !action.getVariables().isEmpty()
                || listed == 1 && action.getModes().stream().anyMatch(mode -> mode.getServers() != null);
        return compete && !(action.getServers() instanceof InfiniteLiteral) ? Picks.slots(action, listed) : 0;
    }

    /** An immediate mode that is written out needs no server, so that its weight counts. */
    private static int listedModes(Action action, Multisets multisets) {
        return action.getTakes().isEmpty()
                ? (int) action.getModes().stream()
                        .filter(mode -> mode.getDelay() != null)
                        .count()
                : multisets.bindingCount(action);
    }

    List<Built> inKernelOrder() {
        Comparator<Variant> order = Variant.kernelOrder(Variant::timing, Variant::priority);
        return built.stream()
                .sorted(Comparator.comparing(Built::variant, order))
                .toList();
    }

    void add(Action action, Subject subject) {
        Optional<Picks> picks = pickSlots(action, multisets) == 0
                ? Optional.empty()
                : Optional.of(new Picks(action, listedModes(action, multisets), scope, subject, variables));
        int number = 0;
        for (ActionMode mode : action.getModes()) {
            boolean timed = mode.getDelay() != null;
            add(
                    mode,
                    subject,
                    new Mode(Map.of(), Map.of(), List.of(mode.getName())),
                    picks.filter(any -> timed),
                    timed ? ++number : 0);
        }
        for (Mode mode : action.getModes().isEmpty() ? modes(action, subject) : List.<Mode>of()) {
            add(action, subject, mode, picks, ++number);
        }
    }

    private List<Mode> modes(Action action, Subject subject) {
        if (!action.getTakes().isEmpty()) {
            return multisets.bindings(action).stream()
                    .map(bound -> new Mode(Map.of(), bound.tokens(), bound.labels()))
                    .toList();
        }
        List<Mode> modes = List.of(new Mode(Map.of(), Map.of(), List.of()));
        for (ActionVariable variable : action.getVariables()) {
            Kind kind = variable.getSort() instanceof IntegerSort ? Kind.INT : Kind.BOOL;
            long lower =
                    variable.getSort() instanceof IntegerSort range ? scope.integer(range.getLower(), 0, subject) : 0;
            long upper =
                    variable.getSort() instanceof IntegerSort range ? scope.integer(range.getUpper(), 0, subject) : 1;
            if (((double) upper - lower + 1) * modes.size() > MOST_MODES) {
                throw subject.error(
                        subject + " has more than " + Wording.count(MOST_MODES, "mode") + ", which is the limit");
            }
            modes = modes.stream()
                    .flatMap(mode -> LongStream.rangeClosed(lower, upper).mapToObj(value -> {
                        Map<EObject, Term> values = new HashMap<>(mode.values());
                        values.put(variable, new Term.Constant(kind, value));
                        return new Mode(
                                values,
                                Map.of(),
                                Stream.concat(
                                                mode.labels().stream(),
                                                Stream.of(variable.getName() + " = " + kind.box(value)))
                                        .toList());
                    }))
                    .toList();
        }
        return modes;
    }

    private void add(Action action, Subject subject, Mode mode, Optional<Picks> picks, int number) {
        Scope local = scope.inMode(mode.values()).withTokens(mode.tokens());
        String label = mode.labels().isEmpty() ? "" : "(" + String.join(", ", mode.labels()) + ")";
        Term guard = Terms.and(multisets.available(action, local), local.term(action.getGuard(), Terms.TRUE));
        if (guard.equals(Terms.FALSE)) {
            return;
        }
        Subject inMode = new Subject(subject.kind(), subject.name() + label, subject.location());
        TimingBuilder timings = new TimingBuilder(local, probes, inMode);
        Timing timing = controlled ? timings.underControl(action) : timings.timing(action);
        Term weight = local.term(action.getWeight(), ONE);
        List<Change> changes = action.getOutcomes().isEmpty()
                ? List.of(change(action, List.of(), ONE, local))
                : action.getOutcomes().stream()
                        .map(outcome ->
                                change(action, outcome.getAssignments(), local.term(outcome.getWeight(), ONE), local))
                        .toList();
        Term enabled = Terms.and(guard, allowed(changes, subject));
        if (timing instanceof Timing.Clocked clocked) {
            enabled = Terms.and(enabled, notZero(clocked.speed().term()));
        }
        Term degree = degree(action, local, enabled);
        if (!action.getTakes().isEmpty() || !action.getRemovals().isEmpty()) {
            degree = multisets.degree(action, multisets.taken(action, local), enabled, degree);
        }
        if (picks.isPresent()) {
            Term pace = timing instanceof Timing.Exponential exponential
                    ? exponential.rate()
                    : timing instanceof Timing.Immediate ? weight : ONE;
            Picks.Share share = picks.get()
                    .share(
                            number,
                            action.getServers() == null
                                    ? Terms.and(Terms.positive(degree), notZero(pace))
                                    : Terms.when(
                                            Terms.and(Terms.positive(degree), notZero(pace)),
                                            degree.kind() == Kind.BOOL ? Terms.integer(1) : degree,
                                            Terms.integer(0)));
            share.steps().forEach(step -> internal(action, subject, label, step));
            degree = share.busy();
            changes.forEach(change -> change.updates().putAll(share.release()));
        }
        long priority = Math.min(
                Variant.HIGHEST_PRIORITY,
                local.integer(action.getPriority(), action.getDelay() == null ? 1 : 0, subject));
        List<Effect> outcomes = changes.stream().map(this::effect).toList();
        built.add(new Built(
                new Variant(subject, label, timing, priority, degree, probes.of(weight), outcomes, false),
                action,
                local));
    }

    /** True also of an undefined value, so that it is met and reported. */
    private static Term notZero(Term value) {
        return Terms.not(Terms.equal(value, Terms.integer(0)));
    }

    private void internal(Action action, Subject subject, String label, Picks.Step step) {
        Effect effect = effect(new Change(ONE, step.updates()));
        built.add(new Built(
                new Variant(
                        subject,
                        label,
                        new Timing.Immediate(),
                        Long.MAX_VALUE,
                        step.due(),
                        probes.of(ONE),
                        List.of(effect),
                        true),
                action,
                scope));
    }

    private Change change(Action action, List<Assignment> assignments, Term weight, Scope local) {
        Map<Integer, Term> updates = new TreeMap<>();
        multisets.update(action, Models.ofKind(assignments, Addition.class), local, updates);
        for (Assignment assignment : assignments) {
            if (assignment instanceof Addition) {
                continue;
            }
            Term.Slot slot = local.slot(assignment.getVariable());
            Term value = local.term(assignment.getValue());
            if (!value.equals(slot)) {
                updates.put(slot.index(), slot.kind() == Kind.REAL ? Terms.toReal(value) : value);
            }
        }
        return new Change(weight, updates);
    }

    /** An action waits until there is room for every outcome that it could have. */
    private Term allowed(List<Change> changes, Subject subject) {
        List<Term> conditions = new ArrayList<>();
        for (Change change : changes) {
            Term allowed = constraints.allow(change.updates());
            if (!allowed.equals(Terms.TRUE)) {
                conditions.add(Terms.or(Terms.not(notZero(change.weight())), allowed));
            }
        }
        Term all = Terms.join(Operation.AND, conditions, Terms.TRUE);
        if (all.reads().contains(scope.timeSlot())) {
            throw subject.error(
                    subject + " assigns a value that depends on NOW to a variable that a condition reads, so its"
                            + " enabling would change between events");
        }
        return all;
    }

    private static Term degree(Action action, Scope local, Term enabled) {
        boolean infinite = action.getServers() instanceof InfiniteLiteral;
        Term servers = infinite
                ? Terms.integer(1)
                : Terms.apply(Operation.NATURAL, local.term(action.getServers(), Terms.integer(1)));
        Term busy = servers;
        if (action.getDegree() != null) {
            Term enablings = Terms.apply(Operation.NATURAL, local.term(action.getDegree()));
            busy = infinite ? enablings : Terms.apply(Operation.MIN, servers, enablings);
        }
        return busy.equals(Terms.integer(1)) ? enabled : Terms.when(enabled, busy, Terms.integer(0));
    }

    private Effect effect(Change change) {
        Map<Integer, Term> updates = new TreeMap<>();
        change.updates().forEach((slot, value) -> updates.put(slot, constraints.bounded(slot, value)));
        constraints.cutLevels(updates);
        return new Change(change.weight(), updates).toEffect(effects++, probes);
    }
}
