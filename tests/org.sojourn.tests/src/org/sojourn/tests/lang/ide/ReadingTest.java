package org.sojourn.tests.lang.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.IGrammarAccess;
import org.eclipse.xtext.TerminalRule;
import org.junit.jupiter.api.Test;
import org.sojourn.lang.ide.service.Explanation;
import org.sojourn.lang.ide.service.Fold;
import org.sojourn.lang.ide.service.Glossary;
import org.sojourn.lang.ide.service.Highlight;
import org.sojourn.lang.ide.service.OutlineEntry;
import org.sojourn.lang.ide.service.Usages;
import org.sojourn.lang.ide.text.Parsing;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;

/** Colours, hovers, navigation, outline and folding. */
class ReadingTest {
    private static List<String> roles(String text) {
        return Highlight.all(Snapshot.of(text)).stream()
                .map(highlight -> highlight.span().in(text) + ":" + highlight.role())
                .toList();
    }

    @Test
    void aKeywordThatIsANameIsColouredAsOne() {
        assertEquals(
                "net:KEYWORD net:MODEL param:KEYWORD rate:PARAMETER 2:NUMBER place:KEYWORD P:STATE transition:KEYWORD"
                        + " place:EVENT P:STATE after:KEYWORD exponential:FUNCTION rate:ARGUMENT rate:PARAMETER"
                        + " measure:KEYWORD E:MEASURE P:KEYWORD P:STATE 0:NUMBER dead:KEYWORD // net:COMMENT",
                String.join(
                        " ",
                        roles(
                                "net net { param rate = 2; place P; transition place: P -> after exponential(rate = rate);"
                                        + " measure E = P{#P > 0 || dead}; } // net\r\n")));
    }

    @Test
    void whatFollowsAnUnfinishedDeclarationIsStillUnderstood() {
        String text = "net N {\n  transition t: \n  place P;\n  place = ;\n  transition u: P -> P;\n}";
        assertEquals(
                List.of("transition:KEYWORD", "u:EVENT", "P:STATE", "P:STATE"),
                roles(text).subList(7, 11));
        assertEquals(
                List.of("P", "u"),
                OutlineEntry.all(Snapshot.of(text)).get(0).children().stream()
                        .map(OutlineEntry::name)
                        .toList());
    }

    @Test
    void aNameLeadsToTheDeclarationOfItsOwnKind() {
        Caret caret = Caret.in("net N { transition x: x‸ -> x; place x; measure m = TP{x} + E{#x}; }");
        assertEquals(
                Optional.of(new Span(36, 37)),
                Usages.definition(caret.snapshot(), caret.offset())
                        .map(link -> link.to().span()));
        assertEquals(
                List.of(22, 27, 36, 62),
                caret.snapshot().occurrences(caret.offset()).stream()
                        .map(mention -> mention.span().start())
                        .toList());
    }

    private static Explanation explain(String marked) {
        Caret caret = Caret.in(marked);
        return Explanation.at(caret.snapshot(), caret.offset()).orElseThrow();
    }

    @Test
    void aHoverShowsTheDeclarationAndItsComment() {
        String text =
                "net N {\n  param a = 1; // per hour\n  // The jobs\n  // that wait.\n  place Q = 2;\n  measure m = %s;\n}";
        assertEquals("place Q = 2;", explain(text.formatted("E{#‸Q}")).code());
        assertEquals("The jobs that wait.", explain(text.formatted("E{#‸Q}")).prose());
        assertEquals("per hour", explain(text.formatted("‸a")).prose());
        assertEquals("the square root", explain(text.formatted("sq‸rt(2)")).prose());
        assertTrue(explain(text.formatted("‸E{#Q}")).prose().startsWith("The expected value"));
    }

    @Test
    void declarationsAndCommentsOfSeveralLinesFold() {
        assertEquals(
                List.of(new Fold(0, 1, true), new Fold(2, 6, false), new Fold(4, 5, false)),
                Fold.all(
                        Snapshot.of("// a\n// b\nnet N {\n place A; // c\n transition t: A ->\n  after 1; // d\n}\n")));
    }

    @Test
    void everyKeywordIsExplained() {
        assertEquals(
                List.of(),
                GrammarUtil.containedKeywords(
                                Parsing.service(IGrammarAccess.class).getGrammar())
                        .stream()
                        .filter(keyword ->
                                Character.isLetter(keyword.getValue().charAt(0)) && !Parsing.isPartOfName(keyword))
                        .filter(keyword -> !(GrammarUtil.containingRule(keyword) instanceof TerminalRule))
                        .filter(keyword -> Glossary.meaning(keyword.getValue(), GrammarUtil.containingRule(keyword))
                                .isEmpty())
                        .map(keyword -> GrammarUtil.containingRule(keyword).getName() + "." + keyword.getValue())
                        .toList());
    }
}
