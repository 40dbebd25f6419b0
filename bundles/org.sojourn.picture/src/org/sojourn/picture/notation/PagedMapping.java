package org.sojourn.picture.notation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sojourn.engine.program.Variant;
import org.sojourn.model.support.Subject;

/**
 * The mapping of a flat net, for a graph that shows some of it. A folded page lights up for the transitions in it.
 *
 * @param shownAs for the id of a vertex of the flat graph, that of the vertex which stands for it
 */
record PagedMapping(Mapping flat, Set<String> shown, Map<String, String> shownAs) implements Mapping {
    @Override
    public Map<String, String> contents(long[] state) {
        Map<String, String> contents = new HashMap<>(flat.contents(state));
        contents.keySet().retainAll(shown);
        return contents;
    }

    @Override
    public List<String> parts(Variant variant, long[] state) {
        return flat.parts(variant, state).stream()
                .map(part -> shownAs.getOrDefault(part, part))
                .filter(shown::contains)
                .distinct()
                .toList();
    }

    @Override
    public List<String> holders(Subject place) {
        return flat.holders(place).stream().filter(shown::contains).toList();
    }

    @Override
    public boolean isSilent(Variant variant) {
        return flat.isSilent(variant);
    }

    @Override
    public Optional<String> change(long[] before, long[] after) {
        return flat.change(before, after);
    }

    @Override
    public String name(Variant variant) {
        return flat.name(variant);
    }
}
