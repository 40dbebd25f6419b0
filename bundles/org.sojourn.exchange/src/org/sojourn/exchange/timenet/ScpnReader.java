package org.sojourn.exchange.timenet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Phrase.Form;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Code;
import org.sojourn.exchange.script.TransitionScript;
import org.sojourn.exchange.script.TransitionScript.Role;
import org.sojourn.exchange.script.Translator;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.model.support.Subject;

/** Reads TimeNET's stochastic coloured nets, on which Sojourn's are modelled (Zimmermann 2008, Chap. 6). */
final class ScpnReader extends TimeNetReader {
    /** So many copies of a token, as in {@code 3'copy x}. */
    private static final Pattern INSCRIPTION =
            Pattern.compile("(?is)\\s*(?:([^'\"{]+)')?\\s*(?:(?:copy|extract)\\s+)?(.*)");

    private final ScpnTranslator translator = new ScpnTranslator(net.script());

    ScpnReader(XmlElement root) {
        super(root, "colored net");
    }

    @Override
    Translator translator() {
        return translator;
    }

    @Override
    Set<String> ownElements() {
        return Set.of("timedTransition", "substitutionTransition", "recordTokentype", "parameter");
    }

    @Override
    void declare() {
        translator.declare(all("recordTokentype"), all("place"));
        for (XmlElement element : all("parameter|definition")) {
            Subject subject = subject(element);
            boolean parameter = element.name().equals("parameter");
            translator.define(
                    subject,
                    Unfit.in(subject, () -> phrase(element, parameter ? "defaultValue" : "expression", "")),
                    !parameter || element.required("dataType").equals("int"));
        }
    }

    @Override
    void place(XmlElement place, String name) {
        String queue = place.given("queue").orElse("Random");
        if (!queue.matches("Random|FIFO")) {
            throw Unfit.lacking("a " + queue + " queue in a place");
        }
        String type = place.required("tokentype");
        String tokens = place.given("initialMarking").stream()
                .flatMap(ScpnReader::split)
                .map(text -> {
                    Matcher parts = parts(text);
                    Code copies = copies(parts);
                    return translator.token(translator.parse(parts.group(2)), type)
                            + (copies.is(1) ? "" : "[" + copies + "]");
                })
                .collect(Collectors.joining(", "));
        net.place(
                subject(place),
                name + ": " + translator.sort(type) + (queue.equals("FIFO") ? " fifo" : "")
                        + (tokens.isEmpty() ? "" : " = " + tokens),
                Code.ZERO,
                Optional.of(translator.whole(phrase(place, "capacity", "0"))).filter(most -> !most.is(0)),
                position(place));
    }

    /** At the commas that stand outside all brackets and quotes. */
    private static Stream<String> split(String tokens) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        int depth = 0;
        boolean quoted = false;
        for (int i = 0; i < tokens.length(); i++) {
            char c = tokens.charAt(i);
            quoted ^= c == '"';
            depth += quoted ? 0 : "({".indexOf(c) >= 0 ? 1 : ")}".indexOf(c) >= 0 ? -1 : 0;
            if (c == ',' && depth == 0 && !quoted) {
                parts.add(tokens.substring(start, i));
                start = i + 1;
            }
        }
        return Stream.concat(parts.stream(), Stream.of(tokens.substring(start))).filter(part -> !part.isBlank());
    }

    @Override
    void transition(XmlElement element, TransitionScript transition, List<Connection> arcs) {
        refuseUnknown(element, arcs);
        translator.variables().clear();
        for (Connection arc :
                arcs.stream().sorted(Comparator.comparing(Connection::role)).toList()) {
            Matcher parts = parts(arc.inscription().isEmpty() ? "x" : arc.inscription());
            Phrase token = translator.parse(parts.group(2));
            String type = arc.place().required("tokentype");
            if (arc.role() == Role.INPUT
                    && (token.form() != Form.NAME || translator.variables().put(token.text(), type) != null)) {
                throw new Unfit(
                        "each input arc must name a variable of its own, and '" + arc.inscription() + "' does not");
            }
            transition.arc(arc.role(), arc.name() + "(" + translator.token(token, type) + ")", copies(parts));
        }
        transition.require(translator.condition(phrase(element, "globalGuard", "true")));
        transition.require(translator.condition(phrase(element, "localGuard", "true")));
        if (element.name().equals("immediateTransition")) {
            immediate(element, transition);
        } else {
            transition.after(
                    translator.number(phrase(element, "timeFunction", "EXP(1)")).text());
        }
        servers(element, transition);
        translator.variables().clear();
    }

    private static void refuseUnknown(XmlElement element, List<Connection> arcs) {
        boolean chooses = arcs.stream()
                .anyMatch(arc -> arc.role() == Role.INPUT
                        && !arc.place().attribute("queue").orElse("").equals("FIFO"));
        if (element.attribute("specType").orElse("").equals("Manual")) {
            throw Unfit.lacking("transitions that are written in C++");
        } else if (element.given("timeGuard").isPresent()) {
            throw Unfit.lacking("a time guard");
        } else if (chooses && element.attribute("takeFirst").orElse("").equals("true")) {
            throw Unfit.lacking("takeFirst, except from FIFO places");
        }
    }

    @Override
    Code measure(XmlElement measure, Phrase value) {
        String mode = measure.given("eval").orElse("TimeAverage");
        boolean cumulative = mode.equals("Cumulative");
        Function<Code, Code> ofState = part ->
                Translator.observe(cumulative ? "accumulated" : part.nature() == Code.Nature.TRUTH ? "P" : "E", part);
        if (mode.equals("TimeAverage")) {
            net.script()
                    .note(
                            net.script().model().location(),
                            "under --at, a time average gives the value at that time, not the average so far");
        }
        boolean counts = value.nodes().stream()
                .anyMatch(node -> node.form() == Form.COUNT && translator.isTransition(node.text()));
        return counts || !value.contains(Form.COUNT)
                ? combined(subject(measure), value, ofState, cumulative ? "firings" : "TP")
                : ofState.apply(translator.translate(value));
    }

    private static Matcher parts(String inscription) {
        Matcher parts = INSCRIPTION.matcher(inscription);
        parts.matches();
        return parts;
    }

    private Code copies(Matcher parts) {
        return parts.group(1) == null ? Code.ONE : translator.whole(translator.parse(parts.group(1)));
    }
}
