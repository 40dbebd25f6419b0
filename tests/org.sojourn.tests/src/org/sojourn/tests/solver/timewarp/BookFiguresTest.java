package org.sojourn.tests.solver.timewarp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sojourn.engine.program.Program;
import org.sojourn.solver.timewarp.Coordinator;
import org.sojourn.solver.timewarp.Placement;
import org.sojourn.solver.timewarp.partition.Partition;

/** The nets of Zimmermann 2008, Figs. 9.1 to 9.3, as the text describes them, with each unit on a process of its own. */
class BookFiguresTest {
    private static final String FORK = """
            net Fork {
              place P1 = 1; place P2; place P3; place P4; place P5;
              transition T1: P1 -> P2, P3 after exponential(rate = 10);
              transition T2: P2 -> P4 priority 1;
              transition T3: P3 -> P5 priority %d;
              transition T4: P4 -> priority 3;
              transition T5: P4, P5 -> priority 3;
            }""";

    private static final String PATHS = """
            net Paths {
              place P1 = 1; place P2; place P3; place P4; place P5; place P6; place P7; place P8; place P9;
              transition T1: P1 -> P2 after exponential(rate = 10);
              transition T2: P2 -> P3, P4 priority 1;
              transition T3: P3 -> P5, P6 priority 3;
              transition T4: P4 -> P6 priority 4;
              transition T5: P5, P6 -> P7 priority 2;
              transition T6: P6 -> P8 priority 2;
              transition T7: P7 -> P9 priority 6;
              transition T8: P8 -> P9 priority 5;
              transition T9: P9 -> after 100;
            }""";

    private static List<WarpedRun> runs(String text, int units) {
        Program program = WarpedRun.compile(text);
        assertEquals(units, Partition.of(program).plans().size());
        Placement apart = new Placement() {
            @Override
            public int[] first(int processes) {
                return IntStream.range(0, units).toArray();
            }

            @Override
            public int[] next(int[] current, int processes, long[] steps, long[] firings, long undone) {
                return current;
            }
        };
        return IntStream.range(0, 12)
                .mapToObj(seed -> {
                    WarpedRun run = WarpedRun.of(
                            program, new Coordinator.Setup(seed, 100, new SlowPost(units, seed), apart), 48);
                    assertEquals(SequentialRun.trace(program, seed, 48), run.trace());
                    return run;
                })
                .toList();
    }

    private static Set<String> orders(List<WarpedRun> runs) {
        return runs.stream().map(run -> String.join(" ", run.names())).collect(Collectors.toSet());
    }

    @Test
    void aHigherPriorityInAnotherUnitGoesFirst() {
        List<WarpedRun> runs = runs(FORK.formatted(2), 4);
        assertEquals(Set.of("T1 T3 T2 T4", "T1 T3 T2 T5"), orders(runs));
        runs.forEach(run -> assertEquals(List.of(), run.diagnostics()));
    }

    @Test
    void pathsThatShareTheirLowestPriorityKeepTheirOrder() {
        List<WarpedRun> runs = runs(PATHS, 8);
        assertEquals(
                Set.of("T1 T2 T4 T3 T6 T8 T5 T7", "T1 T2 T4 T3 T5 T7 T6 T8", "T1 T2 T4 T3 T6 T8 T6 T8"), orders(runs));
        runs.forEach(run -> assertEquals(List.of(), run.diagnostics()));
    }

    @Test
    void equalPrioritiesAreAConfusion() {
        List<WarpedRun> runs = runs(FORK.formatted(1), 4);
        assertEquals(Set.of("T1 T3 T2 T4", "T1 T3 T2 T5", "T1 T2 T4 T3"), orders(runs));
        for (WarpedRun run : runs) {
            assertEquals(
                    run.names().get(1).equals("T2"),
                    run.diagnostics()
                            .toString()
                            .matches(".*confusion at time .*'T3' changes what competes with .*'T4'.*"));
        }
    }

    @Test
    void branchesThatOnlyMeetAtAJoinAreNone() {
        List<WarpedRun> runs = runs(FORK.formatted(1).replace("transition T4: P4 -> priority 3;", ""), 4);
        assertEquals(Set.of("T1 T3 T2 T5", "T1 T2 T3 T5"), orders(runs));
        assertTrue(runs.stream().allMatch(run -> run.diagnostics().isEmpty()));
    }
}
