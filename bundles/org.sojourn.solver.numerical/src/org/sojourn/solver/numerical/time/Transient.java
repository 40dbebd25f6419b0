package org.sojourn.solver.numerical.time;

import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.chain.ClosedClasses;
import org.sojourn.solver.numerical.chain.LongRun;
import org.sojourn.solver.numerical.chain.Precision;
import org.sojourn.solver.numerical.chain.Resolvent;
import org.sojourn.solver.numerical.chain.Stationary;

/** Solves transient problems, and picks the method by what each would cost. */
public record Transient(Choice choice, Stationary stationary, Monitor monitor, Set<String> used) {
    public enum Choice {
        AUTO,
        UNIFORMISATION,
        SQUARING,
        IMPLICIT
    }

    /** In multiplications: about a second, and some minutes. */
    private static final double CHEAP = 1e9;

    private static final double DEAR = 3e11;
    private static final double MOST_SQUARING = 30 * CHEAP;
    /** Implicit steps that each need an iterative solution take about as long as this many uniformised ones. */
    private static final double MANY_STEPS = 1e6;

    private static final double FEW_STEPS = 2e4;
    private static final double MOST_STEPS = 2e9;
    private static final double GOOD = 2e-9;

    public Horizon.Values solve(Horizon problem) {
        if (choice == Choice.SQUARING) {
            Squaring asked = new Squaring(problem);
            return asked.cost() < MOST_SQUARING
                    ? square(asked)
                    : new Transient(Choice.AUTO, stationary, monitor, used).solve(problem);
        }
        double steps = Uniformisation.steps(problem);
        double cost = steps * problem.stepCost();
        if (choice == Choice.UNIFORMISATION
                || choice == Choice.AUTO && (cost < CHEAP && steps < MANY_STEPS || steps < FEW_STEPS)) {
            return uniformise(problem, MOST_STEPS).orElseGet(() -> solved(problem));
        }
        Squaring squaring = new Squaring(problem);
        if (choice == Choice.AUTO && squaring.cost() < Math.min(MOST_SQUARING, 5 * cost)) {
            return square(squaring);
        }
        // Where all the steps are too many, the chain may still reach its limit after a few.
        Optional<Horizon.Values> atLimit = choice == Choice.AUTO
                ? uniformise(problem, Math.min(FEW_STEPS, 10 * CHEAP / problem.stepCost()))
                : Optional.empty();
        if (atLimit.isPresent()) {
            return atLimit.get();
        }
        double budget = Math.min(choice == Choice.IMPLICIT ? CHEAP : cost / 100, CHEAP / 10);
        int mostSteps =
                (int) Math.max(128, Math.min(1 << 14, 10 * CHEAP / problem.stepCost() / problem.times().length));
        Optional<Horizon.Values> implicit = new ImplicitExtrapolation(
                        problem, length -> Resolvent.factored(problem.chain(), length, budget, monitor), monitor)
                .solve(mostSteps);
        boolean affordable = steps < MANY_STEPS || cost < DEAR && steps < 20 * MANY_STEPS;
        if (choice == Choice.AUTO
                && affordable
                && implicit.filter(values -> values.areWithin(GOOD)).isEmpty()) {
            return uniformise(problem, MOST_STEPS).orElseThrow();
        }
        used.add("extrapolated implicit Euler");
        return implicit.orElseGet(() -> solved(problem));
    }

    private Horizon.Values square(Squaring squaring) {
        used.add("matrix squaring");
        return squaring.solve(monitor);
    }

    private Optional<Horizon.Values> uniformise(Horizon problem, double mostSteps) {
        Supplier<Approximation> limit = () -> LongRun.distribution(
                problem.chain(),
                problem.start(),
                new ClosedClasses(problem.chain(), problem.start()),
                stationary.with(Precision.FINEST));
        Optional<Horizon.Values> values = new Uniformisation(problem).solve(mostSteps, limit, monitor);
        values.ifPresent(found -> used.add("uniformisation"));
        return values;
    }

    private Horizon.Values solved(Horizon problem) {
        used.add("extrapolated implicit Euler");
        Stationary fine = stationary.with(Precision.FINEST);
        return new ImplicitExtrapolation(
                        problem, length -> Optional.of(Resolvent.solved(problem.chain(), length, fine)), monitor)
                .solve(256)
                .orElseThrow();
    }
}
