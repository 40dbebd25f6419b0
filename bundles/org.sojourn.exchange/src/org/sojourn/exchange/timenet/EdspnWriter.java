package org.sojourn.exchange.timenet;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Phrase.Form;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.plain.DelayDensity;
import org.sojourn.exchange.plain.PhrasePrinter;
import org.sojourn.exchange.plain.Phrasing;
import org.sojourn.exchange.plain.Placement;
import org.sojourn.exchange.plain.PlainNet;
import org.sojourn.exchange.plain.Rule;
import org.sojourn.exchange.xml.XmlWriter;
import org.sojourn.model.core.MemoryPolicy;
import org.sojourn.model.core.ParameterType;
import org.sojourn.model.net.Net;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.Subject;

/** Writes a simple net as one of TimeNET's eDSPNs, whose schema fixes the order of the elements. */
public final class EdspnWriter extends PhrasePrinter {
    private static final String NAMESPACE = "http://timenet.tu-ilmenau.de/schema/eDSPN";
    private static final List<String> ORDER =
            List.of("exponentialTransition", "immediateTransition", "deterministicTransition", "generalTransition");

    /** Stands for the place that guards need. */
    private final Object gate = new Object();

    private final XmlWriter xml = new XmlWriter();
    private final Placement placement;
    private final Map<Object, String> ids = new IdentityHashMap<>();
    private int elements;

    private EdspnWriter(Net net) {
        super(new PlainNet(net, "IF|ELSE|AND|OR|NOT|TP|[PEIRex]|(?i:true|false|ite)|UNIFORM|DETERMINISTIC"));
        placement = new Placement(this.net);
    }

    public static Checked<String> write(Net net) {
        EdspnWriter writer = new EdspnWriter(net);
        return new Checked<>(writer.document(), writer.net.diagnostics());
    }

    private String document() {
        xml.open(
                "net",
                "id",
                "0",
                "netclass",
                "eDSPN",
                "xmlns",
                NAMESPACE,
                "xmlns:xsi",
                "http://www.w3.org/2001/XMLSchema-instance",
                "xsi:schemaLocation",
                NAMESPACE + " etc/schemas/eDSPN.xsd");
        net.places()
                .forEach(place -> Unfit.at(
                        Subject.of(place),
                        () -> node(
                                place,
                                "place",
                                net.name(place),
                                placement.of(place),
                                "initialMarking",
                                print(PlainNet.initial(place)))));
        if (net.rules().stream().anyMatch(EdspnWriter::needsGate)) {
            node(gate, "place", net.fresh("Guards"), placement.below(), "initialMarking", 1);
        }
        Map<String, List<Rule>> byKind = net.rules().stream()
                .collect(Collectors.groupingBy(rule -> Unfit.in(Subject.of(rule.source()), () -> kind(rule))));
        ORDER.forEach(kind -> forEach(byKind.getOrDefault(kind, List.of()), rule -> transition(rule, kind)));
        forEach(net.rules(), rule -> {
            rule.inputs().forEach((place, number) -> arc("arc", place, rule, number));
            rule.outputs().forEach((place, number) -> arc("arc", rule, place, number));
        });
        forEach(net.rules(), rule -> {
            rule.inhibitors().forEach((place, number) -> arc("inhibit", place, rule, number));
            if (needsGate(rule)) {
                arc(
                        "inhibit",
                        gate,
                        rule,
                        Phrase.operation(
                                "?", Phrase.join("&&", rule.guard()).orElseThrow(), Phrase.number(2), Phrase.ONE));
            }
        });
        net.measures(this::print).forEach((name, text) -> text("measure", name, "expression", text));
        net.parameters()
                .forEach(parameter -> Unfit.at(
                        Subject.of(parameter),
                        () -> text(
                                "definition",
                                parameter.getName(),
                                "defType",
                                parameter.getType() == ParameterType.REAL ? "real" : "int",
                                "expression",
                                print(Phrasing.number(parameter.getValue())))));
        return xml.finish();
    }

    /** A timed transition has no guard there. It gets an inhibitor arc from a place of one token, whose weight is the guard's. */
    private static boolean needsGate(Rule rule) {
        return rule.pace() != Rule.Pace.IMMEDIATE && !rule.guard().isEmpty();
    }

    private static void forEach(List<Rule> rules, Consumer<Rule> writer) {
        rules.forEach(rule -> Unfit.at(Subject.of(rule.source()), () -> writer.accept(rule)));
    }

    private static String kind(Rule rule) {
        return ORDER.get(
                switch (rule.pace()) {
                    case EXPONENTIAL -> 0;
                    case IMMEDIATE -> 1;
                    case CLOCKED -> DelayDensity.of(rule.source().getDelay()).is(Form.CALL, "I") ? 2 : 3;
                });
    }

    private void transition(Rule rule, String kind) {
        List<Object> clauses = switch (rule.pace()) {
            case IMMEDIATE ->
                List.of(
                        "weight", print(rule.total()),
                        "priority", net.priority(rule),
                        "enablingFunction",
                                Phrase.join("&&", rule.guard()).map(this::print).orElse(""));
            case EXPONENTIAL -> {
                boolean infinite = rule.servers().isEmpty() && rule.hasPlainServers();
                yield List.of(
                        "delay",
                        print(mean(infinite ? rule.intensity() : rule.total())),
                        "serverType",
                        infinite ? "InfiniteServer" : "ExclusiveServer");
            }
            case CLOCKED -> {
                Phrase density = DelayDensity.of(rule.source().getDelay());
                yield List.of(
                        "delay", density.is(Form.CALL, "I") ? print(density.operand(0)) : print(density) + ";",
                        "preemptionPolicy", rule.source().getInterruption() == MemoryPolicy.RESUME ? "PRS" : "PRD");
            }
        };
        node(rule, kind, net.name(rule), placement.of(rule), clauses.toArray());
    }

    private static Phrase mean(Phrase rate) {
        if (rate.is(Form.OPERATION, "/") && rate.operand(0).equals(Phrase.ONE)) {
            return rate.operand(1);
        }
        return rate.equals(Phrase.ONE) ? rate : Phrase.operation("/", Phrase.real(1), rate);
    }

    private void node(Object element, String kind, String name, Placement.Centre centre, Object... clauses) {
        ids.put(element, open(kind, "node", clauses));
        graphics(centre);
        xml.open("label", "id", ids.get(element) + ".0", "text", name, "type", "text")
                .empty("graphics", "x", -10, "y", -40);
        xml.close().close();
    }

    private void arc(String kind, Object from, Object to, Phrase multiplicity) {
        String id = open(kind, "connector", "fromNode", ids.get(from), "toNode", ids.get(to));
        xml.open("inscription", "id", id + ".0", "text", print(multiplicity), "type", "inscriptionText");
        xml.empty("graphics", "x", 0, "y", 0).close().close();
    }

    private void text(String kind, String name, Object... clauses) {
        open(
                kind,
                "text",
                Stream.concat(Stream.of("name", net.name(Form.NAME, name)), Stream.of(clauses))
                        .toArray());
        graphics(placement.below());
        xml.close();
    }

    private String open(String kind, String type, Object... clauses) {
        String id = "0." + elements++;
        xml.open(
                kind,
                Stream.concat(Stream.of("id", id, "type", type), Stream.of(clauses))
                        .toArray());
        return id;
    }

    private void graphics(Placement.Centre centre) {
        xml.empty(
                "graphics",
                "x",
                Math.round(centre.x() / TimeNetReader.SCALE),
                "y",
                Math.round(centre.y() / TimeNetReader.SCALE));
    }

    /** TimeNET has next to no functions, so those that can be are spelt out. */
    @Override
    protected String special(Phrase phrase) {
        Phrase a = phrase.operands().isEmpty() ? phrase : phrase.operand(0);
        Phrase b = phrase.operands().size() < 2 ? Phrase.operation("-", a) : phrase.operand(1);
        return switch (phrase.text()) {
            case "?" -> conditional(phrase);
            case "min" -> conditional(Phrase.operation("?", Phrase.operation("<", a, b), a, b));
            case "max", "abs" -> conditional(Phrase.operation("?", Phrase.operation(">", a, b), a, b));
            case "pow", "sqrt" -> "((" + print(a) + ")^(" + (phrase.text().equals("pow") ? print(b) : "0.5") + "))";
            case "exp" ->
                a.nodes().contains(DelayDensity.X)
                        ? "e^(" + print(a) + ")"
                        : special(Phrase.call("pow", Phrase.real(Math.E), a));
            case "x" -> "x";
            case "I", "R" -> phrase.text() + "[" + arguments(phrase) + "]";
            case "uniform" -> "UNIFORM(" + arguments(phrase) + ")";
            case "P" -> "(" + print(a) + ")";
            case "E" -> "(" + print(linear(a)) + ")";
            case "TP" ->
                net.rulesOf(a.text()).stream()
                        .map(rule -> "#" + net.name(rule))
                        .collect(Collectors.joining(" + ", "(", ")"));
            default -> workedOut(phrase);
        };
    }

    /** In a measure, TimeNET takes the mean of each count by itself. */
    private static Phrase linear(Phrase value) {
        if (!TimeNetReader.isLinear(value) || value.contains(Form.CALL)) {
            throw new Unfit("TimeNET has only the means of sums of counts");
        }
        return value;
    }
}
