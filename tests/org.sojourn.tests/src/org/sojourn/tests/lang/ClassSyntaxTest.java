package org.sojourn.tests.lang;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.resource.XtextResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.tests.transform.Answers;

/** The text of statecharts, automata and queueing networks. */
class ClassSyntaxTest {
    private static final String EVERY_POSITION = """
            statechart $ {
              param $ = 1; signal $ every $;
              submachine $ { initial X; state X; }
              region $ { initial $; state $ { entry $ then send $; do $; exit then send $; } state Y runs $; }
              transition $ -> $ on $ weight $ then send $;
              transition $ timeout $;
              measure m = E{#$} + TP{$};
            }
            statechart Variables { variable $: bool; initial A; state A { entry then $ := #$; do 1; } }
            statechart Points { initial A; state A { entry point $; do 1; } transition A -> $; }
            automaton B { initial $; state $; event $ after 1; transition $ -> $ on $; }
            queueing network C {
              class $; source In of $ every 1 -> $;
              station $ service 1 for $ customers 1 of $ -> $ for $ as $, sink for $;
              measure m = E{#$.$} + TP{$.$} + response{$.$};
            }""";

    private static void assertRoundTrip(Document document) {
        Document copy = Document.of(document.contents());
        assertTrue(EcoreUtil.equals(
                document.contents(), Answers.converted(copy, Conversion.TEXT).contents()));
        assertTrue(EcoreUtil.equals(
                document.contents(), Answers.converted(document, Conversion.XMI).contents()));
    }

    /** Only the words that are values by themselves, and the sink, need backticks anywhere. */
    @Test
    void everyKeywordIsAName() {
        XtextResource resource =
                (XtextResource) Answers.parse("net N {}").contents().eResource();
        for (String word : GrammarUtil.getAllKeywords(
                GrammarUtil.getGrammar(resource.getParseResult().getRootNode().getGrammarElement()))) {
            if (word.matches("\\w+")) {
                String name = word.matches("true|false|infinite|dead|NOW|sink") ? "`" + word + "`" : word;
                assertDoesNotThrow(() -> assertRoundTrip(Answers.parse(EVERY_POSITION.replace("$", name))), word);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "printer-statechart",
                "handshake-statechart",
                "fork-join-statechart",
                "machine-automaton",
                "production-cell",
                "transfer-line",
                "web-shop"
            })
    void anExampleIsFormattedAndSurvivesWriting(String name) throws IOException {
        Path file = Answers.EXAMPLES.resolve(name + ".sdes");
        Document example = Document.read(file);
        assertEquals(List.of(), example.diagnostics());
        assertEquals(Files.readString(file), Conversion.TEXT.write(example, Optional.empty()));
        assertRoundTrip(example);
    }
}
