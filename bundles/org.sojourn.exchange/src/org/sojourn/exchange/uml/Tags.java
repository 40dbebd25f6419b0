package org.sojourn.exchange.uml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Location;
import org.sojourn.exchange.xml.XmlElement;

/**
 * The tagged values of SPT and MARTE, by the element that they annotate. They come from applied stereotypes, with or
 * without their profile, and from comments; a stereotype wins.
 */
final class Tags {
    static final List<String> DURATION = List.of("RTduration", "PAdemand", "hostDemand", "execTime");
    static final List<String> PROBABILITY = List.of("PAprob", "prob");
    static final List<String> ARRIVALS = List.of("pattern", "PAoccurrence", "RTarrivalPattern");
    static final List<String> PARAMETERS = List.of("contextParams");

    /** Those that would change the timing, and have no counterpart. */
    private static final List<String> OTHERS =
            List.of("PArep", "rep", "PAdelay", "PAinterval", "PAextOp", "blockT", "selfDelay", "RTstart", "RTend");

    private static final List<String> KNOWN = Stream.of(DURATION, PROBABILITY, ARRIVALS, PARAMETERS, OTHERS)
            .flatMap(List::stream)
            .toList();
    private static final Pattern IN_COMMENT =
            Pattern.compile("(?<![\\w$])(" + String.join("|", KNOWN) + ")\\s*=\\s*", Pattern.CASE_INSENSITIVE);

    record Tag(String name, String value, Location location) {
        @Override
        public String toString() {
            return name + " = " + value.replaceAll("\\s+", " ");
        }
    }

    private final Map<XmlElement, List<Tag>> tags = new LinkedHashMap<>();
    private final Map<XmlElement, List<String>> comments = new HashMap<>();
    private final Set<Tag> used = new HashSet<>();

    Tags(UmlIndex index) {
        index.all().forEach(element -> stereotype(index, element));
        for (XmlElement comment : index.all()) {
            if (comment.name().equals("ownedComment")) {
                List<XmlElement> annotated = index.targets(comment, "annotatedElement");
                for (XmlElement element :
                        annotated.isEmpty() ? index.owner(comment).stream().toList() : annotated) {
                    UmlIndex.text(comment, "body").ifPresent(body -> comment(element, body, comment.location()));
                }
            }
        }
    }

    private void stereotype(UmlIndex index, XmlElement application) {
        List<XmlElement> bases = Stream.concat(
                        application.attributeNames().stream(),
                        application.children().stream().map(XmlElement::name))
                .filter(feature -> feature.startsWith("base_"))
                .flatMap(feature -> index.targets(application, feature).stream())
                .distinct()
                .toList();
        for (XmlElement base : bases) {
            for (String name : KNOWN) {
                application.attribute(name).ifPresent(value -> add(base, name, value, application.location()));
                UmlIndex.children(application, name).forEach(child -> add(base, name, child.text(), child.location()));
            }
        }
    }

    private void comment(XmlElement element, String body, Location location) {
        comments.computeIfAbsent(element, key -> new ArrayList<>()).add(body);
        Set<String> applied = tags.getOrDefault(element, List.of()).stream()
                .map(Tag::name)
                .filter(name -> !PARAMETERS.contains(name))
                .collect(Collectors.toSet());
        for (Matcher tag = IN_COMMENT.matcher(body); tag.find(); ) {
            String name = KNOWN.stream()
                    .filter(tag.group(1)::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow();
            if (!applied.contains(name)) {
                add(
                        element,
                        name,
                        Tuples.split(body.substring(tag.end()), ",;}\n").get(0),
                        location);
            }
        }
    }

    /** Papyrus writes tags that are not set as well. */
    private void add(XmlElement element, String name, String value, Location location) {
        if (!value.isBlank() && !value.equals("null")) {
            tags.computeIfAbsent(element, key -> new ArrayList<>()).add(new Tag(name, value.strip(), location));
        }
    }

    /** The first tag of a kind on any of the elements. It then counts as carried over. */
    Optional<Tag> take(List<String> kind, List<XmlElement> elements) {
        Optional<Tag> found = elements.stream()
                .flatMap(element -> tags.getOrDefault(element, List.of()).stream())
                .filter(tag -> kind.contains(tag.name()))
                .findFirst();
        found.ifPresent(used::add);
        return found;
    }

    List<Tag> takeAll(List<String> kind) {
        List<Tag> found = tags.values().stream()
                .flatMap(List::stream)
                .filter(tag -> kind.contains(tag.name()))
                .toList();
        used.addAll(found);
        return found;
    }

    List<String> comments(XmlElement element) {
        return comments.getOrDefault(element, List.of());
    }

    /** The tags on an element and within it that nothing has taken. */
    List<Tag> unused(XmlElement element) {
        return Stream.concat(
                        tags.getOrDefault(element, List.of()).stream().filter(tag -> !used.contains(tag)),
                        element.children().stream().flatMap(child -> unused(child).stream()))
                .distinct()
                .toList();
    }
}
