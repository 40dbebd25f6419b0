package org.sojourn.tests.exchange;

import static org.sojourn.tests.exchange.Samples.assertBecomes;
import static org.sojourn.tests.exchange.Samples.text;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.api.Study;
import org.sojourn.tests.Checks;

/** The dialects of PNML that PIPE and Storm write. */
class PipeTest {
    private static final String STORM = """
            <pnml><net id="n">
              <place id="A"><initialMarking><value>Default,2</value></initialMarking><capacity><value>Default,-1</value></capacity></place>
              <place id="B"><capacity><value>Default,1</value></capacity></place>
              <transition id="go"><rate><value>4</value></rate><timed><value>true</value></timed></transition>
              <transition id="low"><rate><value>3</value></rate><timed><value>false</value></timed></transition>
              <transition id="high"><rate><value>1</value></rate><timed><value>false</value></timed>
                <priority><value>1</value></priority></transition>
              <arc id="1" source="A" target="go"/><arc id="2" source="go" target="B"/>
              <arc id="3" source="B" target="low"/><arc id="4" source="B" target="high"/><arc id="5" source="high" target="A"/>
              <arc id="6" source="A" target="low"><type value="inhibition"/><inscription><value>Default,2</value></inscription></arc>
            </net></pnml>""";

    private static String machines(String... replacements) {
        return text("machines-pipe.xml", replacements);
    }

    @Test
    void stormHasOneServerAndPrioritiesFromZero() {
        Checks.assertSolved(4, Study.parse(STORM), "TP{high}");
        assertBecomes("place B capacity 1;", STORM);
        assertBecomes("low: B -> weight 3 unless A[2];\n  transition high: B -> A priority 2;", STORM);
        Checks.assertRefused("transition 'low': .*weight 0", () -> Study.parse(STORM.replace(">3<", ">0<")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<arc id=\"6\" source=\"A\" target=\"low\" type=\"inhibitor\"/>",
                "<arc id=\"6\" source=\"A\" target=\"low\" type=\"tapnInhibitor\"/>",
                "<inhibitorArc id=\"6\" source=\"A\" target=\"low\"/>",
                "<arc id=\"6\" source=\"A\" target=\"low\"><arctype><text>inhibitor</text></arctype></arc>",
                "<arc id=\"6\" source=\"A\" target=\"low\"><type><text>INHIBITOR</text></type></arc>",
                "<arc id=\"6\" source=\"A\" target=\"low\"><toolspecific tool=\"x\"><inhibitor/></toolspecific></arc>",
                "<arc id=\"6\" source=\"A\" target=\"low\"><toolspecific"
                        + " tool=\"x\"><type><text>inhibitor</text></type></toolspecific></arc>"
            })
    void knowsTheSpellingsOfAnInhibitorArc(String arc) {
        assertBecomes("low: B -> weight 3 unless A;", STORM.replaceFirst("<arc id=\"6\".*", arc));
    }

    @Test
    void anArcOfWeightZeroIsNoneUnlessItInhibits() {
        assertBecomes(
                "go: -> B",
                STORM.replace("target=\"go\"/>", "target=\"go\"><inscription><text>0</text></inscription></arc>"));
        Checks.assertRefused(
                "arc '6' inhibits with the weight 0",
                () -> Study.parse(STORM.replace("Default,2</value></ins", "Default,0</value></ins")));
    }

    @Test
    void aRateParameterGoesBeforeTheRateAndMayReadTheMarking() {
        String text = machines(
                "expression=\"0.1\"",
                "expression=\"#(Up) / 10\"",
                "<infiniteServer><value>true",
                "<infiniteServer><value>false");
        Checks.assertSolved(Samples.working(3), Study.parse(text), "E{#Up}");
    }

    @Test
    void aWeightThatDependsOnTheMarkingNeedsAToken() {
        String text = machines().replaceFirst("(target=\"start\">.*?Default,)1", "$1#(Broken@Default)");
        assertBecomes("start: Broken[#Broken] -> InRepair when #Broken > 0 unless InRepair", text);
    }

    @Test
    void tokenClassesShareACapacityAndAnInhibitorArc() {
        String text = machines(
                        "Default,3",
                        "Default,3,Red,1",
                        "<value>0</value></capacity>\n    </place>\n    <place id=\"Broken\">",
                        "<value>4</value></capacity></place><place id=\"Broken\">")
                .replaceFirst("(source=\"repair\".*?Default,1)", "$1,Red,1")
                .replace("source=\"InRepair\" target=\"start\"", "source=\"Up\" target=\"start\"");
        assertBecomes("place Up_Red = 1;", text);
        assertBecomes("unless Up_Default, Up_Red", text);
        assertBecomes("when #Up_Default + #Up_Red + 2 <= 4", text);
    }
}
