package org.sojourn.picture.diagram;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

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
