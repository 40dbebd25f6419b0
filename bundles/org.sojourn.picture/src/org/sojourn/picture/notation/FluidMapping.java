package org.sojourn.picture.notation;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sojourn.engine.program.Fluid;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Variant;
import org.sojourn.model.support.Fluids;
import org.sojourn.picture.graph.Graph;

/** Fills the fluid places to their levels, and lets a holding transition stand for its start too. */
final class FluidMapping implements Mapping {
    private final Program program;
    private final Mapping byName;
    private final List<Fluid.Level> levels;
    /** By level: what counts as full where there is no capacity. It doubles when the level outgrows it. */
    private final double[] scales;

    FluidMapping(Graph graph, Program program) {
        this.program = program;
        byName = new MappingByName(graph, program);
        levels = program.fluid().map(Fluid::levels).orElse(List.of());
        scales = new double[levels.size()];
    }

    @Override
    public Map<String, String> contents(long[] state) {
        Map<String, String> contents = byName.contents(state);
        for (int i = 0; i < scales.length; i++) {
            double level = Double.longBitsToDouble(state[levels.get(i).slot()]);
            double bound = program.kernel().read(levels.get(i).bound(), state);
            scales[i] = level > scales[i] ? 2 * level : scales[i];
            contents.put(id(levels.get(i)), FluidFigures.content(level, Double.isFinite(bound) ? bound : scales[i]));
        }
        return contents;
    }

    private static String id(Fluid.Level level) {
        return NetNotation.PLACE_ID + level.subject().name();
    }

    /** A click on a fluid place lets the fluid flow, which is the one internal variant that is not silent. */
    @Override
    public List<String> parts(Variant variant, long[] state) {
        if (variant.internal()) {
            return levels.stream().map(FluidMapping::id).toList();
        }
        String name = variant.subject().name();
        return Stream.of(name, Fluids.started(name))
                .distinct()
                .map(each -> NetNotation.TRANSITION_ID + each)
                .toList();
    }
}
