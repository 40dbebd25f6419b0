package org.sojourn.exchange.pnml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sojourn.exchange.script.ModelScript;
import org.sojourn.exchange.script.ModelScript.Section;
import org.sojourn.exchange.script.Script;
import org.sojourn.exchange.script.TransitionScript.Role;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.model.support.Subject;

/** The nodes and arcs of a PNML net, whatever its type: pages are opened, and reference nodes are followed. */
final class PnmlGraph {
    private static final Set<String> DECORATION = Set.of("name", "graphics", "toolspecific");
    private static final Set<String> ON_PAGES =
            Set.of("finalmarkings", "declaration", "token", "tokenclass", "definition", "labels", "stategroup");
    private static final Pattern SPECIAL_ARC =
            Pattern.compile("(?i)(tapn)?(inhibit(or|ion|ing|ory)?|reset|read|test)[ _-]?(arc)?");
    /** Each page has coordinates of its own, so it is drawn so far below the last. */
    private static final double PAGE_GAP = 120;

    /** An arc with its ends. One that only tests its place is two of these. */
    record Connection(XmlElement arc, Role role, XmlElement place) {}

    private final XmlElement net;
    private final Map<String, XmlElement> elements = new LinkedHashMap<>();
    private final List<XmlElement> others = new ArrayList<>();
    private final Map<XmlElement, List<Connection>> connections = new HashMap<>();
    private final Map<XmlElement, String> positions = new HashMap<>();
    private double bottom;

    PnmlGraph(XmlElement net) {
        this.net = net;
        page(net);
        others.stream().filter(PnmlGraph::isArc).forEach(this::connect);
    }

    /** The places or the transitions, or what else stands on the pages. */
    List<XmlElement> all(String name) {
        return Stream.concat(elements.values().stream(), others.stream())
                .filter(element -> element.name().equals(name))
                .toList();
    }

    List<Connection> arcsOf(XmlElement transition) {
        return connections.getOrDefault(transition, List.of());
    }

    String position(XmlElement node) {
        return positions.getOrDefault(node, "");
    }

    Subject subject() {
        return subject(net);
    }

    void comment(ModelScript script) {
        all("labels")
                .forEach(note -> script.comment(
                        Section.COMMENTS, note.child("text").orElse(note).text(), note.location()));
    }

    static Subject subject(XmlElement element) {
        String name = label(element, "name")
                .filter(given -> !given.isEmpty())
                .or(() -> element.given("id"))
                .orElseGet(() -> Script.stem(element.location().file()));
        return new Subject(element.name(), name, element.location());
    }

    static Optional<String> label(XmlElement element, String name) {
        return element.child(name)
                .map(label -> label.child("text")
                        .or(() -> label.child("value"))
                        .orElse(label)
                        .text());
    }

    /** A label that is not known is an error, since leaving it out could change a result. */
    static void allowOnly(XmlElement owner, Set<String> expected) {
        owner.children().forEach(label -> known(owner, label, expected));
    }

    private static void known(XmlElement owner, XmlElement label, Set<String> expected) {
        if (!DECORATION.contains(label.name()) && !expected.contains(label.name())) {
            throw label.error(
                    "<" + label.name() + "> in " + owner + " is no part of this type of net, and cannot be read");
        }
        boolean timing = label.name().equals("toolspecific")
                && (label.attribute("tool").orElse("").contains("Stochastic")
                        || label.descendants().stream()
                                .anyMatch(part -> part.name().matches("(?i)rate|delay|timed|distribution.*")));
        if (timing) {
            throw label.error(
                    "the timing that '" + label.attribute("tool").orElse("") + "' gave " + owner + " cannot be read");
        }
    }

    private static boolean isArc(XmlElement element) {
        return element.name().matches("arc|inhibitorArc");
    }

    private void page(XmlElement page) {
        double top = bottom == 0 ? 0 : bottom + PAGE_GAP;
        for (XmlElement child : page.children()) {
            if (child.name().matches("place|transition|referencePlace|referenceTransition")) {
                if (elements.put(child.required("id"), child) != null) {
                    throw child.error("the id '" + child.required("id") + "' is used twice");
                }
                child.child("graphics")
                        .flatMap(graphics -> graphics.child("position"))
                        .ifPresent(spot -> positions.put(
                                child,
                                ModelScript.position(
                                        spot.attribute("x"), spot.attribute("y"), x -> x, y -> lowered(y + top))));
            } else if (!child.name().equals("page")) {
                others.add(child);
                if (!isArc(child)) {
                    known(page, child, ON_PAGES);
                }
            }
        }
        page.children("page").forEach(this::page);
    }

    private double lowered(double y) {
        bottom = Double.isFinite(y) ? Math.max(bottom, y) : bottom;
        return y;
    }

    private void connect(XmlElement arc) {
        XmlElement source = end(arc, "source");
        XmlElement target = end(arc, "target");
        String kind = kind(arc).toLowerCase(Locale.ROOT);
        boolean fromPlace = source.name().equals("place");
        List<Role> roles = kind.contains("inhibit")
                ? List.of(Role.INHIBITOR)
                : kind.matches("(read|test).*")
                        ? List.of(Role.INPUT, Role.OUTPUT)
                        : List.of(fromPlace ? Role.INPUT : Role.OUTPUT);
        if (!kind.matches(".*inhibit.*|read.*|test.*|normal|regular|standard|")) {
            throw arc.error(arc + " has the type '" + kind + "', which cannot be read");
        } else if (source.name().equals(target.name()) || !fromPlace && roles.contains(Role.INHIBITOR)) {
            throw arc.error(arc + " cannot lead from " + subject(source) + " to " + subject(target));
        }
        roles.forEach(role -> connections
                .computeIfAbsent(fromPlace ? target : source, key -> new ArrayList<>())
                .add(new Connection(arc, role, fromPlace ? source : target)));
    }

    /** The standard of 2009 has no inhibitor arcs, so each tool has its own spelling. */
    private static String kind(XmlElement arc) {
        Stream<String> ofTools = Stream.concat(
                        Stream.of(arc),
                        arc.children("toolspecific").stream().flatMap(part -> part.descendants().stream()))
                .filter(part -> !part.text().equals("false"))
                .flatMap(part -> Stream.concat(
                        Stream.of(part.name(), part.text()),
                        part.attributeNames().stream()
                                .filter(key -> !key.matches("id|source|target|tool"))
                                .map(key -> part.required(key).equals("true") ? key : part.required(key))))
                .filter(word -> SPECIAL_ARC.matcher(word).matches());
        Stream<String> labelled = Stream.of("type", "arctype", "arcType")
                .flatMap(key ->
                        Stream.of(arc.given(key), arc.child(key).flatMap(type -> type.given("value")), label(arc, key)))
                .flatMap(Optional::stream)
                .filter(word -> !word.isEmpty());
        return Stream.concat(ofTools, labelled).findFirst().orElse("");
    }

    private XmlElement end(XmlElement arc, String side) {
        XmlElement from = arc;
        String id = arc.required(side);
        for (int hops = 0; hops <= elements.size(); hops++) {
            XmlElement element = elements.get(id);
            if (element == null) {
                throw from.error(from + " refers to '" + id + "', which is no node of this net");
            } else if (!element.name().startsWith("reference")) {
                return element;
            }
            from = element;
            id = element.required("ref");
        }
        throw from.error(from + " is part of a circle of references");
    }
}
