package org.sojourn.tests.cluster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sojourn.cluster.client.Placement;

class PlacementTest {
    private static final int UNITS = 128;

    /** Moves the units, for each of which another worker would have to repeat so many rounds. */
    private static void round(List<Integer> threads, int[] holders, double past) {
        Placement placement = new Placement(threads);
        Arrays.setAll(
                holders,
                unit -> placement.place(IntStream.range(0, threads.size())
                        .mapToDouble(worker -> worker == holders[unit] ? 0 : past)
                        .toArray()));
    }

    private static long held(int[] holders, int worker) {
        return IntStream.of(holders).filter(holder -> holder == worker).count();
    }

    @Test
    void unitsAreSharedByThreadsAndThenStay() {
        int[] holders = new int[UNITS];
        round(List.of(1, 3, 4), holders, 0);
        assertEquals(List.of(16L, 48L, 64L), List.of(held(holders, 0), held(holders, 1), held(holders, 2)));
        int[] before = holders.clone();
        round(List.of(1, 3, 4), holders, 5);
        assertArrayEquals(before, holders);
    }

    @Test
    void aNewWorkerCatchesUpWithoutMakingARoundLonger() {
        int[] holders = new int[UNITS];
        round(List.of(1, 1), holders, 5);
        assertEquals(
                UNITS / 7.0,
                held(holders, 1),
                1,
                "six rounds' work for each that it takes, against one for each that stays");
        IntStream.range(0, 12).forEach(round -> round(List.of(1, 1), holders, 5));
        assertEquals(UNITS / 2.0, held(holders, 1), 5);
    }
}
