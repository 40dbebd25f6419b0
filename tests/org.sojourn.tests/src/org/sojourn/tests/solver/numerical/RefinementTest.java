package org.sojourn.tests.solver.numerical;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Report;
import org.sojourn.solver.numerical.Refinement;
import org.sojourn.solver.numerical.chain.Precision;

class RefinementTest {
    private static Optional<Report> best(Double... errors) {
        return Refinement.best(precision -> Optional.ofNullable(errors[Precision.RISING.indexOf(precision)])
                .map(error -> new Refinement.Attempt(
                        new Report(
                                "error " + error,
                                Map.of(),
                                List.of(new Estimate(
                                        "m", OptionalDouble.empty(), 1, new Estimate.ErrorBound(error), error < 1e-8)),
                                List.of(),
                                List.of()),
                        true)));
    }

    @Test
    void theBestAttemptIsKeptAndNotTheLast() {
        assertEquals("error 1.0E-7", best(1e-5, 1e-7, 1e-2).orElseThrow().method());
        assertEquals("error 1.0E-5", best(1e-5, Double.NaN, null).orElseThrow().method());
    }

    @Test
    void theFirstThatIsAccurateEndsThem() {
        assertEquals("error 1.0E-9", best(1e-5, 1e-9, 1e-12).orElseThrow().method());
        assertEquals(Optional.empty(), best(null, 1e-9, 1e-12));
    }
}
