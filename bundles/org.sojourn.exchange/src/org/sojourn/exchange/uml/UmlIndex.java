package org.sojourn.exchange.uml;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.exchange.xml.XmlElement;

/** The elements of a UML file by their ids, and the ways in which tools write a type, a reference and a text. */
final class UmlIndex {
    private final List<XmlElement> all = new ArrayList<>();
    private final Map<String, XmlElement> byId = new HashMap<>();
    private final Map<XmlElement, XmlElement> owners = new HashMap<>();

    UmlIndex(XmlElement root) {
        add(root);
    }

    private void add(XmlElement element) {
        all.add(element);
        element.attribute("xmi:id").ifPresent(id -> byId.putIfAbsent(id, element));
        for (XmlElement child : element.children()) {
            owners.put(child, element);
            add(child);
        }
    }

    List<XmlElement> all() {
        return all;
    }

    Optional<XmlElement> owner(XmlElement element) {
        return Optional.ofNullable(owners.get(element));
    }

    /** The metaclass without its prefix; the tag where none is given. */
    static String type(XmlElement element) {
        String type = element.attribute("xmi:type")
                .or(() -> element.attribute("xsi:type"))
                .orElse(element.name());
        return type.substring(type.indexOf(':') + 1);
    }

    static List<XmlElement> children(XmlElement element, String tag) {
        return element.children().stream()
                .filter(child -> child.name().equals(tag))
                .toList();
    }

    /** A feature that is an attribute, or else the first child element; empty if it is blank. */
    static Optional<String> text(XmlElement element, String feature) {
        return element.attribute(feature)
                .or(() -> element.child(feature).map(XmlElement::text))
                .filter(text -> !text.isBlank());
    }

    static Optional<String> name(XmlElement element) {
        return text(element, "name")
                .map(name -> Normalizer.normalize(name.replaceAll("\\s+", " "), Normalizer.Form.NFC));
    }

    /** Those targets of a reference that lie in this file. */
    List<XmlElement> targets(XmlElement element, String feature) {
        Stream<String> nested = children(element, feature).stream()
                .flatMap(child -> child.attribute("xmi:idref").or(() -> child.attribute("href")).stream());
        return Stream.concat(element.attribute(feature).stream().flatMap(ids -> Stream.of(ids.split("\\s+"))), nested)
                .map(id -> byId.get(id.substring(id.indexOf('#') + 1)))
                .filter(Objects::nonNull)
                .toList();
    }

    Optional<XmlElement> target(XmlElement element, String feature) {
        return targets(element, feature).stream().findFirst();
    }

    static boolean has(XmlElement element, String feature) {
        return element.attribute(feature).isPresent() || element.child(feature).isPresent();
    }

    /** The text of a value specification. Tools leave out a literal that has its default. */
    static Optional<String> value(XmlElement specification) {
        Optional<String> written = Stream.of("body", "value", "symbol")
                .flatMap(feature -> text(specification, feature).stream())
                .findFirst()
                .or(() -> specification.child("expr").flatMap(UmlIndex::value));
        return written.or(() -> switch (type(specification)) {
            case "LiteralBoolean" -> Optional.of("false");
            case "LiteralInteger", "LiteralReal", "LiteralUnlimitedNatural" -> Optional.of("0");
            default -> name(specification);
        });
    }
}
