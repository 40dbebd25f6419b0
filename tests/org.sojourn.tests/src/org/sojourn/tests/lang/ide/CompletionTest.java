package org.sojourn.tests.lang.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.lang.ide.service.Completion;
import org.sojourn.lang.ide.service.Proposal;
import org.sojourn.lang.ide.text.Edit;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.model.builtin.DistributionKind;

class CompletionTest {
    private static final String NET =
            "net N {\n  param lambda = 1;\n  place Queue; place `Spare parts`; place after;\n  %s\n"
                    + "  place Late;\n  transition go: Queue -> Late;\n  measure m = E{#Late};\n}";

    private static List<String> labels(String marked) {
        Caret caret = Caret.in(marked);
        return Completion.at(caret.snapshot(), caret.offset()).stream()
                .map(Proposal::label)
                .toList();
    }

    private static List<String> inNet(String line) {
        return labels(NET.formatted(line));
    }

    @Test
    void anArcGetsThePlacesAndNoKeywordThatCouldBeAName() {
        assertEquals(List.of("Queue", "`Spare parts`", "after", "Late"), inNet("transition t: ‸"));
    }

    @Test
    void aNameIsQuotedWhereItWouldBeAKeyword() {
        assertEquals(List.of("`after`", "after"), inNet("transition t: Queue -> af‸"));
    }

    @Test
    void aSignalClauseGetsTheSignalsOfItsDirection() {
        assertEquals(List.of("Up"), inNet("input Up; output Raise; transition t: Queue -> after 1 sends Raise on ‸"));
        assertEquals(List.of("Raise"), inNet("input Up; output Raise; transition t: Queue -> after 1 on Up sends ‸"));
    }

    @Test
    void aDelayGetsEveryDistribution() {
        List<String> labels = inNet("transition t: Queue -> after ‸");
        assertEquals(List.of("exponential(rate = 1)", "exponential(mean = 1)"), labels.subList(0, 2));
        for (DistributionKind kind : DistributionKind.values()) {
            assertTrue(labels.stream().anyMatch(label -> label.startsWith(kind.word() + "(")), kind.word());
        }
        assertTrue(labels.containsAll(List.of("lambda", "#Queue", "pow(x, y)")), labels::toString);
        assertEquals(List.of("uniform(min, max)"), inNet("transition t: Queue -> after 1 + un‸;"));
    }

    @Test
    void aGuardGetsNeitherDistributionsNorMeasures() {
        assertEquals(List.of("exp(x)"), inNet("transition t: Queue -> after 1 when e‸;"));
        assertEquals(List.of("min(x, y)", "max(x, y)"), inNet("transition t: Queue -> when m‸;"));
    }

    @Test
    void aDistributionGetsTheNamesOfItsArguments() {
        assertEquals(
                List.of("rate =", "mean =", "lambda"),
                inNet("transition t: -> after exponential(‸);").subList(0, 3));
    }

    @Test
    void aMeasureGetsTermsAndInsideThemTheState() {
        assertTrue(inNet("measure x = ‸").containsAll(List.of("m", "P{}", "TP{}")));
        assertFalse(inNet("measure x = ‸").contains("#Queue"));
        assertEquals(List.of("go"), inNet("measure x = TP{‸};"));
        assertEquals(List.of("Late"), inNet("measure x = E{#l‸};"));
        assertEquals(List.of("#Queue"), inNet("measure x = E{qu‸};"));
    }

    @Test
    void anEarlierErrorDoesNotMatter() {
        assertEquals(List.of("Queue"), inNet("place = 3;\n transition t: Q‸"));
        assertEquals(List.of("Queue"), inNet("place X =\n transition t: Q‸"));
    }

    @Test
    void anActionSeesItsVariables() {
        assertEquals(List.of("size"), labels("sdes S { action a(size: int from 1 to 2) when si‸ }"));
    }

    @Test
    void declarationsAreTemplates() {
        assertEquals(List.of("place Name;", "place Name = 1;"), inNet("pl‸"));
        assertEquals(List.of("net name { }"), labels("ne‸"));
    }

    @Test
    void commentsGetNothing() {
        assertEquals(List.of(), inNet("// pl‸"));
        assertEquals(List.of(), inNet("// pl ‸"));
        assertEquals(List.of(), inNet("/* pl‸ */"));
    }

    @Test
    void everyTemplateOfEveryModelClassCanBeRead() {
        List<Proposal> models = Completion.at(Snapshot.of(""), 0);
        assertTrue(models.size() >= 2);
        for (Proposal model : models) {
            String text = model.snippet().text();
            int caret = model.snippet().caret();
            assertFalse(Snapshot.of(text).hasSyntaxErrors(), text);
            List<Proposal> declarations = Completion.at(Snapshot.of(text), caret);
            assertTrue(declarations.size() >= 4, text);
            for (Proposal declaration : declarations) {
                String whole = Edit.apply(
                        List.of(new Edit(Span.at(caret), declaration.snippet().text())), text);
                assertFalse(Snapshot.of(whole).hasSyntaxErrors(), whole);
                assertFalse(declaration.description().isEmpty(), whole);
            }
        }
    }
}
