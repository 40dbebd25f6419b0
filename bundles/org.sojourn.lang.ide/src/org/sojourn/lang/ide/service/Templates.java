package org.sojourn.lang.ide.service;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.Alternatives;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.CompoundElement;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.RuleCall;
import org.sojourn.model.builtin.Aggregation;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.builtin.Signature;
import org.sojourn.model.expression.ExpressionPackage;

/** The patterns of {@link Snippet}s for declarations and calls. */
final class Templates {
    /** By grammar rule. A rule that is not listed gets the shortest text that it accepts. */
    private static final Map<String, List<String>> WRITTEN = Map.ofEntries(
            Map.entry("Parameter", List.of("param ${name} = ${1};", "param ${name}: int = ${1};")),
            Map.entry(
                    "Measure",
                    List.of(
                            "measure ${name} = ${value};",
                            "measure ${name} = P{${condition}};",
                            "measure ${name} = E{#${Place}};",
                            "measure ${name} = TP{${transition}};")),
            Map.entry("InputSignal", List.of("input ${Name};")),
            Map.entry("OutputSignal", List.of("output ${Name};", "output ${Name} on stop;")),
            Map.entry("StateInput", List.of("input ${name}: bool = ${false};", "input ${name}: real = ${0};")),
            Map.entry("StateOutput", List.of("output ${name} = ${value};")),
            Map.entry("ChartInput", List.of("input ${Name};", "input ${Name} every ${delay};")),
            Map.entry("ChartOutput", List.of("output ${Name};", "output ${Name} on stop;")),
            Map.entry("Import", List.of("import \"${file}.sdes\";")),
            Map.entry("Net", List.of("net ${name} {\n  ${}\n}", "module ${Name} {\n  ${}\n}")),
            Map.entry("Port", List.of("port ${Name};", "port ${Name} = ${Place};")),
            Map.entry("ColoredPort", List.of("port ${Name};", "port ${Name}: ${Color};", "port ${Name} = ${Place};")),
            Map.entry(
                    "Instance",
                    List.of(
                            "instance ${name}: ${Module} with ${Port} = ${Place};",
                            "instance ${name}[i below ${N}]: ${Module} with ${Port} = ${Place}[i];",
                            "instance ${name}: ${Model};")),
            Map.entry("Place", List.of("place ${Name};", "place ${Name} = ${1};")),
            Map.entry(
                    "Transition",
                    List.of(
                            "transition ${name}: ${From} -> ${To} after exponential(rate = ${1});",
                            "transition ${name}: ${From} -> ${To} after ${delay};",
                            "transition ${name}: ${From} -> ${To};")),
            Map.entry("FluidPlace", List.of("fluid place ${Name};", "fluid place ${Name} = ${0} capacity ${1};")),
            Map.entry(
                    "Flow",
                    List.of(
                            "flow ${name}: ${From} -> ${To} at ${1};",
                            "flow ${name}: -> ${To} at ${1} when ${condition};",
                            "flow ${name}: ${From} -> at ${1} while ${transition};")),
            Map.entry("HoldingTransition", List.of("holding transition ${name}: ${From} -> ${To} after ${delay};")),
            Map.entry("Conflicts", List.of("conflicts priority;", "conflicts random;", "conflicts longest waiting;")),
            Map.entry("Color", List.of("color ${Name} { ${field}: ${int}; }", "color ${Name} = ${one} | ${other};")),
            Map.entry("Mode", List.of("mode ${name}: ${From}(${value}) -> ${To}(${value});")),
            Map.entry("WorkPlan", List.of("plan ${Name} {\n  ${}\n}")),
            Map.entry("ColoredPlace", List.of("place ${Name};", "place ${Name}: ${int};")),
            Map.entry(
                    "SdesVariable",
                    List.of(
                            "variable ${name}: int from ${0} to ${1} = ${0};",
                            "variable ${Name}: multiset of ${int};")),
            Map.entry("StateVariable", List.of("variable ${name}: int from ${0} to ${1} = ${0};")),
            Map.entry("Action", List.of("action ${name} when ${condition} after ${delay} do ${variable} := ${value};")),
            Map.entry("Reward", List.of("reward ${name} rate ${value};", "reward ${name} impulse ${1} on ${action};")),
            Map.entry("Signal", List.of("signal ${name};", "signal ${name} every ${delay};")),
            Map.entry(
                    "ChartState",
                    List.of(
                            "state ${Name};",
                            "state ${Name} {\n  ${}\n}",
                            "entry ${delay};",
                            "do ${delay};",
                            "exit ${delay};")),
            Map.entry("Region", List.of("region ${Name} {\n  ${}\n}")),
            Map.entry("Initial", List.of("initial ${State};")),
            Map.entry(
                    "PlainKind",
                    List.of(
                            "choice ${Name};",
                            "junction ${Name};",
                            "fork ${Name};",
                            "join ${Name};",
                            "history ${Name};")),
            Map.entry("DeepKind", List.of("deep history ${Name};")),
            Map.entry("PointKind", List.of("entry point ${Name};", "exit point ${Name};")),
            Map.entry(
                    "ChartTransition",
                    List.of(
                            "transition ${From} -> ${To} after ${delay};",
                            "transition ${From} -> ${To} on ${signal};",
                            "transition ${From} -> ${To} timeout ${delay};",
                            "transition ${name}: ${From} -> ${To};")),
            Map.entry("Automaton", List.of("state ${Name};")),
            Map.entry("AutomatonInitial", List.of("initial ${State};")),
            Map.entry(
                    "AutomatonEvent",
                    List.of("event ${name} after exponential(rate = ${1});", "event ${name} after ${delay};")),
            Map.entry("AutomatonTransition", List.of("transition ${From} -> ${To} on ${event};")),
            Map.entry("Source", List.of("source ${Name} every exponential(rate = ${1}) -> ${Station};")),
            Map.entry(
                    "Station",
                    List.of(
                            "station ${Name} service exponential(mean = ${1}) -> ${sink};",
                            "station ${Name} service ${delay} servers ${1} capacity ${10} -> ${sink};",
                            "station ${Name} service ${delay} servers infinite customers ${1} -> ${Station};")));

    private Templates() {}

    /** The declarations that start with this keyword. */
    static List<String> startingWith(Keyword keyword) {
        AbstractRule rule = GrammarUtil.containingRule(keyword);
        Predicate<String> fits = pattern -> pattern.startsWith(keyword.getValue() + " ");
        List<String> written = WRITTEN.getOrDefault(rule.getName(), List.of()).stream()
                .filter(fits)
                .toList();
        boolean declares = rule.getType().getClassifier() instanceof EClass type
                && ExpressionPackage.Literals.NAMED_ELEMENT.isSuperTypeOf(type);
        return written.isEmpty() && declares
                ? Stream.of(shortest(rule)).filter(fits).toList()
                : written;
    }

    private static String shortest(AbstractRule rule) {
        return required(rule.getAlternatives())
                .collect(Collectors.joining(" "))
                .replaceAll(" ([;:,])", "$1")
                .replace("{ }", "{\n  ${}\n}");
    }

    private static Stream<String> required(AbstractElement element) {
        if (GrammarUtil.isOptionalCardinality(element)) {
            return Stream.empty();
        } else if (element instanceof Keyword keyword) {
            return Stream.of(keyword.getValue());
        } else if (element instanceof Assignment assignment) {
            return assignment.getTerminal() instanceof Keyword flag
                    ? required(flag)
                    : Stream.of("${" + assignment.getFeature() + "}");
        } else if (element instanceof CompoundElement compound) {
            return compound.getElements().stream()
                    .limit(compound instanceof Alternatives ? 1 : Long.MAX_VALUE)
                    .flatMap(Templates::required);
        }
        return element instanceof RuleCall call ? required(call.getRule().getAlternatives()) : Stream.empty();
    }

    static String call(Aggregation kind) {
        return kind.word() + "(${i} below ${N}: ${" + (kind.ofConditions() ? "condition" : "value") + "})";
    }

    static String call(Builtin function) {
        return Stream.of("${x}", "${y}", "${z}")
                .limit(function.fewestArguments())
                .collect(Collectors.joining(", ", function.word() + "(", ")"));
    }

    static String call(DistributionKind kind, Signature signature) {
        StringJoiner call = new StringJoiner(", ", kind.word() + "(", ")");
        for (int i = 0; i < signature.slots().size(); i++) {
            Signature.Slot slot = signature.slots().get(i);
            String field = "${" + slot.name() + "}";
            String value = switch (slot.shape()) {
                case NUMBER, INTEGER -> i < signature.positional() ? field : "${1}";
                case TEXT -> '"' + field + '"';
                case LIST -> "[" + field + "]";
                case TABLE -> "[[" + field + "]]";
            };
            if (!slot.optional()) {
                call.add(i < signature.positional() ? value : slot.name() + " = " + value);
            }
        }
        return call.toString();
    }
}
