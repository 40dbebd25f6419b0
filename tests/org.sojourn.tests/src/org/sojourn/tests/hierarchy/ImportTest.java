package org.sojourn.tests.hierarchy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.tests.Checks.assertRefused;
import static org.sojourn.tests.Checks.assertSolved;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.api.Study;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;

/** Models that are spread over several files. */
class ImportTest {
    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void theLineOfTheExamplesHasIndependentFailures() {
        Study line = Study.load(Path.of("../../examples/workshop/line.sdes")).withParameter("N", 2);
        assertSolved(Math.pow(50 / 55.0, 2), line.solve().measure("allUp"));
        Document document = Document.read(Path.of("../../examples/workshop/line.sdes"));
        for (Conversion form : List.of(Conversion.PNML, Conversion.NET)) {
            String one = form.write(
                    form.withSettings(document, document.model(Optional.empty()), Map.of("N", "1")), Optional.empty());
            assertSolved(50 / 55.0, Study.parse(one).solve().measure("allUp"));
        }
    }

    @Test
    void aColorThatArrivesByTwoWaysIsOneColorAndDataLieBesideTheirModule() throws IOException {
        write("colors.sdes", "color Job { size: int; }");
        write("lib/jobs.csv", "size\n2\n5\n");
        write("lib/source.sdes", """
                import "../colors.sdes";
                colored module Source { port Out: Job; place Stock: Job = csv("jobs.csv"); transition give: Stock(j) -> Out(j); }""");
        Path main = write("main.sdes", """
                import "colors.sdes"; import "lib\\source.sdes";
                colored net N { place All: Job; instance s[3]: Source with Out = All; }""");
        assertSolved(3, Study.load(main), "E{#All(size == 5)}");
        assertSolved(3, Study.parse(Conversion.XMI.write(Document.read(main), Optional.empty())), "E{#All(size == 5)}");
        assertSolved(
                3, Study.parse(Conversion.TEXT.write(Document.read(main), Optional.of("N"))), "E{#All(size == 5)}");
        Path flat = write("flat.sdes", Conversion.FLAT.write(Document.read(main), Optional.empty()));
        assertSolved(3, Study.load(flat), "E{#All(size == 5)}");
    }

    @Test
    void aStateMachineOfAnotherToolCanBeInstantiated() throws IOException {
        Path uml = Files.copy(Path.of("../../examples/radio-link.uml"), folder.resolve("link.uml"));
        String machine = Document.read(uml).modelNames().get(0);
        Path main = write("main.sdes", "import \"link.uml\"; net N { instance link: `" + machine + "`; }");
        assertEquals(
                Study.load(uml).withMeasure("it", "E{#Handover}").solve().value("it"),
                Study.load(main).withMeasure("it", "E{#link.Handover}").solve().value("it"),
                1e-9);
    }

    @Test
    void aCycleIsNamedWhereItCloses() throws IOException {
        write("b.sdes", "\nimport \"a.sdes\"; module B { }");
        Path a = write("a.sdes", "import \"b.sdes\"; net A { instance b: B; }");
        assertRefused(
                "b.sdes:2:1: error: cannot import \"a.sdes\": the imports form a cycle, a.sdes -> b.sdes -> a.sdes",
                () -> Study.load(a));
        Path self = write("self.sdes", "import \"./self.sdes\"; net A { }");
        assertRefused("cannot import itself", () -> Study.load(self));
    }

    @Test
    void anErrorIsReportedInItsOwnFileAndNotAsItsConsequences() throws IOException {
        write("lib.sdes", "module M {\n  transition t: Nowhere ->;\n}");
        Path main = write("main.sdes", "import \"lib.sdes\"; net N { instance m: M; }");
        assertRefused("^[^\n]*lib.sdes:2:17: error: there is no place 'Nowhere'[^\n]*$", () -> Study.load(main));
        write("lib.sdes", "module M {\n  transition t: -> after exponential(rate = -1);\n}");
        assertRefused("lib.sdes:2:3: .*'m.t'", () -> Study.load(main).solve());
        Files.delete(folder.resolve("lib.sdes"));
        assertRefused(
                "^[^\n]*main.sdes:1:1: error: cannot import \"lib.sdes\": .*no such file[^\n]*$",
                () -> Study.load(main));
        write("main.sdes", "import \"\"; net N { }");
        assertRefused("this is not a file", () -> Study.load(main));
    }

    @Test
    void twoImportedModulesOfOneNameAreAmbiguous() throws IOException {
        write("a.sdes", "module M { }");
        write("b.sdes", "module M { }");
        Path main = write("main.sdes", "import \"a.sdes\"; import \"b.sdes\"; net N { instance m: M; }");
        assertRefused("'M' is declared at .*a.sdes:1:1 and at .*b.sdes:1:1", () -> Study.load(main));
    }
}
