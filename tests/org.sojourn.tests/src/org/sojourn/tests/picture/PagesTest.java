package org.sojourn.tests.picture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Program;
import org.sojourn.model.core.Model;
import org.sojourn.picture.diagram.Averages;
import org.sojourn.picture.diagram.Diagram;
import org.sojourn.picture.game.TokenGame;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Vertex;
import org.sojourn.picture.notation.Notation;
import org.sojourn.picture.notation.View;
import org.sojourn.run.Document;
import org.sojourn.tests.transform.Answers;
import org.sojourn.transform.flatten.FlatPage;

/** Diagrams and the token game of hierarchical nets. */
class PagesTest {
    private static final Document NET = Answers.parse("""
            module Machine { port In @(0, 0); port Out; place Busy; transition load: In -> Busy; transition work: Busy -> Out after 1; }
            net Line {
              param N: int = 2;
              place B[i below N + 1] = i == 0 ? 1 : 0;
              page cell[i below N] @(10, 20) { instance m: Machine with In = B[i], Out = B[i + 1]; }
            }""");
    private static final Model LINE = NET.model(Optional.empty());

    private static Set<String> ids(View view) {
        return Notation.of(NET, LINE, view).graph().allVertices().stream()
                .map(Vertex::id)
                .collect(Collectors.toSet());
    }

    @Test
    void aFoldedPageIsASubstitutionTransitionBetweenThePlacesThatItUses() {
        Graph graph = Notation.of(NET, LINE).graph();
        assertEquals(
                Set.of(
                        "place B[0] > page cell[0]",
                        "page cell[0] > place B[1]",
                        "place B[1] > page cell[1]",
                        "page cell[1] > place B[2]"),
                graph.edges().stream()
                        .map(edge -> edge.source() + " > " + edge.target())
                        .collect(Collectors.toSet()));
        assertTrue(graph.parts().stream().allMatch(part -> EcoreUtil.isAncestor(LINE, part.element())));
        assertEquals(
                2,
                graph.vertices().stream()
                        .flatMap(vertex -> vertex.position().stream())
                        .distinct()
                        .count());
        assertEquals(7, ids(View.FOLDED.with(Map.of("N", "3"))).size());
    }

    @Test
    void aPageUnfoldsInPlace() {
        assertTrue(ids(View.FOLDED.toggling("cell[1]")).contains("page cell[1].m"));
        assertEquals(ids(View.FOLDED), ids(View.FOLDED.toggling("cell[1]").toggling("cell[1]")));
        Graph all = Notation.of(NET, LINE, View.FOLDED.unfoldingAll(true)).graph();
        Diagram diagram = Diagram.of(all, Monitor.SILENT);
        assertTrue(diagram.boundsOf("page cell[0]")
                .contains(diagram.boundsOf("place cell[0].m.Busy").centre()));
        assertEquals(8, all.edges().size());
    }

    @Test
    void anOpenedInstanceShowsItsPortsUnderTheirOwnNames() {
        Notation notation = Notation.of(NET, LINE, View.FOLDED.opening("cell[1].m"));
        assertEquals(
                List.of("", "cell[1]", "cell[1].m"),
                notation.trail().stream().map(FlatPage::name).toList());
        assertEquals(
                Set.of("In, = B[1]", "Out, = B[2]", "Busy", "load", "work, after 1"),
                notation.graph().vertices().stream()
                        .map(vertex -> String.join(", ", Drawn.captions(vertex)))
                        .collect(Collectors.toSet()));
        assertEquals(ids(View.FOLDED), ids(View.FOLDED.opening("gone")));
    }

    @Test
    void theGameFiresWhatIsInAFoldedPage() {
        Program program = NET.compile(LINE, Map.of(), Optional.of(List.of()));
        TokenGame game = new TokenGame(program, Notation.of(NET, LINE).mapping(program), 1);
        assertEquals(List.of("page cell[0]"), game.options().get(0).parts());
        game.step();
        game.showBy(Notation.of(NET, LINE, View.FOLDED.opening("cell[0].m")).mapping(program));
        assertEquals(List.of("transition cell[0].m.work"), game.options().get(0).parts());
        game.showBy(Notation.of(NET, LINE).mapping(program));
        game.step();
        assertEquals(
                List.of("cell[0].m.load", "cell[0].m.work"),
                game.history().stream().map(TokenGame.Firing::name).toList());
        assertEquals(
                Map.of("place B[0]", "0", "place B[1]", "1", "place B[2]", "0"),
                game.decoration().contents());
    }

    @Test
    void averagesAreFoundByPath() {
        Document document = Document.read(Path.of("../../examples/philosophers.sdes"));
        Model model = document.model(Optional.empty());
        Map<String, String> two = Map.of("N", "2");
        Notation notation =
                Notation.of(document, model, View.FOLDED.opening("phil[1]").with(two));
        assertEquals(
                "E = 0.25",
                Averages.of(document, model, two, Monitor.SILENT)
                        .notes(notation)
                        .get("place phil[1].Eating")
                        .get(0)
                        .text());
    }
}
