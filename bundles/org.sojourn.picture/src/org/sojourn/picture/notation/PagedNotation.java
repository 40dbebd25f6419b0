package org.sojourn.picture.notation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.engine.program.Program;
import org.sojourn.model.core.Node;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.Instance;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Subnet;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Models;
import org.sojourn.picture.Point;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Figures;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Part;
import org.sojourn.picture.graph.Vertex;
import org.sojourn.transform.flatten.FlatPage;
import org.sojourn.transform.flatten.Flattening;

/** A hierarchical net, drawn as its flat form is, but with its pages folded, framed or left out as a view says. */
final class PagedNotation implements Notation {
    /** Between the elements of an array that has a position. */
    private static final double SPACING = 130;

    private final Flattening flattening;
    private final Notation flat;
    private final View view;
    private final FlatPage focus;
    private final Map<FlatPage, FlatPage> parents = new IdentityHashMap<>();
    private final Map<EObject, FlatPage> homes = new HashMap<>();
    /** For each vertex of the flat graph that is in the focus, the id of the one that shows it. */
    private final Map<String, String> shownAs = new HashMap<>();

    private final Map<String, Vertex> flatVertices = new HashMap<>();
    /** For a declaration and the path of a page, how many of its copies have been placed there. */
    private final Map<List<Object>, Integer> placed = new HashMap<>();

    private final Graph graph;

    PagedNotation(Flattening flattening, Notation flat, View view) {
        this.flattening = flattening;
        this.flat = flat;
        this.view = view;
        FlatPage root = flattening.root();
        root.withDescendants().forEach(page -> {
            page.pages().forEach(inner -> parents.put(inner, page));
            page.declarations().forEach(declaration -> homes.put(declaration, page));
        });
        focus = root.withDescendants()
                .filter(page -> page.name().equals(view.focus()))
                .findFirst()
                .orElse(root);
        for (Vertex vertex : flat.graph().vertices()) {
            flatVertices.put(vertex.id(), vertex);
            List<FlatPage> way = wayTo(vertex);
            if (!way.isEmpty()) {
                shownAs.put(
                        vertex.id(),
                        way.stream()
                                .skip(1)
                                .filter(page -> !isUnfolded(page))
                                .findFirst()
                                .map(PagedNotation::id)
                                .orElse(vertex.id()));
            }
        }
        List<Edge> edges = edges();
        graph = new Graph(
                focus == root ? flat.graph().title() : flat.graph().title() + "." + focus.name(),
                flat.graph().flow(),
                vertices(edges),
                edges);
    }

    @Override
    public Graph graph() {
        return graph;
    }

    @Override
    public List<FlatPage> trail() {
        List<FlatPage> trail = new ArrayList<>();
        for (FlatPage page = focus; page != null; page = parents.get(page)) {
            trail.add(0, page);
        }
        return trail;
    }

    @Override
    public Optional<Subnet> page() {
        return focus.source() instanceof Subnet page ? Optional.of(page) : Optional.empty();
    }

    private static String id(FlatPage page) {
        return View.PAGE_ID + page.name();
    }

    private boolean isUnfolded(FlatPage page) {
        return view.unfolds(page.name())
                && !(page.pages().isEmpty()
                        && Models.ofKind(page.declarations(), Node.class).isEmpty());
    }

    /** The pages from the focus down to that of a vertex; none if it lies outside. */
    private List<FlatPage> wayTo(Vertex vertex) {
        EObject declaration = vertex.element();
        while (declaration != null && !homes.containsKey(declaration)) {
            declaration = declaration.eContainer();
        }
        List<FlatPage> way = new ArrayList<>();
        for (FlatPage page = homes.get(declaration); page != null; page = parents.get(page)) {
            way.add(0, page);
            if (page == focus) {
                return way;
            }
        }
        return List.of();
    }

    /** The arcs of a substitution transition only say which places it uses, and in which direction. */
    private List<Edge> edges() {
        Map<String, EObject> subnets = new HashMap<>();
        focus.withDescendants().forEach(page -> subnets.put(id(page), page.source()));
        Map<Object, Edge> edges = new LinkedHashMap<>();
        for (Edge edge : flat.graph().edges()) {
            String source = shownAs.getOrDefault(edge.source(), edge.source());
            String target = shownAs.getOrDefault(edge.target(), edge.target());
            boolean shown = Stream.of(edge.source(), edge.target()).anyMatch(shownAs::containsKey)
                    && Stream.of(edge.source(), edge.target())
                            .allMatch(end -> shownAs.containsKey(end)
                                    || flatVertices.get(end).element() instanceof Place);
            if (shown && source.equals(edge.source()) && target.equals(edge.target())) {
                edges.put(
                        edge.id(),
                        new Edge(
                                edge.id(),
                                flattening.source(edge.element()),
                                source,
                                target,
                                edge.head(),
                                edge.dashed(),
                                edge.captions()));
            } else if (shown && !source.equals(target)) {
                EObject subnet = subnets.getOrDefault(source, subnets.get(target));
                edges.putIfAbsent(
                        List.of(source, target, edge.head()),
                        new Edge(edge.id(), subnet, source, target, edge.head(), false, List.of()));
            }
        }
        return List.copyOf(edges.values());
    }

    /** They keep the order of the flow, in which a page comes where it is first entered. */
    private List<Vertex> vertices(List<Edge> edges) {
        Set<String> ends = edges.stream()
                .flatMap(edge -> Stream.of(edge.source(), edge.target()))
                .collect(Collectors.toSet());
        Map<FlatPage, Set<String>> order = new IdentityHashMap<>();
        focus.withDescendants().forEach(page -> order.put(page, new LinkedHashSet<>()));
        Map<String, Set<String>> entries = entries();
        for (Vertex vertex : flat.graph().vertices()) {
            List<FlatPage> way = wayTo(vertex);
            for (int i = 0; i < way.size(); i++) {
                String id = i + 1 < way.size() ? id(way.get(i + 1)) : vertex.id();
                if (!entries.containsKey(id) || entries.get(id).contains(vertex.id())) {
                    order.get(way.get(i)).add(id);
                }
            }
            if (way.isEmpty()
                    && (ends.contains(vertex.id())
                            || vertex.element() instanceof Place place
                                    && focus.ports().containsKey(place))) {
                order.get(focus).add(vertex.id());
            }
        }
        return contents(focus, order);
    }

    /** By the id of a page, the vertices in it that an edge from outside leads to. */
    private Map<String, Set<String>> entries() {
        Map<String, Set<String>> entries = new HashMap<>();
        for (Edge edge : flat.graph().edges()) {
            List<String> from = wayTo(flatVertices.get(edge.source())).stream()
                    .map(PagedNotation::id)
                    .toList();
            wayTo(flatVertices.get(edge.target())).stream()
                    .map(PagedNotation::id)
                    .filter(page -> !from.contains(page))
                    .forEach(page -> entries.computeIfAbsent(page, key -> new HashSet<>())
                            .add(edge.target()));
        }
        return entries;
    }

    private List<Vertex> contents(FlatPage page, Map<FlatPage, Set<String>> order) {
        Map<String, Vertex> vertices = new HashMap<>();
        for (FlatPage inner : page.pages()) {
            order.get(page).add(id(inner));
            vertices.put(id(inner), subnet(inner, page, order));
        }
        // The elements of an array take their positions in the order of their indices.
        Map<EObject, Optional<Point>> positions = new HashMap<>();
        page.declarations()
                .forEach(declaration -> positions.put(declaration, position(flattening.source(declaration), page)));
        page.ports().forEach((place, port) -> positions.computeIfAbsent(place, key -> position(port.source(), page)));
        return order.get(page).stream()
                .map(id -> vertices.containsKey(id) ? vertices.get(id) : node(flatVertices.get(id), page, positions))
                .toList();
    }

    private Vertex subnet(FlatPage page, FlatPage parent, Map<FlatPage, Set<String>> order) {
        List<Caption> heading = new ArrayList<>(List.of(Caption.name(local(page.name(), parent))));
        if (page.source() instanceof Instance instance) {
            heading.add(Caption.detail(instance.getDefinition().getName()));
        }
        return new Vertex(
                id(page),
                page.source(),
                isUnfolded(page) ? new Figures.Panel(heading, false) : new PageFigures.Substitution(heading),
                "",
                List.of(),
                position(page.source(), parent),
                isUnfolded(page) ? contents(page, order) : List.of());
    }

    private Vertex node(Vertex vertex, FlatPage page, Map<EObject, Optional<Point>> positions) {
        Optional<FlatPage.Port> port = Optional.of(vertex.element())
                .filter(Place.class::isInstance)
                .map(place -> page.ports().get((Place) place))
                .filter(any ->
                        homes.get(vertex.element()) != page || Paths.isOpenPort(flattening.source(vertex.element())));
        List<Caption> captions = new ArrayList<>(vertex.captions());
        if (vertex.element() instanceof NamedElement named
                && named.getName() != null
                && captions.indexOf(Caption.name(named.getName())) == 0) {
            captions.set(0, Caption.name(port.map(FlatPage.Port::name).orElse(local(named.getName(), page))));
            port.filter(each -> !each.name().equals(named.getName()))
                    .ifPresent(any -> captions.add(1, Caption.detail("= " + named.getName())));
        }
        return new Vertex(
                vertex.id(),
                port.<EObject>map(FlatPage.Port::source).orElse(flattening.source(vertex.element())),
                port.isPresent() || !shownAs.containsKey(vertex.id())
                        ? new PageFigures.Borrowed(vertex.figure())
                        : vertex.figure(),
                vertex.content(),
                captions,
                positions.getOrDefault(vertex.element(), Optional.empty()),
                vertex.children());
    }

    private static String local(String path, FlatPage page) {
        return path.startsWith(page.name() + ".") ? path.substring(page.name().length() + 1) : path;
    }

    /** The elements of an array stand in a row from its position on. */
    private Optional<Point> position(EObject written, FlatPage page) {
        return Vertex.positionOf(written)
                .map(first ->
                        first.plus(SPACING * (placed.merge(List.of(written, page.name()), 1, Integer::sum) - 1), 0));
    }

    @Override
    public Mapping mapping(Program program) {
        return new PagedMapping(flat.mapping(program), ids(), shownAs);
    }

    private Set<String> ids() {
        return graph.parts().stream().map(Part::id).collect(Collectors.toSet());
    }

    @Override
    public List<Gauge> gauges() {
        Set<String> ids = ids();
        return flat.gauges().stream()
                .filter(gauge -> ids.contains(gauge.part()))
                .toList();
    }
}
