package org.sojourn.tests.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.api.Study;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.lang.text.Language;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.tests.Checks;

/** The limits of docs/limits.md, and inputs that once took minutes or showed Java's own words. */
class LimitsTest {
    private static final String DOUBLING = "{ initial A$; state A$ runs M$, B$ runs M$; transition A$ -> B$ after 1; }";

    @TempDir
    Path folder;

    private static String times(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
    }

    private static String net(String declarations) {
        return "net N { place A = 1; place B[2];\n" + declarations + "}";
    }

    private static String nested(String opening, String core, String closing, int depth) {
        return opening.repeat(depth) + core + closing.repeat(depth);
    }

    private static String machine(int depth) {
        return "<uml:Model xmlns:xmi='x' xmlns:uml='http://www.eclipse.org/uml2/5.0.0/UML'"
                + " xmi:id='m'><packagedElement xmi:type='uml:StateMachine'"
                + " xmi:id='c' name='C'>"
                + times(
                        depth,
                        i -> ("<region xmi:id='r$'><subvertex xmi:type='uml:Pseudostate' xmi:id='i$'/>"
                                        + "<transition xmi:id='t$' source='i$' target='s$'/><subvertex"
                                        + " xmi:type='uml:State' xmi:id='s$' name='S$'>")
                                .replace("$", "" + i))
                + "</subvertex></region>".repeat(depth) + "</packagedElement></uml:Model>";
    }

    private static void compile(String text) {
        Document document = Document.parse(text, Path.of("x"));
        document.compile(document.model(Optional.empty()), Map.of(), Optional.empty());
    }

    static Stream<Arguments> excesses() {
        return Stream.of(
                Arguments.of("x:2:2009: .*more than 2,000 levels", net("param x=" + nested("(", "1", ")", 2001) + ";")),
                Arguments.of("more than 8 levels", net("measure m = E{" + nested("#B[", "0", "]", 40) + "};")),
                Arguments.of("more than 100 levels", net(nested("page p {", "", "}", 100))),
                Arguments.of("more than 100 levels", machine(2000)),
                Arguments.of("more than 20,000 operators", net("param x = " + "1+".repeat(20_001) + "1;")),
                Arguments.of("more than 20,000 operators", net("param x = " + "-".repeat(20_001) + "1;")),
                Arguments.of("more than 20000 deep", nested("<pnml>", "", "</pnml>", 20_001)),
                Arguments.of("100,000", net("place C[100001];")),
                Arguments.of(
                        "there is no place 'a+b'",
                        net("place " + "a".repeat(100_000) + "; transition t: " + "a".repeat(99_999) + "b ->;")),
                Arguments.of(
                        "x:1:1: .*too many paths lead through junctions",
                        "statechart C { variable v: bool; initial T; state T; transition T -> J0 after 1; junction"
                                + " J50; transition J50 -> T;"
                                + times(
                                        50,
                                        i ->
                                                "junction J%d; transition J%1$d -> J%d when #v; transition J%1$d -> J%2$d else;"
                                                        .formatted(i, i + 1))
                                + "}"),
                Arguments.of(
                        "more than 500,000 parts",
                        "statechart C { submachine M0 { initial X; state X; } initial T; state T runs M40;"
                                + times(40, i -> "submachine M" + (i + 1) + DOUBLING.replace("$", "" + i))
                                + "}"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("excesses")
    void whatExceedsALimitIsRefused(String message, String text) {
        Checks.assertRefused(message, () -> compile(text));
    }

    @Test
    void whatKeepsToThemIsRead() {
        Study study = Study.parse(net("param x = " + nested("(", "1", ")", 2000) + "; param y = " + "1+".repeat(3000)
                + "1;" + nested("page p {", "place Z;", "}", 99) + "// " + "[".repeat(20)
                + "\n measure `[[[[[[[[[` = x + y;"));
        assertEquals(3002, study.solve().measure("[[[[[[[[[").value());
        assertEquals(List.of("C"), Document.parse(machine(99), Path.of("x")).modelNames());
    }

    @Test
    void theOperatorsOfSeveralDeclarationsDoNotAddUp() {
        String guard = "1+".repeat(500) + "1 > 0";
        String transitions = times(50, i -> "transition t" + i + ": A -> A when " + guard + " { mode m after 1; }");
        assertEquals(
                List.of("N"), Document.parse(net(transitions), Path.of("x")).modelNames());
    }

    @Test
    void aLongSumIsWrittenAndReadAgain() {
        String sum = times(1000, i -> "#A + ") + "2 * (#A - (#A - 1))";
        Document document = Document.parse(net("measure m = E{" + sum + "};"), Path.of("x"));
        String written = Conversion.FLAT.write(document, Optional.empty());
        assertEquals(1002, Study.parse(written).solve().measure("m").value());
    }

    @Test
    void aFileBeyondTheLimitIsNotRead() throws IOException {
        Path file = folder.resolve("huge.sdes");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength((256L << 20) + 1);
        }
        Checks.assertRefused("larger than 256 MB", () -> Document.read(file));
    }

    @Test
    void aLongRunOfCarriageReturnsIsAsManyLines() throws IOException {
        Path file = Files.writeString(folder.resolve("mac.sdes"), "a\r\r\nb" + "\r".repeat(1_000_000) + "c");
        assertEquals("a\nb" + "\n".repeat(1_000_000) + "c", TextFile.read(file).value());
    }

    @Test
    void onlyTheFirstUnknownNamesGetAdvice() {
        List<Diagnostic> errors = Language.parse(
                        net(times(300, i -> "place Place" + i + "; transition t" + i + ": Plaze" + i + " ->;\n")), "x")
                .diagnostics();
        assertEquals(
                "there is no place 'Plaze0'; did you mean 'Place0'?",
                errors.get(0).message());
        assertEquals(
                "there is no place 'Plaze299'", errors.get(errors.size() - 1).message());
    }

    @Test
    void anEmptyNameIsExplainedWhereItIsUsed() {
        Checks.assertRefused("error: a name cannot be empty", () -> compile(net("transition t: A -> after ``;")));
    }

    @Test
    void aReferenceOfTheWrongKindInXmiIsNamedByItsKind() {
        String xmi = Conversion.XMI.write(
                Document.parse("net N { place A; transition t: A ->; }", Path.of("x")), Optional.empty());
        Checks.assertRefused(
                "Value 'Transition' is not legal", () -> compile(xmi.replace("@declarations.0", "@declarations.1")));
    }
}
