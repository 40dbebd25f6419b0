package org.sojourn.tests.lang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.lang.text.Language;
import org.sojourn.model.core.ModelFile;
import org.sojourn.tests.Checks;
import org.sojourn.tests.RandomNets;

class LanguageTest {
    private static ModelFile parse(String text) {
        return Language.parse(text, "test").orThrow();
    }

    /** From a copy, so that the serialiser cannot lean on the old text. */
    private static void assertRoundTrips(String text) {
        ModelFile original = parse(text);
        String written = Language.write(EcoreUtil.copy(original));
        assertTrue(EcoreUtil.equals(original, parse(written)), written);
        assertEquals(written, Language.write(parse(written)));
    }

    @Test
    void examplesRoundTrip() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../../examples"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".sdes")).toList()) {
                assertRoundTrips(Files.readString(file));
            }
        }
    }

    @Test
    void randomNetsRoundTrip() {
        for (int seed = 0; seed < 15; seed++) {
            assertRoundTrips("net Random {"
                    + new RandomNets(seed).withMany(false, "1 + uniform(0, 1e-9)", "discrete([1, 2], [1, 1])") + "}");
        }
        assertRoundTrips(
                "net N { param a = 1 - (2 - 3) * -(4 / (5 * 6)); place P @(-1.5, 2e3); measure m = (a > 0 ? a : 1)"
                        + " + E{(#P > 1) + dead}; }");
    }

    @Test
    void everyKeywordIsAName() throws IOException {
        String grammar = Files.readString(Path.of("../../bundles/org.sojourn.lang/src/org/sojourn/lang/Sojourn.xtext"));
        Set<String> words = Pattern.compile("'([A-Za-z]\\w*)'")
                .matcher(grammar)
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toCollection(TreeSet::new));
        words.addAll(List.of(
                "N",
                "in",
                "out",
                "mean",
                "fail",
                "start",
                "color",
                "model",
                "Größe",
                "待ち行列",
                "`Spare parts`",
                "`a.b\\`c`"));
        assertRoundTrips(words.stream()
                .map(word -> "net W { place W; transition W: W -> ; measure W = E{#W} + TP{W}; }\n".replace("W", word))
                .collect(Collectors.joining()));
        assertRoundTrips("net N { param servers: int = 2; param rate = 1; place P; place E;"
                + "transition mean: P -> E, `weight` after exponential(rate = rate) servers servers; place weight; }");
    }

    @Test
    void formattingKeepsCommentsAndSharedLines() {
        String untidy = "// top\nnet  N{param k:int=-2;\nplace A=1 ;place B; // two\n\n\n\ntransition t :A [ 2 ]->( B"
                + " weight 1|)after exponential ( rate=k*-1 )\n"
                + "when !(#A>1) @ (1,2);measure m=P { #A==1 }/TP{ t };}";
        assertEquals("""
                // top
                net N {
                  param k: int = -2;
                  place A = 1; place B; // two

                  transition t: A[2] -> (B weight 1 |) after exponential(rate = k * -1)
                      when !(#A > 1) @(1, 2); measure m = P{#A == 1} / TP{t};
                }
                """, Language.write(parse(untidy)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "transition t: Qeueu -> ;| test:3:15: error: there is no place 'Qeueu'; did you mean 'Queue'",
                "transition t: -> after exponential(2);| test:3:36: .*rate or the mean",
                "transition t: -> after exp(2);| exponential\\(rate",
                "transition t: -> after unifrom(1, 2);| did you mean 'uniform'",
                "transition t: -> after 2 * uniform(1, 2);| must be a number, but this is a distribution",
                "transition t: -> after 1 after 2;| its delay twice",
                "transition t: -> when true when false;| its guard twice",
                "transition t: -> when #Queue;| a guard must be a condition",
                "transition t: -> when NOW > 1;| NOW changes between events",
                "transition t: -> when dead;| only be observed",
                "transition t: -> after 1 servers infinite;| no input arc",
                "param n = 2; place A = n;| declare 'param n: int'",
                "param a = b; param b = 1;| declared before it",
                "place Queue;| already a place 'Queue'",
                "place A = #Queue;| must be a constant",
                "measure m = #Queue;| write E\\{#Queue}",
                "measure m = E{Queue};| write #Queue",
                "measure a = b; measure b = a;| in terms of itself",
                "measure m = P{#Queue = 1};| test:3:22: .*write '=='",
                "place A place B;| test:3:.*';'",
                "plaec A;| 'place', 'transition'.*found 'plaec'",
                "param x = 1e999;| out of range",
                "/* open| test:3:"
            })
    void errorsSpeakInTheUsersTerms(String declaration, String message) {
        Checks.assertRefused(message, () -> parse("net N {\nplace Queue;\n" + declaration + "\n}"));
    }
}
