package org.sojourn.exchange.timenet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Phrase.Form;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Code;
import org.sojourn.exchange.script.Code.Nature;
import org.sojourn.exchange.script.ModelScript;
import org.sojourn.exchange.script.ModelScript.Section;
import org.sojourn.exchange.script.NetScript;
import org.sojourn.exchange.script.Script;
import org.sojourn.exchange.script.TransitionScript;
import org.sojourn.exchange.script.TransitionScript.Role;
import org.sojourn.exchange.script.Translator;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.model.support.Subject;

/** What reading TimeNET's two net classes has in common: nodes, arcs, definitions, measures and comments. */
public abstract class TimeNetReader {
    /** TimeNET draws smaller places, and its labels would crowd those of Sojourn. */
    static final double SCALE = 1.25;

    /** An arc with the name of its place in the text. */
    record Connection(Role role, XmlElement place, String name, String inscription) {}

    final NetScript net;
    private final List<XmlElement> elements = new ArrayList<>();
    private final Map<String, XmlElement> nodes = new HashMap<>();
    private final Map<XmlElement, String> places = new HashMap<>();
    private final Map<XmlElement, List<Connection>> connections = new HashMap<>();
    private final Map<String, Code> measures = new HashMap<>();

    TimeNetReader(XmlElement root, String kind) {
        net = new NetScript(new Subject(kind, Script.stem(root.location().file()), root.location()));
    }

    public static Script read(XmlElement root) {
        TimeNetReader reader = switch (root.required("netclass")) {
            case "eDSPN" -> new EdspnReader(root);
            case "SCPN" -> new ScpnReader(root);
            default ->
                throw root.error(
                        "TimeNET's net class " + root.required("netclass") + " cannot be read; eDSPN and SCPN can");
        };
        return Script.of(reader.script(root));
    }

    abstract Translator translator();

    /** The elements that the class has besides those of both. */
    abstract Set<String> ownElements();

    /** Declares what the nodes need. */
    abstract void declare();

    abstract void place(XmlElement place, String name);

    abstract void transition(XmlElement element, TransitionScript transition, List<Connection> arcs);

    abstract Code measure(XmlElement measure, Phrase value);

    final List<XmlElement> all(String pattern) {
        return elements.stream()
                .filter(element -> element.name().matches(pattern))
                .toList();
    }

    static Subject subject(XmlElement element) {
        String name = element.child("label")
                .flatMap(label -> label.given("text"))
                .or(() -> element.given("name"))
                .orElseGet(() -> element.attribute("id").orElse(""));
        return new Subject(
                element.name().endsWith("Transition") ? "transition" : element.name(), name, element.location());
    }

    static String position(XmlElement node) {
        return node.child("graphics")
                .map(spot -> ModelScript.position(spot, SCALE))
                .orElse("");
    }

    final Phrase phrase(XmlElement element, String attribute, String preset) {
        return translator().parse(element.given(attribute).orElse(preset));
    }

    final void immediate(XmlElement element, TransitionScript transition) {
        transition.immediate(
                translator().number(phrase(element, "weight", "1")),
                translator().whole(phrase(element, "priority", "1")));
    }

    static void servers(XmlElement element, TransitionScript transition) {
        String type = element.given("serverType").orElse("ExclusiveServer");
        if (type.equals("InfiniteServer")) {
            transition.infiniteServers();
        } else if (!type.equals("ExclusiveServer")) {
            throw Unfit.lacking("the server type " + type);
        }
    }

    /**
     * Arithmetic on means: each count, condition and transition in it is observed by itself.
     *
     * @param ofState the term for a count or a condition
     * @param ofFirings the term for a transition
     */
    final Code combined(Subject measure, Phrase value, Function<Code, Code> ofState, String ofFirings) {
        Map<String, Code> means = new HashMap<>(measures);
        Phrase named = observed(value, part -> {
            String key = "#" + means.size();
            means.put(
                    key,
                    part.form() == Form.COUNT && translator().isTransition(part.text())
                            ? Translator.observe(
                                    ofFirings,
                                    translator().transition(part.text()).name())
                            : ofState.apply(translator().translate(part)));
            return Phrase.name(key);
        });
        translator().bind(means);
        Code code = translator().number(named);
        if (!isLinear(value)) {
            net.script()
                    .note(
                            measure.location(),
                            measure + " multiplies or divides counts; it is read as arithmetic on their means");
        }
        return code;
    }

    private Phrase observed(Phrase phrase, UnaryOperator<Phrase> observer) {
        if (phrase.form() == Form.OBSERVATION) {
            return phrase;
        }
        boolean arithmetic = phrase.form() == Form.CALL
                || phrase.form() == Form.OPERATION && phrase.text().matches("[-+*/]");
        if (arithmetic || phrase.contains(Form.OBSERVATION)) {
            return phrase.withOperands(operand -> observed(operand, observer));
        }
        boolean varies = phrase.contains(Form.COUNT)
                || phrase.nodes().stream()
                        .anyMatch(node -> node.form() == Form.NAME
                                && translator().isDefined(node.text())
                                && !translator().translate(node).constant());
        return varies ? observer.apply(phrase) : phrase;
    }

    static boolean isLinear(Phrase phrase) {
        if (phrase.contains(Form.OBSERVATION)
                || phrase.form() != Form.OPERATION
                || !phrase.text().matches("[-+*/]")) {
            return true;
        }
        boolean joins = phrase.text().matches("[*/]")
                && phrase.operand(1).contains(Form.COUNT)
                && (phrase.text().equals("/") || phrase.operand(0).contains(Form.COUNT));
        return !joins && phrase.operands().stream().allMatch(TimeNetReader::isLinear);
    }

    private ModelScript script(XmlElement root) {
        collect(root, Map.of());
        ModelScript script = net.script();
        all("comment")
                .forEach(comment -> script.comment(
                        Section.COMMENTS,
                        comment.attribute("commentText").orElse("").replace("<br>", "\n"),
                        comment.location()));
        for (XmlElement place : all("place")) {
            places.put(place, script.claim(Section.PLACES, subject(place).name(), place.required("id")));
            translator().addPlace(subject(place).name(), Code.atom("#" + places.get(place), Nature.WHOLE, false));
        }
        Map<XmlElement, TransitionScript> transitions = new LinkedHashMap<>();
        for (XmlElement element : all(".*Transition")) {
            transitions.put(element, net.transition(subject(element), element.required("id"), position(element)));
            translator().addTransition(subject(element).name(), transitions.get(element));
        }
        declare();
        translator().declareParameters();
        all("arc|inhibit").forEach(this::connect);
        all("place").forEach(place -> Unfit.at(subject(place), () -> place(place, places.get(place))));
        transitions.forEach((element, transition) -> Unfit.at(
                transition.subject(),
                () -> transition(element, transition, connections.getOrDefault(element, List.of()))));
        for (XmlElement measure : all("measure")) {
            translator().bind(measures);
            String text = measure.required("expression");
            script.measure(
                            subject(measure),
                            text,
                            () -> measure(measure, translator().parse(text)))
                    .ifPresent(name -> measures.put(subject(measure).name(), Code.atom(name, Nature.REAL, false)));
        }
        return net.finish();
    }

    /**
     * The subnet of a substitution transition takes its place. There, a place stands for the one of its name around it.
     *
     * @param around the places that the subnet's transition has arcs with
     */
    private void collect(XmlElement page, Map<String, XmlElement> around) {
        Set<String> replaced = page.children("substitutionTransition").stream()
                .map(transition -> transition.required("id"))
                .collect(Collectors.toSet());
        for (XmlElement element : page.children()) {
            String name = element.name();
            if (!name.matches("place|arc|immediateTransition|measure|definition|comment|label|graphics")
                    && !ownElements().contains(name)) {
                throw Unfit.lacking("TimeNET's <" + name + ">").blame(subject(element));
            }
            XmlElement same =
                    name.equals("place") ? around.getOrDefault(subject(element).name(), element) : element;
            if (name.matches("place|.*Transition") && nodes.put(element.required("id"), same) != null) {
                throw element.error("the id '" + element.required("id") + "' is used twice");
            }
            boolean gone = (name.equals("arc") ? Stream.of("fromNode", "toNode") : Stream.of("id"))
                    .anyMatch(key -> replaced.contains(element.attribute(key).orElse("")));
            if (same == element && !gone) {
                elements.add(element);
            }
        }
        page.children("substitutionTransition").forEach(transition -> subnet(transition, page));
    }

    private void subnet(XmlElement transition, XmlElement page) {
        if (transition.children("net").size() != 1
                || !transition.given("replication").orElse("1").matches("0|1")) {
            throw Unfit.lacking("TimeNET's replicated subnets").blame(subject(transition));
        }
        Map<String, XmlElement> around = new HashMap<>();
        for (XmlElement arc : page.children("arc")) {
            List<String> ends = List.of(arc.required("fromNode"), arc.required("toNode"));
            if (ends.contains(transition.required("id"))) {
                ends.stream()
                        .map(id -> end(arc, id))
                        .forEach(node -> around.put(subject(node).name(), node));
            }
        }
        collect(transition.requiredChild("net"), around);
    }

    private void connect(XmlElement arc) {
        XmlElement from = end(arc, arc.required("fromNode"));
        XmlElement to = end(arc, arc.required("toNode"));
        boolean input = places.containsKey(from);
        boolean inhibits = arc.name().equals("inhibit");
        if (input == places.containsKey(to) || inhibits && !input) {
            throw arc.error(arc + " cannot lead from " + subject(from) + " to " + subject(to));
        }
        XmlElement place = input ? from : to;
        connections
                .computeIfAbsent(input ? to : from, key -> new ArrayList<>())
                .add(new Connection(
                        inhibits ? Role.INHIBITOR : input ? Role.INPUT : Role.OUTPUT,
                        place,
                        places.get(place),
                        arc.child("inscription")
                                .flatMap(label -> label.given("text"))
                                .orElse("")));
    }

    private XmlElement end(XmlElement arc, String id) {
        return Optional.ofNullable(nodes.get(id))
                .orElseThrow(() -> arc.error(arc + " refers to '" + id + "', which is no node of this net"));
    }
}
