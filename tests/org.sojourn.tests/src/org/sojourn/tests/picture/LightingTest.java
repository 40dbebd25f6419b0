package org.sojourn.tests.picture;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sojourn.engine.analysis.Members;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.picture.diagram.Lighting;
import org.sojourn.run.Analyses;
import org.sojourn.run.Request;

/** Which parts of a diagram a row of the results lights up. */
class LightingTest {
    private static Set<String> lit(String text, String table, boolean byLocation) {
        Drawn drawn = Drawn.of(text);
        Report report = new Request(Analyses.named("structure"), Optional.empty(), Map.of(), List.of(), Map.of())
                .run(drawn.document(), Monitor.SILENT)
                .report();
        List<Object> row = report.tables().stream()
                .filter(each -> each.key().equals(table))
                .findFirst()
                .orElseThrow()
                .rows()
                .get(0);
        return Set.copyOf(
                Lighting.parts(drawn.diagram().graph(), ((Members) row.get(row.size() - 1)).elements(), byLocation));
    }

    @Test
    void anInvariantLightsItsElementOfAnArrayAndTheFoldedPagesThatHoldTheRest() throws IOException {
        assertEquals(
                Set.of("place Fork[0]", "page phil[0]", "page phil[4]"),
                lit(Files.readString(Path.of("../../examples/philosophers.sdes")), "placeSemiflows", false));
    }

    @Test
    void anOutcomeLightsItsTransition() {
        assertEquals(
                Set.of("transition t"),
                lit(
                        "net N { place A = 1; place B; transition t: A -> (A weight 1 | B weight 1) after 1; }",
                        "transitionSemiflows",
                        false));
    }

    @Test
    void theCustomersOfAQueueingNetworkLightItsStations() throws IOException {
        assertEquals(
                Set.of("node Users", "node Cpu", "node Disk"),
                lit(Files.readString(Path.of("../../examples/terminals.sdes")), "placeSemiflows", true));
    }
}
