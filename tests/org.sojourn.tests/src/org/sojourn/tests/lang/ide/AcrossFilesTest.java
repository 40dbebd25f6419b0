package org.sojourn.tests.lang.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.lang.ide.service.Completion;
import org.sojourn.lang.ide.service.Explanation;
import org.sojourn.lang.ide.service.Formatting;
import org.sojourn.lang.ide.service.Problem;
import org.sojourn.lang.ide.service.Problems;
import org.sojourn.lang.ide.service.Proposal;
import org.sojourn.lang.ide.service.Renaming;
import org.sojourn.lang.ide.service.Usages;
import org.sojourn.lang.ide.text.Edit;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Sources;
import org.sojourn.model.support.UsageException;
import org.sojourn.tests.Checks;

/** The editor services on a net that imports its modules. */
class AcrossFilesTest {
    private static final String LIBRARY = """
            // Works on one part.
            module Machine {
              param speed = 1;
              port In;
              place Busy; place Slot[2];
              transition work: In -> Busy after exponential(rate = speed);
              measure load = E{#Busy};
            }
            """;
    private static final String NET =
            "import \"lib.sdes\";\nnet N { place Q[2]; instance m[i below 2]: Machine with In = Q[i];\n%s\n}";

    @TempDir
    Path folder;

    @BeforeEach
    void writeLibrary() throws IOException {
        Files.writeString(folder.resolve("lib.sdes"), LIBRARY);
    }

    private Caret in(String file, String marked) {
        return new Caret(
                Snapshot.of(marked.replace("‸", ""), folder.resolve(file), Sources.SAVED), marked.indexOf('‸'));
    }

    private Caret inNet(String marked) {
        return in("main.sdes", NET.formatted(marked));
    }

    private static List<String> labels(Caret caret) {
        return Completion.at(caret.snapshot(), caret.offset()).stream()
                .map(Proposal::label)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            measure a = E{#‸                       | m[0]., Q[0]
            measure a = E{#m[(1 + 1) % 2].‸        | In, Busy, Slot[0]
            measure a = E{#m[0].B‸};               | Busy
            measure a = TP{m[*].‸                  | work
            measure a = TP{‸                       | m[0].
            measure a = measure{m[0].‸             | load
            instance k: ‸                          | Machine
            instance k: Machine(‸                  | speed =
            instance k[2]: Machine with ‸          | In =
            instance k: Machine with In = ‸        | m[0]., Q[0]
            page p { transition t: ‸               | Q[0]
            """)
    void completionFollowsPathsIntoOtherFiles(String typed, String expected) {
        assertEquals(expected, String.join(", ", labels(inNet(typed))));
    }

    @Test
    void anIndexIsCompletedWithinAPath() {
        assertTrue(labels(inNet("measure a[k below 2] = E{#m[0].Slot[‸]};")).contains("k"));
        assertTrue(
                labels(inNet("param size: int = 1; measure a = E{#m[0].Slot[‸")).contains("size"));
    }

    @Test
    void anImportIsCompletedFromTheFolder() throws IOException {
        Files.createDirectory(folder.resolve("parts"));
        assertEquals(List.of("lib.sdes", "parts/"), labels(in("main.sdes", "import \"‸\"; net N { }")));
    }

    @Test
    void aNameLeadsToItsFileAndIsExplainedFromThere() {
        Caret caret = inNet("measure a = E{#m[1].Bu‸sy};");
        Usages.Spot spot = Usages.definition(caret.snapshot(), caret.offset())
                .orElseThrow()
                .to();
        assertEquals(
                folder.resolve("lib.sdes"),
                spot.snapshot().setting().orElseThrow().file());
        assertEquals(LIBRARY.indexOf("Busy"), spot.span().start());
        assertEquals(
                "Works on one part.",
                Explanation.at(caret.snapshot(), NET.indexOf("Machine"))
                        .orElseThrow()
                        .prose());
        assertEquals(
                LIBRARY,
                Usages.definition(caret.snapshot(), NET.indexOf("lib"))
                        .orElseThrow()
                        .to()
                        .snapshot()
                        .text());
    }

    @Test
    void aRenameReachesTheDeclarationAndEveryImporter() throws IOException {
        Files.createDirectory(folder.resolve("more"));
        String other = "import \"../lib.sdes\"; net O { place In; instance k: Machine with In = In; }";
        Files.writeString(folder.resolve("more/other.sdes"), other);
        Caret caret = in("main.sdes", NET.formatted("").replace("In =", "I‸n ="));
        Renaming renaming = new Renaming(caret.snapshot(), caret.offset());
        assertEquals(
                List.of(
                        NET.formatted("").replace("In =", "Feed ="),
                        LIBRARY.replace("In", "Feed"),
                        other.replace("In =", "Feed =")),
                renaming.to("Feed").stream()
                        .map(change ->
                                Edit.apply(change.edits(), change.snapshot().text()))
                        .toList());
        assertThrows(UsageException.class, () -> renaming.to("Busy"));
        assertThrows(UsageException.class, () -> Renaming.edits(caret.snapshot(), caret.offset(), "Feed"));

        Files.writeString(folder.resolve("more/other.sdes"), other.replace("}", ""));
        Checks.assertMatches(
                "syntax error in other.sdes",
                assertThrows(UsageException.class, () -> new Renaming(caret.snapshot(), caret.offset()))
                        .getMessage());
    }

    @Test
    void anErrorInAnImportedFileIsMarkedAtTheImport() throws IOException {
        Snapshot before = inNet("").snapshot();
        assertEquals(List.of(), Problems.of(before, folder.resolve("main.sdes")));
        assertTrue(before.setting().orElseThrow().isCurrent());

        Files.writeString(folder.resolve("lib.sdes"), LIBRARY.replace("port In;", "port In"));
        assertFalse(before.setting().orElseThrow().isCurrent());
        Snapshot after = inNet("").snapshot();
        Problem first = Problems.of(after, folder.resolve("main.sdes")).get(0);
        assertEquals("\"lib.sdes\"", first.span().in(after.text()));
        Checks.assertMatches("lib.sdes:5:3: ", first.message());
    }

    @Test
    void theFormatterKeepsIndicesAndPathsTight() {
        String tidy = """
                import "lib.sdes";

                color C = a | b;

                colored net N {
                  place Q[i from 1 to 2]: C = a[i];
                  place R[2];
                  page p[i below 2] @(1, 2) {
                    port L: C = Q[i + 1];
                    transition t: Q[1](x)[2], R[*] -> L(x), R[i][2];
                  }
                  instance m: Machine(speed = 2) with In = R[0];
                  measure s[2] = sum(i below 2: TP{p[i].t(x == a)}) + E{#Q[1](a)} + measure{m.load};
                }
                """;
        Snapshot loose = in("main.sdes", tidy.replaceAll("[\\[\\]()]|\\.(?!sdes)", " $0 "))
                .snapshot();
        assertEquals(tidy, Edit.apply(Formatting.edits(loose), loose.text()));
        assertEquals(List.of(), Problems.of(loose, folder.resolve("main.sdes")));
    }
}
