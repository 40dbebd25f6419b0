package org.sojourn.engine.execution;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.program.Dependencies;

/**
 * For each effect, the variants that it can enable or disable. The short lists lie in one array, since in a large
 * model each further array that an event looks at is a miss of the processor's cache.
 */
final class AffectedVariants {
    private final int[] starts;
    private final int[] variants;

    /** By effect: the long lists, which many share. Null if no effect has any. */
    private final int[][][] shared;

    AffectedVariants(Dependencies dependencies) {
        int[][][] lists = dependencies.affected(dependencies.variantReaders());
        IntStream.Builder merged = IntStream.builder();
        starts = new int[lists.length + 1];
        for (int effect = 0; effect < lists.length; effect++) {
            starts[effect + 1] = starts[effect];
            if (Dependencies.isMerged(lists[effect])) {
                IntStream.of(lists[effect][0]).forEach(merged);
                starts[effect + 1] += lists[effect][0].length;
                lists[effect] = new int[0][];
            }
        }
        variants = merged.build().toArray();
        shared = Stream.of(lists).allMatch(own -> own.length == 0) ? null : lists;
    }

    void forEach(int effect, IntConsumer action) {
        for (int i = starts[effect]; i < starts[effect + 1]; i++) {
            action.accept(variants[i]);
        }
        for (int list = 0; shared != null && list < shared[effect].length; list++) {
            for (int variant : shared[effect][list]) {
                action.accept(variant);
            }
        }
    }
}
