package org.sojourn.picture.notation;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sojourn.picture.graph.Part;
import org.sojourn.picture.graph.Vertex;

/**
 * Which part of a hierarchical net a diagram shows. Pages and instances go by their paths, such as {@code line[2].drill}.
 *
 * @param focus the page that fills the diagram; empty for the net itself, which also stands in for a page that is not there
 * @param toggled the pages within it that are the exception: unfolded, or folded if all others are unfolded
 * @param settings new values of parameters, which may change the sizes of arrays
 */
public record View(String focus, boolean unfoldsAll, Set<String> toggled, Map<String, String> settings) {
    /** The net itself, with a substitution transition for each page. */
    public static final View FOLDED = new View("", false, Set.of(), Map.of());

    static final String PAGE_ID = "page ";

    public View {
        toggled = Set.copyOf(toggled);
        settings = Map.copyOf(settings);
    }

    /** The path of the page or the instance that a part stands for. */
    public static Optional<String> pageOf(Part part) {
        return Optional.of(part.id())
                .filter(id -> part instanceof Vertex && id.startsWith(PAGE_ID))
                .map(id -> id.substring(PAGE_ID.length()));
    }

    /** The path of the node or the page that a vertex of a net stands for. Its id is a word, and then that. */
    public static String pathOf(Vertex vertex) {
        return vertex.id().substring(vertex.id().indexOf(' ') + 1);
    }

    public boolean unfolds(String page) {
        return unfoldsAll != toggled.contains(page);
    }

    public View opening(String page) {
        return new View(page, unfoldsAll, toggled, settings);
    }

    /** Unfolds a page in place, or folds it again. */
    public View toggling(String page) {
        Set<String> others = new HashSet<>(toggled);
        if (!others.remove(page)) {
            others.add(page);
        }
        return new View(focus, unfoldsAll, others, settings);
    }

    public View unfoldingAll(boolean all) {
        return new View(focus, all, Set.of(), settings);
    }

    public View with(Map<String, String> values) {
        return new View(focus, unfoldsAll, toggled, values);
    }
}
