package org.sojourn.tests.solver.timewarp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.program.Program;
import org.sojourn.solver.timewarp.Balancer;
import org.sojourn.solver.timewarp.Coordinator;
import org.sojourn.solver.timewarp.Threads;
import org.sojourn.solver.timewarp.partition.Partition;
import org.sojourn.tests.RandomNets;
import org.sojourn.tests.colored.RandomColoredNet;
import org.sojourn.tests.colored.RandomModesNet;

/** Whatever the placement and the delays of the messages, Time Warp commits the run that a sequential one makes. */
class CommittedTraceTest {
    private static final double END = 12;

    private static final String RING = """
            colored net Ring {
              color Job { size: int; since: real; }
              place Queue[6]: Job = {size = 1}[2], {size = 2};
              place Belt[6]: Job;
              place Crew[6]: int = 1, 2;
              place Done[6]: Job fifo;
              page station[i below 6] {
                transition work: Queue[i](j), Crew[i](c) -> Done[i](j with {since = NOW + uniform(0, 1)}), Crew[i](c)
                  after uniform(0, j.size) when j.size <= c + #Done[(i + 3) % 6] servers 2 interruption resume;
                transition load: Done[i](j) -> (Belt[i](j) | Belt[(i + 4) % 6](j with {size = 3 - j.size}));
                transition ride: Belt[i](j) -> Queue[(i + 1) % 6](j) after max(j.since, NOW) - NOW servers infinite;
              }
              measure waiting = E{#Queue[*]};
              measure both = P{#Belt[0] > 0 && #Belt[3] > 0};
              measure late = mean{station[0].ride: NOW - j.since};
            }""";

    private static WarpedRun warped(Program program, int seed, int processes, int window, boolean roam) {
        return WarpedRun.of(
                program,
                new Coordinator.Setup(
                        seed,
                        window,
                        new SlowPost(processes, seed),
                        WarpedRun.scattered(program, seed + processes, roam)),
                END);
    }

    /** Gives the steps that were undone. */
    private static long assertSameRun(String text, int seed) {
        Program program = WarpedRun.compile(text);
        List<String> expected = SequentialRun.trace(program, seed, END);
        WarpedRun alone = warped(program, seed, 1, 100, false);
        assertEquals(expected, alone.trace(), text);
        assertEquals(0, alone.count("undone"));
        long undone = 0;
        for (WarpedRun run : List.of(
                warped(program, seed, 2, 1000, false),
                warped(program, seed, 3, 8, false),
                warped(program, seed, 4, 1000, true))) {
            assertEquals(expected, run.trace(), text);
            assertEquals(alone.earned(), run.earned(), text);
            assertEquals(alone.diagnostics(), run.diagnostics(), text);
            undone += run.count("undone");
        }
        return undone;
    }

    private static void assertSameRuns(int count, IntFunction<String> nets) {
        assertTrue(IntStream.range(0, count)
                        .mapToLong(seed -> assertSameRun(nets.apply(seed), seed))
                        .sum()
                > 0);
    }

    @Test
    void onWideRandomNets() {
        assertSameRuns(12, seed -> new WideNets(seed).text(10, true));
    }

    @Test
    void onRandomNetsWithEveryKindOfArc() {
        assertSameRuns(
                8,
                seed -> "net N {"
                        + new RandomNets(seed).withMany(seed % 2 == 0, "0.5", "uniform(0, 1)", "geometric(0.5, 0.5)")
                        + "}");
    }

    @Test
    void onRandomColoredNets() {
        assertSameRuns(
                10,
                seed -> seed < 7 ? new RandomColoredNet(seed).text(seed % 2 == 0) : new RandomModesNet(seed).text());
    }

    @Test
    void onARingWithDatedTokensAndQueues() {
        assertSameRuns(2, seed -> RING);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 32})
    void whenAProcessIsLost(int answers) {
        Program program = WarpedRun.compile(RING);
        WarpedRun run = WarpedRun.of(
                program,
                new Coordinator.Setup(5, 500, new SlowPost(3, 1, answers), new Balancer(Partition.of(program))),
                END);
        assertEquals(SequentialRun.trace(program, 5, END), run.trace());
        assertEquals(warped(program, 5, 1, 100, false).earned(), run.earned());
        assertEquals(2, run.count("processes"));
        assertTrue(run.diagnostics().toString().contains("a worker was lost 1 time"), run.diagnostics()::toString);
    }

    @Test
    void theWindowBoundsTheHistory() {
        Program program = WarpedRun.compile(RING);
        // The step at the safe time is made even when the window is full, by each unit that it concerns.
        int bound = 4 + Partition.of(program).plans().size();
        assertTrue(warped(program, 1, 3, 4, false).count("uncommitted") <= bound);
        assertTrue(warped(program, 1, 1, 1000, false).count("uncommitted") > bound);
    }

    @Test
    void unitsMigrateToTheIdleProcess() {
        Program program = WarpedRun.compile("""
                net Lopsided {
                  place A[8] = 1; place B[8];
                  transition go[i below 8]: A[i] -> B[i] after exponential(rate = i < 4 ? 200 : 1);
                  transition back[i below 8]: B[i] -> A[i] after exponential(rate = i < 4 ? 200 : 1);
                }""");
        Balancer balancer = new Balancer(Partition.of(program));
        int[] first = balancer.first(2);
        long[] steps = IntStream.of(first)
                .mapToLong(process -> process == 0 ? 2000 : 10)
                .toArray();
        long[] firings = LongStream.generate(() -> 1000).limit(16).toArray();
        int[] next = balancer.next(first, 2, steps, firings, 0);
        assertEquals(
                4,
                IntStream.range(0, 16)
                        .filter(unit -> first[unit] == 0 && next[unit] == 1)
                        .count());
        assertEquals(Arrays.toString(next), Arrays.toString(balancer.next(next, 2, steps, firings, 0)));
        // A unit that is apart from its partner goes back to it.
        int[] torn = first.clone();
        torn[0] = 1;
        int[] mended =
                balancer.next(torn, 2, LongStream.generate(() -> 2000).limit(16).toArray(), firings, 0);
        assertTrue(
                IntStream.range(0, 8).allMatch(pair -> mended[pair] == mended[pair + 8]),
                () -> Arrays.toString(mended));
        WarpedRun run = WarpedRun.of(program, new Coordinator.Setup(1, 1000, new Threads(2), balancer), 48);
        assertEquals(4, run.count("migrations"));
        assertEquals(SequentialRun.trace(program, 1, 48), run.trace());
    }

    @Test
    void unitsThatUndoEachOtherComeTogetherAtOnce() {
        Balancer balancer = new Balancer(Partition.of(WarpedRun.compile("""
                net Rally {
                  place A = 1; place B;
                  transition go: A -> B after exponential(rate = 1);
                  transition back: B -> A after exponential(rate = 1);
                }""")));
        long[] steps = {20, 20};
        long[] firings = {10, 10};
        assertArrayEquals(new int[] {0, 1}, balancer.next(new int[] {0, 1}, 2, steps, firings, 5));
        int[] together = balancer.next(new int[] {0, 1}, 2, steps, firings, 200);
        assertEquals(together[0], together[1]);
    }

    @Test
    void aFaultCountsOnlyOnceItIsCommitted() {
        // Ahead of the news, 'use' finds Stock empty.
        String net = """
                net N {
                  place Stock = 1; place Supply = 1; place Shop = 1; place Used;
                  transition fill: Supply -> Supply, Stock after %s when #Supply > 0;
                  transition spoil: Stock[2] -> after 1000;
                  transition use: Shop -> Shop, Used[div(1, #Stock - #Used)] after 1;
                }""";
        assertFalse(SequentialRun.trace(WarpedRun.compile(net.formatted("0.5")), 1, END)
                .isEmpty());
        assertSameRun(net.formatted("0.5"), 1);
        Program wrong = WarpedRun.compile(net.formatted("5"));
        for (int processes = 1; processes <= 3; processes++) {
            int count = processes;
            String message = assertThrows(ModelException.class, () -> warped(wrong, 1, count, 100, false))
                    .getMessage();
            assertTrue(
                    message.contains("transition 'use'")
                            && message.contains("divided by 0")
                            && message.contains("Used = 1"),
                    message);
        }
    }
}
