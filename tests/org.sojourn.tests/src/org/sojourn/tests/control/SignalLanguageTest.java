package org.sojourn.tests.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.api.Study;
import org.sojourn.control.ControlAdvice;
import org.sojourn.control.ControlModel;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.net.Transition;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.Models;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.notation.Notation;
import org.sojourn.picture.notation.View;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.tests.Checks;

/** Inputs and outputs in the language, the analyses, the conversions and the diagram. */
class SignalLanguageTest {
    private static final String CHANNELS =
            "input X; output Y on stop; input r: real from 0 to 9 = 2; output busy = #A > 0 on stop false;";
    /** Each spends a third of its time in A. */
    private static final List<String> MODELS = Stream.of(
                    "net M { % place A capacity 1; transition t: -> A after exponential(rate = 1); transition u: A"
                            + " -> after exponential(rate = r) sends Y on X; $ }",
                    "net M { % place A capacity 1; page p { transition t: -> A after exponential(rate = 1);"
                            + " transition u: A -> after exponential(rate = r) sends Y on X; } $ }",
                    "colored net M { % place A: int; place B: int = 1; transition t: B(x) -> A(x) after"
                            + " exponential(rate = 1); transition u: A -> B after exponential(rate = r) sends Y {"
                            + " mode m: A(1) -> B(1) on X; } $ }",
                    "fluid net M { % place A; place B = 1; transition t: B -> A after exponential(rate = 1);"
                            + " transition u: A -> B after exponential(rate = r) sends Y on X; $ }",
                    "sdes M { % variable A: int; action t after exponential(rate = 1) when #A == 0 do A := 1;"
                            + " action u after exponential(rate = r) when #A == 1 sends Y on X do A := 0; $ }",
                    "automaton M { % initial B; state A, B; event t after exponential(rate = 1); event u after"
                            + " exponential(rate = r) sends Y on X; transition B -> A on t; transition A -> B on u; $ }",
                    "queueing network M { % source S every exponential(rate = 1) -> A; station A service"
                            + " exponential(rate = r) capacity 1 sends Y on X -> sink; $ }",
                    "statechart M { input X every exponential(rate = r); output Y on stop; input r: real from 0 to"
                            + " 9 = 2; output busy = #A > 0 on stop false; initial B; state A, B; transition B -> A"
                            + " after exponential(rate = 1) then send Y; transition A -> B on X; $ }")
            .map(text -> text.replace("%", CHANNELS).replace("$", "measure m = E{#A};"))
            .toList();

    private static Document parse(String text) {
        return Document.parse(text, Path.of("m.sdes"));
    }

    private static ControlModel compiled(Document document) {
        return ControlModel.of(document, document.model(Optional.empty()), Map.of());
    }

    @Test
    void theDelaysStandInForThePlantAndAStateInputIsAParameter() {
        for (String text : MODELS) {
            assertEquals(1.0 / 3, Study.parse(text).solve().value("m"), 1e-9, text);
            assertEquals(
                    1.0 / 5, Study.parse(text).withParameter("r", 4).solve().value("m"), 1e-9, text);
        }
        Checks.assertSimulated(1.0 / 3, Study.parse(MODELS.get(0)), "E{#A}");
    }

    @Test
    void aConversionKeepsThemOrSaysThatItDoesNot() {
        for (String text : MODELS) {
            Document document = parse(text);
            for (Conversion form : EnumSet.range(Conversion.TEXT, Conversion.DOT)) {
                Checked<String> written;
                try {
                    written = form.convert(document, Optional.empty());
                } catch (ModelException refusal) {
                    assertFalse(form.compareTo(Conversion.SDES_XMI) <= 0, refusal::getMessage);
                    continue;
                }
                if (!written.diagnostics().toString().contains("no inputs and outputs")) {
                    Document copy = parse(written.value());
                    assertEquals(
                            Set.copyOf(compiled(document).channels()),
                            Set.copyOf(compiled(copy).channels()),
                            form + text);
                    assertEquals(
                            List.of(), ControlAdvice.of(copy, copy.model(Optional.empty()), Map.of()), form + text);
                    Checks.assertMatches("to 9 = 2;", Conversion.TEXT.write(copy, Optional.empty()));
                    Checks.assertMatches("Y on stop;.*", Conversion.TEXT.write(copy, Optional.empty()));
                    Checks.assertMatches("on stop false;", Conversion.TEXT.write(copy, Optional.empty()));
                }
            }
        }
    }

    @Test
    void theNewWordsAreStillNames() {
        for (String word : List.of("on", "sends", "input", "output", "stop")) {
            String text = """
                    net $ { param $ = 1; place $; input $; output Y;
                      transition $: $ -> $; transition a: -> $ after $; transition b: -> $[2], $ on $; transition c: -> on $, $ sends Y;
                      transition d: -> $ sends Y on $ when #$ > $; transition e: -> $ on $ after $; measure m = TP{$}; }
                    net Sender { output $ on stop; place $; transition t: -> sends $; transition u: -> $ sends $ after 1; }""";
            Document document = parse(text.replace("$", word));
            assertEquals(
                    List.of(1, 1, 2, 0, 1, 1, 0, 1),
                    Models.within(document.contents(), Transition.class).stream()
                            .map(each -> each.getOutputs().size())
                            .toList());
            assertTrue(EcoreUtil.equals(
                    document.contents(),
                    parse(Conversion.TEXT.write(Document.of(document.contents()), Optional.empty()))
                            .contents()));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            transition t: -> on Up;                        | no input signal 'Up'
            output Raise; transition t: -> sends Rais;     | no output signal 'Rais'.*Raise
            output Y; transition t: -> on Y;               | 'Y' is an output; send it with 'sends'
            input X; transition t: -> sends X;             | 'X' is an input; wait for it with 'on'
            input X; output X;                             | already a signal 'X'
            input X[2]; transition t: -> on X;             | is an array
            input n: int = 1; place A = n;                 | constant, so it cannot depend on input 'n'
            input n: int = 1; param k = n;                 | constant, so it cannot depend on input 'n'
            input b: bool from 0 = true;                   | only a number has bounds
            output o = 1 on stop true;                     | the value on stopping must be
            output o = NOW;                                | NOW changes between events
            output o = [1];                                | must be a number
            """)
    void mistakesAreNamed(String declarations, String message) {
        Checks.assertRefused(message, () -> parse("net N { " + declarations + " }"));
    }

    @Test
    void theDiagramShowsTheSignals() {
        for (String text : MODELS.subList(0, MODELS.size() - 1)) {
            Document document = parse(text);
            String captions = Notation.of(
                            document,
                            document.model(Optional.empty()),
                            View.FOLDED.opening(text.contains("page") ? "p" : ""))
                    .graph()
                    .parts()
                    .stream()
                    .flatMap(part -> part.captions().stream())
                    .map(Caption::text)
                    .collect(Collectors.joining("\n"));
            Checks.assertMatches("sends Y\n.*on X", captions);
        }
    }
}
