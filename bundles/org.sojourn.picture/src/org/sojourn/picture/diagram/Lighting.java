package org.sojourn.picture.diagram;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Location;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Part;
import org.sojourn.picture.graph.Vertex;
import org.sojourn.picture.notation.View;

/** Finds the parts of a graph that stand for some elements of a program, such as those of an invariant. */
public final class Lighting {
    private Lighting() {}

    /**
     * Their ids. A folded page stands for what is on it, and a coloured place or transition for each of its tokens or
     * bindings.
     *
     * @param byLocation whether an element that a translation has made is to be known by where it stands in the text
     */
    public static List<String> parts(Graph graph, List<Subject> elements, boolean byLocation) {
        Set<String> names = elements.stream()
                .flatMap(element -> Stream.of(element.name(), element.name().replaceFirst("(?s)(\\(.*|/\\d+)$", "")))
                .collect(Collectors.toSet());
        Set<Location> locations = elements.stream()
                .map(Subject::location)
                .filter(location -> byLocation && location.line() > 0 && location.column() > 0)
                .collect(Collectors.toSet());
        return graph.parts().stream()
                .filter(part -> isNamed(part, names)
                        || part.element() instanceof NamedElement element && locations.contains(Origin.of(element)))
                .map(Part::id)
                .toList();
    }

    private static boolean isNamed(Part part, Set<String> names) {
        return part instanceof Vertex vertex
                && View.pageOf(part)
                        .map(page -> vertex.children().isEmpty()
                                && names.stream().anyMatch(name -> name.startsWith(page + ".")))
                        .orElseGet(() -> names.contains(View.pathOf(vertex)));
    }
}
