package org.sojourn.exchange.timenet;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sojourn.exchange.phrase.Dialect;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Code;
import org.sojourn.exchange.script.Code.Nature;
import org.sojourn.exchange.script.DensityReader;
import org.sojourn.exchange.script.TransitionScript;
import org.sojourn.exchange.script.Translator;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.model.support.Subject;

/** Reads TimeNET's extended deterministic and stochastic Petri nets. An exponential delay is a mean. */
final class EdspnReader extends TimeNetReader {
    private final Translator translator = new Translator(net.script(), Dialect.EDSPN);

    EdspnReader(XmlElement root) {
        super(root, "net");
    }

    @Override
    Translator translator() {
        return translator;
    }

    @Override
    Set<String> ownElements() {
        return Set.of("exponentialTransition", "deterministicTransition", "generalTransition", "inhibit");
    }

    /** Files hold fractions in definitions of the type int, so the use of a definition says whether it is whole. */
    @Override
    void declare() {
        Set<String> counting = new HashSet<>();
        all("place|arc|inhibit|immediateTransition").stream()
                .flatMap(element -> Stream.of(
                        element.given("initialMarking"),
                        element.given("priority"),
                        element.child("inscription").flatMap(label -> label.given("text"))))
                .flatMap(Optional::stream)
                .forEach(text -> addNames(text, counting));
        for (int known = -1; known < counting.size(); ) {
            known = counting.size();
            all("definition").stream()
                    .filter(definition -> counting.contains(subject(definition).name()))
                    .forEach(definition -> addNames(definition.required("expression"), counting));
        }
        for (XmlElement definition : all("definition")) {
            Subject subject = subject(definition);
            translator.define(
                    subject,
                    Unfit.in(subject, () -> phrase(definition, "expression", "")),
                    counting.contains(subject.name())
                            || definition.attribute("defType").orElse("").equals("int"));
        }
    }

    private static void addNames(String expression, Set<String> names) {
        names.addAll(List.of(expression.split("[^\\p{L}\\p{N}_#]+")));
    }

    @Override
    void place(XmlElement place, String name) {
        net.place(
                subject(place),
                name,
                translator.whole(phrase(place, "initialMarking", "0")),
                Optional.empty(),
                position(place));
    }

    @Override
    void transition(XmlElement element, TransitionScript transition, List<Connection> arcs) {
        arcs.forEach(arc -> transition.arc(
                arc.role(),
                arc.name(),
                arc.inscription().isEmpty() ? Code.ONE : translator.whole(translator.parse(arc.inscription()))));
        transition.require(translator.condition(phrase(element, "enablingFunction", "true")));
        switch (element.name()) {
            case "immediateTransition" -> immediate(element, transition);
            case "exponentialTransition" -> {
                transition.after("exponential(mean = " + translator.number(delay(element, "1")) + ")");
                servers(element, transition);
            }
            case "deterministicTransition" ->
                transition.after(translator.number(delay(element, "1")) + policy(element));
            default ->
                transition.after(DensityReader.delay(delay(element, "UNIFORM(0, 1)"), translator) + policy(element));
        }
    }

    private static String policy(XmlElement transition) {
        return switch (transition.given("preemptionPolicy").orElse("PRD")) {
            case "PRD" -> "";
            case "PRS" -> " interruption resume";
            default -> throw Unfit.lacking("the policy " + transition.required("preemptionPolicy"));
        };
    }

    @Override
    Code measure(XmlElement measure, Phrase value) {
        return combined(
                subject(measure),
                value,
                part -> Translator.observe(part.nature() == Nature.TRUTH ? "P" : "E", part),
                "TP");
    }

    /** The schema's default stands for a delay that is left out, and not for one that is blank. */
    private Phrase delay(XmlElement element, String preset) {
        return translator().parse(element.attribute("delay").orElse(preset));
    }
}
