package org.sojourn.tests.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.tests.exchange.Samples.assertBecomes;
import static org.sojourn.tests.exchange.Samples.assertSays;
import static org.sojourn.tests.exchange.Samples.text;

import java.util.regex.Matcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Study;
import org.sojourn.tests.Checks;

class TimeNetTest {
    private static String machines(String... replacements) {
        return text("machines-timenet.xml", replacements);
    }

    private static String parcels(String... replacements) {
        return text("parcels-timenet.xml", replacements);
    }

    private static String repairedAfter(String kind, String attributes) {
        return machines()
                .replaceFirst(
                        "(?s)<exponentialTransition (id=\"0.4\")[^>]*>(.*?)</exponentialTransition>",
                        "<" + kind + " $1 " + attributes + ">$2</" + kind + ">");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "deterministicTransition| lifetime / 4| 2.5",
                "generalTransition| DETERMINISTIC(3.0);| 3",
                "generalTransition| UNIFORM(1.0,2.0);| 1.5",
                "generalTransition| 0.5 I[1.0] + 0.5 * I[2.0];| 1.5",
                "generalTransition| 3 * x^2 R[0, 1];| 0.75",
                "generalTransition| 2 * e^(-2 * x) * R[0, 40];| 0.5",
                "exponentialTransition| IF #Up = 1 OR NOT #Broken /= 0 : 7; ELSE 1;| 7",
                "exponentialTransition| IF (#Up > 0) AND #Broken == 0: 1; IF #Up > 5: 2; ELSE 2^2;| 4",
                "exponentialTransition| ite(#Up > 0, 1, 3)| 3"
            })
    void delaysHaveTheirMeans(String kind, String delay, double mean) {
        Study study =
                Study.parse(repairedAfter(kind, "delay=\"" + delay + "\"")).withParameter("N", 1);
        assertEquals(10 / (10 + mean), study.solve().value("working"), 1e-7);
    }

    @Test
    void readsPoliciesAndTheOlderNamespace() {
        assertBecomes(
                "after 2 interruption resume",
                repairedAfter("deterministicTransition", "delay=\"2\" preemptionPolicy=\"PRS\""));
        assertBecomes(
                "unless InRepair", machines("timenet.tu-ilmenau.de/schema", "pdv.cs.tu-berlin.de/TimeNET/schema"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "P{#Up = 3};| P{#Up == 3}",
                "2 * E{#Up} - TP{#fail}| 2 * E{#Up} - TP{fail}",
                "P{#Up = 3 IF #Up > 0}| P{#Up == 3 && #Up > 0} / P{#Up > 0}",
                "E{#Up IF #Broken > 0}| E{#Broken > 0 ? #Up : 0} / P{#Broken > 0}",
                "(#Up > 0 AND #Broken = 0) * N| P{#Up > 0 && #Broken == 0} * N",
                "#Broken / #repair| E{#Broken} / TP{repair}"
            })
    void readsBothStylesOfMeasure(String expression, String meaning) {
        assertBecomes("measure working = " + meaning + ";", machines("(#Up)", expression));
    }

    @Test
    void aDefinitionMayHoldAFractionOrReadTheMarking() {
        assertBecomes("param lifetime = 0.5;", machines("defType=\"real\" expression=\"10\"", "expression=\"0.5\""));
        assertBecomes(
                "mean = 2 * (#Up + 1)",
                machines("expression=\"10\"", "expression=\"#Up + 1\"", "delay=\"2\"", "delay=\"2 * lifetime\""));
        Checks.assertRefused(
                "'lifetime' is defined by itself",
                () -> Study.parse(machines("expression=\"10\"", "expression=\"lifetime\"")));
    }

    @Test
    void aLabelThatIsUsedTwiceCannotBeNamed() {
        String text = machines("text=\"Broken\"", "text=\"Up\"");
        assertBecomes("place `Up_0.1`", text);
        assertSays("measure 'working' is left out: 'Up' could be any of 2 places", text);
    }

    /** The lift is an M/D/1 queue with the load 1/2. */
    @Test
    void readsAColouredNet() {
        MeasureValue waiting = Study.parse(parcels())
                .withOption("seed", 1)
                .withOption("error", 0.03)
                .simulate()
                .measure("atLift");
        Checks.assertCovers(0.75, waiting);
        assertBecomes("divert: Belt(p) -> Heavy(p with {checked = true}) when p.mass > 10", parcels());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "queue=\"Random\"| queue=\"Random\" initialMarking=\"2'{mass = 1; checked = true}, {}\"| = {mass ="
                        + " 1, checked = true}[2], {}",
                "p(checked = true)| 3'copy p| Heavy(p)[3]",
                "eval=\"TimeAverage\" expression=\"#Heavy\"| eval=\"Cumulative\" expression=\"#lift\"| = firings{lift}",
                "eval=\"TimeAverage\" expression=\"#Heavy\"| eval=\"Cumulative\" expression=\"#Heavy(mass > 3)\"| ="
                        + " accumulated{#Heavy(mass > 3)}",
                "\"#Heavy\"| \"#Heavy / 2 + #Heavy / (1.0 + #Belt)\"| = E{div(#Heavy, 2) + #Heavy / (1 + #Belt)}",
                "EXP(2.0)| Uni(1, 2) + DUni(1, 3)| after uniform(1, 2) + discrete([1, 2, 3], [1, 1, 1])",
                "capacity=\"0\"| capacity=\"4\"| Parcel fifo capacity 4",
                "dataType=\"bool\"/>| dataType=\"bool\"/><attribute name=\"due\" dataType=\"DateTime\"/>| due: datetime"
            })
    void readsTheInscriptionsOfColouredNets(String from, String to, String meaning) {
        assertBecomes(meaning, parcels(from, to));
    }

    @Test
    void aSubnetTakesThePlaceOfItsTransition() {
        String text = parcels()
                .replaceFirst("(?s)(<timedTransition id=\"0.4\".*?</timedTransition>)", Matcher.quoteReplacement("""
                        <substitutionTransition id="0.4" replication="1"><label text="Hall"/><net id="0.4.1" netclass="SCPN">
                          <place id="in" tokentype="Parcel" queue="FIFO"><label text="Heavy"/></place>
                          <timedTransition id="t" timeFunction="Det(2)"><label text="lift"/></timedTransition>
                          <arc id="a" fromNode="in" toNode="t"><inscription text="q"/></arc>
                        </net></substitutionTransition>"""));
        assertBecomes("transition lift: Heavy(q) -> after 2;", text);
        Checks.assertRefused(
                "transition 'Hall': .*replicated",
                () -> Study.parse(text.replace("replication=\"1\"", "replication=\"2\"")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "FIFO| LIFO| place 'Heavy': .*LIFO",
                "EXP(2.0)| Norm(2, 1)| transition 'arriveLight': .*Norm",
                "EXP(2.0)| EXP(2,5)| transition 'arriveLight': .*2 arguments",
                "localGuard=\"p.mass > 10\"| takeFirst=\"true\"| transition 'divert': .*takeFirst",
                "localGuard=\"p.mass > 10\"| specType=\"Manual\"| transition 'divert': .*C\\+\\+",
                "p.mass > 10| p.weight > 10| transition 'divert': .*no attribute 'weight'",
                "<parameter | <libImport id=\"9\"/><parameter | libImport",
                "netclass=\"SCPN\"| netclass=\"HCPN\"| net class HCPN"
            })
    void refusesWhatItWouldMisread(String from, String to, String message) {
        Checks.assertRefused(message, () -> Study.parse(parcels(from, to)));
    }
}
