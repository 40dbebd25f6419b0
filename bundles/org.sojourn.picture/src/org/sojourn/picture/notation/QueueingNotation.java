package org.sojourn.picture.notation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.Measure;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.queueing.CustomerClass;
import org.sojourn.model.queueing.QueueingNetwork;
import org.sojourn.model.queueing.Route;
import org.sojourn.model.queueing.Sender;
import org.sojourn.model.queueing.Service;
import org.sojourn.model.queueing.Source;
import org.sojourn.model.queueing.Station;
import org.sojourn.model.queueing.StationTermKind;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.structure.Traffic;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Figure;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Vertex;
import org.sojourn.run.Document;
import org.sojourn.transform.Translation;

/** Queueing networks as the field draws them (Zimmermann 2008, Sect. 4.1). */
final class QueueingNotation implements Notation {
    private final Document document;
    private final QueueingNetwork network;
    private final List<Vertex> vertices = new ArrayList<>();
    private final List<Edge> edges = new ArrayList<>();
    private final Graph graph;

    QueueingNotation(Document document, QueueingNetwork network) {
        this.document = document;
        this.network = network;
        Models.declared(network, Sender.class).forEach(this::add);
        boolean closed = Models.declared(network, Source.class).isEmpty();
        graph = new Graph(
                network.getName(),
                Graph.Flow.RIGHT,
                FlowOrder.of(
                        vertices, edges, vertex -> closed && !vertex.content().matches("0?"), vertex -> false),
                edges);
    }

    @Override
    public Graph graph() {
        return graph;
    }

    private static String id(Sender node) {
        return "node " + node.getName();
    }

    private void add(Sender node) {
        if (node instanceof Station station) {
            Figure figure = new QueueFigures.Queue(!Traffic.hasInfiniteServers(station), station.getServers() != null);
            String customers = station.getPopulations().stream()
                    .map(each -> Labels.text(each.getSize()))
                    .collect(Collectors.joining("+"));
            vertices.add(new Vertex(id(node), node, figure, customers, captions(station)));
        } else if (node instanceof Source source) {
            vertices.add(new Vertex(
                    id(node),
                    node,
                    QueueFigures.End.SOURCE,
                    "",
                    Stream.concat(
                                    Stream.of(
                                            Caption.name(node.getName() + clause(" of ", source.getCustomerClass())),
                                            Caption.detail("every " + Labels.brief(source.getInterval()))),
                                    Labels.signals(source).stream())
                            .toList()));
        }
        String sink = "sink of " + node.getName();
        node.getRoutes().stream()
                .filter(route -> route.getTarget() == null)
                .findFirst()
                .ifPresent(route -> vertices.add(new Vertex(sink, route, QueueFigures.End.SINK, "", List.of())));
        for (Route route : node.getRoutes()) {
            String target = route.getTarget() == null ? sink : id(route.getTarget());
            edges.add(new Edge(
                    "route " + edges.size(), route, id(node), target, Edge.Head.ARROW, false, captions(route)));
        }
    }

    private static String clause(String word, CustomerClass customerClass) {
        return customerClass == null ? "" : word + customerClass.getName();
    }

    private static List<Caption> captions(Station station) {
        List<Caption> captions = new ArrayList<>(List.of(Caption.name(station.getName())));
        for (Service service : station.getServices()) {
            String whose = service.getCustomerClass() == null
                    ? ""
                    : service.getCustomerClass().getName() + ": ";
            captions.add(Caption.detail(whose + Labels.brief(service.getDelay())));
        }
        captions.addAll(Labels.signals(station));
        captions.addAll(
                Traffic.hasInfiniteServers(station)
                        ? List.of(Caption.detail("∞ servers"))
                        : Labels.clause("servers", station.getServers()));
        captions.addAll(Labels.clause(station.isBlocking() ? "blocks at" : "capacity", station.getCapacity()));
        if (station.isSetDiscipline()) {
            captions.add(Caption.detail(
                    station.getDiscipline().getLiteral() + (station.isPreemptive() ? " preemptive" : "")));
        }
        return captions;
    }

    private static List<Caption> captions(Route route) {
        String classes = (clause("", route.getCustomerClass()) + clause(" as ", route.getNewClass())).strip();
        List<Caption> captions = new ArrayList<>(classes.isEmpty() ? List.of() : List.of(Caption.detail(classes)));
        captions.addAll(Labels.clause("", route.getWeight()));
        if (route.getGuard() != null) {
            captions.add(Caption.detail("[" + Labels.text(route.getGuard()) + "]"));
        }
        return captions;
    }

    @Override
    public List<Gauge> gauges() {
        List<Gauge> gauges = new ArrayList<>(Notation.super.gauges());
        for (Station station : Models.declared(network, Station.class)) {
            gauges.add(new Gauge(id(station), "TP{" + station.getName() + "}", "TP"));
            for (StationTermKind kind :
                    List.of(StationTermKind.UTILIZATION, StationTermKind.RESPONSE, StationTermKind.LOSS)) {
                gauges.add(new Gauge(id(station), kind + "{" + station.getName() + "}", kind.getLiteral()));
            }
        }
        return gauges;
    }

    /** For each station, the slots that hold its customers: those that the translation reads for its count. */
    private Map<String, int[]> slots() {
        Map<Station, Measure> counts = new LinkedHashMap<>();
        for (Station station : Models.declared(network, Station.class)) {
            Measure count = CoreFactory.eINSTANCE.createMeasure();
            count.setValue(Expressions.read(station));
            counts.put(station, count);
        }
        Translation translation = document.translate(network, List.copyOf(counts.values()));
        List<StateVariable> variables = Models.declared(translation.sdes(), StateVariable.class);
        Map<String, int[]> slots = new HashMap<>();
        counts.forEach((station, count) -> slots.put(
                id(station),
                Models.within(translation.target(count), StateReference.class).stream()
                        .mapToInt(part -> variables.indexOf(part.getElement()))
                        .toArray()));
        return slots;
    }

    @Override
    public Mapping mapping(Program program) {
        Map<String, int[]> slots = slots();
        return new MappingByName(graph, program) {
            @Override
            public Map<String, String> contents(long[] state) {
                Map<String, String> contents = new HashMap<>();
                slots.forEach((station, own) -> contents.put(
                        station,
                        String.valueOf(
                                IntStream.of(own).mapToLong(slot -> state[slot]).sum())));
                return contents;
            }

            @Override
            public Optional<String> change(long[] before, long[] after) {
                Map<String, String> old = contents(before);
                Map<String, String> now = contents(after);
                return Optional.of(Models.declared(network, Station.class).stream()
                        .filter(station -> !now.get(id(station)).equals(old.get(id(station))))
                        .map(station -> station.getName() + " = " + now.get(id(station)))
                        .collect(Collectors.joining(", ")));
            }

            @Override
            public boolean isSilent(Variant variant) {
                return variant.timing() instanceof Timing.Immediate;
            }
        };
    }
}
