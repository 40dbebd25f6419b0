package org.sojourn.solver.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.simulation.crew.Thresholds;

/**
 * What pilot runs have seen of the levels of importance, and the thresholds that follow from it: each level should be
 * reached about as often as the one that is reached most.
 */
final class Crossings implements Splitter.Listener {
    private static final int LEAST_CROSSINGS = 10;
    private static final int MOST_LEVELS = 20_000;
    private static final double LARGEST_FACTOR = 1e6;

    private static final class Level {
        /** Weighted and plain counts of this pilot run. */
        private double frequency;

        private long count;
        /** Over all pilot runs: the sums of those, and the ratio to the level below, weighted by that level's count. */
        private double allFrequency;

        private long allCount;
        private double ratios;
        private double ratioWeights;
    }

    private final TreeMap<Long, Level> levels = new TreeMap<>();
    private final long[] hits;
    private final long[] lowestHit;
    private long start = Long.MAX_VALUE;

    Crossings(int queries) {
        hits = new long[queries];
        lowestHit = LongStream.generate(() -> Long.MAX_VALUE).limit(queries).toArray();
    }

    @Override
    public void climbs(long from, long to, double weight) {
        start = start == Long.MAX_VALUE ? to : start;
        for (long level = from + 1; level <= to; level++) {
            Level crossed = levels.computeIfAbsent(level, key -> new Level());
            crossed.frequency += weight;
            crossed.count++;
            if (levels.size() > MOST_LEVELS) {
                throw new UsageException("the importance spans more than " + Wording.count(MOST_LEVELS, "whole number")
                        + "; give a coarser --importance");
            }
        }
    }

    @Override
    public void earns(int query, long level) {
        hits[query]++;
        lowestHit[query] = Math.min(lowestHit[query], level);
    }

    /** The level of the initial state. */
    long start() {
        return start;
    }

    long hits(int query) {
        return hits[query];
    }

    void endRun() {
        levels.forEach((value, level) -> {
            Level below = levels.get(value - 1);
            if (below != null && below.count > 0) {
                level.ratios += below.count * level.frequency / below.frequency;
                level.ratioWeights += below.count;
            }
        });
        for (Level level : levels.values()) {
            level.allFrequency += level.frequency;
            level.allCount += level.count;
            level.frequency = 0;
            level.count = 0;
        }
    }

    /**
     * @param rare the queries that matter
     * @param allowed where a threshold may be
     * @param fixedFactor the factor of every threshold, if the user has set it
     */
    Thresholds thresholds(int[] rare, LongPredicate allowed, OptionalLong fixedFactor) {
        List<Long> chosen = new ArrayList<>();
        List<Long> factors = new ArrayList<>();
        long goal =
                IntStream.of(rare).mapToLong(query -> lowestHit[query]).max().orElseThrow();
        long base = levels.tailMap(start, true).entrySet().stream()
                .max(Comparator.comparingDouble(entry -> entry.getValue().allFrequency))
                .map(Map.Entry::getKey)
                .orElse(goal - 1);
        double shortfall = 1;
        for (long level = base + 1; level < goal && isKnown(level); level++) {
            shortfall /= ratio(level);
            // Copies are made for the way to the next level, so half of that step counts here.
            double wanted = shortfall / (isKnown(level + 1) ? Math.sqrt(ratio(level + 1)) : 1);
            long factor = fixedFactor.orElse(Math.round(Math.min(LARGEST_FACTOR, wanted)));
            if (allowed.test(level) && factor > 1 && wanted + 0.5 >= factor) {
                chosen.add(level);
                factors.add(factor);
                shortfall /= factor;
            }
        }
        return new Thresholds(chosen, factors);
    }

    private boolean isKnown(long level) {
        return levels.containsKey(level)
                && levels.get(level).allCount >= LEAST_CROSSINGS
                && levels.get(level).ratios > 0;
    }

    private double ratio(long level) {
        return levels.get(level).ratios / levels.get(level).ratioWeights;
    }
}
