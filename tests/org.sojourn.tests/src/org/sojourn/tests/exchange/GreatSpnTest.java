package org.sojourn.tests.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.tests.exchange.Samples.assertBecomes;
import static org.sojourn.tests.exchange.Samples.assertSays;
import static org.sojourn.tests.exchange.Samples.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.api.Study;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.tests.Checks;

class GreatSpnTest {
    private static final String REPAIR = "type=\"EXP\" delay=\"0.5\" nservers=\"1\"";

    private static String machines(String... replacements) {
        return text("machines.PNPRO", replacements);
    }

    /** With one machine, the share of time that it works depends on the mean repair time alone. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "I[3]; 3",
                "Uniform[1, 2]; 1.5",
                "Triangular[1, 5]; 3",
                "Erlang[4, 3]; 0.75",
                "Pareto[2, 5]; 2.5",
                "0.25 * I[1] + 0.75 * I[3]; 2.5",
                "x / 2 * R[0, 2]; 1.3333333333333333",
                "4 * x * Exp[-2 * x]; 1",
                "TruncatedExp[0.5, 2]; 1.2642411176571153"
            })
    void generalTransitionsHaveTheirMeans(String density, double mean) {
        Study study = Study.parse(machines(REPAIR, "type=\"GEN\" delay=\"" + density + "\""))
                .withParameter("N", 1);
        assertEquals(10 / (10 + mean), study.withMeasure("up", "E{#Up}").solve().value("up"), 1e-7);
    }

    @Test
    void aTruncatedDelayStartsAnewWhenItsTransitionStaysEnabled() {
        Study study = Study.parse(machines(
                REPAIR,
                "type=\"GEN\" delay=\"TruncatedExp[0.5, 2]\"",
                "tail=\"repair\" head=\"Up\"",
                "tail=\"repair\" head=\"InRepair\""));
        assertEquals(
                0.5 / (1 - Math.exp(-1)),
                study.withMeasure("it", "TP{repair} + TP{repair_early}").solve().value("it"),
                1e-7);
    }

    @Test
    void aRateThatDependsOnTheMarkingIsNotMultipliedByTheServers() {
        String text = machines("delay=\"lambda\"", "delay=\"lambda * #Up\"");
        Checks.assertSolved(Samples.working(3), Study.parse(text), "E{#Up}");
        assertSays("has one server", text);
    }

    @Test
    void wholeNumbersAreDividedAsSuchOnlyWhereOneIsNeeded() {
        assertBecomes("Up = div(N, 2)", machines("marking=\"N\"", "marking=\"N / 2\""));
        assertBecomes("rate = 1 / 2", machines("delay=\"0.5\"", "delay=\"1/2\""));
        Checks.assertSolved(
                1,
                Study.parse(machines("marking=\"N\"", "marking=\"(N - 6) / 2 + 2\"")),
                "E{#Up + #Broken + #InRepair}");
    }

    @Test
    void anInhibitorArcOfMultiplicityZeroDisables() {
        Study study = Study.parse(machines("kind=\"INHIBITOR\"", "kind=\"INHIBITOR\" mult=\"#InRepair\""));
        Checks.assertSolved(3, study, "E{#Broken}");
    }

    @Test
    void olderVersionsNameTheAttributesOfArcsOtherwise() {
        assertBecomes("unless InRepair[2]", machines("kind=\"INHIBITOR\"", "type=\"INHIBITOR\" multiplicity=\"2\""));
    }

    @Test
    void aNetThatCannotBeReadLeavesTheOthers() {
        String broken = "<gspn name=\"Tank\"><nodes><place name=\"Level\" type=\"CONTINUOUS\"/></nodes></gspn>";
        String text = machines("</gspn>", "</gspn>" + broken);
        assertSays("net 'Tank' is left out: place 'Level': .*continuous", text);
        Checks.assertSolved(Samples.working(3), Study.parse(text), "E{#Up}");
        Checks.assertRefused(
                "place 'Level': .*continuous",
                () -> Study.parse(text).withModel("Tank").solve());
    }

    @Test
    void aTemplateWithNoValueIsNotGuessedInSilence() {
        assertSays("warning: template 'N' has no value", machines(" last-binding=\"3\"", "", " single-val=\"3\"", ""));
        assertBecomes("param N: int = 4", machines("single-val=\"3\"", "single-val=\"4\""));
    }

    @Test
    void aMeasureThatCannotBeCarriedOverIsNamed() {
        String text = machines("E{ #Up }", "E{ #Up / #Broken &gt; 0 }");
        assertSays("warning: measure 'working' is left out", text);
        assertBecomes("// Left out: working = E{ #Up / #Broken > 0 }", text);
        assertSays("warning: measure 'working' is left out", machines("E{ #Up }", "E{ #Up / (#Broken == 0) }"));
    }

    @Test
    void capacitiesAreReadFromTheFileBeside(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("m.capacities"), "Broken N - 2\n");
        Study study = Study.load(Files.writeString(folder.resolve("m.PNPRO"), machines()));
        Checks.assertSolved(0, study, "P{#Broken > 1}");
    }

    @Test
    void theDefFileGivesRatesAndTheGroupsGivePriorities(@TempDir Path folder) throws IOException {
        Path net = Files.writeString(
                folder.resolve("m.net"),
                text("machines.net", "fail -1 0", "fail -5.100000e+02 1", "G1 0.0 0.0 1", "G1 0.0 0.0 4"));
        Checks.assertRefused("transition 'fail': its delay is in the .def file", () -> Study.load(net));
        Files.writeString(
                folder.resolve("m.def"), "|1\nwhen #Up = 3 & ~(#Broken > 0) : 0.3;\never lambda * #Up;\n|256\n%\n|\n");
        Checks.assertSolved(Samples.working(3), Study.load(net), "E{#Up}");
        Checks.assertMatches("start: .* priority 4", Conversion.TEXT.write(Document.read(net), Optional.empty()));
    }
}
