package org.sojourn.tests.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.tests.transform.Answers.assertWarns;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.tests.transform.Answers;

/** State machines in the ways that UML tools write them. */
class UmlTest {
    /** The states A and B, with the transition t from A to B; B goes back after a mean time of 1. */
    private static Document machine(String inTransition, String inMachine, String applications) {
        return Answers.parse("""
                <xmi:XMI xmlns:xmi="http://schema.omg.org/spec/XMI/2.1" xmlns:uml="http://www.eclipse.org/uml2/3.0.0/UML" xmlns:P="urn:any">
                <uml:Model xmi:id="model"><packagedElement xmi:type="uml:StateMachine" xmi:id="m" name="M &amp; N">%s
                <region xmi:id="r">
                <subvertex xmi:type="uml:Pseudostate" xmi:id="i"/>
                <subvertex xmi:type="uml:State" xmi:id="a" name="A"/>
                <subvertex xmi:type="uml:State" xmi:id="b" name="B"/>
                <transition xmi:id="t0" source="i" target="a"/>
                <transition xmi:id="t" source="a" target="b" guard="g">%s</transition>
                <transition xmi:id="back" source="b"><target xmi:idref="a"/></transition>
                </region></packagedElement></uml:Model>
                <P:RTdelay base_Transition="back" RTduration="('exponential', 1)"/>%s
                </xmi:XMI>""".formatted(inMachine, inTransition, applications));
    }

    private static String text(Document document) {
        return Conversion.TEXT.write(document, Optional.empty());
    }

    private static void assertHas(String part, Document document) {
        assertTrue(text(document).contains(part), text(document));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            RTduration | 6                                          | 6
            RTduration | (300, 'ms')                                | 0.3
            RTduration | 2 min                                      | 120.0
            RTduration | (‘exponential’,‘36’)                       | exponential(mean = 36)
            RTduration | (exponential, 2, 'hr')                     | exponential(mean = 7200.0)
            RTduration | ('percentile', 95, (100, 'ms'))            | percentile(95, 0.1)
            RTduration | (('uniform', 1, 2), 's')                   | uniform(1, 2)
            RTduration | ('gamma', 2, 500, 'ms')                    | gamma(2, scale = 0.5)
            RTduration | weibull(2, 3)                              | weibull(2, 3)
            PAdemand   | ('assm', 'mean', (5, 'ms'))                | exponential(mean = 0.005)
            PAdemand   | ('msr', 'dist', ('normal', 4, 1))          | normal(4, 1)
            hostDemand | (value=5,unit=ms)                          | 0.005
            hostDemand | (expr=$t,unit=ms,statQ=mean,source=est)    | exponential(mean = t * 0.001)
            execTime   | (expr=exp(mean=4),unit=s)                  | exponential(mean = 4)
            execTime   | (2, ms)                                    | 0.002
            """)
    void aDurationIsReadFromAnAttributeAChildOrAComment(String tag, String value, String delay) {
        for (Document document : List.of(
                machine("", "", "<P:Step base_NamedElement=\"t\" %s=\"%s\"/>".formatted(tag, value)),
                machine("", "", "<P:Step base_Transition=\"t\"><%s>%s</%1$s></P:Step>".formatted(tag, value)),
                machine(
                        "",
                        "<ownedComment annotatedElement=\"t\"><body>&lt;&lt;Step>>\n{%s=%s}</body></ownedComment>"
                                .formatted(tag, value),
                        ""))) {
            assertHas("A -> B after " + delay + ";", document);
        }
    }

    @Test
    void aDollarNameIsAParameterWithTheValueOfTheContext() {
        String step = "<P:GaStep base_NamedElement=\"a\" execTime=\"$work\" prob=\"0.5\"/>";
        Document unset = machine("", "", step);
        assertWarns("gives $work no value", unset.diagnostics());
        assertWarns("'prob = 0.5' is left out", unset.diagnostics());
        Document set = machine(
                "",
                "",
                step + "<P:GaAnalysisContext"
                        + " base_NamedElement=\"m\"><contextParams>in$work=3</contextParams></P:GaAnalysisContext>");
        assertEquals(0.75, Answers.values(Answers.run("solve", set))[0], 1e-8);
    }

    @Test
    void guardsAndEffectsUseTheAttributes() {
        Document counter = machine("""
                <ownedRule xmi:id="g"><specification xmi:type="uml:OpaqueExpression">
                <body>n &lt; 2 and not (n = 5)</body></specification></ownedRule>
                <effect xmi:type="uml:OpaqueBehavior"><body>n++; send Counted</body></effect>""", """
                <ownedAttribute xmi:id="n" name="n"><type href="pathmap://UML_LIBRARIES/UMLPrimitiveTypes.library.uml#Integer"/>
                <ownedComment><body>0..2</body></ownedComment></ownedAttribute>""", "");
        assertHas("variable n: int from 0 to 2;", counter);
        assertHas("A -> B when #n < 2 && !(#n == 5) then n := #n + 1, send Counted;", counter);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            <ownedRule xmi:id="g"><specification><body>isOpen()</body></specification></ownedRule> | parameter 'isOpen' stands for it
            <effect><body>log()</body></effect>                                      | has no effect here
            <trigger name="go"/>                                                     | nothing sends signal 'go'
            <ownedComment body="RTduration = (5, 'mos')"/>                           | 'mos' is no unit
            <ownedComment body="PAdemand = ('req', 'max', 5)"/>                      | it is a requirement
            <ownedComment body="RTduration = (poisson, 5)"/>                         | 'poisson' is none of
            <ownedComment body="PArep = 3"/>                                         | 'PArep = 3' is left out
            """)
    void whatCannotBeCarriedOverIsListed(String inTransition, String message) {
        assertWarns(message, machine(inTransition, "", "").diagnostics());
    }

    @Test
    void theRadioLinkIsTheSameInBothForms() {
        Document uml = Document.read(Answers.EXAMPLES.resolve("radio-link.uml"));
        assertEquals(List.of(), uml.diagnostics());
        double[] states = Answers.values(Answers.run("solve", uml));
        double[] written = Answers.values(
                Answers.run("solve", Document.read(Answers.EXAMPLES.resolve("radio-link-statechart.sdes"))));
        Answers.assertClose(written, new double[] {states[0], states[5]}, 1e-8);
    }

    @Test
    void anExportedChartComesBackWithoutAWarning() {
        Document printer = Document.read(Answers.EXAMPLES.resolve("printer-statechart.sdes"));
        Document back = Answers.converted(printer, Conversion.UML);
        assertEquals(List.of(), back.diagnostics());
        Answers.assertClose(
                Answers.values(Answers.run("solve", printer)), Answers.values(Answers.run("solve", back)), 1e-10);
    }

    @Test
    void otherDiagramsAndOtherModelsAreRefused() {
        Answers.assertRefused(
                "no state machine",
                () -> Answers.parse("<uml:Model xmlns:uml=\"http://www.omg.org/spec/UML/20131001\"/>"));
        Answers.assertRefused(
                "is no statechart", () -> Conversion.UML.write(Answers.parse("net N { place P; }"), Optional.empty()));
    }
}
