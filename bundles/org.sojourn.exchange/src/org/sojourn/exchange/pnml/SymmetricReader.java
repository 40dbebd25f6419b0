package org.sojourn.exchange.pnml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sojourn.exchange.phrase.Dialect;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Code;
import org.sojourn.exchange.script.ModelScript;
import org.sojourn.exchange.script.TransitionScript;
import org.sojourn.exchange.symmetric.SymmetricNet;
import org.sojourn.exchange.xml.XmlElement;

/** Reads a symmetric net. It has no timing, so each binding fires at the rate 1. */
final class SymmetricReader {
    private static final Set<String> OF_ARCS = Set.of("hlinscription", "type", "arctype", "arcType");

    private final PnmlGraph graph;
    private final SymmetricNet net;
    private final SymmetricTerms terms;
    private final Map<XmlElement, SymmetricNet.Holder> places = new HashMap<>();

    SymmetricReader(PnmlGraph graph) {
        this.graph = graph;
        net = new SymmetricNet(graph.subject(), Dialect.GREATSPN);
        terms = Unfit.in(graph.subject(), () -> new SymmetricTerms(graph.all("declaration"), net));
    }

    ModelScript read() {
        graph.all("place").forEach(place -> places.put(place, Unfit.in(PnmlGraph.subject(place), () -> place(place))));
        List<XmlElement> transitions = graph.all("transition");
        transitions.forEach(transition -> Unfit.at(PnmlGraph.subject(transition), () -> transition(transition)));
        PnmlReader.noteUntimed(net.net().script(), transitions.size());
        return net.net().finish();
    }

    private SymmetricNet.Holder place(XmlElement place) {
        PnmlGraph.allowOnly(place, Set.of("type", "hlinitialMarking"));
        return net.place(
                PnmlGraph.subject(place),
                place.required("id"),
                structure(place, "type").map(terms::domain).orElse(List.of()),
                structure(place, "hlinitialMarking").map(terms::multiset).orElse(Phrase.ZERO),
                Optional.empty(),
                graph.position(place));
    }

    private void transition(XmlElement element) {
        PnmlGraph.allowOnly(element, Set.of("condition"));
        List<SymmetricNet.Link> links = new ArrayList<>();
        for (PnmlGraph.Connection connection : graph.arcsOf(element)) {
            PnmlGraph.allowOnly(connection.arc(), OF_ARCS);
            links.add(new SymmetricNet.Link(
                    connection.role(),
                    places.get(connection.place()),
                    structure(connection.arc(), "hlinscription")
                            .map(terms::multiset)
                            .orElse(Phrase.ONE)));
        }
        Phrase guard = structure(element, "condition").map(terms::condition).orElse(Phrase.name("true"));
        TransitionScript transition = net.transition(
                PnmlGraph.subject(element), element.required("id"), graph.position(element), links, List.of(guard));
        transition.require(net.translator().condition(guard));
        transition.atRate(Code.ONE);
    }

    /** The text of a label is for people only, so one without a structure cannot be read. */
    private static Optional<XmlElement> structure(XmlElement owner, String label) {
        return owner.child(label).map(found -> SymmetricTerms.content(found.requiredChild("structure")));
    }
}
