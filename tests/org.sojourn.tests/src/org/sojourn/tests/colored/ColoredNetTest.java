package org.sojourn.tests.colored;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.tests.Checks.assertRefused;
import static org.sojourn.tests.Checks.assertSimulated;
import static org.sojourn.tests.Checks.assertSolved;
import static org.sojourn.tests.colored.ColoredChecks.net;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.engine.program.Program;
import org.sojourn.model.core.Model;
import org.sojourn.model.support.UsageException;
import org.sojourn.picture.game.TokenGame;
import org.sojourn.picture.notation.Notation;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.tests.Checks;

/** The meaning of coloured nets, against closed forms. */
class ColoredNetTest {
    /** Two kinds of customer, with the rates 0.2 and 0.1 and the mean service times 1 and 3. */
    private static final String TWO_KINDS = """
            color Job { work: real; since: real; }
            place Queue: Job fifo;
            transition small: -> Queue({work = 1, since = NOW}) after exponential(rate = 0.2);
            transition large: -> Queue({work = 3, since = NOW}) after exponential(rate = 0.1);
            transition serve: Queue(j) -> after j.work;
            """;

    private static void assertBoth(double expected, Study study, String measure) {
        assertSolved(expected, study, measure);
        assertSimulated(expected, study, measure);
    }

    @Test
    void twoProductsMatchesAnIndependentChain() {
        Result result = Checks.example("two-products").solve();
        assertEquals(0.295823521711, result.value("finishedSecondKind"), 1e-9);
        assertEquals(0.591391900362, result.value("waitingFirstKind"), 1e-9);
    }

    @Test
    void aSingleServerPicksEvenlyAmongDistinctBindingsAndKeepsItsPick() {
        Study study = net("place A: int = 1[5], 3; transition t: A(x) -> A(x) after x;");
        assertBoth(0.25, study, "TP{t(x == 3)}");
        assertBoth(2, study, "mean{t: x}");
    }

    @Test
    void infiniteServersKeepAClockForEachToken() {
        Study study =
                net("place A: int = 1[2], 4; transition t: A(x) -> A(x) after erlang(2, mean = x) servers infinite;");
        assertBoth(2, study, "TP{t(x == 1)}");
        assertBoth(0.25, study, "TP{t(x == 4)}");
    }

    @Test
    void aClockIsLostWithItsToken() {
        // A job of 1 time unit survives failures of the rate 1 with the probability 1 / e.
        Study study = net("""
                place Ready: string = "a"; place Busy: string;
                transition start: Ready(x) -> Busy(x);
                transition done: Busy(x) -> Ready(x) after 1;
                transition fail: Busy(x) -> Ready(x) after exponential(rate = 1) when x == "a";
                """);
        assertBoth(Math.exp(-1), study, "TP{done} / TP{start}");
    }

    @Test
    void tokensAreFiniteIfOnlyTheMarkingBoundsThem() {
        Study study = net("""
                place Counter: int = 0; place Fuel = 3; place Seen: int;
                transition up: Counter(n), Fuel -> Counter(n + 1) after exponential(rate = 1);
                transition reset: Counter(n) -> Counter(#Fuel), Fuel[n] after exponential(rate = 1) unless Fuel;
                """);
        assertBoth(1.5, study, "E{#Fuel}");
        assertBoth(0.25, study, "P{#Counter(n: n == 2) == 1}");
    }

    @Test
    void manyWaitingTokensAreNotPairedUp() {
        // The 25,000,000 pairs would be far beyond the limit on combinations.
        Study study = net("""
                place Next: int = 0; place Orders: int; place Parts: int; place Idle: bool = true, false;
                transition make: Next(n) -> Next(n + 1), Orders(n), Parts(4999 - n) when n < 5000 priority 2;
                transition match: Orders(o), Parts(p), Idle(w) -> Idle(w) after 1 when o == p;
                transition never: Orders(o), Parts(p) -> after 1e6;
                """);
        assertEquals(
                2500,
                study.withMeasure("n", "firings{match(o % 2 == 0)}")
                        .withOption("at", 6000)
                        .withOption("events", 1_300_000)
                        .withOption("seed", 1)
                        .simulate()
                        .value("n"));
    }

    @Test
    void aQueueServesInOrderAndMeasuresEachToken() {
        // Pollaczek and Khinchine: all wait (0.2 * 1 + 0.1 * 9) / (2 * (1 - 0.5)) on average.
        assertSimulated(1.1 + 1, net(TWO_KINDS), "mean{serve(j.work == 1): NOW - j.since}");
        assertSimulated(1.1 + 3, net(TWO_KINDS), "mean{serve(j.work == 3): NOW - j.since}");
    }

    @Test
    void valuesAtFiringsHaveQuantilesAndAHistogram() {
        // The time in an M/M/1 queue is exponential, with the rate 2 - 1.
        Study study = net("""
                place Q: real fifo;
                transition come: -> Q(NOW) after exponential(rate = 1);
                transition go: Q(since) -> after exponential(rate = 2);
                """)
                .withOption("distribution", "mean{go(since > 0): NOW - since}")
                .withOption("seed", 1);
        Result result = study.withOption("events", 2_000_000).simulate();
        assertEquals(Math.log(10), Checks.cell(result, "moments", "statistic", "quantile 90%", "value"), 0.06);
        assertEquals(1 - Math.exp(-0.2), Checks.cell(result, "distribution", "value", "0.2", "probability"), 0.006);
        assertThrows(UsageException.class, study.withOption("at", 1)::simulate);
    }

    @Test
    void aFiniteQueueIsSolvedInOrder() {
        Study study = net("place Q: int fifo = 1, 1, 4; transition t: Q(x) -> Q(x) after exponential(mean = x);");
        assertBoth(2.0 / 6, study, "TP{t(x == 1)}");
    }

    @Test
    void aTokenCanCarryRandomValues() {
        Study study = net("""
                color Job { size: int; work: real; }
                place Jobs: Job;
                transition come: -> Jobs({size = floor(uniform(1, 4)), work = exponential(mean = 2)}) after 1;
                transition go: Jobs(j) -> after j.size * j.work servers infinite;
                """);
        assertSimulated(4, study, "E{#Jobs}");
        assertSimulated(1.0 / 3, study, "mean{go: j.size == 3}");
        assertRefused("draws random values.*simulate", study::solve);
    }

    @Test
    void transientMeasuresAreSimulatedAsTheyAreSolved() {
        Study study = net("place A: int = 1, 2; transition t: A(x) -> after exponential(rate = x) servers infinite;")
                .withOption("at", 1);
        assertBoth(2 * Math.exp(-2), study, "TP{t(x == 2)}");
        assertBoth(Math.exp(-1), study, "E{#A(x: x == 1)}");
    }

    @Test
    void controlVariatesWorkOnTheUnfolding() {
        assertSimulated(
                0.591391900362, Checks.example("two-products").withOption("control", "auto"), "E{#Waiting(kind == 1)}");
    }

    @Test
    void whatHasNoEndIsRefused() {
        assertRefused("reads NOW", net(TWO_KINDS)::solve);
        assertRefused("reads NOW", net(TWO_KINDS).withOption("control", "auto")::simulate);
        assertRefused(
                "place 'C' can hold more than.*different tokens",
                net("place C: int = 0; transition t: C(n) -> C(n + 1) after 1;")::solve);
        assertRefused(
                "without bound", net("place C: bool; transition t: -> C(true) after exponential(rate = 1);")::solve);
    }

    @Test
    void anOverloadedPlaceIsNoticed() {
        Study study = net("""
                place Q: bool;
                transition come: -> Q(true) after exponential(rate = 2);
                transition go: Q(x) -> after exponential(rate = 1);
                """);
        Checks.assertSays(
                "place 'Q' keeps growing",
                study.withMeasure("out", "TP{go}")
                        .withOption("seed", 1)
                        .withOption("events", 200_000)
                        .simulate());
    }

    @Test
    void undefinedValuesAreErrors() {
        assertRefused(
                "of transition 't' cannot be computed",
                net("place A: int = 1; transition t: A(x) -> A(x)[x - 2] after 1;")::solve);
        assertRefused(
                "rate of transition 't' for .x = -1. is -1",
                net("place A: int = -1; transition t: A(x) -> after exponential(rate = x);")::simulate);
        assertRefused(
                "'t' cannot be computed for the token 0",
                net("place A: int = 0; transition t: A(x) -> when 1 % x == 0;")::simulate);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            quoteCharacter = '`',
            value = {
                "transition t: A -> ;~give the one to take a name",
                "transition t: -> A;~say which one to put there",
                "transition t: Plain(x) -> ;~has no color",
                "transition t: A(x) -> when x.sise > 1;~no field 'sise'; did you mean",
                "transition t: A(x) -> A(x.size);~must be of color 'Part', but this is an integer",
                "transition t: A(x) -> A({size = 0.5});~field 'size' must be an integer",
                "transition t: A(x) -> A({size = 1, size = 2});~set twice",
                "transition t: A(x) -> when x.name == 1;~must be a text",
                "transition t: A(x) -> when x.shade < dark;~must be a number",
                "transition t: A(x) -> when x.size.bits == 1;~this is no record",
                "transition t: A(x), B(x) -> ;~already stands for a token of Part",
                "transition t: A(x) -> A(y);~no arc variable, parameter or value 'y'",
                "transition t: A(x) -> when #A(size == x.size) > 1;~looks at one token alone",
                "transition t: A(x) -> when uniform(0, 1) < 0.5;~distribution",
                "transition t: A(x) -> after 1 servers #A;~must be a constant",
                "transition t: A(x) -> after 1 servers 2 weight x.size;~cannot depend on the binding",
                "transition t: A(x)[#Plain] -> ;~must be a constant",
                "transition t: Q(x), Q(y) -> ;~oldest token",
                "measure m = E{#Plain(true)};~no colored tokens to filter",
                "color Loop { next: Loop; }~contains itself",
                "color Other = dark | pale;~already a value 'dark'"
            })
    void mistakesAreExplained(String declaration, String message) {
        assertRefused(Pattern.quote(message), () -> net("""
                color Shade = light | dark; color Part { size: int; name: string; shade: Shade; }
                place A: Part; place B: int; place Q: int fifo; place Plain;
                """ + declaration));
    }

    @Test
    void initialTokensComeFromASpreadsheet(@TempDir Path folder) throws IOException {
        Path model = Files.writeString(folder.resolve("stock.sdes"), """
                colored net Stock {
                  color Shade = light | dark; color Box { mass: real; open: bool; }
                  color Part { name: string; size: int; shade: Shade; box: Box; }
                  place A: Part = csv("parts.csv"), {size = 7};
                  transition t: A(x) -> A(x) after exponential(rate = 1) servers infinite;
                }""");
        String heading = "\uFEFFNote;Size;name;shade;box.mass;box.open\r\n";
        Files.writeString(
                folder.resolve("parts.csv"), heading + "x;2;\"a;b\";dark;1,5;TRUE\r\n;;;;;\r\n;3;;light;3;FALSE\r\n");
        assertSolved(4, Study.load(model), "mean{t: x.size}");
        assertSolved(
                1, Study.load(model), "E{#A(name == \"a;b\" && shade == dark && box == {mass = 1.5, open = true})}");
        Files.writeString(folder.resolve("parts.csv"), heading + "x;2;a;drak;1;true\r\n");
        assertRefused("'drak' is none of", Study.load(model)::solve);
        Files.writeString(folder.resolve("parts.csv"), "size;name\n1;a");
        assertRefused("no row has each of the headings", Study.load(model)::solve);
    }

    @ParameterizedTest
    @EnumSource(names = {"TEXT", "XMI", "SDES", "SDES_XMI"})
    void everyWrittenFormRunsAlike(Conversion form, @TempDir Path folder) throws IOException {
        Path original = Path.of("../../examples/repair-shop.sdes");
        Path written =
                Files.writeString(folder.resolve("written"), form.write(Document.read(original), Optional.empty()));
        ToDoubleFunction<Path> run = file -> Study.load(file)
                .withOption("seed", 1)
                .withOption("events", 30_000)
                .simulate()
                .value("lateBodies");
        assertTrue(run.applyAsDouble(original) > 0);
        assertEquals(run.applyAsDouble(original), run.applyAsDouble(written));
    }

    @Test
    void theTokenGameMovesTokens() {
        Document document = Document.read(Path.of("../../examples/two-products.sdes"));
        Model model = document.model(Optional.empty());
        Program program = document.compile(model, Map.of(), Optional.empty());
        TokenGame game = new TokenGame(program, Notation.of(document, model).mapping(program), 1);
        assertEquals("3", game.decoration().contents().get("place Waiting"));
        game.fire(game.options().get(0));
        Checks.assertMatches(
                "^load\\(p = \\{kind = [12], step = 0}\\)$",
                game.history().get(0).name());
        IntStream.range(0, 50).forEach(step -> game.step());
        game.goTo(1);
        assertEquals("1", game.decoration().contents().get("place Working"));
    }
}
