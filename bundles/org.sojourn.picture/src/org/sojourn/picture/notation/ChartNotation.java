package org.sojourn.picture.notation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.sdes.BooleanSort;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.statechart.Behaviour;
import org.sojourn.model.statechart.ChartEffect;
import org.sojourn.model.statechart.ChartState;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.Compartment;
import org.sojourn.model.statechart.Initial;
import org.sojourn.model.statechart.Pseudostate;
import org.sojourn.model.statechart.Send;
import org.sojourn.model.statechart.Signal;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.statechart.Submachine;
import org.sojourn.model.statechart.Update;
import org.sojourn.model.structure.Hierarchy;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Naming;
import org.sojourn.model.support.Subject;
import org.sojourn.picture.Point;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Figure;
import org.sojourn.picture.graph.Figures;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Part;
import org.sojourn.picture.graph.Vertex;
import org.sojourn.transform.DefaultMeasures;

/** Statecharts as UML draws them, with their timing. A submachine is drawn once, beside the states that run it. */
final class ChartNotation implements Notation {
    private final Map<EObject, String> ids = new HashMap<>();
    private final List<Edge> edges = new ArrayList<>();
    private final List<ChartTransition> transitions;
    private final Graph graph;

    ChartNotation(Statechart chart) {
        transitions = Models.within(chart, ChartTransition.class);
        for (Declaration declaration : Models.allDeclarations(chart)) {
            String kind = Subject.kindOf(declaration.eClass());
            ids.put(declaration, kind + " " + (Naming.needsName(declaration) ? declaration.getName() : ids.size()));
        }
        for (Initial initial : Models.within(chart, Initial.class)) {
            connect("from " + ids.get(initial), initial, initial, initial.getTarget(), effects(initial.getEffects()));
        }
        transitions.stream()
                .filter(transition -> transition.getTarget() != null)
                .forEach(each -> connect(ids.get(each), each, each.getSource(), each.getTarget(), captions(each)));
        graph = new Graph(chart.getName(), Graph.Flow.DOWN, contents(chart), edges);
    }

    @Override
    public Graph graph() {
        return graph;
    }

    private void connect(String id, EObject element, EObject source, EObject target, List<Caption> captions) {
        edges.add(new Edge(id, element, ids.get(source), ids.get(target), Edge.Head.ARROW, false, captions));
    }

    /** In the order of the flow, where an edge counts for the vertices at this level that hold its ends. */
    private List<Vertex> contents(EObject holder) {
        List<Vertex> vertices = Hierarchy.contents(holder).stream()
                .flatMap(part -> vertex(part).stream())
                .toList();
        Map<String, String> level = new HashMap<>();
        vertices.forEach(vertex -> vertex.withDescendants().forEach(inner -> level.put(inner.id(), vertex.id())));
        List<Edge> lifted = edges.stream()
                .filter(edge -> level.containsKey(edge.source()) && level.containsKey(edge.target()))
                .map(edge -> new Edge(
                        edge.id(),
                        edge.element(),
                        level.get(edge.source()),
                        level.get(edge.target()),
                        edge.head(),
                        false,
                        List.of()))
                .filter(edge -> !edge.source().equals(edge.target()))
                .toList();
        return FlowOrder.of(vertices, lifted, vertex -> vertex.element() instanceof Initial, vertex -> false);
    }

    private Optional<Vertex> vertex(Declaration part) {
        List<Vertex> inner = contents(part);
        List<Caption> captions = List.of();
        String content = "";
        Figure figure;
        if (part instanceof ChartState state) {
            String name = state.getName()
                    + (state.getSubmachine() == null
                            ? ""
                            : ": " + state.getSubmachine().getName());
            figure = new StateFigures.State(Caption.name(name), details(state), !inner.isEmpty());
        } else if (part instanceof Compartment) {
            String heading = (part instanceof Submachine ? "submachine " : "") + part.getName();
            figure = new StateFigures.Frame(part.getName() == null ? List.of() : List.of(Caption.detail(heading)));
        } else if (part instanceof ChartVertex) {
            figure = part instanceof Pseudostate pseudostate
                    ? StateFigures.of(pseudostate.getKind())
                    : StateFigures.Ring.FINAL;
            captions = List.of(Caption.detail(part.getName()));
        } else if (part instanceof StateVariable variable) {
            figure = new Figures.Panel(List.of(Caption.detail(variable.getName())), true);
            content = variable.getInitial() == null ? "" : Labels.text(variable.getInitial());
        } else if (part instanceof Signal signal && signal.getInterval() != null) {
            figure = new Figures.Panel(
                    List.of(
                            Caption.name(Subject.of(signal).kind() + " " + signal.getName()),
                            Caption.detail("every " + Labels.brief(signal.getInterval()))),
                    false);
        } else if (part instanceof Initial) {
            figure = StateFigures.INITIAL;
        } else {
            return Optional.empty();
        }
        // All positions of a chart are in one frame, so a state lies around those of its parts that have one.
        Optional<Point> position = Vertex.positionOf(part)
                .filter(any -> inner.stream()
                        .flatMap(Vertex::withDescendants)
                        .allMatch(each -> each.position().isEmpty()));
        return Optional.of(new Vertex(ids.get(part), part, figure, content, captions, position, inner));
    }

    private List<Caption> details(ChartState state) {
        List<Caption> lines = new ArrayList<>();
        behaviour("entry", state.getEntry(), lines);
        behaviour("do", state.getActivity(), lines);
        behaviour("exit", state.getExit(), lines);
        transitions.stream()
                .filter(transition -> transition.getSource() == state && transition.getTarget() == null)
                .map(internal -> captions(internal).stream().map(Caption::text).collect(Collectors.joining(" ")))
                .forEach(line -> lines.add(Caption.detail(line)));
        return lines;
    }

    private static void behaviour(String word, Behaviour behaviour, List<Caption> lines) {
        if (behaviour != null && behaviour.getDuration() != null) {
            lines.add(Caption.detail(word + " " + Labels.brief(behaviour.getDuration())));
        }
        if (behaviour != null) {
            effects(behaviour.getEffects()).forEach(effect -> lines.add(Caption.detail(word + " " + effect.text())));
        }
    }

    private static List<Caption> captions(ChartTransition transition) {
        List<String> lines = new ArrayList<>();
        if (transition.getName() != null) {
            lines.add(transition.getName() + ":");
        }
        if (!transition.getTriggers().isEmpty()) {
            lines.add(transition.getTriggers().stream().map(Signal::getName).collect(Collectors.joining(", ")));
        } else if (transition.getTimeout() != null) {
            lines.add("timeout " + Labels.brief(transition.getTimeout()));
        }
        if (transition.getGuard() != null || transition.isOtherwise()) {
            lines.add("[" + (transition.isOtherwise() ? "else" : Labels.text(transition.getGuard())) + "]");
        }
        if (transition.getDelay() != null) {
            lines.add("after " + Labels.brief(transition.getDelay()));
        }
        return Stream.of(
                        lines.stream().map(Caption::detail).toList(),
                        Labels.clause("weight", transition.getWeight()),
                        effects(transition.getEffects()))
                .flatMap(List::stream)
                .toList();
    }

    private static List<Caption> effects(List<ChartEffect> effects) {
        return effects.stream()
                .map(effect -> effect instanceof Update update
                        ? update.getVariable().getName() + " := " + Labels.text(update.getValue())
                        : "send " + ((Send) effect).getSignal().getName())
                .map(text -> Caption.detail("/ " + text))
                .toList();
    }

    @Override
    public List<Gauge> gauges() {
        List<Gauge> gauges = new ArrayList<>();
        Map<String, Integer> uses = new HashMap<>();
        Set<String> drawn = graph.parts().stream().map(Part::id).collect(Collectors.toSet());
        for (ChartTransition transition : transitions) {
            String measure = DefaultMeasures.distinct("TP{" + Naming.of(transition) + "}", uses);
            if (drawn.contains(ids.get(transition))) {
                gauges.add(new Gauge(ids.get(transition), measure, "TP"));
            }
        }
        for (Vertex vertex : graph.allVertices()) {
            if (vertex.element() instanceof StateElement element) {
                gauges.add(new Gauge(
                        vertex.id(), "E{#" + element.getName() + "}", element instanceof ChartVertex ? "P" : "E"));
            }
        }
        return gauges;
    }

    @Override
    public Mapping mapping(Program program) {
        Map<Subject, Declaration> elements = new HashMap<>();
        ids.keySet().forEach(element -> elements.put(Subject.of((Declaration) element), (Declaration) element));
        return new Mapping() {
            @Override
            public Map<String, String> contents(long[] state) {
                Map<String, String> contents = new HashMap<>();
                for (int slot = 0; slot < program.variables().size(); slot++) {
                    Declaration element =
                            elements.get(program.variables().get(slot).subject());
                    if (element instanceof StateVariable variable) {
                        boolean truth = variable.getSort() instanceof BooleanSort;
                        contents.put(
                                ids.get(element),
                                String.valueOf(truth ? (Object) (state[slot] != 0) : (Object) state[slot]));
                    } else if (element != null && state[slot] != 0) {
                        contents.put(ids.get(element), "1");
                    }
                }
                return contents;
            }

            @Override
            public List<String> parts(Variant variant, long[] state) {
                Declaration element = elements.get(variant.subject());
                EObject shown = element instanceof ChartTransition internal && internal.getTarget() == null
                        ? internal.getSource()
                        : element;
                return Stream.ofNullable(ids.get(shown)).toList();
            }

            @Override
            public Optional<String> change(long[] before, long[] after) {
                Map<String, String> old = contents(before);
                Map<String, String> now = contents(after);
                return Optional.of(graph.allVertices().stream()
                        .filter(vertex -> now.containsKey(vertex.id())
                                && !now.get(vertex.id()).equals(old.get(vertex.id())))
                        .map(vertex -> vertex.element() instanceof StateVariable variable
                                ? variable.getName() + " = " + now.get(vertex.id())
                                : "in " + Naming.of((NamedElement) vertex.element()))
                        .collect(Collectors.joining(", ")));
            }

            /** Of all that takes no time, only the choice of a transition is the user's. */
            @Override
            public boolean isSilent(Variant variant) {
                return variant.timing() instanceof Timing.Immediate
                        && !(elements.get(variant.subject()) instanceof ChartTransition);
            }

            @Override
            public String name(Variant variant) {
                Declaration element = elements.get(variant.subject());
                return (element instanceof ChartState ? "work in " : element instanceof Signal ? "signal " : "")
                        + variant.name();
            }
        };
    }
}
