package org.sojourn.exchange.pnml;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.exchange.plain.Phrasing;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.exchange.xml.XmlWriter;
import org.sojourn.model.core.Node;
import org.sojourn.model.core.Position;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Choice;
import org.sojourn.model.net.FluidPlace;
import org.sojourn.model.net.HoldingTransition;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.structure.Modes;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Wording;

/**
 * Writes nets as PNML's place/transition nets. That type knows neither time nor parameters, so the first net also
 * carries the models' whole text, which other tools pass by.
 */
public final class PnmlWriter {
    private static final String GRAMMAR = "http://www.pnml.org/version-2009/grammar/";
    private static final String TOOL = "Sojourn";

    private final XmlWriter xml = new XmlWriter().open("pnml", "xmlns", GRAMMAR + "pnml");
    private final Map<EObject, String> ids = new HashMap<>();
    private final List<Diagnostic> notes = new ArrayList<>();
    private int arcs;

    private PnmlWriter() {}

    /** @param nets without pages */
    public static Checked<String> write(List<Net> nets, String text) {
        PnmlWriter writer = new PnmlWriter();
        nets.forEach(net -> writer.net(net, net == nets.get(0) ? text : ""));
        return new Checked<>(writer.xml.finish(), writer.notes);
    }

    /** The element with the text, in a file that was written here. */
    public static Optional<XmlElement> carried(XmlElement root) {
        return root.children("net").stream()
                .flatMap(net -> net.children("toolspecific").stream())
                .filter(part -> part.attribute("tool").orElse("").equals(TOOL))
                .flatMap(part -> part.child("model").stream())
                .findFirst();
    }

    private void net(Net net, String text) {
        Phrasing constants = new Phrasing(net);
        xml.open("net", "id", id("net", net), "type", GRAMMAR + "ptnet");
        label("name", net.getName());
        if (!text.isEmpty()) {
            xml.open("toolspecific", "tool", TOOL, "version", "1")
                    .text("model", "\n" + text)
                    .close();
        }
        xml.open("page", "id", ids.get(net) + "-page");
        List<Place> places = Models.declared(net, Place.class).stream()
                .filter(place -> !(place instanceof FluidPlace))
                .toList();
        for (Place place : places) {
            node("place", place);
            long tokens = place.getInitial() == null ? 0 : count(place.getInitial(), constants);
            tokens += place.getTokens().stream()
                    .mapToLong(some -> count(some.getCopies(), constants))
                    .sum();
            if (tokens > 0) {
                label("initialMarking", tokens);
            }
            xml.close();
        }
        for (Transition transition : transitions(net)) {
            node("transition", transition);
            xml.close();
            Models.within(transition, Arc.class).stream()
                    .filter(arc -> ids.containsKey(arc.getPlace()))
                    .forEach(arc -> arc(arc, transition, count(arc.getMultiplicity(), constants)));
        }
        xml.close().close();
        List<String> richer = Models.declared(net, Node.class).stream()
                .filter(node -> exceedsType(node, constants))
                .map(Node::getName)
                .toList();
        if (!richer.isEmpty()) {
            notes.add(Diagnostic.warning(
                    Origin.of(net),
                    "only Sojourn will read the capacities, guards, priorities, colours and variable arcs of "
                            + Wording.list(richer) + "; in other tools the net may reach other markings"));
        }
    }

    /** With one for each mode in the place of a transition that has some. */
    private static List<Transition> transitions(Net net) {
        Modes modes = new Modes(net);
        List<Transition> all = new ArrayList<>();
        for (Transition transition : Models.declared(net, Transition.class)) {
            Collection<Transition> merged = modes.merged(transition).values();
            merged.forEach(mode -> mode.setName(transition.getName() + "." + mode.getName()));
            all.addAll(merged.isEmpty() ? List.of(transition) : merged);
        }
        return all;
    }

    private static boolean exceedsType(Node node, Phrasing constants) {
        if (node instanceof Transition transition) {
            return transition.getGuard() != null
                    || transition instanceof HoldingTransition
                    || transition.getDelay() == null
                    || !Models.within(transition, Choice.class).isEmpty()
                    || Models.within(transition, Arc.class).stream()
                            .anyMatch(arc -> arc.getMultiplicity() != null
                                    && constants.value(arc.getMultiplicity()).isEmpty());
        }
        return !(node instanceof Place place)
                || place instanceof FluidPlace
                || place.getCapacity() != null
                || place.getSort() != null;
    }

    /** 1 for what is not given or depends on the marking. */
    private static long count(Expression number, Phrasing constants) {
        return number == null ? 1 : (long) constants.value(number).orElse(1);
    }

    private void node(String kind, Node node) {
        xml.open(kind, "id", id(kind.substring(0, 1), node));
        label("name", node.getName());
        Position at = node.getPosition();
        if (at != null) {
            xml.open("graphics")
                    .empty("position", "x", decimal(at.getX()), "y", decimal(at.getY()))
                    .close();
        }
    }

    private void arc(Arc arc, Transition transition, long multiplicity) {
        if (multiplicity > 0) {
            boolean inhibits = transition.getInhibitors().contains(arc);
            List<String> ends = List.of(ids.get(arc.getPlace()), ids.get(transition));
            int source = inhibits || transition.getInputs().contains(arc) ? 0 : 1;
            xml.open("arc", "id", "a" + ++arcs, "source", ends.get(source), "target", ends.get(1 - source));
            label("inscription", multiplicity);
            if (inhibits) {
                xml.empty("type", "value", "inhibitor");
            }
            xml.close();
        }
    }

    private void label(String name, Object text) {
        xml.open(name).text("text", text.toString()).close();
    }

    private String id(String prefix, EObject element) {
        return ids.computeIfAbsent(element, key -> prefix + (ids.size() + 1));
    }

    private static String decimal(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
