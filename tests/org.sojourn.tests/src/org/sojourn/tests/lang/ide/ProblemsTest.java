package org.sojourn.tests.lang.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.diagnostic.Severity;
import org.sojourn.lang.ide.service.Problem;
import org.sojourn.lang.ide.service.Problems;
import org.sojourn.lang.ide.text.Edit;
import org.sojourn.lang.ide.text.Snapshot;

class ProblemsTest {
    @TempDir
    Path folder;

    private List<Problem> problems(String text) {
        return Problems.of(Snapshot.of(text), folder.resolve("m.sdes"));
    }

    private List<String> marked(String text) {
        return problems(text).stream().map(problem -> problem.span().in(text)).toList();
    }

    private List<String> fixed(String text) {
        return problems(text).stream()
                .flatMap(problem -> problem.fixes().stream())
                .map(fix -> Edit.apply(List.of(fix.edit()), text))
                .toList();
    }

    @Test
    void aMisspeltNameIsChangedOrDeclared() {
        String text = "net N {\r\n  place Queue; // waiting\r\n  transition t: Queu -> after 1;\r\n}";
        assertEquals(List.of("Queu"), marked(text));
        assertEquals(
                List.of(text.replace("Queu ", "Queue "), text.replace("waiting", "waiting\r\n  place Queu;")),
                fixed(text));
    }

    @Test
    void anUnknownParameterIsDeclaredBeforeItsUse() {
        assertEquals(
                List.of("net N {\n  param K: int = 1;\n  place A capacity K;\n}"),
                fixed("net N {\n  place A capacity K;\n}"));
    }

    @Test
    void aBareExponentialBecomesARateOrAMean() {
        String text = "net N { place A = 1; transition t: A -> A after exponential(2 * 3); }";
        assertEquals(List.of("2 * 3"), marked(text));
        assertEquals(List.of(text.replace("(2", "(rate = 2"), text.replace("(2", "(mean = 2")), fixed(text));
    }

    @Test
    void aMisspeltDistributionIsChanged() {
        String text = "net N { place A = 1; transition t: A -> A after unifrom(1, 2); }";
        assertEquals(List.of(text.replace("unifrom", "uniform")), fixed(text));
    }

    @Test
    void aMissingSemicolonIsInserted() {
        String text = "net N {\n  place A = 1 // one\n  place B;\n}";
        assertEquals(List.of("1"), marked(text));
        assertEquals(List.of(text.replace("1", "1;")), fixed(text));
    }

    @Test
    void valuesOutOfRangeAreFoundInEveryModel() {
        String net = "net %s {\r  place A = 1;\r\n  transition %s: A -> A after uniform(2, 1);\n}\n";
        assertEquals(List.of("t", "u"), marked(net.formatted("M", "t") + net.formatted("N", "u")));
    }

    @Test
    void aWarningIsGivenOnce() {
        List<Problem> problems = problems("net N { place A = 1; transition t: A -> interruption resume; }");
        assertEquals(
                List.of(Severity.WARNING),
                problems.stream().map(Problem::severity).toList());
    }

    @Test
    void dataFilesAreReadBesideTheModel() throws IOException {
        String text = "net N { place A = 1; transition t: A -> A after empirical(file = \"d.csv\"); }";
        assertEquals(1, problems(text).size());
        Files.writeString(folder.resolve("d.csv"), "1\n2\n");
        assertEquals(List.of(), problems(text));
    }

    @Test
    void theEndMarkOfDosIsNoError() {
        assertEquals(List.of(), problems("\uFEFFnet N { place A; }\r\n\u001A"));
    }
}
