package org.sojourn.picture.diagram;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sojourn.engine.program.Program;
import org.sojourn.model.core.Model;
import org.sojourn.picture.notation.Notation;
import org.sojourn.run.Document;

/**
 * What changes in a diagram while its layout stays; all by the ids of the parts.
 *
 * @param contents in place of the vertices' own
 * @param tags lines to show in a frame beside vertices
 */
public record Decoration(
        Map<String, String> contents, Map<Highlight, Set<String>> highlights, Map<String, List<String>> tags) {
    public static final Decoration NONE = new Decoration(Map.of(), Map.of());

    public Decoration(Map<String, String> contents, Map<Highlight, Set<String>> highlights) {
        this(contents, highlights, Map.of());
    }

    /** The initial state under new values of parameters; with none, the graph shows it already. */
    public static Decoration initial(Document document, Model model, Notation notation, Map<String, String> settings) {
        if (settings.isEmpty()) {
            return NONE;
        }
        Program program = document.compile(model, settings, Optional.of(List.of()));
        return new Decoration(notation.mapping(program).contents(program.initialState()), Map.of());
    }

    public Decoration with(Highlight highlight, Collection<String> parts) {
        Map<Highlight, Set<String>> more = new HashMap<>(highlights);
        more.put(highlight, Set.copyOf(parts));
        return new Decoration(contents, more, tags);
    }

    public List<Highlight> of(String part) {
        return Stream.of(Highlight.values())
                .filter(highlight ->
                        highlights.getOrDefault(highlight, Set.of()).contains(part))
                .toList();
    }
}
