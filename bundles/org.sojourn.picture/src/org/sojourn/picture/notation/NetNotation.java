package org.sojourn.picture.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.engine.program.Program;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.IntegerLiteral;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Branch;
import org.sojourn.model.net.Choice;
import org.sojourn.model.net.FluidNet;
import org.sojourn.model.net.FluidPlace;
import org.sojourn.model.net.HoldingTransition;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.sdes.Flow;
import org.sojourn.model.sdes.Tokens;
import org.sojourn.model.structure.Modes;
import org.sojourn.model.support.Arcs;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Models;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Figure;
import org.sojourn.picture.graph.Figures;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Vertex;

/** Petri nets as the field draws them (Zimmermann 2008, Sect. 5.1). Probabilistic output arcs part at a small rhombus. */
final class NetNotation implements Notation {
    static final String PLACE_ID = "place ";
    static final String TRANSITION_ID = "transition ";

    private static final Figure PLACE = new Figures.Circle(36);
    private static final Figure CHOICE = new Figures.Diamond(12);
    private static final Figure BRANCH = new Figures.Dot(6);

    private static final int MOST_LISTED = 4;

    private final List<Vertex> vertices = new ArrayList<>();
    private final List<Edge> edges = new ArrayList<>();
    private final Graph graph;
    private final boolean fluid;

    NetNotation(Net net) {
        Models.declared(net, Place.class).forEach(this::add);
        Modes modes = new Modes(net);
        Models.declared(net, Transition.class)
                .forEach(transition -> add(transition, new ModeLabels(modes, transition)));
        Models.declared(net, Flow.class).forEach(flow -> FlowNotation.add(flow, NetNotation::id, vertices, edges));
        fluid = net instanceof FluidNet;
        graph = new Graph(
                net.getName(),
                Graph.Flow.DOWN,
                FlowOrder.of(
                        vertices,
                        edges,
                        vertex -> !vertex.content().matches("0?"),
                        vertex -> vertex.element() instanceof Transition),
                edges);
    }

    @Override
    public Graph graph() {
        return graph;
    }

    @Override
    public Mapping mapping(Program program) {
        return fluid ? new FluidMapping(graph, program) : Notation.super.mapping(program);
    }

    private static String id(NamedElement node) {
        return (node instanceof Transition ? TRANSITION_ID : PLACE_ID) + node.getName();
    }

    private void add(Place place) {
        List<Caption> captions = new ArrayList<>(List.of(Caption.name(place.getName())));
        captions.addAll(Labels.clause("capacity", place.getCapacity()));
        String initial = place.getInitial() == null ? "0" : Labels.text(place.getInitial());
        if (place.getSort() != null) {
            captions.add(1, Caption.detail(Colors.name(place.getSort()) + (place.isFifo() ? " fifo" : "")));
            place.getTokens().stream()
                    .limit(MOST_LISTED)
                    .forEach(tokens -> captions.add(
                            Caption.detail(inscription(Labels.text(tokens.getValue()), tokens.getCopies()))));
            if (place.getTokens().size() > MOST_LISTED) {
                captions.add(Caption.detail("…"));
            }
            initial = count(place.getTokens());
        }
        if (initial.length() > 5) {
            captions.add(Caption.detail("initially " + initial));
            // A number is made to fit, but an expression would be too small to read.
            initial = initial.matches("\\d+") ? initial : "…";
        }
        vertices.add(
                place instanceof FluidPlace tank
                        ? new Vertex(id(place), place, FluidFigures.TANK, FlowNotation.content(tank), captions)
                        : new Vertex(id(place), place, PLACE, initial, captions));
    }

    /** The number of the tokens, as a sum where it depends on parameters. */
    private static String count(List<Tokens> initial) {
        List<String> terms = new ArrayList<>();
        long known = 0;
        for (Tokens tokens : initial) {
            if (Colors.csvFile(tokens).isPresent()) {
                terms.add("…");
            } else if (tokens.getCopies() == null || tokens.getCopies() instanceof IntegerLiteral) {
                known += tokens.getCopies() instanceof IntegerLiteral literal ? literal.getValue() : 1;
            } else {
                terms.add(Labels.text(tokens.getCopies()));
            }
        }
        if (known > 0 || terms.isEmpty()) {
            terms.add(String.valueOf(known));
        }
        return String.join(" + ", terms);
    }

    private static String inscription(String token, Expression copies) {
        return copies == null ? token : Labels.text(copies) + " × " + token;
    }

    private void add(Transition transition, ModeLabels modes) {
        String id = id(transition);
        vertices.add(new Vertex(
                id,
                transition,
                transition instanceof HoldingTransition ? new FluidFigures.Holding(modes.bar()) : modes.bar(),
                "",
                Stream.concat(Labels.captions(transition).stream(), modes.captions().stream())
                        .toList()));
        modes.arcs(Transition::getInputs, NetNotation::multiplicity)
                .forEach((arc, label) -> connect(arc, id(arc.getPlace()), id, Edge.Head.ARROW, false, label));
        modes.arcs(Transition::getInhibitors, NetNotation::multiplicity)
                .forEach((arc, label) -> connect(arc, id(arc.getPlace()), id, Edge.Head.CIRCLE, false, label));
        modes.arcs(
                        part -> part == transition ? Models.ofKind(part.getOutputs(), Arc.class) : Arcs.outputs(part),
                        NetNotation::multiplicity)
                .forEach((arc, label) -> connect(arc, id, id(arc.getPlace()), Edge.Head.ARROW, false, label));
        Models.ofKind(transition.getOutputs(), Choice.class).forEach(choice -> add(id, choice));
    }

    private void add(String transition, Choice choice) {
        String id = junction(choice, CHOICE);
        connect(choice, transition, id, Edge.Head.NONE, false, List.of());
        for (Branch branch : choice.getBranches()) {
            List<Caption> weight = Labels.clause("weight", branch.getWeight());
            if (branch.getArcs().size() == 1) {
                Arc arc = branch.getArcs().get(0);
                connect(
                        arc,
                        id,
                        id(arc.getPlace()),
                        Edge.Head.ARROW,
                        true,
                        Stream.concat(multiplicity(arc).stream(), weight.stream())
                                .toList());
            } else {
                String fork = junction(branch, BRANCH);
                connect(branch, id, fork, Edge.Head.NONE, true, weight);
                branch.getArcs().forEach(arc -> output(fork, arc));
            }
        }
    }

    private String junction(EObject element, Figure figure) {
        String id = "junction " + vertices.size();
        vertices.add(new Vertex(id, element, figure, "", List.of()));
        return id;
    }

    private void output(String source, Arc arc) {
        connect(arc, source, id(arc.getPlace()), Edge.Head.ARROW, false, multiplicity(arc));
    }

    private static List<Caption> multiplicity(Arc arc) {
        if (arc.getVariable() != null || arc.getToken() != null) {
            return List.of(Caption.detail(inscription(
                    arc.getToken() == null ? arc.getVariable().getName() : Labels.text(arc.getToken()),
                    arc.getMultiplicity())));
        }
        String text = arc.getMultiplicity() == null ? "1" : Labels.text(arc.getMultiplicity());
        return text.equals("1") ? List.of() : List.of(Caption.name(text));
    }

    private void connect(
            EObject element, String source, String target, Edge.Head head, boolean dashed, List<Caption> captions) {
        edges.add(new Edge("arc " + edges.size(), element, source, target, head, dashed, captions));
    }
}
