package org.sojourn.tests.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.api.Study;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.tests.Checks;

class FilesTest {
    private static final String NET = "// Größe\nnet N {\n  place Stück = 3;\n  measure größe = E{#Stück};\n}\n";

    @TempDir
    private Path folder;

    private Path write(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void anyEncodingAndLineEndReadsTheSame(String encoding, boolean mark) throws IOException {
        for (String end : List.of("\n", "\r\n", "\r")) {
            String text = (mark ? "\uFEFF" : "") + NET.replace("\n", end);
            assertEquals(
                    3,
                    Study.load(write("a.sdes", text.getBytes(encoding))).solve().value("größe"));
            Path wrong = write("b.sdes", text.replace("#Stück", "#Stuck").getBytes(encoding));
            Checks.assertRefused("b.sdes:4:22: error: .*'Stück'", () -> Study.load(wrong));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''| holds no model",
                "// nothing| holds no model",
                "<html/>| no format that can be read",
                "<pnml><net>| damaged or cut short",
                "<pnml/>| holds no model",
                "net N { place| ends too early"
            })
    void aFileWithoutAModelIsNeverAnEmptyModel(String text, String message) {
        Checks.assertRefused(message, () -> Study.parse(text));
    }

    @Test
    void missingAndBinaryFilesAreNamed() throws IOException {
        Checks.assertRefused("gone.sdes: error: .*no such file", () -> Study.load(folder.resolve("gone.sdes")));
        Checks.assertRefused("it is a folder", () -> Study.load(folder));
        Path binary = write("a.zip", new byte[] {'P', 'K', 3, 4, 0, 0, 8, 8, 1, 2});
        Checks.assertRefused("not a text file", () -> Study.load(binary));
    }

    @Test
    void xmiThatLacksAPartIsRefused() {
        String xmi = Conversion.XMI.write(Document.parse(NET, Path.of("net")), Optional.empty());
        Checks.assertRefused("lacks its 'element'", () -> Study.parse(xmi.replaceAll(" element=\"[^\"]*\"", "")));
        Checks.assertRefused("no valid Sojourn model", () -> Study.parse(xmi.replace("net:Place", "net:Plaice")));
    }

    private Study withData(String csv, String column) throws IOException {
        write("times.csv", csv.replace("/", "\r\n").getBytes(StandardCharsets.UTF_8));
        String net = "net N { transition t: -> after empirical(file = \"times.csv\"" + column
                + "); measure mean = 1 / TP{t}; }";
        return Study.load(write("n.sdes", net.getBytes(StandardCharsets.UTF_8)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "job,time/a,1.5/b,2.5",
                "\uFEFFjob;Time/a;1,5/b;2,5/;",
                "Report//job\ttime/\"a\tb\"\t1.5/c\t25e-1",
                "sep=|/job|time/a| 1.5 /b|2.5",
                "job,time/a,\"1,5\"/b,\"2,5\""
            })
    void aColumnIsReadAsSpreadsheetsSaveIt(String csv) throws IOException {
        Checks.assertSolved(2, withData(csv, ", column = \"time\"").solve().measure("mean"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "job,time/a,1/b,n.a.| times.csv:3: .*not a plain number",
                "job,time/a,1,5| more fields",
                "job;time/a;1.500| group thousands",
                "job,length/a,1| no column has the heading 'time'",
                "job;time/a;1,5/b;2.5| one decimal mark",
                "time| no numbers"
            })
    void aColumnThatCouldBeMisreadIsRefused(String csv, String message) throws IOException {
        Checks.assertRefused(message, withData(csv, ", column = \"time\"")::solve);
    }

    @Test
    void aSingleColumnNeedsNoName() throws IOException {
        Checks.assertSolved(2, withData("time/1/3/", "").solve().measure("mean"));
        Checks.assertRefused("several columns", withData("1,5/2,5", "")::solve);
    }
}
