package org.sojourn.tests.picture;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.model.support.Models;
import org.sojourn.picture.Box;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.diagram.SourceMap;
import org.sojourn.picture.graph.Figures;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.notation.Notation;
import org.sojourn.run.Document;

class NotationTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            weight 2                        | IMMEDIATE
            after 0                         | IMMEDIATE
            after exponential(mean = 2)     | EXPONENTIAL
            after percentile(95, 2)         | EXPONENTIAL
            after 2 * max(1, 3)             | DETERMINISTIC
            after deterministic(2)          | DETERMINISTIC
            after uniform(1, 2)             | GENERAL
            after 1 + exponential(rate = 1) | GENERAL
            """)
    void theBarShowsTheKindOfDelay(String clause, Figures.Bar bar) {
        assertEquals(
                bar,
                Drawn.net("place A; transition t: A -> " + clause + ";")
                        .vertex("t")
                        .figure());
    }

    @Test
    void clausesBecomeCaptions() {
        Drawn net = Drawn.net(
                "param K: int = 3; place A capacity K; transition t: A -> after exponential(mean = 2) when #A > 1 servers 2;");
        assertEquals(List.of("A", "capacity K"), Drawn.captions(net.vertex("A")));
        assertEquals(List.of("t", "mean 2", "[#A > 1]", "servers 2"), Drawn.captions(net.vertex("t")));
    }

    @Test
    void aModelThatWasNotReadFromTextHasCaptionsToo() {
        Document copy =
                Document.of(Drawn.net("place A; transition t: A -> after uniform(0.5, 2) when !(#A > (1 + 2) * 3);")
                        .document()
                        .contents());
        Graph graph = Notation.of(copy, copy.model(Optional.empty())).graph();
        assertEquals(
                List.of("t", "uniform(0.5, 2)", "[!(#A > ((1 + 2) * 3))]"),
                Drawn.captions(graph.vertices().get(1)));
    }

    @Test
    void arcsShowTheirKindAndMultiplicity() {
        Drawn net = Drawn.net(
                "place A; place B; place C; transition t: A[2] -> (B weight 3 | C[#A] weight 1) unless C[4];");
        assertEquals(
                List.of("ARROW [2]", "CIRCLE [4]", "NONE []", "ARROW dashed [weight 3]", "ARROW dashed [#A, weight 1]"),
                net.notation().graph().edges().stream()
                        .map(edge -> edge.head() + (edge.dashed() ? " dashed " : " ") + Drawn.captions(edge))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"0, 0, ''", "1, 1, ''", "5, 5, ''", "6, 0, 6", "123456789, 0, 1.2e8", "K, 0, K"})
    void aFewTokensAreDots(String content, int dots, String text) {
        List<Shape> shapes = new Figures.Circle(36).shapes(new Box(0, 0, 36, 36), content);
        assertEquals(dots + 1, Models.ofKind(shapes, Shape.Ellipse.class).size());
        assertEquals(
                text,
                Models.ofKind(shapes, Shape.Text.class).stream()
                        .map(Shape.Text::text)
                        .collect(Collectors.joining()));
    }

    @Test
    void anSdesShowsWhatIsAssignedAndWhatIsOnlyRead() {
        Drawn sdes = Drawn.of(
                "sdes S { variable x: int; variable up: bool = true; action a after 1 when #up && #x < 3 do x := #x + 1; }");
        assertEquals(
                List.of("action a > variable x [:= #x + 1]", "variable up > action a []"),
                sdes.notation().graph().edges().stream()
                        .map(edge -> edge.source() + " > " + edge.target() + " " + Drawn.captions(edge))
                        .toList());
        assertEquals(
                Map.of("variable x", "0", "variable up", "true"),
                sdes.game(1).decoration().contents());
    }

    @Test
    void theTextAndThePartsLeadToEachOther() {
        Drawn net = Drawn.net("place A; place B; transition t: A -> B[2]; measure m = E{#B};");
        SourceMap source = new SourceMap(net.model(), net.notation().graph(), net.text());
        Function<String, List<String>> at =
                word -> source.partsAt(new SourceMap.Span(net.text().indexOf(word) + 1, 0));
        assertEquals(Optional.of("place B;"), source.textOf(net.vertex("B")));
        assertEquals(List.of("transition t"), at.apply("transition"));
        assertEquals(List.of(net.notation().graph().edges().get(1).id()), at.apply("B[2]"));
        assertEquals(List.of("place B"), at.apply("#B"));
        assertEquals(List.of(), at.apply("measure"));
    }

    @Test
    void pnmlKeepsItsPositionsAndItsPlacesInTheText() {
        String place = "<place id=\"p\"><graphics><position x=\"30\" y=\"70\"/></graphics></place>";
        Drawn net = Drawn.of(
                "<pnml><net id=\"n\" type=\"http://www.pnml.org/version-2009/grammar/ptnet\"><page id=\"g\">\n" + place
                        + "\n<transition id=\"t\"/>\n<arc id=\"a\" source=\"p\" target=\"t\"/></page></net></pnml>");
        SourceMap source = new SourceMap(net.model(), net.notation().graph(), net.text());
        assertEquals(new Point(30, 70), net.box("p").centre());
        assertEquals(Optional.of(place), source.textOf(net.vertex("p")));
        assertEquals(Optional.of("<transition id=\"t\"/>"), source.textOf(net.vertex("t")));
    }
}
