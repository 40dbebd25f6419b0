package org.sojourn.picture.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Variant;
import org.sojourn.model.automaton.Automaton;
import org.sojourn.model.automaton.AutomatonEvent;
import org.sojourn.model.automaton.AutomatonInitial;
import org.sojourn.model.automaton.AutomatonState;
import org.sojourn.model.automaton.AutomatonTransition;
import org.sojourn.model.support.Models;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Figure;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Vertex;

/** An automaton as its state transition diagram (Zimmermann 2008, Sect. 3.1). */
final class AutomatonNotation implements Notation {
    private final Graph graph;

    AutomatonNotation(Automaton automaton) {

        List<Vertex> vertices = new ArrayList<>();
        List<Edge> edges = new ArrayList<>();
        Models.declared(automaton, AutomatonInitial.class).stream().findFirst().ifPresent(initial -> {
            vertices.add(new Vertex("initial", initial, StateFigures.INITIAL, "", List.of()));
            edges.add(
                    new Edge("start", initial, "initial", id(initial.getTarget()), Edge.Head.ARROW, false, List.of()));
        });
        for (AutomatonState state : Models.declared(automaton, AutomatonState.class)) {
            Figure figure = new StateFigures.State(Caption.name(state.getName()), List.of(), false);
            vertices.add(new Vertex(id(state), state, figure, "", List.of()));
        }
        for (AutomatonTransition transition : Models.declared(automaton, AutomatonTransition.class)) {
            AutomatonEvent event = transition.getEvent();
            List<Caption> captions = new ArrayList<>(List.of(Caption.name(event.getName())));
            if (event.getDelay() != null) {
                captions.add(Caption.detail("after " + Labels.brief(event.getDelay())));
            }
            captions.addAll(Labels.signals(event));
            captions.addAll(Labels.clause("weight", transition.getWeight()));
            edges.add(new Edge(
                    "transition " + edges.size(),
                    transition,
                    id(transition.getSource()),
                    id(transition.getTarget()),
                    Edge.Head.ARROW,
                    false,
                    captions));
        }
        graph = new Graph(
                automaton.getName(),
                Graph.Flow.DOWN,
                FlowOrder.of(vertices, edges, vertex -> vertex.element() instanceof AutomatonInitial, vertex -> false),
                edges);
    }

    private static String id(AutomatonState state) {
        return "state " + state.getName();
    }

    @Override
    public Graph graph() {
        return graph;
    }

    @Override
    public List<Gauge> gauges() {
        return Notation.super.gauges().stream()
                .map(gauge -> new Gauge(gauge.part(), gauge.measure(), "P"))
                .toList();
    }

    @Override
    public Mapping mapping(Program program) {
        return new MappingByName(graph, program) {

            /** An event shows on its transitions out of the present state. */
            @Override
            public List<String> parts(Variant variant, long[] state) {
                Map<String, String> contents = contents(state);
                return graph.edges().stream()
                        .filter(edge -> edge.element() instanceof AutomatonTransition transition
                                && transition.getEvent().getName().equals(variant.name())
                                && "1".equals(contents.get(edge.source())))
                        .map(Edge::id)
                        .toList();
            }
        };
    }
}
