package org.sojourn.tests.exchange;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.api.Study;
import org.sojourn.run.Conversion;
import org.sojourn.tests.Checks;

class JmtTest {
    private static final List<String> CLASSES = List.of("Low", "High");

    private static String value(String name, Object value) {
        return "<subParameter classPath=\"java.lang.%s\" name=\"%s\"><value>%s</value></subParameter>"
                .formatted(value.getClass().getSimpleName(), name, value);
    }

    private static String perClass(String name, String... parts) {
        return IntStream.range(0, 2)
                .mapToObj(i -> "<refClass>" + CLASSES.get(i) + "</refClass>" + parts[i % parts.length])
                .collect(Collectors.joining("", "<parameter array=\"true\" name=\"" + name + "\">", "</parameter>"));
    }

    private static String strategy(String type, String content) {
        return "<subParameter classPath=\"jmt." + type + "\">" + content + "</subParameter>";
    }

    private static String delay(String type, Object... arguments) {
        return strategy(
                "ServiceTimeStrategy",
                strategy(type, "")
                        + strategy(
                                type + "Par",
                                Stream.of(arguments)
                                        .map(each -> value("p", each))
                                        .collect(Collectors.joining())));
    }

    private static String section(String type, String content) {
        return "<section className=\"" + type + "\">" + content + "</section>";
    }

    private static String router(String... strategies) {
        return section(
                "Router",
                perClass(
                        "RoutingStrategy",
                        strategies.length == 0 ? new String[] {strategy("RandomStrategy", "")} : strategies));
    }

    /** Each class arrives at the rate 1 and is served once at Q. */
    private static String model(int size, int servers, String put, String service, String measure) {
        return "<sim><userClass name=\"Low\" type=\"open\" priority=\"0\"/><userClass name=\"High\" type=\"open\""
                + " priority=\"5\"/>"
                + "<node name=\"In\">" + section("RandomSource", perClass("ServiceStrategy", delay("Exponential", 1.0)))
                + router()
                + "</node><node name=\"Q\">"
                + section(
                        "Queue",
                        value("size", size)
                                + perClass("dropStrategies", value("dropStrategy", "drop"))
                                + perClass("QueuePutStrategy", strategy(put, "")))
                + section("Server", value("maxJobs", servers) + perClass("ServiceStrategy", service)) + router()
                + "</node><node name=\"Out\">" + section("JobSink", "") + "</node><measure name=\"it\" " + measure
                + "/>"
                + "<connection source=\"In\" target=\"Q\"/><connection source=\"Q\" target=\"Out\"/></sim>";
    }

    private static String queue(String measure) {
        return model(-1, 1, "TailStrategy", delay("Exponential", 4.0), measure);
    }

    private static void assertGives(double expected, String model) {
        Checks.assertSolved(expected, Study.parse(model).solve().measure("it"));
    }

    /** With a server for each customer, the response time is the mean of the service time. */
    @ParameterizedTest
    @CsvSource({
        "Exponential, 4, 0.25",
        "DeterministicDistr, 4, 4",
        "Erlang, 4.0 3, 0.75",
        "HyperExp, 0.25 1.0 2.0, 0.625",
        "CoxianDistr, 4.0 0.5 0.875, 0.5",
        "GammaDistr, 3.0 0.5, 1.5",
        "Uniform, 1.0 2.0, 1.5",
        "Pareto, 3.0 2.0, 3",
        "Weibull, 3.0 0.5, 6",
        "Lognormal, 0.0 1.0, 1.6487212707001282"
    })
    void distributionsHaveTheirMeans(String type, String arguments, double mean) {
        Object[] values = Stream.of(arguments.split(" "))
                .map(each -> each.contains(".") ? (Object) Double.valueOf(each) : (Object) Long.valueOf(each))
                .toArray();
        assertGives(
                mean, model(-1, -1, "TailStrategy", delay(type, values), "type=\"Response Time\" referenceNode=\"Q\""));
    }

    @ParameterizedTest
    @CsvSource({
        "Number of Customers, '', 1",
        "Number of Customers, Low, 0.5",
        "Queue Time, '', 0.25",
        "Residence Time, High, 0.5",
        "Utilization, '', 0.5",
        "Throughput, Low, 1",
        "System Response Time, '', 0.5",
        "System Throughput, '', 2"
    })
    void indicesAreThoseOfTheQueue(String type, String customerClass, double expected) {
        assertGives(
                expected,
                queue("type=\"" + type + "\" referenceNode=\"Q\" referenceUserClass=\"" + customerClass + "\""));
    }

    @Test
    void utilizationIsThatOfOneServer() {
        assertGives(
                0.25,
                model(-1, 2, "TailStrategy", delay("Exponential", 4.0), "type=\"Utilization\" referenceNode=\"Q\""));
    }

    @Test
    void theSizeOfAQueueCountsThoseInService() {
        assertGives(2.0 / 3, model(1, 1, "TailStrategy", delay("Exponential", 4.0), "type=\"System Drop Rate\""));
    }

    @Test
    void theHigherNumberGoesFirst() {
        String text = Samples.convert(
                Conversion.TEXT, model(-1, 1, "TailStrategyPriority", delay("Exponential", 4.0), "type=\"x\""));
        Checks.assertMatches("class High;\\s+class Low;.*discipline priority", text);
    }

    @Test
    void routersAndClassSwitchesArePassedThrough() {
        String toHigh = strategy(
                "Object",
                "<refClass>Low</refClass>" + value("cell", 0.0) + "<refClass>High</refClass>" + value("cell", 1.0));
        String split = strategy(
                "EmpiricalStrategy",
                strategy(
                        "Entry",
                        strategy("Entry", value("stationName", "Q") + value("probability", 0.25))
                                + strategy("Entry", value("stationName", "Out") + value("probability", 0.75))));
        String text = queue("type=\"Throughput\" referenceNode=\"Q\" referenceUserClass=\"High\"")
                .replace(
                        "<connection source=\"Q\" target=\"Out\"/>",
                        "<connection source=\"Q\" target=\"S\"/><node name=\"S\">"
                                + section("ClassSwitch", perClass("matrix", toHigh)) + router(split) + "</node>");
        assertGives(2 / 0.75 - 1, text);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"Server\"| \"Fork\"| station 'Q': .*Fork",
                "jmt.TailStrategy| jmt.SJFStrategy| station 'Q': .*SJFStrategy",
                "jmt.Exponential\"| jmt.Burst\"| distribution Burst",
                "name=\"dropStrategies\"| name=\"Impatience\"| station 'Q': .*Impatience",
                "</sim>| <blockingRegion/></sim>| capacity regions",
                "<connection source=\"Q\" target=\"Out\"/>| ''| station 'Q': .*nowhere to go"
            })
    void refusesWhatOurNetworksLack(String from, String to, String message) {
        Checks.assertRefused(message, () -> Study.parse(queue("type=\"x\"").replace(from, to)));
    }
}
