package org.sojourn.run;

import java.util.List;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.numerical.Solve;
import org.sojourn.solver.numerical.States;
import org.sojourn.solver.simulation.Simulate;
import org.sojourn.solver.structural.Bounds;
import org.sojourn.solver.structural.Structure;

/** The analyses that there are. */
public final class Analyses {
    public static final List<Analysis> ALL =
            List.of(new Solve(), new Simulate(), new States(), new Structure(), new Bounds());

    private Analyses() {}

    public static Analysis named(String name) {
        return ALL.stream()
                .filter(analysis -> analysis.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new UsageException("there is no analysis '" + name + "'; there are "
                        + Wording.list(ALL.stream().map(Analysis::name).toList())));
    }
}
