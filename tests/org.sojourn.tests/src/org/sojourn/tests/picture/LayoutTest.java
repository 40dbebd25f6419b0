package org.sojourn.tests.picture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.picture.Box;
import org.sojourn.picture.Point;
import org.sojourn.picture.diagram.Arrangement;
import org.sojourn.picture.diagram.Diagram;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Figure;
import org.sojourn.picture.graph.Figures;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Vertex;
import org.sojourn.picture.layout.Segment;

class LayoutTest {
    private static final Figure STATE = new Figures.Panel(List.of(Caption.name("A state with a long name")), false);

    static Stream<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../../examples"))) {
            return files.filter(file -> file.toString().endsWith(".sdes")).sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleIsTidy(Path file) throws IOException {
        assertTidy(Drawn.of(Files.readString(file)).diagram());
    }

    @Test
    void aHugeNetIsTidyAndItsArcsAreShort() {
        Diagram ring = Drawn.net(IntStream.range(0, 600)
                        .mapToObj(i -> "place P%d = 1; transition t%1$d: P%1$d -> P%d;".formatted(i, (i + 1) % 600))
                        .collect(Collectors.joining()))
                .diagram();
        assertTidy(ring);
        assertEquals(1, ring.bounds().width() / ring.bounds().height(), 0.5);
        ring.graph().edges().stream()
                .map(edge -> ring.boundsOf(edge.id()))
                .forEach(box -> assertTrue(box.width() + box.height() < 500, box.toString()));
    }

    @Test
    void givenPositionsAreKeptAndTheOthersFindRoom() {
        Drawn net = Drawn.net("""
                place A = 1 @(100, 50); place B; place C @(400, -80); place Apart;
                transition s: A -> B; transition t: B -> C; transition u: C -> A @(250, 200); transition v: B -> A, C;""");
        assertEquals(0, net.box("A").centre().distanceTo(new Point(100, 50)), 1e-9);
        assertEquals(0, net.box("C").centre().distanceTo(new Point(400, -80)), 1e-9);
        assertEquals(0, net.box("u").centre().distanceTo(new Point(250, 200)), 1e-9);
        assertTidy(net.diagram());
    }

    @Test
    void aStateGrowsAroundItsPositionedParts() {
        Drawn chart = Drawn.of("""
        statechart C {
          initial Outer;
          state Outer @(900, 900) { initial A; state A @(100, 100), B @(300, 160); transition A -> B after 1; }
          state Loose @(200, 400) { initial X; state X; }
        }""");
        assertEquals(new Point(300, 160), chart.box("B").centre());
        assertEquals(
                chart.box("Outer"), chart.box("Outer").union(chart.box("A")).union(chart.box("B")));
        assertEquals(0, chart.box("Loose").centre().distanceTo(new Point(200, 400)), 1e-9);
        assertTrue(chart.box("Loose").contains(chart.box("X").centre()));
    }

    @Test
    void movingOneNodeLeavesTheOthersWhereTheyWereDrawn() {
        Drawn net = Drawn.net("place A = 1; place B; place C; transition t: A -> (B | C);");
        Arrangement arrangement = new Arrangement(net.diagram(), List.of("place B"));
        Diagram moved = arrangement.preview(new Point(-50, 20));
        for (String name : List.of("A", "B", "C", "t")) {
            Point wanted = name.equals("B")
                    ? net.box(name).centre().plus(-50, 20)
                    : net.box(name).centre();
            assertEquals(0, moved.boundsOf(net.vertex(name).id()).centre().distanceTo(wanted), 1e-9);
            assertEquals(
                    wanted,
                    arrangement
                            .positions(new Point(-50, 20))
                            .get(net.vertex(name).element()));
        }
        assertEquals(
                new Point(net.box("A").centre().x(), 1000),
                arrangement.snapped(new Point(net.box("A").centre().x() + 1, 1003)));
    }

    @Test
    void anEdgeGoesRoundAVertexInItsWayAndABarFacesItsEdges() {
        Drawn net = Drawn.net("place A @(0, 0); place Between @(150, 0); transition t: A -> A @(300, 0);");
        assertTrue(net.box("t").height() > net.box("t").width());
        List<List<Point>> routes = List.copyOf(net.diagram().layout().routes().values());
        routes.forEach(route ->
                Segment.of(route).forEach(segment -> assertTrue(segment.distanceTo(new Point(150, 0)) > 18)));
        assertFalse(Box.around(routes.get(0)).equals(Box.around(routes.get(1))));
        assertTidy(net.diagram());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "place A @(0, 0); place B @(0, 0); transition t: A -> B @(0, 0);",
                "place A @(1, 1); place B @(3, 1); transition t: A -> B @(2, 1);",
                "place A @(1e300, 0); place B @(0, 0); transition t: A -> B;"
            })
    void uselessPositionsStillGiveAPicture(String declarations) {
        Diagram diagram = Drawn.net(declarations).diagram();
        assertTidy(diagram);
        assertTrue(diagram.bounds().width() < 1000);
    }

    @Test
    void aRingOfFiveHundredNodesIsFoldedIntoAPage() {
        Diagram ring = Drawn.net(IntStream.range(0, 250)
                        .mapToObj(i -> "place P%d; transition t%d: P%d -> P%d;".formatted(i, i, i, (i + 1) % 250))
                        .collect(Collectors.joining()))
                .diagram();
        assertTidy(ring);
        assertTrue(
                Math.max(ring.bounds().width(), ring.bounds().height()) < 4000,
                ring.bounds().toString());
    }

    @ParameterizedTest
    @EnumSource(Graph.Flow.class)
    void nestedVerticesLieInsideTheirParents(Graph.Flow flow) {
        EObject any = Drawn.net("").model();
        Vertex inner = new Vertex(
                "inner",
                any,
                STATE,
                "",
                List.of(),
                Optional.empty(),
                List.of(new Vertex("a", any, new Figures.Dot(8), "", List.of())));
        Vertex outer = new Vertex(
                "outer",
                any,
                STATE,
                "",
                List.of(),
                Optional.of(new Point(500, 500)),
                List.of(inner, new Vertex("b", any, STATE, "", List.of())));
        List<Edge> edges = Stream.of("a b", "b b", "b c", "c outer", "outer c", "c a", "outer b", "outer outer")
                .map(ends -> new Edge(
                        ends,
                        any,
                        ends.split(" ")[0],
                        ends.split(" ")[1],
                        Edge.Head.ARROW,
                        false,
                        List.of(Caption.detail("event"))))
                .toList();
        Diagram diagram = Diagram.of(
                new Graph("nested", flow, List.of(outer, new Vertex("c", any, STATE, "", List.of())), edges),
                Monitor.SILENT);
        for (Vertex parent : List.of(outer, inner)) {
            Box box = diagram.boundsOf(parent.id());
            assertTrue(box.width() >= STATE.width());
            for (Vertex child : parent.children()) {
                Box held = diagram.boundsOf(child.id());
                assertTrue(held.x() > box.x()
                        && held.right() < box.right()
                        && held.y() >= box.y() + STATE.height()
                        && held.bottom() < box.bottom());
            }
        }
        assertEquals(
                "a",
                diagram.partAt(diagram.boundsOf("a").centre(), 3).orElseThrow().id());
        assertTidy(diagram);
    }

    @Test
    void aLayoutCanBeCancelled() {
        Graph graph = Drawn.net("place A; transition t: A ->;").notation().graph();
        assertThrows(CancellationException.class, () -> Diagram.of(graph, () -> true));
    }

    /** No two plain vertices overlap, and each edge runs from its source to its target. */
    private static void assertTidy(Diagram diagram) {
        List<String> plain = diagram.graph().allVertices().stream()
                .filter(vertex -> vertex.children().isEmpty())
                .map(Vertex::id)
                .toList();
        for (String one : plain) {
            assertEquals(
                    List.of(one),
                    plain.stream()
                            .filter(other -> diagram.boundsOf(one).intersects(diagram.boundsOf(other)))
                            .toList());
        }
        for (Edge edge : diagram.graph().edges()) {
            List<Point> route = diagram.layout().routes().get(edge.id());
            assertTrue(diagram.boundsOf(edge.source()).grown(1).contains(route.get(0)), edge.id());
            assertTrue(diagram.boundsOf(edge.target()).grown(1).contains(route.get(route.size() - 1)), edge.id());
        }
    }
}
