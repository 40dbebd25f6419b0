package org.sojourn.engine.program;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which slots each effect writes and who reads them, so that an event re-examines only what it can affect. */
public final class Dependencies {
    /** Up to this many readers are merged into one list. Beyond it, lists are shared so that memory stays linear. */
    private static final int MOST_MERGED = 32;

    private final List<Effect> effects;
    private final int[][] written;
    private final int[][] variantReaders;
    private final int timeSlot;
    private final boolean readsTime;

    public Dependencies(int variables, List<Variant> variants, List<Probe> probes) {
        timeSlot = variables + 1;
        effects = variants.stream()
                .flatMap(variant -> variant.effects().stream())
                .sorted(Comparator.comparingInt(Effect::index))
                .toList();
        written = effects.stream()
                .map(effect -> effect.updates().keySet().stream()
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toArray(int[][]::new);
        variantReaders = readers(variants.stream().map(Dependencies::watched).toList());
        readsTime = Stream.concat(
                        probes.stream().map(Probe::term),
                        effects.stream().flatMap(effect -> effect.updates().values().stream()))
                .anyMatch(term -> term.reads().contains(timeSlot));
    }

    private static Set<Integer> watched(Variant variant) {
        Set<Integer> slots = variant.intensity().reads();
        if (variant.timing() instanceof Timing.Clocked clocked) {
            slots.addAll(clocked.speed().term().reads());
        }
        return slots;
    }

    /** For each slot, the positions of the sets that hold it. */
    public int[][] readers(List<Set<Integer>> reads) {
        return invert(reads, timeSlot + 1);
    }

    /** For each number below a limit, the positions of the sets that hold it. */
    public static int[][] invert(List<Set<Integer>> reads, int slots) {
        List<IntStream.Builder> lists =
                Stream.generate(IntStream::builder).limit(slots).toList();
        for (int reader = 0; reader < reads.size(); reader++) {
            for (int slot : reads.get(reader)) {
                lists.get(slot).add(reader);
            }
        }
        return lists.stream().map(list -> list.build().toArray()).toArray(int[][]::new);
    }

    public int[][] variantReaders() {
        return variantReaders;
    }

    /** For each effect, lists that together name the readers of what it writes. A reader may be in several. */
    public int[][][] affected(int[][] readers) {
        int[][][] affected = new int[written.length][][];
        for (int effect = 0; effect < written.length; effect++) {
            int[][] lists = IntStream.concat(IntStream.of(written[effect]), IntStream.of(timeSlot))
                    .mapToObj(slot -> readers[slot])
                    .filter(list -> list.length > 0)
                    .toArray(int[][]::new);
            boolean few = Stream.of(lists).mapToLong(list -> list.length).sum() <= MOST_MERGED;
            affected[effect] = few && lists.length > 1
                    ? new int[][] {
                        Stream.of(lists)
                                .flatMapToInt(IntStream::of)
                                .distinct()
                                .sorted()
                                .toArray()
                    }
                    : lists;
        }
        return affected;
    }

    /** Whether an entry of {@link #affected} is one short list. */
    public static boolean isMerged(int[][] lists) {
        return lists.length == 1 && lists[0].length <= MOST_MERGED;
    }

    /** By index. */
    public List<Effect> effects() {
        return effects;
    }

    public int[] written(int effect) {
        return written[effect];
    }

    public int mostUpdates() {
        return Stream.of(written).mapToInt(slots -> slots.length).max().orElse(0);
    }

    /** Whether anything in the model reads {@code NOW}. */
    public boolean readsTime() {
        return readsTime;
    }
}
