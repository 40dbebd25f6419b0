package org.sojourn.tests.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.sojourn.tests.exchange.Samples.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.api.Study;
import org.sojourn.model.support.UsageException;
import org.sojourn.run.Conversion;
import org.sojourn.tests.Checks;

class SymmetricNetTest {
    /** A transition that moves tokens from A to B, with a place C that it can test. */
    private static String net(
            String colors, String domain, String marking, String taken, String clauses, String inhibitor) {
        return """
                <project><gspn name="Net"><nodes>
                  <template name="N" type="INTEGER" last-binding="3"/>
                  <color-class name="K" definition="%s"/><color-class name="Pair" definition="K * K"/>
                  <color-var name="x" domain="K"/><color-var name="y" domain="K"/>
                  <place name="A" domain="%s" marking="%s"/><place name="B" domain="%2$s"/>
                  <transition name="t" type="EXP" %s/>
                </nodes><edges>
                  <arc kind="INPUT" tail="A" head="t" mult="%s"/><arc kind="OUTPUT" tail="t" head="B" mult="%5$s"/>
                  <arc kind="INHIBITOR" tail="B" head="t" mult="%s"/>
                </edges></gspn></project>
                """.formatted(
                        colors,
                        domain,
                        marking.replace("<", "&lt;"),
                        clauses,
                        taken.replace("<", "&lt;"),
                        inhibitor.replace("<", "&lt;"));
    }

    /** The rate at time 0 counts the enabled bindings with their servers. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "k{1..N};              K;    <All>;             <x>;                ;                           3;  3",
                "k{1..N};              K;    2<All>;            <x>;                ;                           6;  6",
                "k{1..N};              K;    2<All>;            <x>;                nservers=\"1\";             3;  6",
                "k{1..N};              K;    <k1> + 3<k3>;      <x>;                delay=\"CN[x]\";            10; 4",
                "k{1..N};              K;    <All>;             <x> + <y>;          ;                           6;  2",
                "{a} + {b} + k{3..N};  K;    <All>;             <All - x>;          ;                           3;  2",
                "k{1..N};              K;    <All>;             <All>;              ;                           1;  3",
                "k{1..N};              K;    <All> - <k2>;      <All - x>;          ;                           1;  2",
                "circular k{1..N};     K;    <k1> + <k3>;       <x> + <x++>;        ;                           1;  2",
                "enum k{1..N};         K;    <All>;             <x> + <x-->;        ;                           2;  2",
                "{a, b} is S + k{4..6}; K;   <All>;             <x>;                guard=\"x !in S\";          3;  3",
                "{a, b} is S + k{4..6}; K;   <S> + <k5>;        <Subclass[x]>;      ;                           2;  2",
                "k{1..N};              K;    <All>;             [x != k1] <x>;      guard=\"x != k1\";          2;  2",
                "k{1..N};              Pair; <All, All>;        <x, y>;             guard=\"x > y\";         3;  3",
                "k{1..N};              Pair; <All, All>[@[0] != @[1]]; <x, y>;      ;                           6;  6",
                "k{1..N};              Pair; <k2, All>;         <x, All>;           ;                           1;  3"
            })
    void eachBindingHasItsOwnServers(
            String colors, String domain, String marking, String taken, String clauses, double rate, double moved) {
        Study study = Study.parse(net(colors, domain, marking, taken, Objects.toString(clauses, ""), "0"));
        String all = Samples.convert(
                                Conversion.TEXT,
                                net(colors, domain, marking, taken, Objects.toString(clauses, ""), "0"))
                        .contains("transition t[")
                ? "t[*]"
                : "t";
        assertEquals(
                rate,
                study.withMeasure("it", "TP{" + all + "}")
                        .withOption("at", 0)
                        .solve()
                        .value("it"),
                1e-9);
        Checks.assertSolved(moved, study, "E{#B[*]}");
    }

    @Test
    void anInhibitorArcCountsEachColour() {
        Checks.assertSolved(6, Study.parse(net("k{1..N}", "K", "5<All>", "<x>", "", "2<x>")), "E{#B[*]}");
        Checks.assertSolved(1, Study.parse(net("k{1..N}", "K", "5<All>", "<x>", "", "<All>")), "E{#B[*]}");
    }

    /** The independent sets of a ring, each of weight 1/2 to the power of its size. */
    @Test
    void theSizeOfAClassStaysAParameter() {
        Study table = Study.load(Samples.FOLDER.resolve("philosophers.PNPRO"));
        Checks.assertSolved(
                2 * (5 * 0.5 + 2 * 5 * 0.25) / (1 + 5 * 0.5 + 5 * 0.25),
                table.solve().measure("meals"));
        assertEquals(
                OptionalLong.of(47), table.withParameter("N", 8).run("states").count("states"));
    }

    @Test
    void anArcWithAllColoursLeavesTheSizeOpen() {
        Checks.assertSolved(
                10,
                Study.parse(net("k{1..N}", "K", "3<All>", "2<All>", "", "0")).withParameter("N", 5),
                "E{#B[*]}");
    }

    @Test
    void aSizeThatIsPutInCannotBeSet() {
        String text = net("k{1..N}", "K", "<All>", "<All - x>", "", "0");
        Samples.assertSays("template 'N' .* cannot be set", text);
        assertThrows(
                UsageException.class,
                () -> Study.parse(text).withParameter("N", 4).solve());
    }

    @Test
    void theOlderFormatHasColoursToo(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("m.def"), """
                |256
                %
                |
                (K c 1.0 1.0 (@c
                o Near, Far
                ))
                (Near c 1.0 1.0 (@c
                n{1-2}
                ))
                (Far c 1.0 1.0 (@c
                {far}
                ))
                (M m 1.0 1.0 (@m
                <S Near>
                ))
                """);
        Study study = Study.load(Files.writeString(folder.resolve("m.net"), """
                |0|
                |
                f 0 2 0 1 0 0 0
                A -10004 1 1 1 1 0 1 1 K
                B 0 2 1 2 1 0 2 1 K
                t 1.0 0 0 1 0 1.5 1 1 1 1 1 0 1 1 [d(x) = Near and x <> n1]
                   1 1 0 0 0 0 <x>
                   1
                   1 2 0 0 0 0 <!x>
                   0
                """));
        Checks.assertSolved(1, study, "P{#A[0] == 1 && #B[2] == 1 && #B[*] == 1}");
    }

    @Test
    void pnmlHasSymmetricNets() {
        Checks.assertSolved(0.25, Study.load(Samples.FOLDER.resolve("mutex.pnml")), "E{#Free}");
        String guarded = text("mutex.pnml", "<transition id=\"enter\"/>", """
                <transition id="enter"><condition><structure><lessthan>
                  <subterm><useroperator declaration="a"/></subterm>
                  <subterm><successor><subterm><variable refvariable="p"/></subterm></successor></subterm>
                </lessthan></structure></condition></transition>""");
        Checks.assertSolved(2.0 / 3, Study.parse(guarded), "E{#Critical[0] + #Critical[1]}");
        Checks.assertRefused("sort <integer>", () -> Study.parse(text("mutex.pnml", "<dot/>", "<integer/>")));
    }
}
