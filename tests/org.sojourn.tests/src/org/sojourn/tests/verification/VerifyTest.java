package org.sojourn.tests.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.MethodValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.tests.Checks;
import org.sojourn.tests.Sojourn;

class VerifyTest {
    private static Result verified(Study study) {
        return study.withOption("seed", 1)
                .withOption("threads", 1)
                .withOption("error", 0.05)
                .withOption("events", 300_000)
                .withOption("max-time", 1e6)
                .verify();
    }

    /** Each of the methods, and no other, has an answer that holds the value. */
    private static void assertAllFind(double expected, Result result, String... methods) {
        assertEquals(
                List.of(methods),
                result.answers().stream().map(MethodValue::method).toList(),
                result::toString);
        result.answers().forEach(answer -> Checks.assertCovers(expected, answer.measure()));
        assertTrue(result.isAccurate(), result::toString);
        assertFalse(result.hasDisagreement());
        Checks.assertCovers(expected, result.measures().get(0));
    }

    private static Study machine(String model) {
        return Checks.example("one-of-each").withModel(model);
    }

    @Test
    void aRateThatASimulationBlursFailsNothing() {
        // The rate of 'work' jumps from 0 to 1 at the time 4, and is 1 / e at 5.
        Study study = Checks.net("""
                place A = 1; place B;
                transition work: A -> B after 2;
                transition back: B -> A after exponential(rate = 1);
                measure rate = TP{work};
                measure twice = 2 * rate;""");
        Result atTheJump = verified(study.withOption("at", 4));
        assertFalse(atTheJump.hasDisagreement(), atTheJump::toString);
        assertEquals(1, atTheJump.measures().get(0).value(), 1e-8);
        Checks.assertSays("blurs a sharp change", atTheJump);
    }

    @Test
    void aChainGetsEachSolverAndSimulationAndBounds() {
        assertAllFind(
                0.8,
                verified(machine("Markovian")),
                "solve",
                "gauss-seidel",
                "multilevel",
                "structured",
                "simulate",
                "controlled",
                "time-warp",
                "bounds");
    }

    @Test
    void timesGetTheTransientSolvers() {
        assertAllFind(
                0.8 + 0.2 * Math.exp(-1.25 * 2),
                verified(machine("Markovian").withOption("at", 2)),
                "solve",
                "squaring",
                "implicit",
                "simulate",
                "controlled");
    }

    @Test
    void aProductFormIsCheckedOnTheChainIfThatIsFinite() {
        assertAllFind(
                0.8,
                verified(machine("Closed")),
                "solve",
                "gauss-seidel",
                "gth",
                "multilevel",
                "structured",
                "simulate",
                "controlled",
                "time-warp",
                "bounds");
        assertAllFind(0.8, verified(machine("Open")), "solve", "simulate", "controlled", "time-warp");
    }

    @Test
    void fluidIsSolvedWithAndWithoutAGrid() {
        assertAllFind(0.8, verified(machine("Fluid")), "solve", "grid", "simulate");
    }

    @Test
    void aRareMeasureIsCheckedBySplitting() {
        Result result = Checks.example("mm1k")
                .withParameter("lambda", 0.25)
                .withMeasure("rare", "P{#Queue == K}")
                // It keeps Time Warp out, which would spend long on the rare one.
                .withMeasure("first", "passage{#Queue == 1}")
                .withOption("seed", 1)
                .withOption("error", 0.3)
                .withOption("tolerance", 0.5)
                .withOption("events", 1_000_000)
                .withOption("max-time", 1e6)
                .verify();
        MeasureValue split = result.answers().stream()
                .filter(answer -> answer.method().equals("splitting"))
                .findFirst()
                .orElseThrow()
                .measure();
        Checks.assertCovers(0.75 * Math.pow(0.25, 10) / (1 - Math.pow(0.25, 11)), split);
        assertTrue(split.isAccurate(), result::toString);
    }

    @Test
    void anExactZeroIsConfirmedByNeverBeingHit() {
        Result result = verified(machine("Markovian").withMeasure("both", "P{#Up * #Down > 0}"));
        assertTrue(result.isAccurate(), result::toString);
        assertEquals(0, result.value("both"));
    }

    @Test
    void oneMethodAloneConfirmsNothing() {
        Result result = verified(
                Checks.net("place A; transition t: -> A after uniform(0, 1) change repeat; transition u: -> after"
                                + " exponential(rate = 1); measure m = E{#A * #A};")
                        .withOption("at", 2));
        assertFalse(result.isAccurate());
        assertFalse(result.hasDisagreement());
        Checks.assertSays("'m' at time 2 is not confirmed: it rests on 'simulate' alone", result);
    }

    @Test
    void whatSimulationCannotSeeIsADisagreement(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("doomed.sdes"), """
                net Doomed {
                  place Up = 1; place Down; place Examined; place Scrapped;
                  transition fail: Up -> Down after exponential(rate = 1);
                  transition examine: Down -> Examined after exponential(rate = 1);
                  transition mend: Examined -> Up;
                  transition scrap: Examined -> Scrapped weight 1e-12;
                  measure up = P{#Up == 1};
                }""");
        Sojourn.Outcome outcome =
                Sojourn.run("verify", file.toString(), "--seed", "1", "--error", "0.05", "--max-time", "1e6");
        assertEquals(1, outcome.status(), outcome::toString);
        Checks.assertMatches("up +DISAGREE ", outcome.out());
        Checks.assertMatches(
                "doomed.sdes:7:3: error: measure 'up' has answers that disagree: .*never fired.*scrap", outcome.err());
    }

    @Test
    void aModelThatNoMethodTakesIsRefused() {
        Checks.assertRefused(
                "rate of transition 'arrive' is -1", Checks.example("mm1k").withParameter("lambda", -1)::verify);
    }
}
