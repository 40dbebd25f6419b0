package org.sojourn.solver.fluid.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Terms;
import org.sojourn.solver.fluid.problem.Observable;
import org.sojourn.solver.fluid.problem.Problem;

/**
 * Finds what can happen at a site. This is the upwind finite-volume scheme of Horton et al. 1998, Sect. 5.1, for
 * densities: a level leaves its cell at its speed divided by the width. A firing that moves a level spreads the cell
 * over those that its image covers.
 */
final class Surveyor {
    private static final int BISECTIONS = 18;
    /** Off the middle, so that no sample falls on a landmark by symmetry. */
    private static final double SPLIT = 0.49;

    private static final double EDGE = 1e-7;
    /** The growth of a level that is brought back from however far. */
    private static final double BROUGHT_BACK = -1e100;

    private record Landing(double share, long[] state, int[] at) {}

    private final Lattice lattice;
    private final Problem problem;
    private final Program program;
    private final Faults faults;
    private final List<Partition> axes;
    private final Currents currents;
    private final Span span;
    private final double[] intensities;
    private final List<Site.Step> steps = new ArrayList<>();
    private int flows;
    private int[] at;
    private long[] state;
    private double[] impulses;

    Surveyor(Lattice lattice, Span span) {
        this.lattice = lattice;
        this.span = span;
        problem = lattice.problem();
        program = problem.program();
        faults = new Faults(program);
        axes = lattice.axes();
        currents = new Currents(problem.part(), axes);
        intensities = new double[program.variants().size()];
    }

    /** The state in the middle of the site that was last surveyed, with what its flows carry. */
    long[] state() {
        return state;
    }

    /** The variants that can fire at the site that was last surveyed. */
    int[] enabled() {
        int[] all = IntStream.of(problem.part().variants())
                .filter(v -> intensities[v] != 0)
                .toArray();
        OptionalLong priority = IntStream.of(all)
                .filter(this::isImmediate)
                .mapToLong(v -> program.variants().get(v).priority())
                .max();
        return priority.isEmpty()
                ? all
                : IntStream.of(all)
                        .filter(v -> isImmediate(v) && program.variants().get(v).priority() == priority.getAsLong())
                        .toArray();
    }

    private boolean isImmediate(int variant) {
        return program.variants().get(variant).timing() instanceof Timing.Immediate;
    }

    Site survey(int site) {
        at = new int[axes.size()];
        state = lattice.middle(site, at);
        steps.clear();
        flows = 0;
        impulses = new double[lattice.columns()];
        try {
            program.kernel().intensities(state, intensities);
            int[] enabled = enabled();
            if (enabled.length > 0 && isImmediate(enabled[0])) {
                fire(
                        enabled,
                        1
                                / IntStream.of(enabled)
                                        .mapToDouble(v -> intensities[v])
                                        .sum());
                return site(Site.Nature.IMMEDIATE, new double[at.length], new double[0]);
            }
            double[] velocity = currents.velocity(state, at);
            state[program.deadSlot()] =
                    enabled.length == 0 && DoubleStream.of(velocity).allMatch(speed -> speed == 0) ? 1 : 0;
            double[] values = values(velocity);
            if (meetsStop()) {
                return site(Site.Nature.STOP, velocity, values);
            } else if (pass(velocity)) {
                return site(Site.Nature.PASSING, velocity, values);
            }
            flow(velocity);
            fire(enabled, 1);
            return site(Site.Nature.TIMED, velocity, values);
        } catch (ArithmeticException e) {
            throw faults.explain(e, state);
        }
    }

    boolean meetsStop() {
        return problem.stop()
                .filter(stop -> program.kernel().read(stop.rate(), state) != 0)
                .isPresent();
    }

    private Site site(Site.Nature nature, double[] velocity, double[] values) {
        return new Site(nature, at, velocity, steps.toArray(Site.Step[]::new), flows, values, impulses);
    }

    private double[] values(double[] velocity) {
        double[] values = new double[lattice.columns()];
        for (int column = 0; column < problem.observables().size(); column++) {
            Observable observable = problem.observables().get(column);
            if (observable instanceof Observable.Earned earned) {
                values[column] = faults.earned(earned.reward(), earned.reward().rate(), state);
            } else if (observable instanceof Observable.AtMost point) {
                int axis = problem.part().axisOf(point.slot().index());
                values[column] = axes.get(axis).shareUpTo(at[axis], point.level());
            } else {
                values[column] = observable.term().kind().toDouble(Terms.evaluate(observable.term(), state));
            }
        }
        System.arraycopy(velocity, 0, values, lattice.growthColumn(0), velocity.length);
        return values;
    }

    private boolean isPoint(int axis) {
        return axes.get(axis).get(at[axis]).isPoint();
    }

    private boolean isInterior() {
        return IntStream.range(0, at.length).noneMatch(this::isPoint);
    }

    /** Tells whether a level leaves its landmark. */
    private boolean pass(double[] velocity) {
        int[] next = at.clone();
        Arrays.setAll(next, axis -> at[axis] + (isPoint(axis) ? (int) Math.signum(velocity[axis]) : 0));
        int order = Arrays.compare(next, at);
        if (order != 0) {
            steps.add(new Site.Step(lattice.site(state, next), order > 0 ? Site.Face.LOWER : Site.Face.UPPER, 1));
        }
        return order != 0;
    }

    private void flow(double[] velocity) {
        for (int axis = 0; axis < at.length; axis++) {
            int[] next = at.clone();
            next[axis] += (int) Math.signum(velocity[axis]);
            Partition own = axes.get(axis);
            if (velocity[axis] != 0
                    && next[axis] < own.size()
                    && (!own.get(next[axis]).isPoint() || arrives(axis, velocity[axis]))) {
                steps.add(new Site.Step(
                        lattice.site(state, next),
                        Site.Face.WITHIN,
                        Math.abs(velocity[axis]) / own.get(at[axis]).width()));
                flows++;
            }
        }
        if (isInterior()) {
            span.add(velocity);
        }
    }

    /** A level never reaches a landmark if its speed falls with the distance, or faster. */
    private boolean arrives(int axis, double velocity) {
        double[] speeds = new double[2];
        for (int i = 0; i < 2; i++) {
            long[] near = state.clone();
            double distance = (i + 1) * 1e-5;
            near[lattice.slot(axis)] =
                    Double.doubleToLongBits(axes.get(axis).get(at[axis]).at(velocity > 0 ? 1 - distance : distance));
            speeds[i] = Math.signum(velocity) * currents.velocity(near, at)[axis];
        }
        return speeds[0] > 0 && speeds[0] > 0.52 * speeds[1];
    }

    private void fire(int[] enabled, double scale) {
        for (int v : enabled) {
            if (!Double.isFinite(intensities[v])) {
                throw faults.badIntensity(v, v + 1, intensities, state);
            }
        }
        for (int v : enabled) {
            double rate = intensities[v] * scale;
            for (int column = 0; column < problem.observables().size(); column++) {
                if (problem.observables().get(column) instanceof Observable.Earned earned
                        && earned.reward().impulses().containsKey(v)) {
                    impulses[column] += rate
                            * faults.earned(
                                    earned.reward(), earned.reward().impulses().get(v), state);
                }
            }
            Variant variant = program.variants().get(v);
            double[] weights = new double[variant.effects().size()];
            double total = faults.effectWeights(variant, state, weights);
            for (int i = 0; i < weights.length; i++) {
                if (weights[i] > 0) {
                    apply(variant.effects().get(i), rate * weights[i] / total);
                }
            }
        }
    }

    private void apply(Effect effect, double rate) {
        if (problem.part().levels().stream().noneMatch(level -> effect.updates().containsKey(level.slot()))) {
            long[] next = state.clone();
            program.kernel().apply(effect.index(), next);
            addStep(lattice.site(next, at), rate);
            return;
        }
        Landing first = land(effect, EDGE);
        Landing last = land(effect, 1 - EDGE);
        double[] move = new double[at.length];
        for (int axis = 0; axis < at.length; axis++) {
            double low = lattice.level(first.state, axis);
            double high = lattice.level(last.state, axis);
            if (low == high && !lattice.landmarks().land(axis, low)) {
                impulses[lattice.blurColumn()] += rate;
            }
            Partition.Position source = axes.get(axis).get(at[axis]);
            move[axis] = low - source.at(EDGE);
            impulses[lattice.growthColumn(axis)] += rate * (low == high ? BROUGHT_BACK : move[axis]);
        }
        if (isInterior()) {
            span.add(move);
        }
        spread(effect, first, last, rate / (1 - 2 * EDGE), BISECTIONS);
    }

    /** Where a firing leads from so far along the diagonal of the site. */
    private Landing land(Effect effect, double share) {
        long[] next = state.clone();
        for (int axis = 0; axis < at.length; axis++) {
            next[lattice.slot(axis)] =
                    Double.doubleToLongBits(axes.get(axis).get(at[axis]).at(share));
        }
        long[] before = next.clone();
        program.kernel().apply(effect.index(), next);
        int[] reached = lattice.locate(next);
        Arrays.setAll(
                reached, axis -> next[lattice.slot(axis)] == before[lattice.slot(axis)] ? at[axis] : reached[axis]);
        return new Landing(share, next, reached);
    }

    private void spread(Effect effect, Landing from, Landing to, double rate, int depth) {
        if (Arrays.equals(from.at, to.at)) {
            addStep(lattice.site(from.state, from.at), rate * (to.share - from.share));
            return;
        }
        Landing between = land(effect, from.share + SPLIT * (to.share - from.share));
        if (depth == 0) {
            addStep(lattice.site(between.state, between.at), rate * (to.share - from.share));
        } else {
            spread(effect, from, between, rate, depth - 1);
            spread(effect, between, to, rate, depth - 1);
        }
    }

    private void addStep(int target, double rate) {
        int last = steps.size() - 1;
        double earlier = last >= flows && steps.get(last).target() == target
                ? steps.remove(last).rate()
                : 0;
        steps.add(new Site.Step(target, Site.Face.WITHIN, earlier + rate));
    }
}
