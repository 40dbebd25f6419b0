package org.sojourn.exchange.plain;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Phrase.Form;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.builtin.Signature;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.structure.Modes;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** A simple net on its way into another tool's format, with names that the tool takes. */
public final class PlainNet {
    private final Net net;
    private final Phrasing constants;
    private final Pattern reserved;
    private final long lowestPriority;
    private final List<Rule> rules = new ArrayList<>();
    private final Map<String, List<Rule>> byTransition = new HashMap<>();
    private final Map<List<Object>, String> identifiers = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final List<String> renamed = new ArrayList<>();
    private final List<Diagnostic> notes = new ArrayList<>();

    /** @param reserved the words of the format that cannot be names */
    public PlainNet(Net net, String reserved) {
        this.net = net;
        this.reserved = Pattern.compile(reserved);
        constants = new Phrasing(net);
        parameters().forEach(parameter -> name(Form.NAME, parameter.getName()));
        places().forEach(this::name);
        Modes modes = new Modes(net);
        for (Transition transition : Models.declared(net, Transition.class)) {
            if (!modes.of(transition).isEmpty()) {
                throw new Unfit("the format has no modes").blame(Subject.of(transition));
            }
            byTransition.put(transition.getName(), Rules.of(transition, constants));
            rules.addAll(byTransition.get(transition.getName()));
        }
        lowestPriority = rules.stream()
                .filter(rule -> rule.pace() == Rule.Pace.IMMEDIATE)
                .mapToLong(this::ownPriority)
                .reduce(1, Math::min);
    }

    /** The arguments by name, if the delay is one distribution of that kind. */
    public static Optional<Map<String, Expression>> arguments(Expression delay, DistributionKind kind) {
        return (delay instanceof Call call && call.getFunction().equals(kind.word())
                        ? kind.bind(call)
                        : Optional.<Map<Signature.Slot, Expression>>empty())
                .map(bound -> bound.entrySet().stream()
                        .collect(Collectors.toMap(slot -> slot.getKey().name(), Map.Entry::getValue)));
    }

    public Net net() {
        return net;
    }

    public Phrasing constants() {
        return constants;
    }

    public List<Parameter> parameters() {
        return Models.declared(net, Parameter.class);
    }

    public List<Place> places() {
        return Models.declared(net, Place.class);
    }

    public List<Rule> rules() {
        return rules;
    }

    public List<Rule> rulesOf(String transition) {
        return byTransition.get(transition);
    }

    public static Phrase initial(Place place) {
        return place.getInitial() == null ? Phrase.ZERO : Phrasing.number(place.getInitial());
    }

    /** The other tools' priorities start at 1, and put any immediate transition before a timed one. */
    public long priority(Rule rule) {
        if (ownPriority(rule) < 1 && rules.stream().anyMatch(each -> each.pace() == Rule.Pace.CLOCKED)) {
            throw new Unfit("the format cannot let an immediate transition wait for a timed one");
        }
        return ownPriority(rule) + 1 - lowestPriority;
    }

    private long ownPriority(Rule rule) {
        return (long) constants
                .value(Phrasing.numberOrOne(rule.source().getPriority()))
                .orElse(1);
    }

    /**
     * The measures that the format can hold, by name. Another changes no result, so it is left out with a warning.
     *
     * @param writer throws {@link Unfit} for such a one
     */
    public Map<String, String> measures(Function<Phrase, String> writer) {
        Map<String, String> written = new LinkedHashMap<>();
        for (Measure measure : Models.declared(net, Measure.class)) {
            try {
                written.put(measure.getName(), writer.apply(Phrasing.number(measure.getValue())));
            } catch (Unfit e) {
                warn(Subject.of(measure), "is left out: " + e.getMessage());
            }
        }
        return written;
    }

    public void warn(Subject subject, String message) {
        notes.add(Diagnostic.warning(subject.location(), subject + " " + message));
    }

    public String name(Place place) {
        return name(Form.COUNT, place.getName());
    }

    public String name(Rule rule) {
        String name = rule.source().getName();
        return identifier(List.of(name, rule.branch()), rule.branch() == 0 ? name : name + "_" + rule.branch());
    }

    /** Of a place if the form is a count; else of a parameter or a measure. */
    public String name(Form form, String name) {
        return identifier(List.of(form, name), name);
    }

    /** A name for something that the writer adds. */
    public String fresh(String wanted) {
        String letters = Normalizer.normalize(wanted, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("\\W+", "_")
                .replaceAll("^_+|_+$", "");
        String stem = letters.matches("[A-Za-z].*") ? letters : "n" + letters;
        String name = reserved.matcher(stem).matches() ? stem + "_" : stem;
        for (int use = 2; !taken.add(name); use++) {
            name = stem + "_" + use;
        }
        return name;
    }

    private String identifier(List<Object> key, String wanted) {
        return identifiers.computeIfAbsent(key, unnamed -> {
            String name = fresh(wanted);
            if (!name.equals(wanted)) {
                renamed.add("'" + wanted + "' is " + name);
            }
            return name;
        });
    }

    /** What there is to say when the text is written. */
    public List<Diagnostic> diagnostics() {
        List<Diagnostic> all = new ArrayList<>(notes);
        if (!renamed.isEmpty()) {
            all.add(Diagnostic.note(Origin.of(net), "the format takes plain names only, so " + Wording.list(renamed)));
        }
        return all;
    }
}
