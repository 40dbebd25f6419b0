package org.sojourn.solver.fluid.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.program.Fluid;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.support.Subject;
import org.sojourn.solver.fluid.problem.Observable;
import org.sojourn.solver.fluid.problem.Problem;
import org.sojourn.solver.fluid.problem.Subsystem;

/**
 * The levels at which something begins or ends: bounds, thresholds, roots of drifts, and where a level starts or is put.
 * Probability can gather at them, so a grid has a point at each. They depend on the marking, and are collected as
 * markings are met.
 */
public final class Landmarks {
    private static final int MOST = 400;
    private static final int MOST_LANDINGS = 64;
    private static final double SAME = 1e-9;

    private record Owned(Subject owner, Term term) {}

    private final Subsystem part;
    private final List<Owned> terms = new ArrayList<>();
    private final List<NavigableSet<Double>> marks = new ArrayList<>();
    private final Set<List<Object>> searched = new HashSet<>();
    private final BitSet open = new BitSet();
    private Optional<Subject> slanted = Optional.empty();
    private int landings;
    private int version;

    /** @param everyObservable whether the points of distribution functions are landmarks too */
    public Landmarks(Problem problem, boolean everyObservable) {
        part = problem.part();
        Program program = problem.program();
        for (Fluid.Level level : part.levels()) {
            marks.add(new TreeSet<>(List.of(0.0)));
            add(
                    marks.size() - 1,
                    Double.longBitsToDouble(
                            program.variables().get(level.slot()).initial()));
        }
        IntStream.of(part.variants())
                .mapToObj(program.variants()::get)
                .forEach(variant -> part.terms(variant).forEach(term -> watch(variant.subject(), term)));
        part.pipes().forEach(pipe -> watch(pipe.subject(), pipe.rate().term()));
        Stream.concat(problem.rewards(), problem.stop().stream())
                .forEach(reward -> Stream.concat(Stream.of(reward.rate()), reward.impulses().values().stream())
                        .forEach(probe -> watch(reward.subject(), probe.term())));
        problem.observables().stream()
                .filter(each -> everyObservable && each instanceof Observable.AtMost)
                .forEach(each -> watch(program.subject(), each.term()));
    }

    private void watch(Subject owner, Term term) {
        if (axesOf(term).length > 0) {
            terms.add(new Owned(owner, term));
        }
    }

    private int[] axesOf(Term term) {
        return term.reads().stream()
                .mapToInt(part::axisOf)
                .filter(axis -> axis >= 0)
                .toArray();
    }

    /** In rising order, from 0 on. */
    public double[] of(int axis) {
        return marks.get(axis).stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Whether some marking leaves a level without a bound. */
    public boolean isOpen(int axis) {
        return open.get(axis);
    }

    /** Grows with each change, which makes the grids from before it useless. */
    public int version() {
        return version;
    }

    /** Who compares several levels with each other, along a line that no grid follows. */
    public Optional<Subject> slanted() {
        return slanted;
    }

    /** Collects those of a marking. */
    void visit(long[] state) {
        double[] bounds = new double[marks.size()];
        for (int axis = 0; axis < bounds.length; axis++) {
            bounds[axis] = part.program().kernel().read(part.levels().get(axis).bound(), state);
            if (Double.isFinite(bounds[axis])) {
                add(axis, bounds[axis]);
            } else if (!open.get(axis)) {
                open.set(axis);
                version++;
            }
        }
        for (int axis = 0; axis < bounds.length; axis++) {
            Fluid.Level level = part.levels().get(axis);
            Term drift = inMarking(level.drift().term(), state);
            if (Arrays.equals(axesOf(drift), new int[] {axis})) {
                search(level.subject(), drift, false, bounds);
            }
        }
        for (Owned each : terms) {
            inMarking(each.term, state).visit(term -> {
                if (term instanceof Term.Apply apply && apply.operand(0).kind() == Kind.REAL) {
                    examine(each.owner, apply, bounds);
                }
            });
        }
    }

    private Term inMarking(Term term, long[] state) {
        List<Variable> variables = part.program().variables();
        return Terms.substitute(
                term,
                term.reads().stream()
                        .filter(slot -> slot < variables.size() && part.axisOf(slot) < 0)
                        .collect(Collectors.toMap(
                                slot -> slot,
                                slot -> new Term.Constant(variables.get(slot).kind(), state[slot]))));
    }

    private void examine(Subject owner, Term.Apply term, double[] bounds) {
        Operation operation = term.operation();
        List<Term> sought = switch (operation) {
            case LESS, EQUAL, MIN, MAX -> List.of(Terms.apply(Operation.SUBTRACT, term.operand(0), term.operand(1)));
            case LEVEL -> List.of(term.operand(0), Terms.apply(Operation.SUBTRACT, term.operand(0), term.operand(1)));
            case ABS -> List.of(term.operand(0));
            case FLOOR, CEIL -> List.of(term);
            default -> List.of();
        };
        for (Term function : sought) {
            int levels = axesOf(function).length;
            if (levels == 1) {
                search(owner, function, function == term, bounds);
            } else if (levels > 1 && operation == Operation.EQUAL) {
                throw owner.error(
                        owner + " asks whether an expression of several levels equals a value, and no grid can"
                                + " tell that; use 'simulate'");
            } else if (levels > 1 && term.kind() != Kind.REAL) {
                slanted = Optional.of(owner);
            }
        }
    }

    private void search(Subject owner, Term function, boolean steps, double[] bounds) {
        int axis = axesOf(function)[0];
        if (searched.add(List.of(function, bounds[axis]))) {
            Subject level = part.levels().get(axis).subject();
            new Crossings(
                            function,
                            part.levels().get(axis).slot(),
                            steps,
                            part.program().initialState())
                    .find(bounds[axis], crossing -> {
                        add(axis, crossing);
                        if (marks.get(axis).size() > MOST) {
                            throw owner.error("with " + owner + ", " + level + " has more than " + MOST
                                    + " thresholds; use 'simulate'");
                        }
                    });
        }
    }

    /** Makes a landmark of a level that a firing leaves, unless there are too many such. Tells whether it is one. */
    boolean land(int axis, double level) {
        if (landings < MOST_LANDINGS / marks.size() && add(axis, level)) {
            landings++;
        }
        return nearest(axis, level).isPresent();
    }

    private boolean add(int axis, double level) {
        boolean added =
                level > 0 && nearest(axis, level).isEmpty() && marks.get(axis).add(level);
        version += added ? 1 : 0;
        return added;
    }

    /** The landmark that differs from a level by rounding only. */
    OptionalDouble nearest(int axis, double level) {
        NavigableSet<Double> own = marks.get(axis);
        double least = Objects.requireNonNullElse(own.higher(0.0), 0.0) * SAME * SAME * 1e3;
        return Stream.of(own.floor(level), own.ceiling(level))
                .filter(mark -> mark != null && Math.abs(mark - level) <= Math.max(SAME * mark, least))
                .mapToDouble(Double::doubleValue)
                .findFirst();
    }
}
