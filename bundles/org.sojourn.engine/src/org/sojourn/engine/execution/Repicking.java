package org.sojourn.engine.execution;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.engine.program.Variant;

/** Finds the modes that are enabled but have no server, and moves a server to one, for a caller who picks modes. */
final class Repicking {
    /** The internal variants by which a server takes up a mode and leaves it. */
    private record Steps(int pick, int drop) {}

    private final Execution run;
    private final List<Variant> variants;
    /** By the variant of a mode. */
    private final Map<Integer, Steps> steps = new TreeMap<>();

    Repicking(Execution run) {
        this.run = run;
        this.variants = run.program().variants();
        Map<List<Object>, List<Integer>> internal = IntStream.range(0, variants.size())
                .filter(v -> variants.get(v).internal())
                .boxed()
                .collect(Collectors.groupingBy(this::mode));
        for (int v = 0; v < variants.size(); v++) {
            List<Integer> own = internal.getOrDefault(mode(v), List.of());
            if (!variants.get(v).internal() && !variants.get(v).mode().isEmpty() && own.size() == 2) {
                steps.put(v, new Steps(own.get(0), own.get(1)));
            }
        }
    }

    private List<Object> mode(int variant) {
        return List.of(variants.get(variant).subject(), variants.get(variant).mode());
    }

    /** The modes that an enabled one's server could have picked instead. */
    List<Integer> rivals(int variant) {
        if (!steps.containsKey(variant)) {
            return List.of();
        }
        long[] freed = run.state().clone();
        run.program().kernel().apply(effect(steps.get(variant).drop), freed);
        double[] intensities = new double[variants.size()];
        run.program().kernel().intensities(freed, intensities);
        return steps.keySet().stream()
                .filter(rival -> run.intensity(rival) == 0
                        && intensities[steps.get(rival).pick] != 0
                        && variants.get(rival)
                                .subject()
                                .equals(variants.get(variant).subject()))
                .toList();
    }

    /** Precondition: the variant is among the {@link #rivals} of one that is enabled. */
    void serve(int variant) {
        int served = steps.keySet().stream()
                .filter(other -> run.intensity(other) != 0 && rivals(other).contains(variant))
                .findFirst()
                .orElseThrow();
        for (int step : List.of(steps.get(served).drop, steps.get(variant).pick)) {
            run.fire(step, effect(step));
        }
    }

    private int effect(int internal) {
        return variants.get(internal).effects().get(0).index();
    }
}
