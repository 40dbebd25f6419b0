package org.sojourn.picture.notation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.engine.program.Program;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.Addition;
import org.sojourn.model.sdes.Assignment;
import org.sojourn.model.sdes.BooleanSort;
import org.sojourn.model.sdes.Flow;
import org.sojourn.model.sdes.FluidSort;
import org.sojourn.model.sdes.IntegerSort;
import org.sojourn.model.sdes.MultisetSort;
import org.sojourn.model.sdes.Outcome;
import org.sojourn.model.sdes.Removal;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.sdes.Sort;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Models;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Figures;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Vertex;

/** An SDES as boxes for its variables and bars for its actions. An arrow is an assignment, and a dashed one a mere reading. */
final class SdesNotation implements Notation {
    private final List<StateVariable> variables;
    private final List<Vertex> vertices = new ArrayList<>();
    private final List<Edge> edges = new ArrayList<>();
    private final Graph graph;

    /** @param source gives the user's element for one of the SDES */
    SdesNotation(Sdes sdes, Function<NamedElement, NamedElement> source) {
        variables = Models.declared(sdes, StateVariable.class);
        variables.forEach(variable -> add(variable, source.apply(variable)));
        Models.declared(sdes, Action.class).forEach(action -> add(action, source.apply(action)));
        Models.declared(sdes, Flow.class).forEach(flow -> FlowNotation.add(flow, SdesNotation::id, vertices, edges));
        graph = new Graph(
                sdes.getName(),
                Graph.Flow.DOWN,
                FlowOrder.of(vertices, edges, vertex -> false, vertex -> false),
                edges);
    }

    @Override
    public Graph graph() {
        return graph;
    }

    /** Several variables may stem from one element of the user's, so they are told apart by their slots. */
    @Override
    public Mapping mapping(Program program) {
        return new MappingByName(graph, program) {
            @Override
            public Map<String, String> contents(long[] state) {
                return IntStream.range(0, variables.size())
                        .boxed()
                        .collect(Collectors.toMap(
                                slot -> id(variables.get(slot)),
                                slot -> MappingByName.content(
                                        program.variables().get(slot), state[slot])));
            }
        };
    }

    private static String id(NamedElement element) {
        return (element instanceof Action ? "action " : "variable ") + element.getName();
    }

    private void add(StateVariable variable, EObject source) {
        List<Caption> heading =
                new ArrayList<>(List.of(Caption.name(variable.getName()), Caption.detail(sort(variable.getSort()))));
        heading.addAll(Labels.clause("where", variable.getCondition()));
        String initial = variable.getInitial() != null
                ? Labels.text(variable.getInitial())
                : variable.getSort() instanceof BooleanSort ? "false" : "0";
        vertices.add(new Vertex(id(variable), source, new Figures.Panel(heading, true), initial, List.of()));
    }

    private static String sort(Sort sort) {
        if (sort instanceof MultisetSort multiset) {
            return "multiset of " + Colors.name(multiset.getElement());
        } else if (sort instanceof IntegerSort range) {
            return "int" + (range.getLower() == null ? "" : " from " + Labels.text(range.getLower()))
                    + (range.getUpper() == null ? "" : " to " + Labels.text(range.getUpper()));
        }
        if (sort instanceof FluidSort level) {
            return "fluid" + (level.getUpper() == null ? "" : " to " + Labels.text(level.getUpper()));
        }
        return sort instanceof BooleanSort ? "bool" : "real";
    }

    private void add(Action action, EObject source) {
        List<Caption> captions = new ArrayList<>(Labels.captions(action));
        action.getVariables()
                .forEach(variable ->
                        captions.add(Caption.detail("for " + variable.getName() + ": " + sort(variable.getSort()))));
        vertices.add(new Vertex(id(action), source, Labels.bar(action), "", captions));
        Set<NamedElement> connected = new HashSet<>();
        for (Outcome outcome : Models.within(action, Outcome.class)) {
            for (Assignment assignment : outcome.getAssignments()) {
                List<Caption> label = new ArrayList<>(
                        Labels.clause(assignment instanceof Addition ? "+=" : ":=", assignment.getValue()));
                label.addAll(Labels.clause("weight", outcome.getWeight()));
                connected.add(assignment.getVariable());
                edges.add(new Edge(
                        "edge " + edges.size(),
                        assignment,
                        id(action),
                        id(assignment.getVariable()),
                        Edge.Head.ARROW,
                        false,
                        label));
            }
        }
        action.getTakes().forEach(take -> taking(take, take.getSource(), action, Caption.detail(take.getName())));
        Models.within(action, Removal.class)
                .forEach(removal -> taking(
                        removal, removal.getVariable(), action, Caption.detail(Labels.text(removal.getValue()))));
        for (StateReference reference : Models.within(action, StateReference.class)) {
            if (connected.add(reference.getElement())) {
                edges.add(new Edge(
                        "edge " + edges.size(),
                        reference,
                        id(reference.getElement()),
                        id(action),
                        Edge.Head.ARROW,
                        true,
                        List.of()));
            }
        }
    }

    private void taking(EObject element, StateVariable multiset, Action action, Caption token) {
        edges.add(new Edge(
                "edge " + edges.size(), element, id(multiset), id(action), Edge.Head.ARROW, false, List.of(token)));
    }
}
