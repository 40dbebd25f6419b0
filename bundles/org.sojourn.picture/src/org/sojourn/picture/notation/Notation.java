package org.sojourn.picture.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.engine.program.Program;
import org.sojourn.model.automaton.Automaton;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.EventSource;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Subnet;
import org.sojourn.model.queueing.QueueingNetwork;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Part;
import org.sojourn.run.Document;
import org.sojourn.run.Limits;
import org.sojourn.transform.Translation;
import org.sojourn.transform.flatten.FlatPage;
import org.sojourn.transform.flatten.Flattening;

/**
 * How one model is drawn and played. A model class plugs in by implementing this and adding a line to {@link #of}; the
 * views and the command line know nothing else of it.
 */
public interface Notation {
    /** A class without a notation of its own is shown as the SDES that it is translated into. */
    static Notation of(Document document, Model model) {
        return of(document, model, View.FOLDED);
    }

    /** One page by itself, or the contents of one instance; of an array, the first. Precondition: the net is valid. */
    static Notation of(Document document, Subnet subnet) {
        Model net = Models.enclosing(subnet, Model.class).orElseThrow();
        FlatPage page = document.flatten(net, Map.of())
                .root()
                .withDescendants()
                .filter(each -> each.source() == subnet)
                .findFirst()
                .orElseThrow(() -> Subject.of(subnet).error(Subject.of(subnet) + " is part of an empty array"));
        return of(document, net, View.FOLDED.opening(page.name()));
    }

    static Notation of(Document document, Model model, View view) {
        return Limits.guard(Origin.of(model), () -> {
            if (!Paths.isFlat(model)) {
                Flattening flattening = document.flatten(model, view.settings());
                return new PagedNotation(flattening, of(document, flattening.model()), view);
            } else if (model instanceof Net net) {
                return new NetNotation(net);
            } else if (model instanceof Sdes sdes) {
                return new SdesNotation(sdes, element -> element);
            } else if (model instanceof Statechart chart) {
                return new ChartNotation(chart);
            } else if (model instanceof Automaton automaton) {
                return new AutomatonNotation(automaton);
            } else if (model instanceof QueueingNetwork network) {
                return new QueueingNotation(document, network);
            }
            Translation translation = document.translate(model, List.of());
            return new SdesNotation(translation.sdes(), translation::source);
        });
    }

    /** The same one at each call. */
    Graph graph();

    /** Of a hierarchical net, the pages from the net itself down to the one that is shown. */
    default List<FlatPage> trail() {
        return List.of();
    }

    /** The page or the instance whose inside is shown; empty for the model itself. */
    default Optional<Subnet> page() {
        return Optional.empty();
    }

    /** How the states and firings of the model's program show in the graph. */
    default Mapping mapping(Program program) {
        return new MappingByName(graph(), program);
    }

    /** Where the measures that a model reports if it has none are shown. */
    default List<Gauge> gauges() {
        List<Gauge> gauges = new ArrayList<>();
        for (Part part : graph().parts()) {
            if (part.element() instanceof StateElement element) {
                gauges.add(new Gauge(part.id(), "E{#" + element.getName() + "}", "E"));
            } else if (part.element() instanceof EventSource element) {
                gauges.add(new Gauge(part.id(), "TP{" + element.getName() + "}", "TP"));
            }
        }
        return gauges;
    }

    /**
     * A measure that is shown beside a part.
     *
     * @param symbol stands before the value
     */
    record Gauge(String part, String measure, String symbol) {}
}
