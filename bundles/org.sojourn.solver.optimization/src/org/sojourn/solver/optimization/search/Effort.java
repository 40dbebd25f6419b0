package org.sojourn.solver.optimization.search;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Option;
import org.sojourn.solver.optimization.DesignOptions;

/**
 * How the points of each stage are evaluated. All points of a stage share their random numbers.
 *
 * @param analysis auto, solve or simulate
 * @param bounds whether the first phase uses bounds
 * @param events the most of a full evaluation
 * @param given the time, the confidence and the time limit, where the user gave them
 */
record Effort(String analysis, boolean bounds, long events, double error, long seed, Map<String, String> given) {
    static final String BOUNDS = "bounds";

    /** A state takes about as long to solve as this many events to simulate. */
    private static final long EVENTS_PER_STATE = 100;

    private static final long SHORT_RUNS_PER_FULL = 50;
    private static final long LEAST_EVENTS = 20_000;

    /** How many times more states are worth solving where simulation has failed. */
    private static final long LAST_RESORT = 25;

    /** One way to evaluate a point. */
    record Attempt(String analysis, Map<String, String> options, OptionalLong mostStates) {}

    /** To be tried in this order, until one gives values. */
    List<Attempt> attempts(Stage stage) {
        if (stage == Stage.FIRST && bounds) {
            return List.of(new Attempt(BOUNDS, Map.of(), OptionalLong.empty()));
        } else if (analysis.equals(DesignOptions.SIMULATE)) {
            return List.of(simulation(stage));
        } else if (stage != Stage.FIRST && analysis.equals(DesignOptions.SOLVE)) {
            return List.of(solution(OptionalLong.empty()));
        }
        long states = events(stage) / EVENTS_PER_STATE;
        return Stream.of(
                        solution(OptionalLong.of(states)),
                        simulation(stage),
                        solution(OptionalLong.of(LAST_RESORT * states)))
                .limit(stage == Stage.FIRST ? 2 : 3)
                .toList();
    }

    private long events(Stage stage) {
        return switch (stage) {
            case FIRST -> Math.min(events, Math.max(LEAST_EVENTS, events / SHORT_RUNS_PER_FULL));
            case FULL -> events;
            case RUN_OFF, FINAL -> 4 * Math.min(events, Long.MAX_VALUE / 8);
        };
    }

    private Attempt solution(OptionalLong mostStates) {
        Map<String, String> options = new TreeMap<>(given);
        options.keySet().retainAll(Set.of(Option.AT.name()));
        return new Attempt(DesignOptions.SOLVE, options, mostStates);
    }

    /** The search is limited by events and not by time, so that it goes the same way on every machine. */
    private Attempt simulation(Stage stage) {
        Map<String, String> options = new TreeMap<>(given);
        options.put(
                Option.SEED.name(),
                Long.toString(
                        new SplittableRandom(seed).longs(Stage.values().length).toArray()[stage.ordinal()]));
        if (stage != Stage.FINAL) {
            options.remove("max-time");
            options.put("events", Long.toString(events(stage)));
        }
        if (stage != Stage.FIRST) {
            options.put("error", Double.toString(stage == Stage.RUN_OFF ? error / 2 : error));
        }
        return new Attempt(DesignOptions.SIMULATE, options, OptionalLong.empty());
    }
}
