package org.sojourn.transform.flatten;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.Place;

/**
 * What a net, or one copy of one of its pages or instances, has become in the flat net.
 *
 * @param name its path, such as {@code line[2].drill}; empty for the net itself
 * @param source the net, the page or the instance as it is written
 * @param declarations those of the flat net that stand directly on it
 * @param ports for a place of the flat net, the port that stands for it here, with that port's name and index
 */
public record FlatPage(
        String name,
        NamedElement source,
        List<FlatPage> pages,
        List<Declaration> declarations,
        Map<Place, Port> ports) {
    /** A port as it is written, and what its page calls it. */
    public record Port(String name, Place source) {}

    /** This page, and after it all that are below it. */
    public Stream<FlatPage> withDescendants() {
        return Stream.concat(Stream.of(this), pages.stream().flatMap(FlatPage::withDescendants));
    }
}
