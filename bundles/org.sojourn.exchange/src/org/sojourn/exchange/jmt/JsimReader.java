package org.sojourn.exchange.jmt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.sojourn.exchange.jmt.JsimTraffic.Visit;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Code;
import org.sojourn.exchange.script.ModelScript;
import org.sojourn.exchange.script.ModelScript.Section;
import org.sojourn.exchange.script.Script;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.model.support.Subject;

/** Reads the simulation models of the Java Modelling Tools as queueing networks. */
public final class JsimReader {
    private final XmlElement model;
    private final ModelScript script;
    private final Map<String, JsimNode> nodes = new LinkedHashMap<>();
    /** By falling priority, since Sojourn serves the class first that is declared first. */
    private final Map<String, Long> ranks = new LinkedHashMap<>();

    private final Map<String, JsimNode> references = new HashMap<>();
    private final Map<Visit, Code> customers = new LinkedHashMap<>();
    private final Map<Visit, String> terms = new HashMap<>();
    private final Map<String, String> classNames = new HashMap<>();
    private final Map<String, String> positions = new HashMap<>();

    private JsimReader(XmlElement model) {
        this.model = model;
        script = new ModelScript(
                new Subject("queueing network", Script.stem(model.location().file()), model.location()));
    }

    public static Script read(XmlElement root) {
        JsimReader reader = new JsimReader(root.name().equals("sim") ? root : root.requiredChild("sim"));
        root.child("jmodel").stream()
                .flatMap(drawing -> drawing.children("station").stream())
                .forEach(station -> station.child("position")
                        .ifPresent(spot ->
                                reader.positions.put(station.required("name"), ModelScript.position(spot, 1.5))));
        return Script.of(Unfit.in(reader.script.model(), reader::script));
    }

    private ModelScript script() {
        if (model.child("blockingRegion").isPresent()) {
            throw Unfit.lacking("JMT's finite capacity regions");
        }
        for (XmlElement node : model.children("node")) {
            if (nodes.put(node.required("name"), new JsimNode(node)) != null) {
                throw node.error("the name of " + node + " is used twice");
            }
        }
        classes();
        Set<Visit> starts = new LinkedHashSet<>();
        nodes.values().stream()
                .filter(JsimNode::isSource)
                .forEach(source -> ranks.keySet().stream()
                        .filter(each -> JsimDelays.isGiven(
                                source.setting("ServiceStrategy").of(each)))
                        .forEach(each -> starts.add(new Visit(source, each))));
        starts.addAll(customers.keySet());
        JsimTraffic traffic = new JsimTraffic(model, nodes, references.keySet(), starts);
        nodes.values().forEach(node -> name(node, visitors(node, traffic)));
        for (JsimNode node : nodes.values()) {
            List<String> visitors = visitors(node, traffic);
            if (node.isSource()) {
                visitors.forEach(each ->
                        Unfit.at(node.subject(), () -> source(new Visit(node, each), visitors, traffic)));
            } else if (!visitors.isEmpty()) {
                Unfit.at(node.subject(), () -> station(node, visitors, traffic));
            } else if (node.isStation()) {
                script.note(node.subject().location(), node.subject() + " is left out, since no customer comes there");
            }
        }
        JsimMeasures measures = new JsimMeasures(traffic, terms, references);
        for (XmlElement measure : model.children("measure")) {
            Subject subject =
                    new Subject("measure", measure.given("name").orElse(measure.required("type")), measure.location());
            script.measure(subject, measure.required("type"), () -> measures.of(measure));
        }
        return script;
    }

    private void classes() {
        List<XmlElement> classes = new ArrayList<>(model.children("userClass"));
        ToLongFunction<XmlElement> rank = each ->
                (long) Code.number(each.given("priority").orElse("0")).value().orElseThrow();
        classes.sort(Comparator.comparingLong(rank).reversed());
        classes.forEach(each -> ranks.put(each.required("name"), rank.applyAsLong(each)));
        model.child("preload").stream()
                .flatMap(preload -> preload.children("stationPopulations").stream())
                .forEach(station -> station.children("classPopulation")
                        .forEach(part -> populate(
                                part, station.required("stationName"), part.required("refClass"), "population")));
        for (XmlElement each : classes) {
            String name = each.required("name");
            if (classes.size() > 1) {
                classNames.put(name, script.claim(Section.COLORS, name, ""));
                script.add(Section.COLORS, "class " + classNames.get(name) + ";", each.location());
            }
            if (each.required("type").equals("closed")) {
                references.put(name, nodes.get(each.required("referenceSource")));
                if (customers.keySet().stream()
                        .noneMatch(visit -> visit.customerClass().equals(name))) {
                    populate(each, each.required("referenceSource"), name, "customers");
                }
            }
        }
    }

    private void populate(XmlElement element, String station, String customerClass, String attribute) {
        Code number = Code.number(element.required(attribute));
        if (!number.is(0)) {
            if (!nodes.containsKey(station) || !nodes.get(station).isStation() || !ranks.containsKey(customerClass)) {
                throw element.error(
                        "customers of '" + customerClass + "' cannot start at '" + station + "', which serves none");
            }
            customers.put(new Visit(nodes.get(station), customerClass), number);
        }
    }

    private List<String> visitors(JsimNode node, JsimTraffic traffic) {
        return ranks.keySet().stream()
                .filter(each -> traffic.happens(node, each))
                .toList();
    }

    /** A source makes one class, so one of several classes becomes several. */
    private void name(JsimNode node, List<String> visitors) {
        boolean split = node.isSource() && visitors.size() > 1;
        String label = node.subject().name();
        if (!split && !visitors.isEmpty()) {
            terms.put(new Visit(node, ""), script.claim(Section.PLACES, label, ""));
        }
        for (String each : visitors) {
            terms.put(
                    new Visit(node, each),
                    split
                            ? script.claim(Section.PLACES, label + " " + each, "")
                            : nameOf(node) + (node.isSource() ? "" : ofClass(".", each)));
        }
    }

    private void source(Visit visit, List<String> visitors, JsimTraffic traffic) {
        JsimNode node = visit.node();
        script.add(
                Section.PLACES,
                "source " + terms.get(visit) + ofClass(" of ", visit.customerClass()) + " every "
                        + JsimDelays.of(node.setting("ServiceStrategy").of(visit.customerClass())) + " -> "
                        + routes(visit, "", traffic)
                        + (visitors.indexOf(visit.customerClass()) == 0 ? position(node) : "") + ";",
                node.subject().location());
    }

    private void station(JsimNode node, List<String> visitors, JsimTraffic traffic) {
        Code servers = node.servers();
        String present = visitors.stream()
                .filter(each -> customers.containsKey(new Visit(node, each)))
                .map(each -> customers.get(new Visit(node, each)) + ofClass(" of ", each))
                .collect(Collectors.joining(", "));
        script.add(
                Section.PLACES,
                "station " + nameOf(node) + " service "
                        + perClass(
                                visitors,
                                (each, suffix) -> JsimDelays.of(
                                                node.setting("ServiceStrategy").of(each))
                                        + suffix)
                        + (node.isDelay() || servers.is(-1)
                                ? " servers infinite"
                                : servers.is(1) ? "" : " servers " + servers)
                        + capacity(node, visitors, traffic)
                        + node.discipline(visitors.stream().collect(Collectors.toMap(each -> each, ranks::get)))
                        + (present.isEmpty() ? "" : " customers " + present)
                        + (visitors.size() > 1 ? "\n    -> " : " -> ")
                        + perClass(visitors, (each, suffix) -> routes(new Visit(node, each), suffix, traffic))
                        + position(node) + ";",
                node.subject().location());
    }

    /** What all classes have in common is said once. */
    private String perClass(List<String> classes, BinaryOperator<String> clause) {
        Set<String> distinct =
                classes.stream().map(each -> clause.apply(each, "")).collect(Collectors.toSet());
        return distinct.size() == 1
                ? distinct.iterator().next()
                : classes.stream()
                        .map(each -> clause.apply(each, ofClass(" for ", each)))
                        .collect(Collectors.joining(",\n    "));
    }

    private String capacity(JsimNode node, List<String> visitors, JsimTraffic traffic) {
        String overflow = node.overflow(visitors);
        boolean blocks = overflow.equals("BAS blocking");
        if (!overflow.matches("|drop") && !blocks) {
            throw Unfit.lacking("JMT's rule '" + overflow + "' for a full station");
        } else if (blocks && traffic.feeders(node).stream().anyMatch(JsimNode::isSource)) {
            throw Unfit.lacking("a station that blocks a source");
        } else if (blocks && (traffic.feeders(node).size() > 1 || visitors.size() > 1)) {
            script.warn(
                    node.subject().location(),
                    node.subject()
                            + " lets in one of the blocked customers at random; JMT lets in the one who waited longest");
        }
        return node.capacity()
                .map(size -> " capacity " + size + (blocks ? " blocking" : ""))
                .orElse("");
    }

    private String routes(Visit from, String suffix, JsimTraffic traffic) {
        Map<Visit, Double> next = traffic.routes().get(from);
        boolean even = Set.copyOf(next.values()).size() == 1;
        return next.keySet().stream()
                .map(to -> (to.node().isSink() ? "sink" : nameOf(to.node()))
                        + suffix
                        + (to.node().isSink() || to.customerClass().equals(from.customerClass())
                                ? ""
                                : ofClass(" as ", to.customerClass()))
                        + (even ? "" : " weight " + Code.real(next.get(to))))
                .collect(Collectors.joining(", "));
    }

    private String nameOf(JsimNode node) {
        return terms.get(new Visit(node, ""));
    }

    /** Nothing in a network of one class. */
    private String ofClass(String word, String customerClass) {
        return classNames.isEmpty() ? "" : word + classNames.get(customerClass);
    }

    private String position(JsimNode node) {
        return positions.getOrDefault(node.subject().name(), "");
    }
}
