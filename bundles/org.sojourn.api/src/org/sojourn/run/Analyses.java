package org.sojourn.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.sojourn.approximation.Approximate;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.fluid.FluidSolve;
import org.sojourn.solver.numerical.Solve;
import org.sojourn.solver.numerical.States;
import org.sojourn.solver.optimization.search.Optimize;
import org.sojourn.solver.optimization.sensitivity.Sensitivities;
import org.sojourn.solver.optimization.sweep.Sweep;
import org.sojourn.solver.simulation.Simulate;
import org.sojourn.solver.simulation.SingleRun;
import org.sojourn.solver.structural.Bounds;
import org.sojourn.solver.structural.Structure;
import org.sojourn.solver.timewarp.TimeWarp;
import org.sojourn.verification.Verify;

/** The analyses that there are. */
public final class Analyses {
    /** Those of one program. A sweep offers them all, and takes the first that has the options it is given. */
    private static final List<Analysis> PLAIN = List.of(
            new Solve(),
            new Simulate(Analyses::timeWarp),
            new States(),
            new Structure(),
            new Bounds(),
            new Approximate());

    public static final List<Analysis> ALL = withParametric(PLAIN);

    private Analyses() {}

    /** A method of its own, so that the bundle is not loaded before it is asked for. */
    private static SingleRun timeWarp(
            Program program, long seed, Options options, SingleRun.Recorder recorder, BooleanSupplier stop) {
        return new TimeWarp().start(program, seed, options, recorder, stop);
    }

    private static List<Analysis> withParametric(List<Analysis> plain) {
        List<Analysis> all = new ArrayList<>(plain);
        all.add(new Sensitivities(plain));
        all.add(new Sweep(List.copyOf(all)));
        all.add(new Optimize(plain));
        all.add(new Verify());
        return List.copyOf(all);
    }

    /** The one that does an analysis's work on a program: fluid has a solver of its own. */
    public static Analysis fitting(Analysis analysis, Program program) {
        return analysis instanceof Solve solve && program.fluid().isPresent() ? new FluidSolve(solve) : analysis;
    }

    public static Analysis named(String name) {
        return ALL.stream()
                .filter(analysis -> analysis.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new UsageException("there is no analysis '" + name + "'; there are "
                        + Wording.list(ALL.stream().map(Analysis::name).toList())));
    }
}
