package org.sojourn.tests.solver.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.tests.Checks.assertSimulated;
import static org.sojourn.tests.Checks.example;
import static org.sojourn.tests.Checks.net;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.api.Study;
import org.sojourn.tests.Checks;

class RareEventsTest {
    private static final Study QUEUE =
            rare(example("mm1k").withParameter("K", 30).withParameter("lambda", 0.5));
    private static final double FULL = 1 / (Math.pow(2, 31) - 1);

    private static Study rare(Study study) {
        return study.withOption("rare", "it").withOption("error", 0.15);
    }

    private static void assertAgreesWithSolver(Study study, String measure) {
        assertSimulated(study.withMeasure("it", measure).solve().value("it"), rare(study), measure);
    }

    @Test
    void needsNothingButTheMeasure() {
        assertSimulated(FULL, QUEUE, "full");
        assertSimulated(FULL, QUEUE, "1 - P{#Queue < K}");
    }

    @Test
    void takesAnyRewardAndAnyCombination() {
        assertSimulated((2 + 2) * FULL / 0.5, QUEUE, "E{max(0, #Queue - 28)} / TP{arrive}");
        assertSimulated(2 * (Math.pow(2, 31) - 32), QUEUE, "timeToFull");
    }

    @Test
    void theUserCanSetEachPart() {
        Study own = QUEUE.withParameter("K", 20).withOption("importance", "#Queue");
        double full = 1 / (Math.pow(2, 21) - 1);
        assertSimulated(full, own, "full");
        assertSimulated(full, own.withOption("thresholds", "4,8,12,16"), "full");
        assertSimulated(full, own.withOption("splitting", "8"), "full");
        Study all = own.withOption("thresholds", "5,10,15").withOption("splitting", "30,31,32");
        assertSimulated(full, all, "full");
        assertEquals(
                31,
                Checks.cell(
                        all.withMeasure("it", "full")
                                .withOption("events", 200_000)
                                .simulate(),
                        "thresholds",
                        "importance",
                        "10",
                        "splitting"));
    }

    @Test
    void looksUpstreamOfTheRarePlace() {
        assertAgreesWithSolver(example("tandem-overflow").withParameter("K", 14), "overflow");
        // The place itself shows nothing until the last moment.
        assertAgreesWithSolver(
                net("place Up = 12; place Down; place Alarm capacity 1; transition fail: Up -> Down after"
                        + " exponential(rate = 0.2);"
                        + "transition mend: Down -> Up after exponential(rate = 1); transition raise: ->"
                        + " Alarm when #Up == 0;"
                        + "transition clear: Alarm -> after exponential(rate = 1) when #Up > 0;"),
                "P{#Alarm == 1}");
    }

    /** Each stop lasts 200 steps of a countdown, and follows four steps of mean 10. */
    @Test
    void aLongStayAboveTheThresholdsIsNotTakenForTheLongRun() {
        Study study = rare(net(
                        "place Step; place Left; transition climb: -> Step after exponential(mean = 10) when #Step < 4;"
                                + "transition wait: -> Left after 1 when #Step == 4; transition back: Step[4], Left[200] ->;"))
                .withOption("importance", "#Step")
                .withOption("thresholds", "1,2")
                .withOption("splitting", 3);
        assertSimulated(200.0 / 240, study, "P{#Step == 4}");
    }

    @Test
    void clocksSurviveSplitting() {
        String queue =
                "place Q capacity 14; transition in: -> Q after exponential(rate = 0.5); transition out: Q -> after %s;"
                        + "transition lose: -> after exponential(rate = 0.5) when #Q == 14;";
        assertAgreesWithSolver(net(queue.formatted("1")), "P{#Q == 14}");
        assertAgreesWithSolver(net(queue.formatted("uniform(0, 2)")), "TP{lose}");
    }

    @Test
    void worksUpToATime() {
        Study queue = example("mm1k")
                .withParameter("K", 20)
                .withParameter("lambda", 0.5)
                .withOption("at", 30);
        for (String measure : List.of("full", "reached{#Queue == K}", "accumulated{#Queue == K}")) {
            assertAgreesWithSolver(queue, measure);
        }
    }

    @Test
    void worksUntilARunEnds() {
        Study ruin =
                net("place Coins = 1; transition win: Coins -> Coins[2] after exponential(rate = 1); transition lose:"
                        + " Coins -> after exponential(rate = 2);");
        assertSimulated(1 / (Math.pow(2, 25) - 1), rare(ruin), "reached{#Coins == 25}");
    }
}
