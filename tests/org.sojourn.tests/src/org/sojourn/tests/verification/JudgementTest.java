package org.sojourn.tests.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.Subject;
import org.sojourn.tests.transform.Answers;
import org.sojourn.verification.Specimen;
import org.sojourn.verification.Verify;

/** Methods that are made up, so that they can be wrong in just the way that is wanted. */
class JudgementTest {
    /** Gives no estimates where it does not apply. */
    private interface Methods {
        List<Estimate> answer(String method, Map<String, String> options);
    }

    private static final Program PROGRAM = Stream.of(
                    Answers.parse("net N { place A = 1; transition t: A -> A after 1; measure m = E{#A}; }"))
            .map(document -> document.compile(document.model(Optional.empty()), Map.of(), Optional.empty()))
            .findFirst()
            .orElseThrow();

    private static Report verify(Map<String, String> options, Methods methods) {
        Specimen specimen = new Specimen() {
            @Override
            public Subject subject() {
                return PROGRAM.subject();
            }

            @Override
            public Optional<Program> program() {
                return Optional.of(PROGRAM);
            }

            @Override
            public Report run(String verb, Map<String, String> given, Monitor monitor) {
                String method = given.containsKey("rare") ? "splitting" : given.getOrDefault("method", verb);
                List<Estimate> estimates = methods.answer(method, given);
                if (estimates.isEmpty()) {
                    throw subject().error("does not apply");
                }
                return new Report(method, Map.of("states", 1), estimates, List.of(), List.of());
            }
        };
        return new Verify().run(specimen, new Options(options), Monitor.SILENT);
    }

    private static Report verify(Map<String, Estimate> answers) {
        return verify(
                Map.of("seed", "1"),
                (method, options) -> Stream.ofNullable(answers.get(method)).toList());
    }

    private static Estimate solved(double value, double error, boolean accurate) {
        return new Estimate("m", OptionalDouble.empty(), value, new Estimate.ErrorBound(error), accurate);
    }

    private static Estimate within(double value, double halfWidth) {
        return new Estimate(
                "m",
                OptionalDouble.empty(),
                value,
                new Estimate.ConfidenceInterval(value - halfWidth, value + halfWidth),
                true);
    }

    private static Estimate at(int time, Estimate estimate) {
        return new Estimate("m", OptionalDouble.of(time), estimate.value(), estimate.uncertainty(), true);
    }

    @Test
    void theSolverThatIsOffInTheSeventhDigitIsNamed() {
        Report report = verify(Map.of(
                "solve", solved(1, 1e-15, true),
                "gauss-seidel", solved(1 + 1e-7, 1e-9, true),
                "multilevel", solved(1 + 1e-10, 1e-9, true),
                "simulate", within(1, 0.01)));
        assertTrue(report.hasErrors());
        assertFalse(report.isAccurate());
        Answers.assertWarns(
                "gauss-seidel gives 1.0000001 with an error of 1e-9, but solve gives 1 ", report.diagnostics());
        assertEquals(1, report.estimates().get(0).value());
    }

    @Test
    void aValueOutsideItsBoundsFails() {
        assertTrue(verify(Map.of("solve", solved(1, 1e-15, true), "bounds", within(2, 0.999)))
                .hasErrors());
    }

    @Test
    void wideBoundsConfirmNothingAndTightOnesDo() {
        Report wide = verify(Map.of("simulate", within(1, 0.01), "bounds", within(1, 0.5)));
        assertFalse(wide.isAccurate() || wide.hasErrors());
        Answers.assertWarns("only to within 51%", wide.diagnostics());
        assertTrue(verify(Map.of("simulate", within(1, 0.01), "bounds", within(1, 0)))
                .isAccurate());
    }

    @Test
    void solversOfOneChainAreSaidToBeThatAndTheSameSumsCountOnce() {
        Report two = verify(Map.of("solve", solved(1, 1e-15, true), "multilevel", solved(1, 1e-9, true)));
        assertTrue(two.isAccurate());
        Answers.assertWarns("only solvers of the same state space confirm", two.diagnostics());
        assertFalse(verify(Map.of("solve", solved(1, 1e-15, true), "multilevel", solved(1, 1e-15, true)))
                .isAccurate());
    }

    @Test
    void anAnswerThatItsMethodDoubtsNeitherFailsNorConfirms() {
        Report report = verify(Map.of("solve", solved(1.05, 0.001, false), "simulate", within(1, 0.01)));
        assertFalse(report.isAccurate() || report.hasErrors());
        Answers.assertWarns("further off than its error says", report.diagnostics());
    }

    @Test
    void norDoesItSpoilAnotherRoughOne() {
        Report report = verify(Map.of(
                "solve", solved(1, 0, true), "simulate", solved(1, 0.01, false), "time-warp", solved(2, 0.01, false)));
        assertTrue(report.isAccurate());
        Answers.assertWarns("time-warp gives 2", report.diagnostics());
    }

    @Test
    void aSimulationThatMissesIsRepeatedAndFailsOnlyIfItMissesAgain() {
        for (boolean again : List.of(false, true)) {
            Report report = verify(Map.of("seed", "1"), (method, options) -> switch (method) {
                case "solve" -> List.of(solved(1, 0, true));
                case "simulate" -> List.of(within(again || options.get("seed").equals("1") ? 1.03 : 1, 0.01));
                default -> List.of();
            });
            assertEquals(again, report.hasErrors());
            assertEquals(!again, report.isAccurate());
        }
    }

    /** At 95% for each, ten of the 200 intervals would miss in each run. */
    @Test
    void manyIntervalsRaiseNoFalseAlarmAndStillShowOneThatIsOff() {
        for (int seed = 0; seed < 40; seed++) {
            double fault = seed % 2 == 0 ? 0 : 0.1;
            Map<String, String> given = Map.of("seed", Integer.toString(10 * seed), "at", "1..200", "tolerance", "0.2");
            Report report = verify(given, (method, options) -> switch (method) {
                case "solve" ->
                    IntStream.rangeClosed(1, 200)
                            .mapToObj(t -> at(t, solved(1, 0, true)))
                            .toList();
                case "simulate" -> noisy(options, fault);
                default -> List.of();
            });
            assertEquals(fault > 0, report.hasErrors(), "seed " + seed);
        }
    }

    /** With the standard error 0.01, and the fault at one time. */
    private static List<Estimate> noisy(Map<String, String> options, double fault) {
        SplittableRandom random = new SplittableRandom(Long.parseLong(options.get("seed")));
        double halfWidth = 0.01 * Math.sqrt(2) * Erf.erfInv(Double.parseDouble(options.get("confidence")));
        return IntStream.rangeClosed(1, 200)
                .mapToObj(t -> at(t, within(random.nextGaussian(1, 0.01) + (t == 77 ? fault : 0), halfWidth)))
                .toList();
    }
}
