package org.sojourn.ui.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Location;
import org.sojourn.engine.analysis.Members;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Vertex;
import org.sojourn.picture.notation.Notation;
import org.sojourn.picture.notation.View;

/** The elements that the selected rows of a result name, for diagrams to light up. Only the UI thread uses it. */
public final class Spotlight {
    public static final Spotlight INSTANCE = new Spotlight();

    private final List<Runnable> listeners = new ArrayList<>();
    private Optional<Run> run = Optional.empty();
    private List<Subject> elements = List.of();

    private Spotlight() {}

    public void aim(Run result, List<List<Object>> rows) {
        run = Optional.of(result);
        elements = rows.stream()
                .flatMap(List::stream)
                .flatMap(cell -> cell instanceof Members members ? members.elements().stream() : Stream.empty())
                .toList();
        listeners.forEach(Runnable::run);
    }

    public void clear() {
        run.filter(any -> !elements.isEmpty()).ifPresent(last -> aim(last, List.of()));
    }

    /**
     * The ids of the lit parts in the graph of a model. An element that a translation has made is known by where it
     * stands, as long as the text is the one that was run.
     */
    public List<String> parts(Path file, String text, String model, Notation notation) {
        Graph graph = notation.graph();
        Optional<Run> shown = run.filter(any -> any.file().equals(file)
                && any.outcome()
                        .findings()
                        .filter(found -> found.model().equals(model))
                        .isPresent());
        if (shown.isEmpty()) {
            return List.of();
        }
        Set<String> names = elements.stream().map(Subject::name).collect(Collectors.toSet());
        if (!notation.trail().isEmpty()) {
            // The copies of a declaration all stand where it does.
            return graph.allVertices().stream()
                    .filter(vertex -> names.contains(View.pathOf(vertex)))
                    .map(Vertex::id)
                    .toList();
        }
        Set<Location> places = elements.stream()
                .map(Subject::location)
                .filter(place -> place.line() > 0
                        && place.column() > 0
                        && shown.get().text().equals(text))
                .collect(Collectors.toSet());
        return graph.parts().stream()
                .filter(part -> part.element() instanceof NamedElement element
                        && (part instanceof Vertex && names.contains(element.getName())
                                || places.contains(Origin.of(element))))
                .map(part -> part.id())
                .toList();
    }

    public void addListener(Runnable listener) {
        listeners.add(listener);
    }

    public void removeListener(Runnable listener) {
        listeners.remove(listener);
    }
}
