package org.sojourn.tests.lang.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.lang.ide.service.Commenting;
import org.sojourn.lang.ide.service.Formatting;
import org.sojourn.lang.ide.service.Renaming;
import org.sojourn.lang.ide.text.Edit;
import org.sojourn.lang.ide.text.Lexeme;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.model.support.UsageException;

/** Rename, format and toggle comment. */
class RewritingTest {
    private static final String NET =
            "net N { place A‸ = 1; place B; /* A */ transition A: A -> A, B; measure m = TP{A} + E{#A}; }";

    private static String rename(String marked, String name) {
        Caret caret = Caret.in(marked);
        return Edit.apply(
                Renaming.edits(caret.snapshot(), caret.offset(), name),
                caret.snapshot().text());
    }

    private static String format(String text) {
        return Edit.apply(Formatting.edits(Snapshot.of(text)), text);
    }

    @Test
    void aRenameQuotesTheNameWhereItMust() {
        String renamed =
                "net N { place %1$s = 1; place B; /* A */ transition A: %1$s -> %2$s, B; measure m = TP{A} + E{#%1$s}; }";
        assertEquals(renamed.formatted("when", "`when`"), rename(NET, "when"));
        assertEquals(renamed.formatted("`Spare parts`", "`Spare parts`"), rename(NET, "Spare parts"));
    }

    @Test
    void aRenameThatWouldChangeTheModelIsRefused() {
        assertThrows(UsageException.class, () -> rename(NET, "B"));
        assertThrows(UsageException.class, () -> rename(NET, " "));
        assertThrows(UsageException.class, () -> rename(NET.replace("B;", "B"), "C"));
        assertThrows(UsageException.class, () -> rename("net N { place A‸; place B; }", "B"));
        assertThrows(
                UsageException.class,
                () -> rename("sdes S { param k‸ = 1; action a(i: int from 1 to 2) when k > 0; }", "i"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void formattingKeepsCommentsAndLineEnds(String lineEnd) {
        String comment = "/* a   table\n      x | y\n*stars* */";
        assertEquals(
                ("//head\nnet N {\n  " + comment + "\n  place A = 1; //a  b\n  transition t: A -> A after 2;\n}\n")
                        .replace("\n", lineEnd),
                format(("//head\nnet N{\n" + comment + "\nplace A=1 ;   //a  b\n\t\ttransition t:A->A after 2;}")
                        .replace("\n", lineEnd)));
    }

    @Test
    void aTextWithASyntaxErrorIsLeftAlone() {
        assertEquals(List.of(), Formatting.edits(Snapshot.of("net N{place   A=;place B ;}")));
    }

    @Test
    void aCommentInAnyGapSurvivesFormatting() {
        String[] words =
                "net N { place A = - 1 ; transition t : A [ 2 ] -> after min ( 1 , 2 ) ; measure m = E { # A } ; }"
                        .split(" ");
        for (String comment : List.of("// c  d\n", "/* c  d */", "\n/* c\n d */\n")) {
            for (int gap = 0; gap <= words.length; gap++) {
                List<String> parts = new ArrayList<>(List.of(words));
                parts.add(gap, comment);
                String text = String.join("  ", parts);
                String formatted = format(text);
                assertNotEquals(text, formatted);
                assertTrue(formatted.contains(comment.strip()), formatted);
                assertEquals(lexemes(text), lexemes(formatted));
            }
        }
    }

    private static List<String> lexemes(String text) {
        return Snapshot.of(text).lexemes().stream().map(Lexeme::text).toList();
    }

    @Test
    void togglingACommentTwiceGivesTheTextBack() {
        String text = "  a\r\n\r\n    b\r\nc";
        String commented = Edit.apply(Commenting.toggle(text, new Span(2, text.length() - 1)), text);
        assertEquals("  // a\r\n\r\n  //   b\r\nc", commented);
        assertEquals(text, Edit.apply(Commenting.toggle(commented, new Span(0, commented.length() - 1)), commented));
    }
}
