package org.sojourn.solver.numerical.chain;

import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.sojourn.engine.analysis.Memory;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Workers;
import org.sojourn.model.support.Wording;

/**
 * Finds the stationary distributions of irreducible chains, and picks the method: elimination where it is cheap, else
 * Gauss-Seidel; where that stalls, elimination at a higher price, multilevel aggregation, and elimination again.
 */
public final class Stationary implements Equilibrium {
    /** The names are those that {@code --method} takes. */
    public enum Method {
        AUTO,
        GTH,
        GAUSS_SEIDEL,
        MULTILEVEL
    }

    /** Budgets of {@link Elimination}: roughly a tenth of a second, some seconds, and a minute or two. */
    private static final double CHEAP = 3e7;

    private static final double MODERATE = 1.5e9;
    private static final double DEAR = 4e10;
    private static final int ALWAYS_ELIMINATED = 1500;
    /** With this few arcs per state, a chain may be a line or a tree, which elimination takes at any size. */
    private static final double THIN = 3.5;

    private static final int MOST_ROUNDS = 120;

    private final Method method;
    private final Precision precision;
    private final Workers workers;
    private final Monitor monitor;
    private final Set<String> used;
    private boolean converged;
    private boolean sweepsStall;
    private WarmStart warmStart = WarmStart.NONE;
    /** The size of a chain whose elimination was not cheap. A caller may solve hundreds like it. */
    private int notCheap;

    /** @param used gets the names of the methods that gave results */
    public Stationary(Method method, Precision precision, Workers workers, Monitor monitor, Set<String> used) {
        this.method = method;
        this.precision = precision;
        this.workers = workers;
        this.monitor = monitor;
        this.used = used;
    }

    /** By elimination; nothing if the chain is too large for that. */
    public static Optional<Approximation> exactly(Chain chain) {
        return Elimination.factor(chain, new double[0], DEAR, Monitor.SILENT).map(Factors::stationary);
    }

    public Stationary with(Precision other) {
        return new Stationary(method, other, workers, monitor, used);
    }

    /** Lets its iterations begin from earlier solutions, and leave theirs there. */
    public Stationary startingFrom(WarmStart earlier) {
        warmStart = earlier;
        return this;
    }

    /** Whether an iteration stopped because it had met its precision, so that a finer one would gain digits. */
    public boolean couldRefine() {
        return converged;
    }

    /** The factors of a chain whose states are left for good at some rates; nothing if it is too large for that. */
    public static Optional<Factors> leaking(Chain chain, double[] leakRates, Monitor monitor) {
        return Elimination.factor(chain, leakRates, DEAR, monitor);
    }

    public boolean isAutomatic() {
        return method == Method.AUTO || method == Method.GTH;
    }

    /** Below which probability a caller may drop things: the given one, unless rare events are being resolved. */
    public double cutoff(double ordinary) {
        converged |= precision.floor() > 0;
        return precision.floor() > 0 ? ordinary : 1e-280;
    }

    /** Iterates with a step of the caller's own. */
    public Approximation relax(String name, int size, Supplier<Relaxation> step) {
        TwoStarts iteration = iteration(size);
        converged |= iteration.converge(name, step, 160);
        used.add(name);
        return warmStart.keep(iteration.result());
    }

    /**
     * Sweeps with a step of the caller's own, which is made for a factor of over-relaxation.
     *
     * @return nothing if that is too slow
     */
    public Optional<Approximation> sweep(String name, int size, DoubleFunction<Relaxation> step) {
        TwoStarts iteration = iteration(size);
        used.add(name);
        return iteration.overRelax(name, step, MOST_ROUNDS)
                ? Optional.of(warmStart.keep(iteration.result()))
                : Optional.empty();
    }

    /** Tells it whether Gauss-Seidel is known to be too slow, so that it need not be tried. */
    public Stationary knowingThatSweepsStall(boolean known) {
        sweepsStall = known;
        return this;
    }

    private TwoStarts iteration(int size) {
        TwoStarts iteration = new TwoStarts(size, precision, workers, monitor);
        if (iteration.startFrom(warmStart)) {
            used.add("warm start");
        }
        return iteration;
    }

    @Override
    public Approximation solve(Chain chain, IntUnaryOperator origin) {
        return solve(chain);
    }

    public Approximation solve(Chain chain) {
        boolean auto = method == Method.AUTO;
        Optional<Approximation> first = Optional.empty();
        if (method == Method.GTH || chain.size() == 1 || auto && chain.size() <= ALWAYS_ELIMINATED) {
            first = eliminate(chain, Double.POSITIVE_INFINITY);
        } else if (auto
                && chain.size() != notCheap
                && !warmStart.knows(chain.size())
                && (chain.arcs() < CHEAP / 200 || chain.arcs() < THIN * chain.size())) {
            first = eliminate(chain, CHEAP + 20.0 * chain.arcs());
            notCheap = first.isEmpty() ? chain.size() : notCheap;
        }
        return first.orElseGet(() -> iterate(chain, auto));
    }

    private Approximation iterate(Chain chain, boolean auto) {
        TwoStarts iteration = iteration(chain.size());
        String name = "Gauss-Seidel";
        boolean done = auto
                ? !sweepsStall && iteration.overRelax(name, factor -> new GaussSeidel(chain, factor), MOST_ROUNDS)
                : method != Method.MULTILEVEL && iteration.converge(name, () -> new GaussSeidel(chain, 1), 4000);
        // A chain whose sweeps stalled on a decision diagram is a large grid, which elimination fills in.
        Optional<Approximation> exact = !done && auto && !sweepsStall ? eliminate(chain, MODERATE) : Optional.empty();
        if (!done && exact.isEmpty() && method != Method.GAUSS_SEIDEL) {
            if (chain.arcs() < Integer.MAX_VALUE / 2 && Memory.hasRoomFor(Multilevel.BYTES_PER_ARC * chain.arcs())) {
                Level finest = Level.of(chain);
                name = "multilevel aggregation";
                done = iteration.converge(name, () -> new Multilevel(finest), 160);
            } else {
                done = iteration.converge(name, () -> new GaussSeidel(chain, 1), 4000);
            }
            exact = !done && auto ? eliminate(chain, DEAR) : exact;
        }
        if (exact.isEmpty()) {
            used.add(name);
            converged |= done;
        }
        return exact.orElseGet(() -> warmStart.keep(iteration.result()));
    }

    private Optional<Approximation> eliminate(Chain chain, double budget) {
        if (chain.size() > ALWAYS_ELIMINATED) {
            monitor.progress("eliminating " + Wording.count(chain.size(), "state"), Double.NaN);
        }
        Optional<Approximation> exact =
                Elimination.factor(chain, new double[0], budget, monitor).map(Factors::stationary);
        exact.ifPresent(found -> used.add("GTH elimination"));
        return exact;
    }
}
