package org.sojourn.tests.transform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.tests.transform.Answers.assertRefused;
import static org.sojourn.tests.transform.Answers.assertSolves;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.engine.analysis.Report;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;

/** Queueing networks without a product form, against the formulas of queueing theory. */
class QueueingTest {
    private static String network(String body) {
        return "queueing network N {" + body + "}";
    }

    private static void assertSimulates(String body, double... expected) {
        Report report = Answers.run("simulate", Answers.parse(network(body)), "seed", "1", "events", "1000000");
        Answers.assertClose(expected, Answers.values(report), 0.03);
    }

    @Test
    void lossFollowsErlangsFormulaForAnyService() {
        assertSolves(network("""
                source In every exponential(rate = 2) -> S;
                station S service erlang(2, mean = 1) servers 3 capacity 3 -> sink;
                measure lost = loss{S}; measure busy = utilization{S};
                measure time = response{S}; measure wait = waiting{S};"""), 4.0 / 19, 30.0 / 19, 1, 0);
    }

    /** Three equally likely states: the second station is empty, is busy, or blocks the first. */
    @Test
    void aBlockedCustomerKeepsItsServerIdle() {
        assertSolves(network("""
                station A service exponential(rate = 1) customers 5 -> B;
                station B service exponential(rate = 1) capacity 1 blocking -> A;
                measure flow = TP{B}; measure busy = utilization{A};
                measure atA = E{#A}; measure lost = loss{B};"""), 2.0 / 3, 2.0 / 3, 13.0 / 3, 0);
    }

    /** Overflowing to a free server makes two stations one loss system. */
    @Test
    void routesMayDependOnTheState() {
        assertSolves(network("""
                source In every exponential(rate = 1) -> A when #A == 0, B when #A > 0;
                station A service exponential(rate = 1) -> sink;
                station B service exponential(rate = 1) capacity 1 -> sink;
                measure lost = TP{In} - TP{A} - TP{B}; measure first = E{#A};"""), 0.2, 0.5);
    }

    private static String twoClasses(String clauses) {
        return """
                class Short; class Long;
                source A of Short every exponential(rate = 0.5) -> S; source B of Long every exponential(rate = 0.15) -> S;
                station S service 0.5 for Short, 2 for Long %s -> sink;
                measure a = response{S.Short}; measure b = response{S.Long};""".formatted(clauses);
    }

    /** The loads are 0.25 and 0.3, and the mean rest of the service that a newcomer meets is 0.3625. */
    @Test
    void theDisciplinesGiveTheTimesOfPollaczekKhinchineAndCobham() {
        double rest = 0.3625;
        assertSimulates(twoClasses(""), 0.5 + rest / 0.45, 2 + rest / 0.45);
        assertSimulates(twoClasses("discipline lcfs"), 0.5 + rest / 0.45, 2 + rest / 0.45);
        assertSimulates(twoClasses("discipline ps"), 0.5 / 0.45, 2 / 0.45);
        assertSimulates(twoClasses("discipline priority"), 0.5 + rest / 0.75, 2 + rest / 0.75 / 0.45);
        assertSimulates(
                twoClasses("discipline priority preemptive"), 0.5 + 0.0625 / 0.75, 2 / 0.75 + rest / 0.75 / 0.45);
    }

    /** Sixty customers of one class and then one of another arrive; a service takes 1. The line spans two places. */
    @ParameterizedTest
    @CsvSource({"fcfs, 61", "lcfs, 2"})
    void aLongLineKeepsItsOrder(String discipline, double time) {
        String text = network("""
                class Many; class One;
                station Late service 0.5 customers 1 of One -> S;
                station S service 1 discipline %s customers 60 of Many -> sink;
                measure done = passage{#Late + #S.One == 0};""".formatted(discipline));
        assertEquals(
                time,
                Answers.values(Answers.run("simulate", Answers.parse(text), "seed", "1", "events", "100000"))[0],
                1e-9);
    }

    @Test
    void theNetOfANetworkGivesTheSameAnswers() {
        Document line = Document.read(Answers.EXAMPLES.resolve("transfer-line.sdes"));
        Answers.assertClose(
                Answers.values(Answers.run("solve", line)),
                Answers.values(Answers.run("solve", Answers.converted(line, Conversion.NET))),
                1e-9);
    }

    @Test
    void timesPerVisitAreNotPassedOffAsTransient() {
        Document network = Answers.parse(
                network("station S service exponential(rate = 1) customers 2 -> S; measure r = response{S};"));
        Answers.assertWarns(
                "only in the long run", Answers.run("solve", network, "at", "1").diagnostics());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            station S -> sink;                                                                   | needs a service time
            station S service 1 customers 1 -> S weight 1 weight 2;                              | route is given its weight twice
            station S service 1 customers 1 -> T;                                                | there is no station 'T'
            class A; station S service 1 customers 1 -> S;                                       | say which class
            class A; class B; station S service 1 for A customers 1 of A -> S as B;              | no service time for them
            station S service 1 customers 3 capacity 2 -> S;                                     | starts at 3
            station S service exponential(rate = 1) customers 1 -> S when #S > 5;                | no_open_route_from_S
            station S service 1 discipline ps customers 2 capacity 2 -> S;                       | runs at a speed
            station S service 1 discipline lcfs preemptive customers 2 capacity 2 -> S;          | not exponential
            station S service 1 discipline ps customers 2 capacity 2 blocking -> S;              | keeps a server
            """)
    void whatCannotBeDoneIsRefused(String body, String message) {
        assertRefused(message, () -> Answers.solve(network(body)));
    }
}
