package org.sojourn.tests.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.tests.exchange.Samples.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.api.Study;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.core.Model;
import org.sojourn.model.net.Place;
import org.sojourn.model.support.Models;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.tests.Checks;

/** What holds for every reader. */
class ImportTest {
    @TempDir
    Path folder;

    /** A rate taken for a mean, one server for many or a lost inhibitor arc would each change these values. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "machines.PNPRO",
                "machines.net",
                "machines.def",
                "machines-timenet.xml",
                "machines-pipe.xml",
                "machines.jsimg"
            })
    void eachToolsFileOfOneModelGivesItsClosedForm(String name) {
        Document document = Document.read(Samples.FOLDER.resolve(name));
        String converted = Conversion.TEXT.write(document, Optional.empty());
        assertEquals(List.of(), document.diagnostics());
        Checks.assertMatches("Up.* @\\(\\d", converted);
        assertTrue(name.endsWith(".jsimg") || converted.contains("// Each of"), converted);
        for (Study study : List.of(Study.load(document.file()), Study.parse(converted))) {
            Checks.assertSolved(Samples.working(3), study, "E{#Up}");
            if (!name.contains("pipe")) {
                Checks.assertSolved(Samples.working(3), study.solve().measure("working"));
                Checks.assertSolved(0.1 * Samples.working(3), study.solve().measure("repairs"));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"machines.PNPRO", "machines.net", "machines-timenet.xml"})
    void parametersCanBeSet(String name) {
        Checks.assertSolved(
                Samples.working(7), Study.load(Samples.FOLDER.resolve(name)).withParameter("N", 7), "E{#Up}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"machines.PNPRO", "machines.net", "machines-timenet.xml", "machines-pipe.xml", "machines.jsimg"})
    void encodingsLineEndsAndEndingsChangeNothing(String name) throws IOException {
        String text = text(name).replace("Up", "Marché").replace("\n", "\r\n");
        Files.writeString(
                folder.resolve("A B.DEF"), text("machines.def").replace("Up", "Marché"), StandardCharsets.UTF_16);
        Set<String> results = new HashSet<>();
        for (byte[] bytes : List.of(
                text.getBytes(StandardCharsets.UTF_8),
                ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8),
                text.getBytes(StandardCharsets.UTF_16),
                text.getBytes(StandardCharsets.UTF_16LE),
                text.getBytes(StandardCharsets.ISO_8859_1))) {
            results.add(Conversion.TEXT.write(
                    Document.read(Files.write(folder.resolve("A B.NET"), bytes)), Optional.empty()));
        }
        assertEquals(1, results.size());
        Checks.assertMatches("Marché", results.iterator().next());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"machines.PNPRO", "machines.net", "machines-timenet.xml", "machines-pipe.xml", "machines.jsimg"})
    void aFileThatIsCutShortIsRefused(String name) {
        String text = text(name).strip();
        for (int end = 10; end < text.length(); end += 7) {
            String part = text.substring(0, end);
            assertThrows(ModelException.class, () -> Samples.read(part), part);
        }
    }

    /** Whatever is lost or garbled in a file, the answer is a model or a message. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "machines.PNPRO",
                "philosophers.PNPRO",
                "machines.net",
                "machines-timenet.xml",
                "parcels-timenet.xml",
                "machines-pipe.xml",
                "machines.jsimg",
                "mutex.pnml"
            })
    void damageNeverCrashesAReader(String name) {
        String text = text(name);
        List<MatchResult> spots = Pattern.compile(
                        name.endsWith(".net") ? "\\S+" : "(?<=\")[^\"<>=]+(?=\")|(?<=>)[^<\\s]+(?=<)|<[^<>]+/>")
                .matcher(text)
                .results()
                .toList();
        SplittableRandom random = new SplittableRandom(1);
        List<String> junk = List.of("", "-1", "0", "x", "1e999", "(", "1,5", "99999999999999999999", "#Up", "`");
        int refused = 0;
        for (int trial = 0; trial < Integer.getInteger("trials", 40); trial++) {
            MatchResult spot = spots.get(random.nextInt(spots.size()));
            String damaged = text.substring(0, spot.start())
                    + junk.get(random.nextInt(junk.size()))
                    + text.substring(spot.end());
            try {
                Samples.read(damaged);
            } catch (ModelException e) {
                assertFalse(
                        e.getMessage().matches("(?s).*(expected '|but found).*"),
                        () -> spot.group() + ": " + e.getMessage());
                refused++;
            }
        }
        assertTrue(refused > 0);
    }

    @Test
    void everyWordOfTheLanguageCanBeAName() {
        EObject rule =
                NodeModelUtils.getNode(Samples.read("net N {}").contents()).getGrammarElement();
        List<String> words = GrammarUtil.getAllKeywords(GrammarUtil.getGrammar(rule)).stream()
                .filter(word -> word.matches("\\w+"))
                .toList();
        String nodes = Stream.concat(words.stream(), Stream.of("a b", "`\\", "1st", "=cmd|' /C", "a.b", "×"))
                .map(word -> """
                        <place id="@"/><transition id="t@"><name><text>@</text></name></transition>
                        <arc id="i@" source="@" target="t@"/><arc id="o@" source="t@" target="@"/>""".replace("@", word))
                .collect(Collectors.joining());
        Model net =
                Samples.read("<pnml><net id=\"net\">" + nodes + "</net></pnml>").model(Optional.empty());
        assertEquals(words.size() + 6, Models.declared(net, Place.class).size());
    }

    @Test
    void anExpressionPastTheLimitOfNestingIsRefused() {
        Checks.assertRefused(
                "text:\\d+: error: transition 'fail': .*nested more than 1000 deep",
                () -> Samples.read(text("machines.PNPRO", "delay=\"lambda\"", "delay=\"" + "(".repeat(5000) + "1\"")));
    }

    @Test
    void theChecksOfTheLanguageNameTheLineOfTheFile() {
        Checks.assertRefused(
                "^text:8: error: ",
                () -> Samples.read(text("machines.PNPRO", "marking=\"N\"", "marking=\"True &amp;&amp; #Up\"")));
    }
}
