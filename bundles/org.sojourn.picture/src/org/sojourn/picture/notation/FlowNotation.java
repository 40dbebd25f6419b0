package org.sojourn.picture.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.FluidPlace;
import org.sojourn.model.sdes.Flow;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Vertex;

/** The flows of a net or an SDES: each a valve between its pipes, with a dashed line from the transition that drives it. */
final class FlowNotation {
    private FlowNotation() {}

    /** @param ids gives the vertex of a place or a transition */
    static void add(Flow flow, Function<NamedElement, String> ids, List<Vertex> vertices, List<Edge> edges) {
        String id = "flow " + flow.getName();
        List<Caption> captions = new ArrayList<>(List.of(Caption.name(flow.getName())));
        captions.addAll(Labels.clause("at", flow.getRate()));
        if (flow.getGuard() != null) {
            captions.add(Caption.detail("[" + Labels.text(flow.getGuard()) + "]"));
        }
        vertices.add(new Vertex(id, flow, FluidFigures.VALVE, "", captions));
        if (flow.getSource() != null) {
            edges.add(new Edge(
                    "source of " + id, flow, ids.apply(flow.getSource()), id, Edge.Head.PIPE, false, List.of()));
        }
        if (flow.getTarget() != null) {
            edges.add(new Edge(
                    "target of " + id, flow, id, ids.apply(flow.getTarget()), Edge.Head.PIPE, false, List.of()));
        }
        if (flow.getDriver() != null) {
            edges.add(new Edge(
                    "driver of " + id, flow, ids.apply(flow.getDriver()), id, Edge.Head.NONE, true, List.of()));
        }
    }

    /** The initial level, as full as it is where both it and the capacity are plain numbers. */
    static String content(FluidPlace place) {
        String initial = place.getInitial() == null ? "0" : Labels.text(place.getInitial());
        String capacity = place.getCapacity() == null ? "" : Labels.text(place.getCapacity());
        String number = "\\d+(\\.\\d*)?";
        if (!initial.matches(number) || initial.equals("0")) {
            return initial;
        }
        double level = Double.parseDouble(initial);
        return FluidFigures.content(level, capacity.matches(number) ? Double.parseDouble(capacity) : 2 * level);
    }
}
