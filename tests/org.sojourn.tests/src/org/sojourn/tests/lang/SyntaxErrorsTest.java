package org.sojourn.tests.lang;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.lang.ide.service.Problem;
import org.sojourn.lang.ide.service.Problems;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.text.Language;
import org.sojourn.tests.Checks;

class SyntaxErrorsTest {
    private static final String MISTAKES = """
            net N {
              place A = ;
              place B
              transition t: A -> B after 1;
              measure m = E{#A;
              page p { place C = 1 1; }
              measure n = P{#A > 1};
              measure o = P{#A = 1};
            }
            """;

    private static List<Diagnostic> errors(String text) {
        return Language.parse(text, "x.sdes").diagnostics();
    }

    private static List<Integer> lines(String text) {
        return errors(text).stream().map(error -> error.location().line()).toList();
    }

    @Test
    void eachMistakeGetsOneMessageOnTheCommandLineAndInTheEditor() {
        assertEquals(List.of(2, 4, 5, 6, 8), lines(MISTAKES));
        assertEquals(
                errors(MISTAKES).stream().map(Diagnostic::message).toList(),
                Problems.of(Snapshot.of(MISTAKES), Path.of("x.sdes")).stream()
                        .map(Problem::message)
                        .toList());
    }

    @Test
    void whatFollowsFromAMistakeIsNotShown() {
        for (String text : List.of(
                "net N {\npage p q {\nplace A;\n}\nplace B;\n}",
                "net N {\nplace A }\nnet M { place B; }",
                "color C {\nx int;\n}\nnet N { place A; }",
                "net N {\nplace A = `;\nplace B;\n}",
                "net N {\nplace A; /* place B;\nplace C;\n}",
                "net N {\nmeasure m = E{#A}};\nplace B;\n}")) {
            assertEquals(List.of(2), lines(text), text);
        }
    }

    @Test
    void tenAreEnough() {
        assertEquals(
                10,
                errors("net N {" + "place A = (;\nplace B[;\n".repeat(30) + "}").size());
    }

    @Test
    void aPathWhereNoneCanStandIsExplained() {
        String page = "fluid net F { fluid place L; page m[2] { place P; transition w: P -> after 1; } ";
        Checks.assertMatches(
                "takes no path; move the flow",
                errors(page + "flow f: -> L at 1 while m[0].w; }").get(0).message());
        Checks.assertMatches(
                "'port Name = ",
                errors(page + "transition t: m[0].P ->; }").get(0).message());
    }
}
