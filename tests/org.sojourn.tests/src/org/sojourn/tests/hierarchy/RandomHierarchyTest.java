package org.sojourn.tests.hierarchy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.tests.transform.Answers;

class RandomHierarchyTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aHierarchicalNetAndItsFlatFormAgree(boolean colored) {
        for (int seed = 0; seed < Integer.getInteger("sojourn.seeds", 8); seed++) {
            RandomHierarchy net = new RandomHierarchy(seed, colored);
            Result expected = Study.parse(net.flat).solve();
            assertAgree(
                    expected,
                    Study.parse(net.hierarchical).withParameter("N", net.size).solve(),
                    net);
            if (seed < 3) {
                for (Conversion form : List.of(Conversion.FLAT, Conversion.TEXT, Conversion.XMI, Conversion.SDES)) {
                    Document document = Answers.parse(net.hierarchical);
                    document =
                            form.withSettings(document, document.model(Optional.empty()), Map.of("N", "" + net.size));
                    assertAgree(
                            expected,
                            Study.parse(form.write(document, Optional.empty())).solve(),
                            net);
                }
            }
        }
    }

    private static void assertAgree(Result expected, Result found, RandomHierarchy net) {
        assertEquals(expected.count("states"), found.count("states"), net.hierarchical);
        assertEquals(expected.measures().size(), found.measures().size(), net.hierarchical);
        for (MeasureValue measure : expected.measures()) {
            assertEquals(
                    measure.value(), found.value(measure.name()), 1e-8 * measure.value() + 1e-13, net.hierarchical);
        }
    }
}
