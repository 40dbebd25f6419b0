package org.sojourn.solver.numerical;

import java.util.Set;
import java.util.function.Supplier;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.term.Ball;
import org.sojourn.model.support.Subject;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.Equilibrium;
import org.sojourn.solver.numerical.chain.Stationary;
import org.sojourn.solver.numerical.regenerative.Regenerative;
import org.sojourn.solver.numerical.space.MarkovSpace;
import org.sojourn.solver.numerical.time.AgeGrid;
import org.sojourn.solver.numerical.time.Horizon;
import org.sojourn.solver.numerical.time.Ticks;
import org.sojourn.solver.numerical.time.Transient;

/** The numerical methods that fit an explored model, at one precision. */
record Methods(
        MarkovSpace space,
        Stationary stationary,
        Transient.Choice choice,
        Monitor monitor,
        Set<String> used,
        int gridLevels) {

    /** For answers of which a few digits will do. */
    Methods coarse() {
        return new Methods(space, stationary, choice, monitor, used, AgeGrid.COARSE);
    }

    boolean isRegenerative() {
        return !space.stages().delays().isEmpty();
    }

    Equilibrium equilibrium() {
        return isRegenerative() ? new Regenerative(space.stages(), stationary, monitor) : stationary;
    }

    /**
     * @param chain the space's chain, or one that stops in some of its states
     * @param rateParts the rewards without their impulses
     */
    Horizon.Values overTime(Chain chain, double[][] rewards, Supplier<double[][]> rateParts, double[] times) {
        Horizon problem = new Horizon(chain, space.start(), rewards, times);
        Subject model = space.program().subject();
        if (isRegenerative()) {
            used.add("extrapolated age grid");
            return new AgeGrid(problem, space.stages().of(chain, state -> state), model, monitor).solve(gridLevels);
        }
        return space.step().isPresent()
                ? Ticks.solve(problem, rateParts.get(), space.step().getAsDouble(), model, monitor)
                : new Transient(choice, stationary, monitor, used).solve(problem);
    }

    /** The probabilities of some sets of states, by time and set. */
    Ball[][] probabilities(Chain chain, double[][] indicators, double[] times) {
        return overTime(chain, indicators, () -> indicators, times).instant();
    }
}
