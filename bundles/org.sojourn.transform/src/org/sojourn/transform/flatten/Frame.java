package org.sojourn.transform.flatten;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.structure.Paths;
import org.sojourn.transform.Embedding;

/** One copy of a net, a page or a module, with the copies that it has of its declarations. */
final class Frame {
    /** The copies of one declaration: a single one, or those of an array from its first index on. */
    record Copies(long first, List<Element> elements) {}

    /** The page or the instance that it is a copy of; empty for the outermost net. */
    final Optional<Element> subnet;

    final Optional<Embedding> embedding;
    final Map<Declaration, Copies> members = new LinkedHashMap<>();

    Frame(Optional<Element> subnet, Optional<Embedding> embedding) {
        this.subnet = subnet;
        this.embedding = embedding;
    }

    String pathOf(String name) {
        return subnet.map(element -> element.name() + "." + name).orElse(name);
    }

    boolean isInArray() {
        return subnet.filter(element -> Paths.isArray(element.source) || element.frame.isInArray())
                .isPresent();
    }

    /** The declaration here that stands for a parameter or a measure of the model that is instantiated. */
    Declaration own(Declaration declaration) {
        return embedding.isEmpty()
                ? declaration
                : members.keySet().stream()
                        .filter(own -> own.eClass() == declaration.eClass()
                                && own.getName().equals(declaration.getName()))
                        .findFirst()
                        .orElse(declaration);
    }

    /** The copies of a declaration of this frame, or of one around it. */
    Copies visible(Declaration declaration) {
        return members.containsKey(declaration)
                ? members.get(declaration)
                : subnet.orElseThrow().frame.visible(declaration);
    }

    Stream<Element> elements() {
        return members.values().stream().flatMap(copies -> copies.elements().stream());
    }
}
