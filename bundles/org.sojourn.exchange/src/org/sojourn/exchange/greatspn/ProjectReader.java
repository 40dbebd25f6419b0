package org.sojourn.exchange.greatspn;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.exchange.phrase.Dialect;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.PhraseParser;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.ModelScript;
import org.sojourn.exchange.script.Script;
import org.sojourn.exchange.script.TransitionScript.Role;
import org.sojourn.exchange.text.Companion;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** Reads the nets in a {@code .PNPRO} file of GreatSPN's editor. */
public final class ProjectReader {
    /** A place is two of the editor's units wide. */
    static final double PIXELS = 18;

    private final GreatSpnNet net;
    private final List<XmlElement> measurePages;
    private final Map<String, GreatSpnNet.Place> places = new HashMap<>();
    private final Map<String, GreatSpnNet.Transition> transitions = new HashMap<>();

    private ProjectReader(XmlElement page, XmlElement project) {
        net = new GreatSpnNet(new Subject("net", page.required("name"), page.location()), Dialect.GREATSPN);
        measurePages = project.children("measures").stream()
                .filter(measures -> measures.attribute("gspn-name").equals(page.attribute("name")))
                .toList();
    }

    /** @param capacities lines of a place and its capacity, from the file that Storm keeps beside a project */
    public static Script read(XmlElement project, Optional<Companion> capacities) {
        Script script = new Script();
        for (XmlElement page : project.children()) {
            if (page.name().equals("gspn")) {
                script.add(page.required("name"), "", () -> new ProjectReader(page, project).script(page, capacities));
            } else if (page.name().matches("algebra2?|multinet|multipage|unfolding|composition")) {
                script.note(Diagnostic.warning(
                        page.location(), page + " is left out: Sojourn does not compose nets by GreatSPN's operators"));
            }
        }
        return script;
    }

    /** How far the centre of a node is from the left edge, which the file gives. */
    static double halfWidth(String type) {
        return switch (type) {
            case "IMM" -> 0.15;
            case "EXP", "GEN" -> 0.45;
            default -> 1;
        };
    }

    private ModelScript script(XmlElement page, Optional<Companion> capacities) {
        XmlElement nodes =
                page.child("nodes").orElseThrow(() -> page.error(page + " has no <nodes>, so the file is damaged"));
        for (XmlElement node : nodes.children()) {
            Subject subject = new Subject(node.name().replace('-', ' '), node.required("name"), node.location());
            Unfit.at(subject, () -> node(node, subject));
        }
        page.child("edges").map(XmlElement::children).orElse(List.of()).forEach(this::arc);
        capacities.ifPresent(this::capacities);
        measurePages.stream()
                .flatMap(measures -> measures.descendants().stream())
                .filter(element -> element.name().equals("formula"))
                .forEach(this::formula);
        return net.script();
    }

    private void node(XmlElement node, Subject subject) {
        if (places.containsKey(subject.name()) || transitions.containsKey(subject.name())) {
            throw new Unfit("its name is used twice, and arcs find their ends by name");
        } else if (node.attribute("type").orElse("").startsWith("CONT")) {
            throw Unfit.lacking("GreatSPN's continuous places and transitions");
        }
        switch (node.name()) {
            case "place" -> {
                List<String> domain = node.given("domain").stream().toList();
                GreatSpnNet.Place place = new GreatSpnNet.Place(
                        subject, "", domain, inscription(node.given("marking").orElse("0"), domain), position(node));
                places.put(subject.name(), place);
                net.places.add(place);
            }
            case "transition" -> {
                GreatSpnNet.Transition transition = new GreatSpnNet.Transition(
                        subject, "", firing(node), phrase(node, "guard", "True"), new ArrayList<>(), position(node));
                transitions.put(subject.name(), transition);
                net.transitions.add(transition);
            }
            case "constant" ->
                net.constants.add(new GreatSpnNet.Constant(
                        subject,
                        inscription(
                                node.required("value"),
                                node.given("domain").stream().toList()),
                        node.required("consttype").equals("INTEGER")));
            case "template" -> template(node, subject);
            case "color-class" -> net.classes.add(new GreatSpnNet.Declared(subject, node.required("definition")));
            case "color-var" -> net.variables.add(new GreatSpnNet.Declared(subject, node.required("domain")));
            case "text-box" -> net.comment(node.text(), node.location());
            default -> throw Unfit.lacking("<" + node.name() + ">");
        }
    }

    private static GreatSpnNet.Firing firing(XmlElement node) {
        return switch (node.required("type")) {
            case "EXP" ->
                new GreatSpnNet.Exponential(
                        phrase(node, "delay", "1"),
                        Optional.of(phrase(node, "nservers", "Infinite"))
                                .filter(servers -> !servers.text().equals("Infinite")));
            case "IMM" -> new GreatSpnNet.Immediate(phrase(node, "weight", "1"), phrase(node, "priority", "1"));
            case "GEN" -> new GreatSpnNet.General(phrase(node, "delay", "I[1]"));
            default -> throw Unfit.lacking("the type " + node.required("type"));
        };
    }

    /** The value that the solvers were last given goes before that of the token game. */
    private void template(XmlElement node, Subject subject) {
        boolean whole = node.required("type").equals("INTEGER");
        measurePages.stream()
                .flatMap(measures -> measures.descendants().stream())
                .filter(assignment -> assignment.attribute("varname").equals(node.attribute("name")))
                .flatMap(assignment -> assignment.given("single-val").stream())
                .findFirst()
                .or(() -> node.given("last-binding"))
                .ifPresentOrElse(
                        value -> net.constants.add(
                                new GreatSpnNet.Constant(subject, PhraseParser.parse(value, Dialect.GREATSPN), whole)),
                        () -> net.unbound(subject, whole));
    }

    /** Older versions of the format call the two attributes of an arc by other names. */
    private void arc(XmlElement arc) {
        String kind = arc.given("type").orElseGet(() -> arc.required("kind"));
        if (!kind.matches("INPUT|OUTPUT|INHIBITOR")
                || arc.given("head").isEmpty()
                || arc.given("tail").isEmpty()) {
            throw arc.error("an arc has a loose end");
        }
        Role role = Role.valueOf(kind);
        Subject subject =
                new Subject("the arc from '" + arc.required("tail") + "' to", arc.required("head"), arc.location());
        GreatSpnNet.Place place = places.get(arc.required(role == Role.OUTPUT ? "head" : "tail"));
        GreatSpnNet.Transition transition = transitions.get(arc.required(role == Role.OUTPUT ? "tail" : "head"));
        if (place == null || transition == null) {
            throw arc.error(subject + " does not join a place and a transition as an " + kind + " arc does");
        }
        Phrase inscription = Unfit.in(
                subject,
                () -> inscription(
                        arc.given("mult").or(() -> arc.given("multiplicity")).orElse("1"), place.domain()));
        transition.arcs().add(new GreatSpnNet.Arc(role, place, inscription));
    }

    private void capacities(Companion file) {
        List<String> lines = file.text().lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String[] words = lines.get(i).strip().split("\\s+", 2);
            if (words.length == 2 && places.containsKey(words[0])) {
                net.capacities.put(
                        words[0],
                        new GreatSpnNet.Declared(new Subject("the capacity of", words[0], file.line(i + 1)), words[1]));
            }
        }
        net.remarks.add(script -> script.note(
                file.line(0), "this file gives " + Wording.count(net.capacities.size(), "place") + " a capacity"));
    }

    private void formula(XmlElement formula) {
        String text = formula.given("expr").orElse(formula.text());
        String language = formula.attribute("language").orElse("");
        if (language.equals("PERFORMANCE_INDEX") && !text.isEmpty()) {
            String name = formula.given("comment").orElse(text.replaceAll("\\s", ""));
            if (net.measures.stream()
                    .noneMatch(earlier -> earlier.subject().name().equals(name))) {
                net.measures.add(new GreatSpnNet.Declared(new Subject("measure", name, formula.location()), text));
            }
        } else if (!text.isEmpty()) {
            net.remarks.add(script -> script.measure(new Subject("formula", text, formula.location()), language, () -> {
                throw Unfit.lacking("formulas of " + language);
            }));
        }
    }

    private static Phrase inscription(String text, List<String> domain) {
        return domain.isEmpty()
                ? PhraseParser.parse(text, Dialect.GREATSPN)
                : PhraseParser.parseMultiset(text, Dialect.GREATSPN);
    }

    private static Phrase phrase(XmlElement node, String attribute, String preset) {
        return PhraseParser.parse(node.given(attribute).orElse(preset), Dialect.GREATSPN);
    }

    private static String position(XmlElement node) {
        double half = halfWidth(node.attribute("type").orElse(""));
        return ModelScript.position(
                node.attribute("x"), node.attribute("y"), x -> (x + half) * PIXELS, y -> (y + 1) * PIXELS);
    }
}
