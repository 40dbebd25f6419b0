package org.sojourn.exchange.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.core.Node;
import org.sojourn.model.core.Position;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Branch;
import org.sojourn.model.net.Choice;
import org.sojourn.model.net.FluidPlace;
import org.sojourn.model.net.Mode;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.PlanStep;
import org.sojourn.model.net.Transition;
import org.sojourn.model.sdes.Flow;
import org.sojourn.model.structure.Modes;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Wording;

/** Writes a net without pages for Graphviz. A probabilistic choice is a dot that its branches leave. */
public final class NetDot {
    private final Dot dot;
    private final Function<EObject, String> source;
    private final Map<EObject, Integer> numbers = new HashMap<>();

    private NetDot(Net net, Function<EObject, String> source) {
        dot = new Dot(net.getName());
        this.source = source;
    }

    /** @param source the text of an expression */
    public static String write(Net net, Function<EObject, String> source) {
        NetDot writer = new NetDot(net, source);
        Models.declared(net, Place.class).forEach(writer::place);
        Modes modes = new Modes(net);
        Models.declared(net, Transition.class)
                .forEach(transition -> writer.transition(transition, modes.of(transition)));
        Models.declared(net, Flow.class).forEach(writer::flow);
        return writer.dot.finish();
    }

    private void place(Place place) {
        String tokens = place.getTokens().stream().map(source).collect(Collectors.joining("\n"));
        dot.node(
                number(place),
                "shape",
                place instanceof FluidPlace ? "doublecircle" : place.getTokens().isEmpty() ? "circle" : "ellipse",
                "label",
                tokens + text("", place.getInitial()),
                "xlabel",
                place.getName() + text("\ncapacity ", place.getCapacity()),
                "pos",
                position(place));
    }

    private void transition(Transition transition, List<Mode> modes) {
        int node = number(transition);
        boolean immediate = Modes.lacksDelay(transition);
        String ofModes = modes.stream()
                .map(mode -> clauses(mode).isEmpty()
                        ? ""
                        : "\n" + name(mode) + ":" + clauses(mode).replace('\n', ' '))
                .collect(Collectors.joining());
        dot.node(
                node,
                "shape",
                "box",
                "label",
                "",
                "width",
                immediate ? "0.06" : "0.2",
                "style",
                immediate ? "filled" : "",
                "fillcolor",
                immediate ? "black" : "",
                "xlabel",
                transition.getName() + clauses(transition) + ofModes,
                "pos",
                position(transition));
        arcs(node, transition, "");
        modes.forEach(mode -> arcs(node, mode, name(mode) + ": "));
    }

    private static String name(Mode mode) {
        return (mode instanceof PlanStep ? (NamedElement) mode.eContainer() : mode).getName();
    }

    private String clauses(Transition transition) {
        return text("\n", transition.getDelay())
                + text("\nservers ", transition.getServers())
                + text("\nspeed ", transition.getSpeed())
                + text("\nweight ", transition.getWeight())
                + text("\npriority ", transition.getPriority())
                + text("\nwhen ", transition.getGuard());
    }

    private void arcs(int node, Transition owner, String mode) {
        owner.getInputs().forEach(arc -> dot.edge(number(arc.getPlace()), node, "label", mode + inscription(arc)));
        owner.getInhibitors()
                .forEach(arc ->
                        dot.edge(number(arc.getPlace()), node, "label", mode + inscription(arc), "arrowhead", "odot"));
        Models.ofKind(owner.getOutputs(), Arc.class)
                .forEach(arc -> dot.edge(node, number(arc.getPlace()), "label", mode + inscription(arc)));
        for (Choice choice : Models.ofKind(owner.getOutputs(), Choice.class)) {
            for (Branch branch : choice.getBranches()) {
                dot.node(number(branch), "shape", "point");
                dot.edge(
                        node,
                        number(branch),
                        "label",
                        mode + text("weight ", branch.getWeight()),
                        "style",
                        "dashed",
                        "arrowhead",
                        "none");
                branch.getArcs()
                        .forEach(arc -> dot.edge(number(branch), number(arc.getPlace()), "label", inscription(arc)));
            }
        }
    }

    private void flow(Flow flow) {
        dot.node(
                number(flow),
                "shape",
                "diamond",
                "label",
                "",
                "xlabel",
                flow.getName() + text("\nat ", flow.getRate()),
                "pos",
                position(flow));
        Optional.ofNullable(flow.getSource()).ifPresent(from -> dot.edge(number(from), number(flow), "penwidth", "3"));
        Optional.ofNullable(flow.getTarget()).ifPresent(to -> dot.edge(number(flow), number(to), "penwidth", "3"));
    }

    private String inscription(Arc arc) {
        String token = arc.getVariable() == null
                ? text("", arc.getToken())
                : arc.getVariable().getName();
        return (text("", arc.getMultiplicity()) + " " + token).strip();
    }

    private String text(String prefix, Expression clause) {
        return clause == null ? "" : prefix + source.apply(clause);
    }

    /** For {@code neato -n}, whose y grows upwards. */
    private static String position(Node node) {
        Position at = node.getPosition();
        return at == null ? "" : Wording.number(at.getX()) + "," + Wording.number(-at.getY());
    }

    private int number(EObject node) {
        return numbers.computeIfAbsent(node, key -> numbers.size());
    }
}
