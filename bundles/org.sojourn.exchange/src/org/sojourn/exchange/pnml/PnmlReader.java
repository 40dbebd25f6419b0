package org.sojourn.exchange.pnml;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.core.Node;
import org.sojourn.model.core.Position;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.NetFactory;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.support.Arcs;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/**
 * Reads the place/transition nets of PNML (ISO/IEC 15909-2, grammar of 2009), with pages and reference nodes. A label
 * that it does not know is an error, since leaving it out could change a result.
 */
public final class PnmlReader {
    private static final Set<String> DECORATION = Set.of("name", "graphics", "toolspecific");
    private static final Pattern PLAIN_TYPE =
            Pattern.compile("(?i).*(ptnet|pnmlcoremodel|ptNetb|P/T net)(\\.\\w+)?/?|");

    private final Net net = NetFactory.eINSTANCE.createNet();
    private final Map<String, XmlElement> elements = new LinkedHashMap<>();
    private final Map<XmlElement, Node> nodes = new HashMap<>();
    private final List<XmlElement> arcs = new ArrayList<>();
    private final List<Diagnostic> notes;

    private PnmlReader(List<Diagnostic> notes) {
        this.notes = notes;
    }

    public static boolean recognises(XmlElement root) {
        return root.name().equals("pnml");
    }

    public static Checked<ModelFile> read(XmlElement root) {
        ModelFile file = CoreFactory.eINSTANCE.createModelFile();
        Origin.set(file, Location.of(root.location().file()));
        List<Diagnostic> notes = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (XmlElement child : root.children()) {
            if (child.name().equals("net")) {
                Net net = new PnmlReader(notes).net(child);
                name(net, child, names);
                file.getModels().add(net);
            }
        }
        return new Checked<>(file, notes);
    }

    private Net net(XmlElement element) {
        String type = element.attribute("type").orElse("");
        if (!PLAIN_TYPE.matcher(type).matches()) {
            throw element.error("only place/transition nets can be read, and this net has the type '" + type + "'");
        }
        page(element);
        Set<String> placeNames = new HashSet<>();
        elements.values().stream().filter(e -> e.name().equals("place")).forEach(e -> add(e, place(e), placeNames));
        Set<String> transitionNames = new HashSet<>();
        elements.values().stream()
                .filter(e -> e.name().equals("transition"))
                .forEach(e -> add(e, transition(e), transitionNames));
        arcs.forEach(this::arc);
        if (!transitionNames.isEmpty()) {
            notes.add(Diagnostic.note(
                    element.location(),
                    "the net has no timing, so its " + Wording.count(transitionNames.size(), "transition")
                            + " became exponential with rate 1; convert it to .sdes to set delays"));
        }
        return net;
    }

    private void page(XmlElement page) {
        for (XmlElement child : page.children()) {
            switch (child.name()) {
                case "page" -> page(child);
                case "arc" -> arcs.add(child);
                case "place", "transition", "referencePlace", "referenceTransition" -> {
                    if (elements.put(required(child, "id"), child) != null) {
                        throw child.error("the id '" + required(child, "id") + "' is used twice");
                    }
                }
                default -> known(page, child, Set.of("finalmarkings"));
            }
        }
    }

    private void add(XmlElement element, Node node, Set<String> taken) {
        name(node, element, taken);
        element.child("graphics")
                .flatMap(graphics -> graphics.child("position"))
                .flatMap(PnmlReader::position)
                .ifPresent(node::setPosition);
        nodes.put(element, node);
        net.getDeclarations().add(node);
    }

    /** The label if it is free, and else the label with the id. */
    private static void name(NamedElement target, XmlElement element, Set<String> taken) {
        String id = element.attribute("id").filter(given -> !given.isEmpty()).orElse(element.name());
        String name = label(element, "name")
                .filter(given -> !given.isEmpty())
                .orElse(id)
                .replaceAll("\\s+", " ");
        name = Normalizer.normalize(name, Normalizer.Form.NFC);
        while (!taken.add(name)) {
            name += "_" + id;
        }
        target.setName(name);
        Origin.set(target, element.location());
    }

    private static Optional<Position> position(XmlElement element) {
        Position position = CoreFactory.eINSTANCE.createPosition();
        try {
            position.setX(Double.parseDouble(element.attribute("x").orElse("")));
            position.setY(Double.parseDouble(element.attribute("y").orElse("")));
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
        return Optional.of(position).filter(p -> Double.isFinite(p.getX() + p.getY()));
    }

    private static Place place(XmlElement element) {
        element.children().forEach(child -> known(element, child, Set.of("initialMarking")));
        Place place = NetFactory.eINSTANCE.createPlace();
        count(element, "initialMarking")
                .filter(n -> n > 0)
                .map(Expressions::integer)
                .ifPresent(place::setInitial);
        return place;
    }

    private static Transition transition(XmlElement element) {
        element.children().forEach(child -> known(element, child, Set.of()));
        Transition transition = NetFactory.eINSTANCE.createTransition();
        transition.setDelay(Expressions.exponential(Expressions.integer(1)));
        return transition;
    }

    private void arc(XmlElement element) {
        element.children().forEach(child -> known(element, child, Set.of("inscription", "type", "arctype")));
        String kind = element.attribute("type")
                .or(() -> element.child("type").flatMap(type -> type.attribute("value")))
                .or(() -> label(element, "type"))
                .or(() -> label(element, "arctype"))
                .orElse("normal");
        Node source = end(element, "source");
        Node target = end(element, "target");
        Expression copies = Expressions.integer(count(element, "inscription").orElse(1L));
        boolean inhibits = kind.startsWith("inhibit");
        if (!inhibits && !kind.equals("normal")) {
            throw element.error(describe(element) + " has the type '" + kind + "', which cannot be read");
        }
        if (source instanceof Place place && target instanceof Transition transition) {
            (inhibits ? transition.getInhibitors() : transition.getInputs()).add(Arcs.to(place, copies));
        } else if (source instanceof Transition transition && target instanceof Place place && !inhibits) {
            transition.getOutputs().add(Arcs.to(place, copies));
        } else {
            throw element.error(
                    describe(element) + " cannot lead from " + Subject.of(source) + " to " + Subject.of(target));
        }
    }

    private Node end(XmlElement arc, String side) {
        XmlElement from = arc;
        String id = required(arc, side);
        for (int hops = 0; hops <= elements.size(); hops++) {
            XmlElement element = elements.get(id);
            if (element == null) {
                throw from.error(describe(from) + " refers to '" + id + "', which is no node of this net");
            }
            if (nodes.containsKey(element)) {
                return nodes.get(element);
            }
            from = element;
            id = required(element, "ref");
        }
        throw from.error(describe(from) + " is part of a circle of references");
    }

    private static void known(XmlElement owner, XmlElement label, Set<String> expected) {
        if (!DECORATION.contains(label.name()) && !expected.contains(label.name())) {
            throw label.error("<" + label.name() + "> in " + describe(owner)
                    + " is no part of a place/transition net, and cannot be read");
        }
        boolean timing = label.name().equals("toolspecific")
                && label.attribute("tool").orElse("").contains("Stochastic");
        if (timing) {
            throw label.error("the timing that '" + label.attribute("tool").orElseThrow() + "' gave " + describe(owner)
                    + " cannot be read");
        }
    }

    private static Optional<String> label(XmlElement element, String name) {
        return element.child(name)
                .map(label -> label.child("text")
                        .or(() -> label.child("value"))
                        .orElse(label)
                        .text());
    }

    private static Optional<Long> count(XmlElement element, String name) {
        return label(element, name).map(text -> {
            if (!text.matches("\\+?\\d{1,18}")) {
                throw element.error("the " + name + " of " + describe(element)
                        + " must be a whole number of at most 18 digits, but is '" + text + "'");
            }
            return Long.valueOf(text);
        });
    }

    private static String required(XmlElement element, String attribute) {
        return element.attribute(attribute)
                .orElseThrow(() -> element.error(describe(element) + " has no '" + attribute + "'"));
    }

    private static String describe(XmlElement element) {
        return element.name()
                + element.attribute("id").map(id -> " '" + id + "'").orElse("");
    }
}
