package org.sojourn.exchange.greatspn;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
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
import org.sojourn.model.core.Parameter;
import org.sojourn.model.core.ParameterType;
import org.sojourn.model.net.Net;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** Writes simple nets as a project of GreatSPN's editor. */
public final class ProjectWriter extends PhrasePrinter {
    private static final String RESERVED =
            "True|False|Infinite|clock|Act|PROB_TA|in|is|CN|Card|Subclass|Min|Max|Mod|Pow|Fract"
                    + "|Factorial|Abs|Sin|Cos|Tan|Asin|Acos|Atan|Exp|Log|Sqrt|Ceil|Floor|Round|Binomial|If|when|ever|All|ordered"
                    + "|unordered|circular|enum|agent|Call|FBA|From(List|Table|TimeTable)|[EAXFGUIRx]|[EA][XFG]|possibly|impossibly"
                    + "|invariantly|en|bounds|n?deadlock|initial|Rect|Uniform|Triangular|Erlang|TruncatedExp|Pareto|DiracDelta|IF|ELSE";

    private final XmlWriter xml;
    private final Placement placement;

    private ProjectWriter(Net net, XmlWriter xml) {
        super(new PlainNet(net, RESERVED));
        this.xml = xml;
        placement = new Placement(this.net);
    }

    public static Checked<String> write(List<Net> nets) {
        XmlWriter xml = new XmlWriter().open("project", "name", nets.get(0).getName(), "version", "121");
        List<Diagnostic> notes = new ArrayList<>();
        for (Net net : nets) {
            ProjectWriter writer = new ProjectWriter(net, xml);
            writer.page();
            notes.addAll(writer.net.diagnostics());
        }
        return new Checked<>(xml.finish(), notes);
    }

    private void page() {
        String name = net.net().getName();
        xml.open("gspn", "name", name).open("nodes");
        net.parameters().forEach(parameter -> Unfit.at(Subject.of(parameter), () -> constant(parameter)));
        net.places()
                .forEach(place -> Unfit.at(
                        Subject.of(place),
                        () -> node(
                                "place",
                                net.name(place),
                                placement.of(place),
                                "",
                                "marking",
                                unless("0", print(PlainNet.initial(place))))));
        net.rules().forEach(rule -> Unfit.at(Subject.of(rule.source()), () -> transition(rule)));
        xml.close().open("edges");
        net.rules()
                .forEach(rule -> Unfit.at(Subject.of(rule.source()), () -> {
                    rule.inputs().forEach((place, number) -> arc("INPUT", net.name(place), net.name(rule), number));
                    rule.outputs().forEach((place, number) -> arc("OUTPUT", net.name(rule), net.name(place), number));
                    rule.inhibitors()
                            .forEach((place, number) -> arc("INHIBITOR", net.name(place), net.name(rule), number));
                }));
        xml.close().close().open("measures", "gspn-name", name, "name", name + " measures");
        xml.empty("assignments").empty("greatspn").open("formulas").empty("formula", "language", "ALL");
        net.measures(this::measure)
                .forEach((title, text) ->
                        xml.empty("formula", "comment", title, "expr", text, "language", "PERFORMANCE_INDEX"));
        xml.close().close();
    }

    private void constant(Parameter parameter) {
        node(
                "constant",
                net.name(Form.NAME, parameter.getName()),
                placement.below(),
                "",
                "consttype",
                parameter.getType() == ParameterType.REAL ? "REAL" : "INTEGER",
                "value",
                print(Phrasing.number(parameter.getValue())));
    }

    private void transition(Rule rule) {
        List<Object> clauses = new ArrayList<>(List.of(
                "guard", Phrase.join("&&", rule.guard()).map(this::print).orElse("")));
        String type = switch (rule.pace()) {
            case IMMEDIATE -> {
                clauses.addAll(List.of("weight", print(rule.total()), "priority", net.priority(rule)));
                yield "IMM";
            }
            case EXPONENTIAL -> {
                boolean plain = rule.hasPlainServers() && isReal(rule.intensity());
                String servers = plain ? rule.servers().map(this::print).orElse("Infinite") : "1";
                clauses.addAll(List.of("delay", print(plain ? rule.intensity() : rule.total()), "nservers", servers));
                yield "EXP";
            }
            case CLOCKED -> {
                if (rule.source().getInterruption() == MemoryPolicy.RESUME) {
                    throw new Unfit("GreatSPN cannot resume an interrupted delay");
                }
                clauses.addAll(
                        List.of("delay", print(DelayDensity.of(rule.source().getDelay()))));
                yield "GEN";
            }
        };
        node("transition", net.name(rule), placement.of(rule), type, clauses.toArray());
    }

    private void node(String kind, String name, Placement.Centre centre, String type, Object... clauses) {
        double x = centre.x() / ProjectReader.PIXELS - ProjectReader.halfWidth(type);
        double y = centre.y() / ProjectReader.PIXELS - 1;
        Stream<Object> common =
                Stream.of("name", name, "type", type, "x", Wording.number(x, 8), "y", Wording.number(y, 8));
        xml.empty(kind, Stream.concat(common, Stream.of(clauses)).toArray());
    }

    private void arc(String kind, String tail, String head, Phrase multiplicity) {
        xml.empty("arc", "kind", kind, "tail", tail, "head", head, "mult", unless("1", print(multiplicity)));
    }

    /** GreatSPN takes sums of observations, each with a constant before it. */
    private String measure(Phrase phrase) {
        if (phrase.form() == Form.OPERATION && phrase.operands().size() == 2) {
            Phrase right = phrase.operand(1);
            boolean single = right.form() == Form.OBSERVATION
                    && (!right.text().equals("TP") || rulesOf(right).size() == 1);
            if (phrase.text().equals("+") || phrase.text().equals("-") && single) {
                return measure(phrase.operand(0)) + operator(phrase) + measure(right);
            } else if (phrase.text().equals("*")
                    && single
                    && phrase.operand(0).operands().isEmpty()) {
                return print(phrase.operand(0)) + " " + measure(right);
            }
        }
        return switch (phrase.form() == Form.OBSERVATION ? phrase.text() : "") {
            case "P" -> "P{" + print(phrase.operand(0)) + "}";
            case "E" -> {
                if (!isWhole(phrase.operand(0))) {
                    throw new Unfit("GreatSPN has only the means of whole numbers; put a real factor before the E");
                }
                yield "E{" + print(phrase.operand(0)) + "}";
            }
            case "TP" ->
                rulesOf(phrase).stream()
                        .map(rule -> "X{" + net.name(rule) + "}")
                        .collect(Collectors.joining(" + "));
            default -> throw new Unfit("GreatSPN's measures are sums of probabilities, means and throughputs");
        };
    }

    private List<Rule> rulesOf(Phrase throughput) {
        return net.rulesOf(throughput.operand(0).text());
    }

    /** GreatSPN rounds the quotient of whole numbers. */
    @Override
    protected String operator(Phrase operation) {
        boolean whole =
                operation.text().equals("/") && operation.operands().stream().noneMatch(this::isFraction);
        return (whole ? " * 1.0" : "") + super.operator(operation);
    }

    private boolean isFraction(Phrase phrase) {
        return isReal(phrase) && !phrase.text().matches("\\d+");
    }

    private boolean isWhole(Phrase phrase) {
        if (phrase.operands().isEmpty()) {
            return !isFraction(phrase);
        }
        return phrase.text().matches("floor|ceil|[<>]=?|[=!]=")
                || !phrase.text().matches("/|exp|ln|sqrt|pow")
                        && phrase.operands().stream().allMatch(this::isWhole);
    }

    /** Whether it is a number or a real constant, the only rates that GreatSPN's solvers multiply by the servers. */
    private boolean isReal(Phrase phrase) {
        return phrase.form() == Form.NUMBER
                || phrase.form() == Form.NAME
                        && net.parameters().stream()
                                .anyMatch(each ->
                                        each.getName().equals(phrase.text()) && each.getType() == ParameterType.REAL);
    }

    @Override
    protected String special(Phrase phrase) {
        if (phrase.equals(DelayDensity.X)) {
            return "x";
        } else if (phrase.form() == Form.OBSERVATION || phrase.text().matches("dead|ln")) {
            return workedOut(phrase);
        }
        String function = switch (phrase.text()) {
            case "?" -> "If";
            case "%" -> "Mod";

            default ->
                phrase.text().substring(0, 1).toUpperCase(Locale.ROOT)
                        + phrase.text().substring(1);
        };
        return function + "[" + arguments(phrase) + "]";
    }

    private static String unless(String preset, String text) {
        return text.equals(preset) ? "" : text;
    }
}
