package org.sojourn.tests.approximation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.run.Document;
import org.sojourn.tests.Checks;

/** The iterative approximation against exact solutions and simulation. */
class ApproximateTest {
    /** Three customers go round two pages of single servers. Such a network has a product form, for which the aggregates are exact. */
    private static final String RING = """
param slow = 2;
place A = 3; place B;
page one {
  place P; place Q; place R;
  transition in: A -> P;
  transition first: P -> Q after exponential(mean = 1);
  transition second: Q -> (B weight 3 | R) after exponential(mean = slow);
  transition again: R -> P after exponential(mean = 1);
}
page two {
  place P; place Q;
  transition in: B -> P;
  transition first: P -> Q after exponential(mean = 3) servers infinite;
  transition second: Q -> A after exponential(mean = 1);
}
""";

    private static Result approximate(Study study) {
        return study.withOption("threads", 1).run("approximate");
    }

    private static void assertClose(Result exact, Result approximate, double share) {
        assertEquals(exact.measures().size(), approximate.measures().size());
        exact.measures()
                .forEach(measure -> assertEquals(
                        measure.value(),
                        approximate.value(measure.name()),
                        share * measure.value() + 1e-12,
                        measure.name()));
    }

    private static long states(Result result) {
        return JsonParser.parseString(result.toJson())
                .getAsJsonObject()
                .get("states")
                .getAsLong();
    }

    @Test
    void aProductFormIsMetInEveryPlaceAndTransition() {
        Study study = Checks.net(RING).withParameter("slow", 1.5);
        Result result = approximate(study);
        assertClose(study.solve(), result, 1e-6);
        Checks.assertSays("these values are approximate", result);
    }

    @Test
    void measuresMaySpanPages() {
        Study study = Checks.net(RING).withMeasure("sum", "E{2 * #one.Q + #two.P / 2} / TP{two.second}");
        assertClose(study.solve(), approximate(study), 1e-6);
        Study joint = Checks.net(
                        RING.replace(
                                        "transition in: A -> P;",
                                        "place O; transition in: A -> O; transition zeroth: O -> P after exponential(mean = 1);")
                                .replace(
                                        "transition in: B -> P;",
                                        "place O; transition in: B -> O; transition zeroth: O -> P after exponential(mean = 1);"))
                .withMeasure("both", "P{#one.O > 0 && #two.O > 0}");
        assertClose(joint.solve(), approximate(joint), 1e-6);
    }

    @Test
    void parallelPathsEndWithTheLaterOne() {
        Study study = Checks.net("""
place At[2] = 0; place Start = 1;
transition go: Start -> At[0];
page half[i below 2] {
  place X; place Y; place Z; place DoneX; place DoneY;
  transition fork: At[i] -> X, Y, Z;
  transition x: X -> DoneX after exponential(rate = 1);
  transition y: Y -> DoneY after exponential(rate = 2);
  transition join: DoneX, DoneY, Z -> At[1 - i];
}
measure cycle = 1 / TP{half[0].fork};
""");
        assertEquals(2 * (1 + 0.5 - 1.0 / 3), approximate(study).value("cycle"), 1e-6);
    }

    @Test
    void theManufacturingCellIsWithinFivePercentOnATenthOfTheStates() {
        Study study = Checks.example("manufacturing-cell");
        Result exact = study.solve();
        Result result = approximate(study.withOption("tolerance", 0.01));
        assertClose(exact, result, 0.05);
        assertTrue(10 * states(result) <= states(exact));
    }

    @Test
    void aLineTooLargeToSolveAgreesWithSimulation() {
        Study study = Checks.example("kanban-line").withParameter("cells", 4);
        double simulated = study.withOption("seed", 1)
                .withOption("events", 2_000_000)
                .simulate()
                .value("partsPerHour");
        assertEquals(
                simulated, approximate(study.withOption("tolerance", 0.01)).value("partsPerHour"), 0.05 * simulated);
    }

    @Test
    void fewerStepsInOneNeedMoreStates() {
        Study study = Checks.net(RING);
        Result finer = approximate(study.withOption("steps", 2));
        assertClose(study.solve(), finer, 1e-6);
        Checks.assertMatches("\"skeletonStates\": ?10\\b", finer.toJson());
    }

    @Test
    void theDerivedNetsCanBeReadAndSolved(@TempDir Path folder) {
        Path file = folder.resolve("nets.sdes");
        Study study = Checks.net(RING + "measure flow = TP{two.in}; measure inner = E{#one.Q};");
        Result exact = study.solve();
        approximate(study.withOption("nets", file));
        assertEquals(
                List.of("basic skeleton", "low-level system of one", "low-level system of two"),
                Document.read(file).modelNames());
        assertClose(exact, Study.load(file).withModel("low-level system of one").solve(), 1e-6);
        Result skeleton = Study.load(file).withModel("basic skeleton").solve();
        assertEquals(
                List.of("flow"),
                skeleton.measures().stream().map(MeasureValue::name).toList());
        assertEquals(4, states(skeleton));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "net N { place A = 1; transition t: A -> A after 1; } | needs at least two",
                "colored net N { place A: int = 1; transition t: A(x) -> A(x) after 1; } | has the variable 'x'",
                "automaton N { state A; initial A; } | Petri nets with pages",
                "net N { place A = 1; page p[2] { transition t: A -> A after exponential(rate = 1); } } | none can"
            })
    void aModelOutsideTheClassIsToldWhy(String text, String message) {
        Checks.assertRefused(message, () -> approximate(Study.parse(text)));
    }

    @Test
    void onlyAveragesAndKnownPagesAreTaken() {
        Checks.assertRefused(
                "long-run averages only", () -> approximate(Checks.net(RING).withMeasure("m", "passage{#B > 0}")));
        assertThrows(
                IllegalArgumentException.class,
                () -> approximate(Checks.net(RING).withOption("part", "one; three")));
        assertThrows(
                IllegalArgumentException.class,
                () -> approximate(Checks.net(RING).withOption("part", "one; one, two")));
    }
}
