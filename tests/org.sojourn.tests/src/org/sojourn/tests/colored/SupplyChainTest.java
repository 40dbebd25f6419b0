package org.sojourn.tests.colored;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.api.Result;
import org.sojourn.tests.Checks;

/** The designs of the supply chain, against Zimmermann 2008, Sect. 15.3. */
class SupplyChainTest {
    /** The first value is the sum of the stages' means. The others are the book's, whose tastes and stock are not known. */
    @ParameterizedTest
    @CsvSource({"1, 23.924, 0.03", "2, 10.29, 0.1", "3, 8.37, 0.1", "4, 5.92, 0.2"})
    void eachVariantShortensTheTimeToDelivery(int variant, double days, double share) {
        Result result = Checks.example("supply-chain-variants")
                .withParameter("variant", variant)
                .withOption("seed", 1)
                .withOption("events", 1_000_000)
                .simulate();
        assertEquals(days, result.value("orderToDeliveryDays"), share * days);
    }
}
