package org.sojourn.tests.control;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.sojourn.control.ControlAdvice;
import org.sojourn.run.Document;
import org.sojourn.tests.Checks;

class ControlAdviceTest {
    private static List<String> advice(Document document) {
        return ControlAdvice.of(document, document.model(Optional.empty()), Map.of()).stream()
                .map(warning -> warning.message().replaceAll("transition | can be disabled| while it waits.*|'", ""))
                .toList();
    }

    private static void assertAdvice(String text, String... expected) {
        assertEquals(List.of(expected), advice(Document.parse(text, Path.of("m.sdes"))));
    }

    @Test
    void theTimeoutsOfTheDrawbridgeAreFoundAndNothingInThePickerArm() {
        assertEquals(
                List.of("RaiseBridge by TimeoutRaise", "LowerBridge by TimeoutLower"),
                advice(Document.read(Bench.example("drawbridge"))));
        assertEquals(List.of(), advice(Document.read(Bench.example("picker-arm"))));
    }

    @Test
    void inhibitorsGuardsCapacitiesAndStateInputsDisableToo() {
        assertAdvice("""
                net N { input X; input Y; input Z; input ok: bool = true; place A capacity 1; place B capacity 1;
                  transition fill: -> A, B after 1; transition clear: A, B -> after 1;
                  transition inhibited: -> unless A on X;
                  transition guarded: -> when ok && #B > 0 on Y;
                  transition crowded: -> B on Z; }""", "inhibited by fill", "guarded by input ok, clear", "crowded by fill");
    }

    @Test
    void aConflictThatNoStateHasIsNoneUnlessTheStatesCannotBeListed() {
        String net = """
                net N { input X; place R = 1; place One = 1; place Two; place Heap;
                  transition first: R, One -> Two on X; transition back: -> R after 1 when #Two == 1 && #R == 0;
                  transition second: R, Two -> R, One%s after 1; transition take: R, Two -> after 1; }""";
        assertAdvice(net.formatted(""));
        assertAdvice(net.formatted(", Heap"), "first by take");
    }

    @Test
    void whatOnlyHelpsOrFiresOnTheSameSignalIsNoThreat() {
        assertAdvice("""
                net N { input X; place A; place Stop = 1;
                  transition arrive: -> A after 1; transition release: Stop -> after 1;
                  transition left: A[2] -> servers infinite unless Stop when #A - #Stop > 1 on X; transition right: A -> on X; }""");
    }

    @Test
    void otherClassesAreCheckedAlike() {
        assertAdvice(
                "automaton M { input X; initial A; state A, B; event e on X; event f after 1; transition A -> B on"
                        + " e; transition A -> B on f; }",
                "event e by event f");
        assertAdvice("""
                colored net N { input X; place P: int = 1, 2;
                  transition one: P(1) -> on X; transition two: P(2) -> after 1; transition any: P(x) -> after 1; }""", "one by any");
        assertAdvice(
                "fluid net N { input X; fluid place L = 5; flow leak: L -> at 1; flow fill: -> L at 1; transition"
                        + " t: -> when #L > 1 on X; }",
                "t by flow leak");
        assertAdvice("queueing network Q { input X; source S every 1 -> M; station M service 1 on X -> sink; }");
    }

    @Test
    void unusedSignalsAndWhatControlCannotDoAreNamed() {
        assertAdvice(
                "net N { input X; output Y; output Z on stop; }",
                "nothing waits for the input X; name it after on",
                "nothing sends the output Y; name it after sends");
        Checks.assertMatches(
                "under control, the rate of t depends on a level",
                advice(Document.parse(
                                "fluid net N { output Z on stop; fluid place L; flow f: -> L at 1; transition t: ->"
                                        + " after exponential(rate = #L); }",
                                Path.of("m.sdes")))
                        .toString());
    }
}
