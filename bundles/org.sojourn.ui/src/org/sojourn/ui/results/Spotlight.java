package org.sojourn.ui.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Members;
import org.sojourn.model.core.Model;
import org.sojourn.model.net.Net;
import org.sojourn.model.support.Subject;
import org.sojourn.picture.diagram.Lighting;
import org.sojourn.picture.graph.Graph;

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

    /** The ids of the lit parts in the graph of a model. Places in its text mean something only if that is the one that was run. */
    public List<String> parts(Path file, String text, Model model, Graph graph) {
        return run.filter(any -> any.file().equals(file)
                        && any.outcome()
                                .findings()
                                .filter(found -> found.model().equals(model.getName()))
                                .isPresent())
                .map(shown -> Lighting.parts(
                        graph, elements, !(model instanceof Net) && shown.text().equals(text)))
                .orElse(List.of());
    }

    public void addListener(Runnable listener) {
        listeners.add(listener);
    }

    public void removeListener(Runnable listener) {
        listeners.remove(listener);
    }
}
