package org.sojourn.tests.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.tests.Checks;

class PnmlReaderTest {
    private static final String NET = """
            <?xml version="1.0" encoding="UTF-8"?>
            <pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml">
              <net id="n" type="http://www.pnml.org/version-2009/grammar/ptnet">
                <page id="top">
                  <arc id="a1" source="p1" target="t1"><inscription><text> 2 </text></inscription></arc>
                  <place id="p1"><name><text>Spare parts</text></name><initialMarking><text>4</text></initialMarking>
                    <graphics><position x="10" y="20.5"/></graphics></place>
                  <transition id="t1"/>
                  <page id="inner">
                    <place id="p2"><name><text>Spare parts</text></name></place>
                    <referenceTransition id="r" ref="t1"/>
                    <arc id="a2" source="r" target="p2"/>
                  </page>
                </page>
              </net>
            </pnml>
            """;

    @Test
    void readsPagesReferencesAndWeights() {
        assertEquals("""
                net n {
                  place `Spare parts` = 4 @(10, 20.5);
                  place `Spare parts_p2`;

                  transition t1: `Spare parts`[2] -> `Spare parts_p2` after exponential(rate = 1);
                }
                """, Conversion.TEXT.write(Document.parse(NET, Path.of("net")), Optional.empty()));
    }

    @Test
    void saysThatItMadeUpTheTiming() {
        Result result = Study.parse(NET).withMeasure("end", "passage{dead}").solve();
        Checks.assertSolved(2, result.measure("end"));
        Checks.assertSays("exponential with rate 1", result);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '\'',
            value = {
                "grammar/ptnet| grammar/timednet| text:3: .*only place/transition nets",
                "target=\"p2\"| target=\"p9\"| text:12: .*p9",
                "source=\"r\"| source=\"p1\"| cannot lead from place",
                "ref=\"t1\"| ref=\"r\"| circle of references",
                "<text>4| <text>-4| whole number",
                "id=\"p2\"| id=\"p1\"| used twice",
                "<transition id=\"t1\"/>| <transition id=\"t1\"><condition/></transition>| <condition>",
                "target=\"p2\"/>| target=\"p2\"><type value=\"reset\"/></arc>| reset"
            })
    void refusesWhatItWouldMisread(String from, String to, String message) {
        Checks.assertRefused(message, () -> Study.parse(NET.replace(from, to)));
    }

    @Test
    void neverReadsAnotherFile(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "4");
        String text = NET.replace("<pnml ", "<!DOCTYPE pnml [<!ENTITY other SYSTEM \"" + other.toUri() + "\">]><pnml ")
                .replace("<text>4", "<text>&other;");
        Checks.assertRefused("outside the file", () -> Study.parse(text));
    }
}
