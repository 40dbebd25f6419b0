package org.sojourn.tests.fluid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.sojourn.tests.fluid.FluidNets.at;
import static org.sojourn.tests.fluid.FluidNets.net;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sojourn.api.ConflictRule;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.tests.Checks;

/** Holding transitions, and the rules for their conflicts (Barros 2015). */
class HoldingTest {
    /** Two streams of rate 0.3 at one server of rate 1. */
    private static final String SHARED = "place A; place B; place Server = 1;"
            + "transition toA: -> A after exponential(rate = 0.3); transition toB: -> B after exponential(rate = 0.3);"
            + "holding transition a: A, Server -> Server after exponential(rate = 1) priority 2;"
            + "holding transition b: B, Server -> Server after exponential(rate = 1);"
            + "measure waitA = E{#A} / 0.3; measure waitB = E{#B} / 0.3;";

    /** Three tokens come for a at time 1, and one for b at time 2; the server is back at 3. */
    private static final String QUEUED =
            "place A; place B; place Server; place Order; place T = 1; place U = 1; place V = 1;"
                    + "transition t: T -> A[3] after 1; transition u: U -> B after 2; transition v: V -> Server after 3;"
                    + "holding transition a: A, Server -> Server, Order after 1; holding transition b: B, Server ->"
                    + " Server after 1 priority 2;";

    @Test
    void tokensAreHeldAndManyRunAtOnce() {
        String figureOne = "place P0 = 4; place P1 = 2; place P3; holding transition t: P0[2], P1 -> P3[3] after 1";
        assertEquals(2, at(0.5, "E{#t + #P0 + #P1 + #P3}", figureOne + ";"));
        assertEquals(6, at(1, "E{#P3}", figureOne + ";"));
        assertEquals(3, at(1, "E{#P3}", figureOne + " servers 1;"));
    }

    @Test
    void allThatEndTogetherDoSoBeforeAnyStarts() {
        String race = "place P = 1; place Q = 1; place A; place B; place Server = 1; holding transition p: P -> A after"
                + " 1; holding transition q: Q -> B after 1;" + "holding transition a: A, Server -> after 1 priority ";
        String rival = "; holding transition b: B, Server -> after 1 priority 2;";
        assertEquals(1, at(1.5, "E{#a}", race + 3 + rival));
        assertEquals(1, at(1.5, "E{#b}", race + 1 + rival));
    }

    @Test
    void flowsDependOnHowManyRun() {
        String machines = "place P = 3; fluid place X; holding transition t: P -> after 2 servers 2;";
        assertEquals(5 * (2 * 2 + 2), at(9, "E{#X}", machines + "flow f: -> X at 5 * #t;"), 1e-12);
        assertEquals(4, at(9, "E{#X}", machines + "flow f: -> X at 1 while t;"), 1e-12);
    }

    @Test
    void theFactorysMachinesAreIndependent() {
        Study factory = FluidNets.seeded(Checks.example("factory")).withParameter("demand", 30);
        Checks.assertCovers(
                5 * 4 / 5.5, factory.withMeasure("m", "working").simulate().measure("m"));
        Checks.assertCovers(
                30,
                factory.withMeasure("m", "TP{produce} + E{#work} - 5 * 4 / 5.5")
                        .simulate()
                        .measure("m"));
    }

    @Test
    void withoutFluidTheyAreSolved() {
        Study machine = Study.parse("fluid net N { place Up = 2; place Down; measure m = E{#work};"
                + "holding transition work: Up -> Down after exponential(mean = 3);"
                + "holding transition mend: Down -> Up after exponential(mean = 1); }");
        Checks.assertSolved(1.5, machine, "m");
    }

    /** Cobham's formula for priorities; any rule that treats the streams alike has the wait of M/M/1. */
    @Test
    void theRuleDecidesWhoWaits() {
        Result byPriority = net(SHARED).simulate();
        Checks.assertCovers(0.6 / 0.7, byPriority.measure("waitA"));
        Checks.assertCovers(0.6 / 0.7 / 0.4, byPriority.measure("waitB"));
        Checks.assertCovers(1.5, net(SHARED + "conflicts random;").simulate().measure("waitA"));
        Checks.assertCovers(
                1.5, net(SHARED + "conflicts longest waiting;").simulate().measure("waitA"));
    }

    @Test
    void theLongestWaitingGoesFirst() {
        assertEquals(3, at(6.5, "E{#Order}", QUEUED + "conflicts longest waiting;"));
        assertEquals(2, at(6.5, "E{#Order}", QUEUED));
        assertEquals(
                3,
                at(6.5, "E{#Order + 0 * #X}", QUEUED + "conflicts longest waiting; fluid place X; flow f: -> X at 1;"));
        Checks.assertRefused(
                "waiting times", Study.parse("fluid net N { " + QUEUED + "conflicts longest waiting; }")::solve);
    }

    @Test
    void aRuleIsSuppliedInJava() {
        Set<ConflictRule.Contender> seen = new HashSet<>();
        Study study = net(QUEUED).withMeasure("m", "E{#Order}").withConflictRule(conflict -> {
            seen.addAll(conflict.time() == 3 ? conflict.contenders() : List.of());
            return Collections.min(conflict.contenders(), Comparator.comparing(ConflictRule.Contender::name));
        });
        assertEquals(3, study.withOption("at", 6.5).simulate().value("m"));
        assertEquals(Set.of(new ConflictRule.Contender("a", 1, 1, 2), new ConflictRule.Contender("b", 2, 1, 1)), seen);
        assertThrows(IllegalArgumentException.class, study::solve);
        assertThrows(
                IllegalArgumentException.class,
                study.withConflictRule(conflict -> new ConflictRule.Contender("c", 1, 1, 0))
                        .withOption("at", 4)::simulate);
    }
}
