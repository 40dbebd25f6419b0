package org.sojourn.tests.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.tests.exchange.Samples.convert;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.model.support.Checked;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.tests.Checks;
import org.sojourn.tests.RandomNets;

/** What is written and read again gives the same. */
class RoundTripTest {
    private static final String MEASURES = """
            measure m0 = E{#P0 + 2 * #P1};
            measure m1 = P{#P2 == 0 || #P3 > #P1};
            measure m2 = TP{ring1} + TP{extra0};
            measure m3 = 2 * E{#P3} - TP{leave};
            """;
    private static final String QUEUE = """
            // Spare & "repair" <parts>
            net `Ünit one` {
              param K: int = 3;

              place `Spare parts` = K - 1 @(10, 20.5); // on the shelf
              place Out;

              transition use: `Spare parts` -> Out after exponential(rate = 2) when #Out < K;
              transition back: Out -> `Spare parts` after uniform(1, 2);

              measure used = TP{use};
            }
            """;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 12));
    }

    private static String random(int seed) {
        RandomNets nets = new RandomNets(seed);
        String net = seed % 3 > 0
                ? nets.markovian()
                : nets.withOneGeneral(
                        "1.5", "uniform(0.5, 2)", "discrete([1, 2], [3, 1])", "expolynomial([[2, 1, 0, 0, 1]])");
        return "net Random {\n" + net.replace(" change restart", "") + MEASURES + "}\n";
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void pnmlLosesNothing(int seed) {
        String text = convert(Conversion.TEXT, random(seed));
        assertEquals(text, convert(Conversion.TEXT, convert(Conversion.PNML, text)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"supply-chain", "terminals", "printer-statechart", "breakdown", "philosophers"})
    void pnmlCarriesEveryClassThatHasANet(String example) {
        Document document = Document.read(Path.of("../../examples", example + ".sdes"));
        assertEquals(
                Conversion.TEXT.write(document, Optional.empty()),
                convert(Conversion.TEXT, Conversion.PNML.write(document, Optional.empty())));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void greatSpnGivesTheSameValues(int seed) {
        assertSameValues(Conversion.PNPRO, random(seed).replace(" interruption resume", ""));
    }

    /** TimeNET cannot round, so it can count no servers for arcs that carry several tokens. */
    @ParameterizedTest
    @MethodSource("seeds")
    void timeNetGivesTheSameValues(int seed) {
        assertSameValues(
                Conversion.TIMENET,
                random(seed)
                        .replaceAll("(extra.*) servers \\w+", "$1")
                        .replaceAll("floor|% 2", "")
                        .replace("percentile(80, 1)", "percentile(80, 2)"));
    }

    private static void assertSameValues(Conversion form, String text) {
        Checked<String> written = form.convert(Samples.read(text), Optional.empty());
        assertEquals(List.of(), written.diagnostics());
        Result after = Study.parse(written.value()).solve();
        for (MeasureValue before : Study.parse(text).solve().measures()) {
            assertEquals(before.value(), after.value(before.name()), 1e-7, () -> text + written.value());
        }
    }

    @Test
    void otherToolsSeeAPlainNet() {
        Checked<String> written = Conversion.PNML.convert(Samples.read(QUEUE), Optional.empty());
        Samples.assertBecomes(
                "place `Spare parts` = 2 @(10, 20.5);",
                written.value().replaceFirst("(?s)<toolspecific.*</toolspecific>", ""));
        Checks.assertMatches(
                "warning: only Sojourn .* of use;", written.diagnostics().toString());
    }

    @Test
    void whatAnotherToolChangesInPnmlIsTakenOver() {
        String edited = convert(Conversion.PNML, QUEUE)
                .replace("<text>2</text>", "<text>5</text>")
                .replace("x=\"10\"", "x=\"70\"")
                .replace("</page>", "<place id=\"q\"/><arc id=\"b\" source=\"t4\" target=\"q\"/></page>");
        Samples.assertSays("'Spare parts' has other tokens, place 'q' is new, transition 'use' has other arcs", edited);
        Samples.assertBecomes("place `Spare parts` = 5 @(70, 20.5); // on the shelf", edited);
        Samples.assertBecomes("-> Out, q after exponential(rate = 2) when #Out < K", edited);
    }

    @Test
    void aChangeThatTheModelCannotFollowIsRefused() {
        String pnml = Conversion.PNML.write(Document.read(Path.of("../../examples/terminals.sdes")), Optional.empty());
        Checks.assertRefused(
                "another tool has changed", () -> Samples.read(pnml.replace("</page>", "<place id=\"q\"/></page>")));
        Checks.assertRefused(
                "another tool has changed transition 'use'",
                () -> Samples.read(convert(Conversion.PNML, QUEUE)
                        .replace("</transition>", "<rate><value>3</value></rate></transition>")));
    }

    @ParameterizedTest
    @EnumSource(names = {"PNPRO", "TIMENET"})
    void namesAndPositionsAreKeptAsFarAsTheFormatAllows(Conversion form) {
        Checked<String> written = form.convert(Samples.read(QUEUE.replace("20.5", "20")), Optional.empty());
        Samples.assertBecomes("place Spare_parts = K - 1 @(10, 20);", written.value());
        Checks.assertMatches(
                "'Spare parts' is Spare_parts", written.diagnostics().toString());
    }
}
