package org.sojourn.exchange.prism;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.exchange.graph.MarkovChain;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Phrase.Form;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.plain.Phrasing;
import org.sojourn.exchange.plain.PlainNet;
import org.sojourn.exchange.plain.Rule;
import org.sojourn.exchange.script.ModelScript;
import org.sojourn.model.core.ParameterType;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Place;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/**
 * Writes a Markovian net as a CTMC in PRISM's language, with a variable for each place. PRISM has no immediate
 * transitions, so a net that has some is written state by state, with its vanishing states eliminated.
 */
public final class PrismWriter {
    /** What only the states of the net can tell. */
    public interface StateSource {
        /** The most tokens in each place, by its name. */
        Map<String, Long> bounds();

        /** @param observed the transitions whose throughputs are needed */
        MarkovChain chain(List<String> observed);
    }

    private final PlainNet net;
    private final Optional<MarkovChain> chain;
    private final Optional<String> started;
    private final PrismPrinter printer;
    /** The upper ends that were found for places without a capacity. */
    private final Map<Place, Long> ranges = new HashMap<>();

    private final StringBuilder text = new StringBuilder();
    private Optional<String> dead = Optional.empty();

    private PrismWriter(Net source, StateSource states) {
        net = new PlainNet(source, PrismPrinter.RESERVED);
        net.rules().stream()
                .filter(rule -> rule.pace() == Rule.Pace.CLOCKED)
                .findFirst()
                .ifPresent(rule -> {
                    throw new Unfit("its delay is not exponential, and PRISM takes Markovian nets only")
                            .blame(Subject.of(rule.source()));
                });
        List<String> observed = Models.within(source, EventTerm.class).stream()
                .map(term -> term.getSource().getName())
                .distinct()
                .toList();
        chain = net.rules().stream().anyMatch(rule -> rule.pace() == Rule.Pace.IMMEDIATE)
                ? Optional.of(states.chain(observed))
                : Optional.empty();
        started = chain.filter(found -> found.start().size() > 1).map(found -> net.fresh("started"));
        printer = new PrismPrinter(net, this::firings, this::dead, started.orElse("true"));
    }

    public static Checked<String> write(Net net, StateSource states) {
        PrismWriter writer = new PrismWriter(net, states);
        return new Checked<>(writer.model(states), writer.net.diagnostics());
    }

    private String model(StateSource states) {
        Subject subject = Subject.of(net.net());
        text.append("// " + ModelScript.tidy(subject.name()) + "\n\nctmc\n\n");
        if (chain.isPresent()) {
            text.append("// The states are listed for these values, so do not change them here.\n");
        } else if (net.places().stream().anyMatch(place -> place.getCapacity() == null)) {
            text.append(
                    "// The ranges were found for these values. With others they may cut states off, so export again.\n");
        }
        net.parameters()
                .forEach(parameter -> Unfit.at(
                        Subject.of(parameter),
                        () -> text.append("const " + (parameter.getType() == ParameterType.REAL ? "double " : "int ")
                                + net.name(Form.NAME, parameter.getName()) + " = "
                                + printer.print(Phrasing.number(parameter.getValue())) + ";\n")));
        text.append("\nmodule " + net.fresh(subject.name()) + "\n");
        variables(states);
        chain.ifPresentOrElse(
                this::states,
                () -> net.rules().forEach(rule -> Unfit.at(Subject.of(rule.source()), () -> command(rule))));
        text.append("endmodule\n");
        Map<String, String> properties = net.measures(printer::print);
        dead.ifPresent(name -> text.append("\nformula " + name + " = " + nothingEnabled() + ";\n"));
        text.append(printer.rewards())
                .append(properties.isEmpty() ? "" : "\n// The measures, for a file of properties:\n");
        properties.forEach(
                (name, property) -> text.append("// \"" + net.name(Form.NAME, name) + "\": " + property + ";\n"));
        if (started.isPresent()) {
            net.warn(
                    subject,
                    "starts in one of several states by chance, which in PRISM takes a first step; results at a"
                            + " given time differ");
        }
        return text.toString();
    }

    private void variables(StateSource states) {
        Map<String, Long> bounds =
                net.places().stream().allMatch(place -> place.getCapacity() != null) ? Map.of() : states.bounds();
        for (Place place : net.places()) {
            String most = place.getCapacity() == null
                    ? String.valueOf(ranges.computeIfAbsent(place, open -> Math.max(1, bounds.get(open.getName()))))
                    : printer.print(Phrasing.number(place.getCapacity()));
            String initial = chain.map(found ->
                            tokens(found, found.start().keySet().iterator().next(), place))
                    .orElseGet(() -> printer.print(PlainNet.initial(place)));
            text.append("  " + net.name(place) + " : [0.." + most + "] init " + initial + ";\n");
        }
        started.ifPresent(name -> text.append("  " + name + " : bool init false;\n"));
        text.append('\n');
    }

    private void command(Rule rule) {
        Map<Place, Phrase> values = new LinkedHashMap<>();
        rule.inputs()
                .forEach((place, taken) ->
                        values.put(place, Phrase.operation("-", Phrase.count(place.getName()), taken)));
        rule.outputs()
                .forEach((place, put) -> values.put(
                        place, Phrase.operation("+", values.getOrDefault(place, Phrase.count(place.getName())), put)));
        // PRISM's symbolic engines check the ranges in states that cannot be reached too.
        String inRange = rule.outputs().keySet().stream()
                .filter(ranges::containsKey)
                .map(place -> " & " + printer.print(values.get(place)) + " <= " + ranges.get(place))
                .collect(Collectors.joining());
        String guard = inRange.isEmpty() ? enabled(rule) : "(" + enabled(rule) + ")" + inRange;
        text.append("  [" + net.name(rule) + "] " + guard + " -> " + printer.print(rule.total()) + " : "
                + update(values.keySet().stream(), place -> printer.print(values.get(place))) + ";\n");
    }

    private String enabled(Rule rule) {
        List<Phrase> all = new ArrayList<>();
        rule.inhibitors()
                .forEach((place, limit) -> all.add(Phrase.operation("<", Phrase.count(place.getName()), limit)));
        all.addAll(rule.guard());
        rule.inputs().forEach((place, taken) -> all.add(Phrase.operation(">=", Phrase.count(place.getName()), taken)));
        return Phrase.join("&&", all).map(printer::print).orElse("true");
    }

    private void states(MarkovChain found) {
        int first = found.start().keySet().iterator().next();
        started.ifPresent(name -> text.append(
                "  [] !" + name + " -> " + moves(found, first, found.start(), "(" + name + "'=true) & ") + ";\n"));
        for (int state = 0; state < found.size(); state++) {
            Map<Integer, Double> row = found.rows().apply(state);
            if (!row.isEmpty()) {
                text.append("  [] " + isIn(found, state) + " -> " + moves(found, state, row, "") + ";\n");
            }
        }
    }

    private String moves(MarkovChain found, int from, Map<Integer, Double> rates, String also) {
        return rates.keySet().stream()
                .map(to -> rates.get(to) + " : "
                        + (also
                                        + update(
                                                net.places().stream()
                                                        .filter(place -> !tokens(found, to, place)
                                                                .equals(tokens(found, from, place))),
                                                place -> tokens(found, to, place)))
                                .replaceFirst(" & true$", ""))
                .collect(Collectors.joining(" + "));
    }

    private String update(Stream<Place> changed, Function<Place, String> value) {
        String assignments = changed.map(place -> "(" + net.name(place) + "'=" + value.apply(place) + ")")
                .collect(Collectors.joining(" & "));
        return assignments.isEmpty() ? "true" : assignments;
    }

    private String isIn(MarkovChain found, int state) {
        return Stream.concat(
                        started.stream(),
                        net.places().stream().map(place -> net.name(place) + "=" + tokens(found, state, place)))
                .reduce((a, b) -> a + " & " + b)
                .orElse("true");
    }

    private static String tokens(MarkovChain found, int state, Place place) {
        return found.states()
                .apply(state)
                .get(found.variables().indexOf(place.getName()))
                .toString();
    }

    private List<String> firings(String transition) {
        return chain.map(found -> IntStream.range(0, found.size())
                        .filter(state -> found.throughputs().get(transition)[state] > 0)
                        .mapToObj(state ->
                                isIn(found, state) + " : " + found.throughputs().get(transition)[state]))
                .orElseGet(() -> net.rulesOf(transition).stream()
                        .map(rule -> enabled(rule) + " : " + printer.print(rule.total())))
                .toList();
    }

    private String dead() {
        dead = dead.or(() -> Optional.of(net.fresh("dead")));
        return dead.get();
    }

    private String nothingEnabled() {
        return net.rules().stream()
                .map(rule -> "!(" + enabled(rule) + ")")
                .reduce((a, b) -> a + " & " + b)
                .orElse("true");
    }
}
