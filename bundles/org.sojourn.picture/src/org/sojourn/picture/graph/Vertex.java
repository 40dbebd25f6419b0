package org.sojourn.picture.graph;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.core.Node;
import org.sojourn.model.net.Place;
import org.sojourn.picture.Point;

/**
 * A node of a diagram.
 *
 * @param content what its figure shows in the initial state, such as a number of tokens
 * @param position of its centre. Those inside it keep their distances from each other, and move with it
 * @param children the vertices inside it, for which its figure grows
 */
public record Vertex(
        String id,
        EObject element,
        Figure figure,
        String content,
        List<Caption> captions,
        Optional<Point> position,
        List<Vertex> children)
        implements Part {
    public Vertex {
        captions = List.copyOf(captions);
        children = List.copyOf(children);
    }

    /** A vertex with nothing inside it, at the position that its element has. */
    public Vertex(String id, EObject element, Figure figure, String content, List<Caption> captions) {
        this(id, element, figure, content, captions, positionOf(element), List.of());
    }

    public static Optional<Point> positionOf(EObject element) {
        return Optional.ofNullable(element instanceof Node node ? node.getPosition() : null)
                .map(at -> new Point(at.getX(), at.getY()));
    }

    /** Whether its element can say where it is to lie. */
    public boolean canBePlaced() {
        return element instanceof Node && (!figure.isBorrowed() || element instanceof Place place && place.isPort());
    }

    /** This vertex, and after it all that are inside it. */
    public Stream<Vertex> withDescendants() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(Vertex::withDescendants));
    }

    public Vertex placed(Optional<Point> at, List<Vertex> inner) {
        return new Vertex(id, element, figure, content, captions, at, inner);
    }
}
