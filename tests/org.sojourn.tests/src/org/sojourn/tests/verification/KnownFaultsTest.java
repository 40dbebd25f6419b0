package org.sojourn.tests.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.tests.Checks;

/** Faults in the analyses that other tools of the field have shipped. */
class KnownFaultsTest {
    private static final List<String> LONG_RUN = List.of("auto", "gth", "gauss-seidel", "multilevel", "structured");
    private static final List<String> OVER_TIME = List.of("auto", "uniformisation", "squaring", "implicit");

    /** A quarter of the runs start in a class that is up half of the time, 5 in 8 in one with 0.9, and the rest dead. */
    private static String threeClasses(String kind, String repair, String more) {
        return kind + " N { param p = 2; place Start = 1; place A; place B; place Up; place Down;"
                + " transition a: Start -> A, Up weight p; transition b: Start -> B, Down weight 5;"
                + " transition c: Start -> weight 1;"
                + " transition fail: Up -> Down after exponential(rate = #A > 0 ? 1 : 1 / 9);"
                + " transition repair: Down -> Up after " + repair + ";" + more + " measure up = P{#Up == 1}; }";
    }

    private static void assertEachSolves(double expected, Study study, String measure, List<String> methods) {
        methods.forEach(method -> Checks.assertSolved(expected, study.withOption("method", method), measure));
    }

    @ParameterizedTest
    @ValueSource(strings = {"exponential(mean = 1)", "erlang(3, mean = 1)", "1", "uniform(0.5, 1.5)"})
    void anInitialDistributionIsSpreadOverClosedClasses(String repair) {
        Study study = Study.parse(threeClasses("net", repair, ""));
        double up = (2 * 0.5 + 5 * 0.9) / 8;
        assertEachSolves(up, study, "up", LONG_RUN);
        Checks.assertSimulated(up, study.withOption("error", 0.05), "up");
        assertEquals((0.5 - up) / 8, study.sensitivities().derivative("up", "p").value(), 1e-6);
    }

    @Test
    void soItIsWithFluidAndInDiscreteTime() {
        double up = (2 * 0.5 + 5 * 0.9) / 8;
        Study fluid = Study.parse(threeClasses(
                "fluid net", "exponential(mean = 1)", "fluid place X capacity 1; flow f: -> X at 1 when #A > 0;"));
        Checks.assertSolved(up, fluid, "up");
        Checks.assertSolved(0.25, fluid, "E{#X}");
        String slotted =
                threeClasses("net", "1", "").replace("exponential(rate = #A > 0 ? 1 : 1 / 9)", "geometric(0.25)");
        Checks.assertSolved(7 / 8.0 * 0.8, Study.parse(slotted), "up");
    }

    /** The start is left at once: for Done with 1/4, and else for a delay. */
    private static Study vanishingStart(String delay) {
        return Checks.net("place Start = 1; place Second; place Busy; place Done; transition go: Start -> Second;"
                + " transition skip: Second -> Done weight 1; transition begin: Second -> Busy weight 3;"
                + " transition work: Busy -> Done after " + delay + ";");
    }

    @Test
    void theInitialMarkingOfATimeBoundedMeasureVanishes() {
        double busy = 0.75 * Math.exp(-1);
        Map<String, Double> atOne = Map.of(
                "P{#Done == 1}",
                1 - busy,
                "reached{#Done == 1}",
                1 - busy,
                "reached{#Busy == 1}",
                0.75,
                "accumulated{#Busy}",
                0.75 - busy,
                "firings{skip} + firings{go}",
                1.25,
                "TP{work}",
                busy,
                "passage{#Done == 1}",
                0.75);
        Study study = vanishingStart("exponential(rate = 1)");
        atOne.forEach((measure, value) -> {
            assertEachSolves(value, study.withOption("at", 1), measure, OVER_TIME);
            Checks.assertSimulated(value, study.withOption("at", 1).withOption("error", 0.03), measure);
        });
        for (String measure : List.of("P{#Done == 1}", "reached{#Done == 1}", "firings{skip}")) {
            assertEachSolves(0.25, study.withOption("at", 0), measure, OVER_TIME);
            Checks.assertSimulated(0.25, study.withOption("at", 0).withOption("error", 0.05), measure);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"uniform(0, 2) | 0.625", "2 | 0.25", "geometric(0.5) | 0.625"})
    void soItDoesBeforeOtherDelays(String delay, double done) {
        Study study = vanishingStart(delay).withOption("at", 1);
        Checks.assertSolved(done, study, "firings{skip} + firings{work}");
        for (String measure : List.of("P{#Done == 1}", "reached{#Done == 1}")) {
            Checks.assertSolved(done, study, measure);
            Checks.assertSimulated(done, study.withOption("error", 0.05), measure);
        }
    }

    /** Power iteration and Jacobi's method circle for ever on a periodic chain, and Gauss-Seidel does against the grain. */
    @ParameterizedTest
    @ValueSource(strings = {"exponential(rate = 1)", "1"})
    void theDefaultMethodConvergesOnAPeriodicChain(String delay) {
        StringBuilder rings = new StringBuilder();
        List<Integer> lengths = List.of(13, 11, 7, 4);
        for (int n : lengths) {
            rings.append("place A%1$d = %2$d; place B%1$d;".formatted(n, n - 1))
                    .append("transition t%1$d: A%1$d -> B%1$d after %2$s;".formatted(n, delay))
                    .append("transition r%1$d: B%1$d[%3$d] -> A%1$d[%3$d] after %2$s;".formatted(n, delay, n - 1));
        }
        Checks.assertSolved(1.0 / 13 / 4, Checks.net(rings.toString()), "P{#A13 == 0 && #A4 == 0}");
    }

    /** The two halves exchange probability a billion times more slowly than they mix within. */
    @Test
    void andOnOneThatIsNearlyDecomposable() {
        StringBuilder net = new StringBuilder("place On = 1; place Off;"
                + " transition off: On -> Off after exponential(rate = 1e-9);"
                + " transition on: Off -> On after exponential(rate = 3e-9);");
        for (String queue : List.of("A", "B", "C")) {
            net.append(("place Q capacity 11; transition inQ: -> Q after exponential(rate = 1);"
                            + " transition outQ: Q -> after exponential(rate = 1);")
                    .replace("Q", queue));
        }
        Checks.assertSolved(0.75 / 12, Checks.net(net.toString()), "P{#On == 1 && #A == 0}");
    }

    /** The flush fires at its rate on an empty place too, so the queue is geometric with the ratio 1/2 up to its room. */
    @ParameterizedTest
    @ValueSource(strings = {"", "servers infinite", "unless Clock[#Never]"})
    void aMarkingDependentArcHasTheWeightZero(String clause) {
        Study study = Checks.net("place Q capacity 3; place Clock = 1; place Never;"
                + " transition arrive: -> Q after exponential(rate = 1);"
                + " transition flush: Q[#Q], Never[#Never] -> Never[0] after exponential(rate = 1) " + clause + ";");
        Map.of("TP{flush}", 1.0, "P{#Q == 0}", 0.5, "P{#Q == 3}", 0.125).forEach((measure, value) -> {
            assertEachSolves(value, study, measure, LONG_RUN);
            Checks.assertSimulated(value, study.withOption("error", 0.05), measure);
        });
        for (String method : List.of("search", "saturation")) {
            Result states = study.withOption("method", method).run("states");
            Checks.assertMatches("\"states\": 4,.*\"deadlocks\": 0,", states.toJson());
        }
    }

    @Test
    void soHasOneInAColouredOrAFluidNet() {
        Study colored = Study.parse("colored net N { color C = red | blue; place Q: C = red; place Count;"
                + " transition arrive: Q(c) -> Q(c), Count after exponential(rate = 1) unless Count[3];"
                + " transition flush: Q(c), Count[#Count] -> Q(c) after exponential(rate = 1); }");
        Study fluid = Study.parse("fluid net N { fluid place Q capacity 1; place On;"
                + " transition flush: Q[#Q], On[#On] -> after exponential(rate = 1); flow f: -> Q at 1; }");
        for (Study study : List.of(colored, fluid)) {
            Checks.assertSolved(1, study, "TP{flush}");
            Checks.assertSimulated(1, study.withOption("error", 0.05), "TP{flush}");
        }
    }

    /** Each goes wrong only once Q holds 2. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "transition t: -> after exponential(rate = 1 - #Q); | the rate of",
                "transition t: -> after exponential(rate = 1 / (2 - #Q)); | the rate of",
                "transition t: -> after exponential(rate = sqrt(1 - #Q)); | the rate of",
                "transition t: -> after exponential(rate = 1) when 5 % (2 - #Q) == 0; | 't'",
                "transition t: -> after exponential(rate = 1) servers 1 - #Q; | 't'",
                "place R capacity 1; transition t: -> R[1 - #Q] after exponential(rate = 1); | 't'",
                "place R; transition t: R[1 - #Q] -> after exponential(rate = 1); | 't'",
                "transition t: Q[2] -> weight 1 - #Q; | 't'",
                "transition t: Q[2] -> after uniform(#Q, 1); | 't'",
                "transition t: Q[2] -> after 1 - #Q; | 't'",
                "transition t: Q[2] -> Q[2]; | timeless trap",
                "measure m = E{1 / (2 - #Q)}; | 'm'",
                "measure m = P{5 % (2 - #Q) == 0}; | 'm'"
            })
    void anErrorShowsTheStateInWhichItArose(String fault, String culprit) {
        Study study = Checks.net("place Q capacity 2; transition arrive: -> Q after exponential(rate = 1);"
                + " transition leave: Q -> after exponential(rate = 1);" + fault);
        String pattern = culprit + ".*\\{Q = 2[,}]";
        for (String method : List.of("auto", "structured")) {
            Checks.assertRefused(pattern, study.withOption("method", method)::solve);
        }
        Checks.assertRefused(pattern, study.withOption("at", 9)::solve);
        Checks.assertRefused(pattern, study.withOption("seed", 1)::simulate);
        Checks.assertRefused(pattern, study.withOption("seed", 1).withOption("at", 9)::simulate);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sdes N { variable n: int from 0 to 2; action up after exponential(rate = 1) do n := #n + 1;"
                        + " measure m = E{#n}; } | \\{n = 2}",
                "fluid net N { place Q = 2; fluid place X capacity 1; flow f: -> X at 1 / (2 - #Q); transition t: Q"
                        + " -> Q after exponential(rate = 1); } | \\{Q = 2",
                "queueing network N { station A service exponential(rate = 1) customers 2 -> B when #B < 1; station"
                        + " B service exponential(rate = 1) -> A; } | \\{.*B = 1",
                "automaton N { initial A; state A, B; event e after exponential(rate = 1 - 2 * #B); transition A ->"
                        + " B on e; transition B -> A on e; } | \\{.*B",
                "statechart N { initial A; state A { do 1; } state B { do exponential(rate = -#B); } transition A"
                        + " -> B; transition B -> A; } | \\{.*B",
                "colored net N { color C { n: int; } place Q: C = {n = 0}; transition t: Q(c) -> Q(c with {n = c.n"
                        + " + 1}) after exponential(rate = 3 - 2 * c.n) when c.n < 5; } | n = 2"
            })
    void soItDoesInEachModelClass(String model, String state) {
        Checks.assertRefused(state, Study.parse(model)::solve);
        Checks.assertRefused(state, Study.parse(model).withOption("seed", 1)::simulate);
    }
}
