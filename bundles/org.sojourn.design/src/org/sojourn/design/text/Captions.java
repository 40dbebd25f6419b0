package org.sojourn.design.text;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.sojourn.model.automaton.AutomatonState;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.net.Arc;
import org.sojourn.model.statechart.Compartment;
import org.sojourn.model.support.Models;
import org.sojourn.picture.Box;
import org.sojourn.picture.Shape;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Figure;
import org.sojourn.picture.graph.Figures;
import org.sojourn.picture.graph.Part;
import org.sojourn.picture.graph.Vertex;

/** Words the parts of a graph for Sirius: with the ranges of arrays, and with the stereotypes of statecharts. */
public final class Captions {
    private Captions() {}

    /** Whether a vertex is a box with its own text in it, which Sirius draws itself so that it can hold others. */
    public static boolean isFrame(Vertex vertex) {
        return vertex.figure() instanceof Figures.Panel;
    }

    public static String text(Part part) {
        List<Caption> lines = part instanceof Vertex vertex && vertex.figure() instanceof Figures.Panel panel
                ? panel.heading()
                : part.captions();
        return lines.stream().map(Caption::text).collect(Collectors.joining("\n"));
    }

    /** On one line, and without comments. */
    public static String written(EObject element) {
        return NodeModelUtils.getTokenText(NodeModelUtils.findActualNodeFor(element));
    }

    static Vertex reworded(Vertex vertex) {
        EObject element = vertex.element();
        Figure figure = vertex.figure();
        if (isFrame(vertex) || element instanceof Compartment || element instanceof AutomatonState) {
            List<Shape> shapes = figure.shapes(new Box(0, 0, figure.width(), figure.height()), vertex.content());
            figure = new Figures.Panel(
                    marked(
                            element,
                            Models.ofKind(shapes, Shape.Text.class).stream().map(Shape.Text::text)),
                    false);
        }
        Stream<String> lines = vertex.captions().stream().map(Caption::text);
        if (element instanceof Declaration array && array.getRange() != null) {
            lines = Stream.concat(Stream.of(array.getName() + "[" + written(array.getRange()) + "]"), lines.skip(1));
        }
        return new Vertex(
                vertex.id(),
                element,
                figure,
                vertex.content(),
                marked(element, lines),
                vertex.position(),
                vertex.children().stream().map(Captions::reworded).toList());
    }

    static List<Caption> of(Edge edge) {
        Stream<String> index = edge.element() instanceof Arc arc && arc.getIndex() != null
                ? Stream.of("[" + written(arc.getIndex()) + "]")
                : Stream.empty();
        return marked(
                edge.element(), Stream.concat(index, edge.captions().stream().map(Caption::text)));
    }

    /** Sirius writes all lines in one size. */
    private static List<Caption> marked(EObject element, Stream<String> lines) {
        return lines.flatMap(line -> Stereotypes.mark(element, line).lines())
                .map(Caption::name)
                .toList();
    }
}
