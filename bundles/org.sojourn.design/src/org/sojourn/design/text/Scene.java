package org.sojourn.design.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.support.Models;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Vertex;

/**
 * The graph of a model or a page, to be looked up by the elements that it shows. Sirius has one node for an element, so an
 * array is shown once, as it is written. An element may have several edges, as a flow and a page do.
 */
public final class Scene {
    private final EObject root;
    private final Graph graph;
    /** For each copy of an array, the first. */
    private final Map<String, Vertex> byId = new HashMap<>();

    private final Map<EObject, Vertex> vertices = new HashMap<>();
    private final Map<EObject, List<Edge>> edges = new HashMap<>();

    Scene(EObject root, Graph unfolded) {
        this.root = root;
        List<Vertex> outermost =
                unfolded.vertices().stream().map(Captions::reworded).toList();
        for (Vertex vertex : outermost.stream().flatMap(Vertex::withDescendants).toList()) {
            byId.put(vertex.id(), vertices.computeIfAbsent(vertex.element(), element -> vertex));
        }
        Map<List<Object>, Edge> distinct = new LinkedHashMap<>();
        for (Edge edge : unfolded.edges()) {
            String source = byId.get(edge.source()).id();
            String target = byId.get(edge.target()).id();
            distinct.putIfAbsent(
                    List.of(edge.element(), source, target),
                    new Edge(edge.id(), edge.element(), source, target, edge.head(), edge.dashed(), Captions.of(edge)));
        }
        distinct.values()
                .forEach(edge -> edges.computeIfAbsent(edge.element(), element -> new ArrayList<>())
                        .add(edge));
        graph = new Graph(
                unfolded.title(),
                unfolded.flow(),
                outermost.stream()
                        .filter(vertex -> byId.get(vertex.id()) == vertex)
                        .toList(),
                List.copyOf(distinct.values()));
    }

    public Graph graph() {
        return graph;
    }

    public Vertex vertex(String id) {
        return byId.get(id);
    }

    public Optional<Vertex> vertex(EObject element) {
        return Optional.ofNullable(vertices.get(element));
    }

    public List<Edge> edges(EObject element) {
        return edges.getOrDefault(element, List.of());
    }

    /** That of an element's edges which joins the vertices of two others. */
    public Optional<Edge> edge(EObject element, EObject source, EObject target) {
        return edges(element).stream()
                .filter(edge -> vertex(edge.source()).element() == source
                        && vertex(edge.target()).element() == target)
                .findFirst();
    }

    /** The vertices directly within the root or within a vertex. */
    public List<Vertex> inside(EObject element) {
        return element == root
                ? graph.vertices()
                : vertex(element).map(Vertex::children).orElse(List.of());
    }

    /** What the root declares and the graph leaves out, such as parameters and measures. */
    public List<Declaration> unlisted() {
        return Models.ofKind(root.eContents(), Declaration.class).stream()
                .filter(each -> !isDrawn(each))
                .toList();
    }

    /** The element itself if it is shown, and else the nearest around it that is. */
    public Optional<EObject> showing(EObject element) {
        return Stream.iterate(element, Objects::nonNull, EObject::eContainer)
                .filter(each ->
                        each == root || isDrawn(each) || each instanceof Declaration && each.eContainer() == root)
                .findFirst();
    }

    private boolean isDrawn(EObject element) {
        return vertices.containsKey(element) || edges.containsKey(element);
    }
}
