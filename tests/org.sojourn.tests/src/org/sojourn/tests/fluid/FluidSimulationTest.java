package org.sojourn.tests.fluid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.sojourn.tests.fluid.FluidNets.net;
import static org.sojourn.tests.fluid.FluidNets.seeded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.tests.Checks;

/** Fluid nets with chance in them, against closed forms. */
class FluidSimulationTest {
    private static Study example(String name) {
        return seeded(Checks.example(name));
    }

    @Test
    void theBreakdownModelHasHortonsDistribution() {
        Result result = example("breakdown").simulate();
        Checks.assertCovers(0.2, result.measure("idle"));
        Checks.assertCovers(-0.4 * Math.expm1(-1), result.measure("downAndLow"));
        Checks.assertCovers(0.8, result.measure("backlog"));
        Checks.assertCovers(
                0.8,
                example("breakdown").withOption("control", "auto").simulate().measure("backlog"));
    }

    @Test
    void theDistributionOfALevelHasItsMassAtZero() {
        Result result = example("breakdown")
                .withOption("distribution", "#Work")
                .withOption("events", 200_000)
                .simulate();
        assertEquals(0.2, Checks.cell(result, "distributionFunction", "level", "0.0", "mass"), 0.015);
        assertEquals(1 - 0.8 / Math.E, Checks.cell(result, "distributionFunction", "level", "1.0", "atMost"), 0.025);
        assertEquals(Math.log(1.6), Checks.cell(result, "moments", "statistic", "quantile 50%", "value"), 0.07);
    }

    @Test
    void wearGivesRayleighLifetimes() {
        Result result = example("wear").simulate();
        Checks.assertCovers(Math.sqrt(2 / Math.PI), result.measure("replacements"));
        Checks.assertCovers(Math.sqrt(2 / Math.PI), result.measure("age"));
        assertEquals(1 / Math.log(2), result.value("emptyings"), 0.01);
    }

    /** The hazard's integral is inverted as a quadratic, along a line, along an exponential and along an equation. */
    @Test
    void ratesFollowTheLevels() {
        String life =
                "place Up = 1; fluid place X = 1; measure m = P{#Up == 1}; transition t: Up -> after exponential(rate = ";
        Map.of(
                        "#X); flow f: X -> at 0.5;",
                        0.75,
                        "1 / #X); flow f: -> X at 1;",
                        Math.log(2),
                        "#X); flow f: X -> at #X;",
                        1 - Math.exp(-1),
                        "#X); flow f: X -> at #X * #X;",
                        Math.log(2),
                        "max(0, #X - 1.5)); flow f: -> X at 2;",
                        0.5625)
                .forEach((rest, hazard) -> Checks.assertCovers(
                        Math.exp(-hazard),
                        net(life + rest).withOption("at", 1).simulate().measure("m")));
    }

    @Test
    void aHazardThatFadesMayNeverFire() {
        Study fading = net(
                "place Up = 1; fluid place X; flow f: -> X at 1; transition t: Up -> after exponential(rate = exp(-#X));");
        Checks.assertCovers(
                1 - Math.exp(-1),
                fading.withMeasure("m", "reached{#Up == 0}").simulate().measure("m"));
    }

    @Test
    void weightsReadTheLevels() {
        Study choice = net(
                "fluid place X; flow f: -> X at 1; place Go = 1; place Now; place A; transition wait: Go -> Now after 3;"
                        + "transition a: Now -> A weight #X; transition b: Now ->; measure m = E{#A};");
        Checks.assertCovers(0.75, choice.withOption("at", 4).simulate().measure("m"));
    }

    /** The work in an M/D/1 queue, by Pollaczek and Khinchine; and a sawtooth whose teeth are uniform. */
    @Test
    void impulsesAndGeneralDelays() {
        Result work = net("fluid place W; transition a: -> W[0.5] after exponential(rate = 1); flow f: W -> at 1;")
                .simulate();
        Checks.assertCovers(0.25, work.measure("E{#W}"));
        Result saw = net("fluid place X; flow f: -> X at 1; transition t: X[#X] -> after uniform(0, 3);")
                .simulate();
        Checks.assertCovers(1, saw.measure("E{#X}"));
    }

    /** One customer, who finds the server up. It fails at 1/4, is repaired at 1/2 and serves at 1. */
    @Test
    void impatientCustomersLeaveByTheirPolicies() throws IOException {
        String text = Files.readString(Path.of("../../examples/impatient-customers.sdes"))
                .replace("place Queue;", "place Queue = 1;")
                .replace("-> Queue after exponential(rate = 0.5)", "-> Queue when false");
        double fast = (-1.75 - Math.sqrt(1.0625)) / 2;
        double slow = (-1.75 + Math.sqrt(1.0625)) / 2;
        double outlasts = Math.exp(-0.5 * 2);
        double[] leaving = {
            ((1 + slow) * Math.exp(2 * fast) - (1 + fast) * Math.exp(2 * slow)) / (slow - fast),
            0.2 * Math.exp(-0.5 * 0.8 * 2),
            0.2 * outlasts / (1 - 0.2 * (1 - outlasts)),
            1.75 - Math.sqrt(1.75 * 1.75 - 0.5)
        };
        for (int policy = 1; policy <= 4; policy++) {
            Study study =
                    seeded(Study.parse(text)).withParameter("policy", policy).withMeasure("m", "firings{leave}");
            Checks.assertCovers(
                    leaving[policy - 1],
                    study.withOption("at", 40)
                            .withOption("error", 0.04)
                            .simulate()
                            .measure("m"));
        }
    }

    @Test
    void theDualTankLosesNothing() {
        Study tanks = example("dual-tank")
                .withMeasure("m", "(firings{process} + E{#One + #Two}) / (firings{feed} + firings{divert})");
        assertEquals(1, tanks.withOption("at", 50).simulate().value("m"), 1e-12);
    }

    /** All runs of a thermostat are the same, and no whole number of its cycles. */
    @Test
    void aPeriodicRunHasAnIntervalThatCoversIt() {
        Result result =
                net("place On = 1; place Off; fluid place T = 18; flow heat: -> T at 30 * #On; flow loss: T -> at #T * #T / 20;"
                                + "transition off: On -> Off when #T >= 21; transition on: Off -> On when #T <= 19;"
                                + " measure m = TP{off};")
                        .simulate();
        double limit = Math.sqrt(600);
        double heating = 10 / limit * Math.log((limit + 21) / (limit - 21) * (limit - 19) / (limit + 19));
        Checks.assertCovers(1 / (heating + 20.0 / 19 - 20.0 / 21), result.measure("m"));
    }

    @Test
    void anUnstableBufferIsNotReportedAsSettled() {
        Result result = net("place P = 1; transition t: P -> P after exponential(rate = 1); fluid place X;"
                        + "flow in: -> X at 2; flow out: X -> at 1; measure m = E{#X};")
                .withOption("events", 200_000)
                .simulate();
        assertFalse(result.isAccurate());
    }

    @Test
    void theFormInSdesGivesTheSameRun() {
        for (String name : List.of("factory", "wear", "atm-switch")) {
            Document document = Document.read(Path.of("../../examples/" + name + ".sdes"));
            Study translated = seeded(Study.parse(Conversion.SDES.write(document, Optional.empty())));
            assertEquals(
                    example(name)
                            .withOption("events", 20_000)
                            .simulate()
                            .measures()
                            .get(1)
                            .value(),
                    translated
                            .withOption("events", 20_000)
                            .simulate()
                            .measures()
                            .get(1)
                            .value());
        }
    }

    @Test
    void whatCannotTakeFluidSaysSo() {
        Checks.assertRefused(
                "not possible with fluid, and place 'Work'",
                () -> Checks.example("breakdown").run("states"));
        Checks.assertRefused(
                "--rare is not possible with fluid", example("breakdown").withOption("rare", "idle")::simulate);
    }

    @Test
    void aStopwatchDriftsOnlyUntilItHasPassedItsThresholds() {
        String watched = "place A = 1; place B; fluid place Age; flow f: -> Age at 1; measure a = P{#A == 1};"
                + " transition t: A -> B after exponential(rate = 1); transition u: B -> A after exponential(rate = 3) when ";
        Checks.assertSimulated(0.75, net(watched + "#Age > 2;"), "a");
        Checks.assertSays(
                "'Age' keeps growing",
                net(watched + "#Age < 1e9;").withOption("events", 100_000).simulate());
    }
}
