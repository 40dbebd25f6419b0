package org.sojourn.exchange.pnml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sojourn.exchange.phrase.Dialect;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Phrase.Form;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Code;
import org.sojourn.exchange.script.Code.Nature;
import org.sojourn.exchange.script.ModelScript;
import org.sojourn.exchange.script.ModelScript.Section;
import org.sojourn.exchange.script.NetScript;
import org.sojourn.exchange.script.TransitionScript;
import org.sojourn.exchange.script.TransitionScript.Role;
import org.sojourn.exchange.script.Translator;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.model.support.Subject;

/**
 * Reads a place/transition net, with the labels that PIPE and Storm add. A place that holds several of PIPE's token
 * classes becomes a place for each.
 */
final class PlainReader {
    private static final String DEFAULT = "Default";
    private static final Set<String> OF_PLACES = Set.of("initialMarking", "capacity");
    private static final Set<String> OF_TRANSITIONS =
            Set.of("rate", "timed", "priority", "infiniteServer", "orientation");
    private static final Set<String> OF_ARCS = Set.of("inscription", "type", "arctype", "arcType", "arcpath", "tagged");

    /** @param parts the name in the text for each token class */
    private record Store(Map<String, String> parts, Optional<Code> capacity) {
        Code count(String tokenClass) {
            return parts.containsKey(tokenClass)
                    ? Code.atom("#" + parts.get(tokenClass), Nature.WHOLE, false)
                    : Code.ZERO;
        }

        Code total() {
            return Code.sum(parts.keySet().stream().map(this::count).toList());
        }
    }

    private final PnmlGraph graph;
    private final NetScript net;
    private final Translator translator;
    private final boolean pipe;
    private final Map<XmlElement, Store> stores = new HashMap<>();
    private final Map<String, Store> named = new HashMap<>();

    PlainReader(PnmlGraph graph) {
        this.graph = graph;
        net = new NetScript(graph.subject());
        pipe = !graph.all("token").isEmpty()
                || graph.all("transition").stream()
                        .anyMatch(node -> node.child("orientation").isPresent());
        translator = new Translator(net.script(), Dialect.PIPE) {
            @Override
            public Code translate(Phrase phrase) {
                if (phrase.is(Form.CALL, "cap")) {
                    return store(phrase.operand(0).text()).capacity().orElse(Code.ZERO);
                } else if (phrase.form() != Form.COUNT) {
                    return super.translate(phrase);
                }
                Store store = store(phrase.text());
                return phrase.operands().isEmpty()
                        ? store.total()
                        : store.count(phrase.operand(0).text());
            }
        };
    }

    ModelScript read() {
        graph.comment(net.script());
        Map<XmlElement, Set<String>> arriving = new HashMap<>();
        for (XmlElement transition : graph.all("transition")) {
            graph.arcsOf(transition).stream()
                    .filter(connection -> connection.role() != Role.INHIBITOR)
                    .forEach(connection -> arriving.computeIfAbsent(connection.place(), key -> new LinkedHashSet<>())
                            .addAll(amounts(connection.arc(), "inscription", "1")
                                    .keySet()));
        }
        graph.all("place")
                .forEach(place ->
                        Unfit.at(PnmlGraph.subject(place), () -> place(place, arriving.getOrDefault(place, Set.of()))));
        for (XmlElement definition : graph.all("definition")) {
            Subject subject = new Subject(
                    "parameter",
                    definition.given("id").orElseGet(() -> definition.required("name")),
                    definition.location());
            translator.define(
                    subject,
                    Unfit.in(subject, () -> translator.parse(definition.required("expression"))),
                    definition.attribute("defType").orElse("").equals("int"));
        }
        translator.declareParameters();
        List<XmlElement> transitions = graph.all("transition");
        transitions.forEach(transition -> Unfit.at(PnmlGraph.subject(transition), () -> transition(transition)));
        PnmlReader.noteUntimed(
                net.script(),
                transitions.stream().filter(PlainReader::isUntimed).count());
        return net.finish();
    }

    private Store store(String name) {
        return Optional.ofNullable(named.get(name)).orElseThrow(() -> new Unfit("there is no place '" + name + "'"));
    }

    private void place(XmlElement place, Set<String> arriving) {
        PnmlGraph.allowOnly(place, OF_PLACES);
        Subject subject = PnmlGraph.subject(place);
        Map<String, String> marking = amounts(place, "initialMarking", "0");
        Set<String> classes = new LinkedHashSet<>(marking.keySet());
        classes.addAll(arriving);
        Store store = new Store(new LinkedHashMap<>(), capacity(place));
        boolean split = classes.size() > 1;
        for (String tokenClass : classes.isEmpty() ? Set.of(DEFAULT) : classes) {
            String name = net.script()
                    .claim(Section.PLACES, subject.name() + (split ? "_" + tokenClass : ""), place.required("id"));
            net.place(
                    subject,
                    name,
                    count(marking.getOrDefault(tokenClass, "0"), "initialMarking"),
                    store.capacity().filter(most -> !split),
                    store.parts().isEmpty() ? graph.position(place) : "");
            store.parts().put(tokenClass, name);
        }
        stores.put(place, store);
        named.putIfAbsent(subject.name(), store);
        named.put(place.required("id"), store);
    }

    /** To PIPE 0 is no limit. Storm, which writes a token class before the number, has -1 for that. */
    private Optional<Code> capacity(XmlElement place) {
        return PnmlGraph.label(place, "capacity")
                .filter(text -> !text.matches("0?|(Default,)?-1"))
                .map(text -> count(text.replaceFirst("^Default,", ""), "capacity"));
    }

    private void transition(XmlElement element) {
        PnmlGraph.allowOnly(element, OF_TRANSITIONS);
        TransitionScript transition =
                net.transition(PnmlGraph.subject(element), element.required("id"), graph.position(element));
        Map<Store, Code> gains = new LinkedHashMap<>();
        for (PnmlGraph.Connection connection : graph.arcsOf(element)) {
            PnmlGraph.allowOnly(connection.arc(), OF_ARCS);
            Store store = stores.get(connection.place());
            Code moved = arc(connection, store, transition);
            if (connection.role() != Role.INHIBITOR
                    && store.parts().size() > 1
                    && store.capacity().isPresent()) {
                gains.merge(
                        store, connection.role() == Role.OUTPUT ? moved : moved.negated(), (a, b) -> a.with("+", b));
            }
        }
        gains.forEach((store, gain) -> transition.require(store.total()
                .with("+", gain.folded())
                .with("<=", store.capacity().orElseThrow())));
        timing(element, transition);
    }

    /** @return the tokens of all classes that it carries */
    private Code arc(PnmlGraph.Connection connection, Store store, TransitionScript transition) {
        Map<String, String> weights = amounts(connection.arc(), "inscription", "1");
        if (connection.role() == Role.INHIBITOR) {
            if (weights.isEmpty() && !pipe) {
                throw connection
                        .arc()
                        .error(connection.arc() + " inhibits with the weight 0, on whose meaning tools disagree");
            } else if (weights.isEmpty()
                    || PnmlGraph.label(connection.arc(), "inscription")
                            .orElse("")
                            .isEmpty()) {
                store.parts().values().forEach(part -> transition.arc(Role.INHIBITOR, part, Code.ONE));
                return Code.ZERO;
            }
            weights.keySet().retainAll(store.parts().keySet());
        }
        List<Code> carried = new ArrayList<>();
        weights.forEach((tokenClass, text) -> {
            Code weight =
                    text.contains("(") || pipe ? translator.whole(translator.parse(text)) : count(text, "inscription");
            carried.add(weight);
            transition.arc(connection.role(), store.parts().get(tokenClass), weight);
        });
        if (pipe
                && connection.role() == Role.INPUT
                && carried.stream().noneMatch(weight -> weight.value().orElse(0) > 0)) {
            // PIPE wants a token in each input place, whatever the weight.
            transition.require(store.total().with(">", Code.ZERO));
        }
        return Code.sum(carried);
    }

    private void timing(XmlElement element, TransitionScript transition) {
        Code rate = translator.number(element.children("toolspecific").stream()
                .flatMap(part -> part.given("rateDefinition").stream())
                .findFirst()
                .map(name -> Phrase.name(ModelScript.tidy(name)))
                .orElseGet(() -> translator.parse(PnmlGraph.label(element, "rate")
                        .filter(text -> !text.isEmpty())
                        .orElse("1"))));
        if (flag(element, "timed").orElse(isUntimed(element) || !pipe)) {
            transition.atRate(rate);
            if (flag(element, "infiniteServer").orElse(false)) {
                transition.infiniteServers();
            }
        } else if (rate.is(0) && !pipe) {
            throw Unfit.lacking("Storm's immediate transitions of weight 0, among which no chance decides");
        } else {
            transition.immediate(
                    rate, count(PnmlGraph.label(element, "priority").orElse("0"), "priority"));
        }
    }

    private static boolean isUntimed(XmlElement transition) {
        return transition.child("timed").isEmpty() && transition.child("rate").isEmpty();
    }

    private static Optional<Boolean> flag(XmlElement element, String label) {
        return PnmlGraph.label(element, label).map(text -> {
            if (!text.matches("(?i)true|false|0|1")) {
                throw new Unfit("<" + label + "> must be true or false, but is '" + text + "'");
            }
            return text.matches("(?i)true|1");
        });
    }

    /** From {@code 2} or from {@code Red,2,Blue,0}, without what is 0. In a weight, PIPE writes a comma as {@code @}. */
    private static Map<String, String> amounts(XmlElement element, String label, String preset) {
        String text = PnmlGraph.label(element, label)
                .filter(given -> !given.isEmpty())
                .orElse(preset);
        String[] fields = (text.contains(",") ? text : DEFAULT + "," + text).split("\\s*,\\s*");
        if (fields.length % 2 != 0 || text.matches("\\d+,\\d+")) {
            throw element.error("the " + label + " of " + element + " must be a whole number, but is '" + text + "'");
        }
        Map<String, String> amounts = new LinkedHashMap<>();
        for (int i = 0; i < fields.length; i += 2) {
            if (!fields[i + 1].equals("0")) {
                amounts.put(fields[i], fields[i + 1].replace('@', ','));
            }
        }
        return amounts;
    }

    private static Code count(String text, String label) {
        if (!text.matches("\\+?\\d{1,18}")) {
            throw new Unfit("the " + label + " must be a whole number of at most 18 digits, but is '" + text + "'");
        }
        return Code.number(text);
    }
}
