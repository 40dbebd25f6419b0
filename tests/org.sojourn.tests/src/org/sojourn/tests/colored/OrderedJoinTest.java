package org.sojourn.tests.colored;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.tests.Checks.assertSimulated;
import static org.sojourn.tests.colored.ColoredChecks.net;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.api.Study;

/** Guards that compare two tokens by size. */
class OrderedJoinTest {
    @ParameterizedTest
    @CsvSource({"x < y, 5, 16", "x <= y, 7, 22", "y < x, 2, 5", "x >= y, 4, 11", "x < y && x % 2 == y % 2, 2, 7"})
    void aSingleServerPicksEvenlyAmongOrderedPairs(String guard, double pairs, double sumOfY) {
        Study study = net(
                "place A: int = 1, 2[2], 4; place B: int = 2, 3, 4; transition t: A(x), B(y) -> A(x), B(y) after 1 when "
                        + guard + ";");
        assertSimulated(sumOfY / pairs, study, "mean{t: y}");
    }

    @Test
    void tokensThatAreComparedBySizeAreNotPairedUp() {
        // Whichever pair is taken, the parts that fit are used up and the rest stay; the pairs are millions.
        Study study = net("""
        place Next: int = 0; place Orders: int; place Parts: int;
        transition make: Next(n) -> Next(n + 1), Orders(n), Orders(-n), Parts(n % 2 == 0 ? 2000 + n : -5000 - n) when n < 1500;
        transition match: Orders(o), Parts(p) -> after 1 when p >= o;
        """);
        assertEquals(
                750,
                study.withMeasure("n", "firings{match}")
                        .withOption("at", 1000)
                        .withOption("events", 500_000)
                        .withOption("seed", 1)
                        .simulate()
                        .value("n"));
    }
}
