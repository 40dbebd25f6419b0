package org.sojourn.tests.queueing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.tests.transform.Answers.assertClose;
import static org.sojourn.tests.transform.Answers.assertRefused;
import static org.sojourn.tests.transform.Answers.parse;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Table;
import org.sojourn.run.Document;
import org.sojourn.tests.transform.Answers;

/** Product forms against closed forms, and against the state space. */
class ProductFormTest {
    private static double[] direct(String body) {
        Report report = Answers.run("solve", parse("queueing network N {" + body + "}"));
        assertTrue(report.method().startsWith("product form"), report.method());
        assertTrue(report.isAccurate(), report.diagnostics()::toString);
        return Answers.values(report);
    }

    /** Two classes circle through three stations of random kinds; the first class turns into a third and back. */
    private static String randomNetwork(Random random) {
        StringBuilder text = new StringBuilder("class A; class B; class C;");
        for (int i = 0; i < 3; i++) {
            String kind = List.of(
                            "",
                            "servers 2",
                            "discipline lcfs",
                            "discipline ps",
                            "discipline ps servers 2",
                            "servers infinite",
                            "discipline lcfs preemptive")
                    .get(random.nextInt(7));
            String own = kind.matches(".*(ps|infinite|preemptive).*")
                    ? ", exponential(mean = " + (1 + random.nextInt(5)) + ") for B"
                    : "";
            String routes = "S%d weight %d, S%d, S%d for A as C, S%d for C as A, S%d for C;";
            text.append(("station S%d service exponential(mean = %d)%s %s %s -> " + routes)
                    .formatted(
                            i,
                            1 + random.nextInt(3),
                            own,
                            kind,
                            i == 0 ? "customers " + (1 + random.nextInt(2)) + " of A, 2 of B" : "",
                            (i + 1) % 3,
                            1 + random.nextInt(4),
                            i,
                            (i + 1) % 3,
                            (i + 2) % 3,
                            i));
            text.append("measure n%d = E{#S%<d.C}; measure w%<d = waiting{S%<d.B}; measure u%<d = utilization{S%<d.A};"
                    .formatted(i));
            text.append("measure t%d = TP{S%<d.B}; measure r%<d = response{S%<d};".formatted(i));
        }
        return text + (random.nextBoolean() ? "measure p = P{#S1 > 1}; measure q = E{#S2 * #S2 + 2 * #S0};" : "");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void closedNetworksAgreeWithTheirStateSpace(long seed) {
        String body = randomNetwork(new Random(seed * 0x9E3779B97F4A7C15L));
        Report states = Answers.run("solve", parse("queueing network N {" + body + "}"), "method", "gth");
        assertTrue(states.facts().containsKey("states"));
        assertClose(Answers.values(states), direct(body), 1e-8);
    }

    /** With so light a load, a limit of 30 is as good as none. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aMixedNetworkAgreesWithItsStateSpace(int servers) {
        String body = """
                class Open; class Closed;
                source In of Open every exponential(rate = %s) -> Cpu;
                station Cpu service exponential(mean = 1) for Open, exponential(mean = 2) for Closed discipline ps servers %d
                    -> sink for Open, Think for Closed;
                station Think service exponential(mean = 3) servers infinite customers 3 of Closed -> Cpu;
                measure a = response{Cpu.Open}; measure b = waiting{Cpu.Closed}; measure c = TP{Think}; measure d = P{#Cpu == 2};""";
        assertClose(
                Answers.solve("queueing network N {" + body.formatted("#Cpu.Open < 30 ? 0.2 : 0", servers) + "}"),
                direct(body.formatted("0.2", servers)),
                1e-8);
    }

    @Test
    void openStationsAreIndependentAndTheirTailsExact() {
        double[] found = direct("""
                source In every exponential(rate = 1) -> A;
                station A service exponential(rate = 2) -> B; station B service exponential(rate = 4) -> sink;
                measure both = P{#A > 0 && #B > 0}; measure either = P{#A > 0 || #B > 0};
                measure two = P{#A + #B == 2}; measure rare = P{#A >= 200} * pow(2, 200);""");
        assertClose(new double[] {0.125, 0.625, 0.375 * (0.25 + 0.125 + 0.0625), 1}, found, 1e-10);
    }

    /** Equal stations in a ring share the customers evenly, and are busy with probability N / (N + M - 1). */
    @Test
    void aLargeRingNeedsNoStateSpace() {
        String ring = IntStream.range(0, 200)
                .mapToObj(i ->
                        "station S%d service exponential(rate = 1) customers 50 -> S%d;".formatted(i, (i + 1) % 200))
                .collect(Collectors.joining());
        assertClose(
                new double[] {50, 10_000.0 / 10_199}, direct(ring + "measure n = E{#S7}; measure x = TP{S0};"), 1e-10);
    }

    /** The machine repair model, as a birth and death process. Mean value analysis is unstable here. */
    @Test
    void manyServersAndCustomersLoseNoDigits() {
        double weight = 1;
        double total = 1;
        double sum = 0;
        for (int down = 1; down <= 1000; down++) {
            weight *= (1001 - down) / 20.0 / Math.min(down, 50);
            total += weight;
            sum += down * weight;
        }
        assertClose(new double[] {sum / total}, direct("""
                station Work service exponential(mean = 20) servers infinite customers 1000 -> Repair;
                station Repair service exponential(mean = 1) servers 50 -> Work; measure down = E{#Repair};"""), 1e-9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.25 + uniform(0, 1)                         | 0.75
            triangular(0, 0.3, 0.6)                      | 0.3
            erlang(3, rate = 6)                          | 0.5
            weibull(0.5, 0.1)                            | 0.2
            lognormal(mean = 0.4, sd = 2)                | 0.4
            pareto(3, 0.2)                               | 0.3
            geometric(0.5, 0.1)                          | 0.2
            discrete([0.1, 0.5], [3, 1])                 | 0.2
            hyperexponential([0.5, 0.5], [2, 10])        | 0.3
            normal(0, 1)                                 | 0.7978845608028654
            expolynomial([[2, 1, 0, 0, 1]])              | 0.6666666666666666
            """)
    void underPreemptionOnlyTheMeanMatters(String delay, double mean) {
        assertClose(
                new double[] {mean / (1 - mean)},
                direct("source In every exponential(rate = 1) -> S; station S service " + delay
                        + " discipline lcfs preemptive -> sink; measure n = E{#S};"),
                1e-9);
    }

    @Test
    void aDistributionComesFromTheProductFormToo() {
        Document queue = parse("queueing network N { source In every exponential(rate = 1) -> S; station S service"
                + " exponential(rate = 2) -> sink; }");
        List<Table> tables = Answers.run("solve", queue, "distribution", "#S").tables();
        assertEquals(2.0, (double) tables.get(0).rows().get(1).get(2), 1e-10);
        assertEquals(0.125, (double) tables.get(1).rows().get(2).get(2), 1e-10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve", "simulate"})
    void anOverloadedStationIsNamed(String analysis) {
        Document network = parse("""
                queueing network N { source In every exponential(rate = 1) -> A;
                station A service exponential(rate = 5) -> B; station B service 0.5 -> A, sink; }""");
        assertRefused("station 'B' is overloaded", () -> Answers.run(analysis, network));
    }

    @Test
    void aFailureOfTheStateSpaceSaysWhyThereIsNoProductForm() {
        assertRefused(
                "the product form does not apply: customers queue for a service that is not exponential",
                () -> Answers.solve(
                        "queueing network N { station S service uniform(1, 2) servers 2 customers 3 -> S; }"));
    }
}
