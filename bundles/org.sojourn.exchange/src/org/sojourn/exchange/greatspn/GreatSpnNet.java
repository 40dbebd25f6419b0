package org.sojourn.exchange.greatspn;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.sojourn.diagnostic.Location;
import org.sojourn.exchange.phrase.Dialect;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Phrase.Form;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Code;
import org.sojourn.exchange.script.DensityReader;
import org.sojourn.exchange.script.ModelScript;
import org.sojourn.exchange.script.ModelScript.Section;
import org.sojourn.exchange.script.TransitionScript;
import org.sojourn.exchange.script.TransitionScript.Role;
import org.sojourn.exchange.script.Translator;
import org.sojourn.exchange.symmetric.SymmetricNet;
import org.sojourn.model.support.Subject;

/** What a net of GreatSPN means, whichever of its two formats it came in. The readers fill the lists. */
final class GreatSpnNet {
    /** The value of a constant, or of a multiset if it has tuples. */
    record Constant(Subject subject, Phrase value, boolean whole) {}

    /** Of a class of colours or a product of them, in the editor's syntax; of a variable, its class. */
    record Declared(Subject subject, String definition) {}

    /** @param domain the names of its classes */
    record Place(Subject subject, String id, List<String> domain, Phrase marking, String position) {}

    record Arc(Role role, Place place, Phrase inscription) {}

    /** How a transition fires. */
    sealed interface Firing {}

    /** Without a number, it has infinitely many servers. */
    record Exponential(Phrase rate, Optional<Phrase> servers) implements Firing {}

    record Immediate(Phrase weight, Phrase priority) implements Firing {}

    record General(Phrase density) implements Firing {}

    record Transition(Subject subject, String id, Firing firing, Phrase guard, List<Arc> arcs, String position) {}

    final List<Constant> constants = new ArrayList<>();
    final List<Declared> classes = new ArrayList<>();
    final List<Declared> variables = new ArrayList<>();
    final List<Place> places = new ArrayList<>();
    final List<Transition> transitions = new ArrayList<>();
    final List<Declared> measures = new ArrayList<>();
    final Map<String, Declared> capacities = new HashMap<>();
    /** Comments and notes, which the script gets when there is one. */
    final List<Consumer<ModelScript>> remarks = new ArrayList<>();

    private final Subject subject;
    private final Dialect dialect;

    GreatSpnNet(Subject subject, Dialect dialect) {
        this.subject = subject;
        this.dialect = dialect;
    }

    void comment(String text, Location origin) {
        remarks.add(script -> script.comment(Section.COMMENTS, text, origin));
    }

    /** For a template that the file gives no value. */
    void unbound(Subject template, boolean whole) {
        constants.add(new Constant(template, Phrase.ONE, whole));
        remarks.add(script -> script.warn(
                template.location(),
                template + " has no value in the file and became 1; give it one with --set " + template.name()
                        + "=..."));
    }

    /** The sizes of the classes stay parameters, unless an arc must list their colours. */
    ModelScript script() {
        try {
            return script(false);
        } catch (SymmetricNet.SizeNeeded e) {
            return script(true);
        }
    }

    private ModelScript script(boolean sizesFixed) {
        SymmetricNet net = new SymmetricNet(subject, dialect);
        ModelScript script = net.net().script();
        Translator translator = net.translator();
        remarks.forEach(remark -> remark.accept(script));
        for (Constant constant : constants) {
            if (constant.value().contains(Form.TUPLE)) {
                net.multiset(constant.subject().name(), constant.value());
            } else {
                translator.define(constant.subject(), constant.value(), constant.whole());
            }
        }
        ColorDomains domains = new ColorDomains(classes, net, sizesFixed);
        translator.declareParameters();
        variables.forEach(variable -> net.variable(
                variable.subject().name(), Unfit.in(variable.subject(), () -> domains.simple(variable.definition()))));
        Map<Place, SymmetricNet.Holder> holders = new IdentityHashMap<>();
        for (Place place : places) {
            Optional<Code> capacity = Optional.ofNullable(
                            capacities.get(place.subject().name()))
                    .map(most -> Unfit.in(most.subject(), () -> translator.whole(translator.parse(most.definition()))));
            holders.put(
                    place,
                    Unfit.in(
                            place.subject(),
                            () -> net.place(
                                    place.subject(),
                                    place.id(),
                                    domains.of(place.domain()),
                                    place.marking(),
                                    capacity,
                                    place.position())));
        }
        transitions.forEach(transition -> Unfit.at(transition.subject(), () -> add(transition, holders, net)));
        measures.forEach(measure -> script.measure(
                measure.subject(),
                measure.definition(),
                () -> translator.number(translator.parse(measure.definition()))));
        return net.net().finish();
    }

    private static void add(Transition given, Map<Place, SymmetricNet.Holder> holders, SymmetricNet net) {
        List<SymmetricNet.Link> links = given.arcs().stream()
                .map(arc -> new SymmetricNet.Link(arc.role(), holders.get(arc.place()), arc.inscription()))
                .toList();
        Phrase timing = given.firing() instanceof Exponential exponential
                ? exponential.rate()
                : given.firing() instanceof Immediate immediate ? immediate.weight() : Phrase.ONE;
        TransitionScript transition =
                net.transition(given.subject(), given.id(), given.position(), links, List.of(given.guard(), timing));
        Translator translator = net.translator();
        transition.require(translator.condition(given.guard()));
        for (Arc arc : given.arcs()) {
            // GreatSPN disables where the tokens reach the multiplicity, which they always do where that is 0.
            if (arc.role() == Role.INHIBITOR && arc.place().domain().isEmpty() && !isOfColors(arc.inscription())) {
                transition.require(translator.whole(arc.inscription()).with(">", Code.ZERO));
            }
        }
        if (given.firing() instanceof Exponential exponential) {
            transition.atRate(translator.number(timing));
            servers(exponential, transition, net);
        } else if (given.firing() instanceof Immediate immediate) {
            transition.immediate(translator.number(timing), translator.whole(immediate.priority()));
        } else if (given.firing() instanceof General general) {
            Phrase density = general.density();
            if (density.is(Form.CALL, "TruncatedExp")
                    && density.operands().size() == 2
                    && transition.all().equals(transition.name())) {
                truncate(given, density, transition, holders, net);
            } else {
                transition.after(DensityReader.delay(density, translator));
            }
        }
    }

    /** The earlier of an exponential and a fixed time is a race of two transitions. A passing token resets the clock of the second. */
    private static void truncate(
            Transition given,
            Phrase density,
            TransitionScript late,
            Map<Place, SymmetricNet.Holder> holders,
            SymmetricNet net) {
        Subject subject = given.subject();
        Place reset = new Place(
                new Subject("place", subject.name() + "_reset", subject.location()), "", List.of(), Phrase.ZERO, "");
        holders.put(reset, net.place(reset.subject(), "", List.of(), Phrase.ZERO, Optional.empty(), ""));
        late.after(net.translator().number(density.operand(1)).text());
        late.arc(Role.INHIBITOR, holders.get(reset).name(), Code.ONE);
        List<Arc> arcs = new ArrayList<>(given.arcs());
        arcs.add(new Arc(Role.OUTPUT, reset, Phrase.ONE));
        add(
                new Transition(
                        subject,
                        "early",
                        new Exponential(density.operand(0), Optional.of(Phrase.ONE)),
                        given.guard(),
                        arcs,
                        ""),
                holders,
                net);
        TransitionScript clear = net.net().transition(subject, "reset", "");
        clear.arc(Role.INPUT, holders.get(reset).name(), Code.ONE);
        net.net()
                .script()
                .note(
                        subject.location(),
                        subject + " became two: it fires at the bound of its delay, and its twin '_early' before that");
    }

    private static boolean isOfColors(Phrase phrase) {
        return phrase.nodes().stream().anyMatch(node -> node.is(Form.CALL, "CN"));
    }

    /** GreatSPN's editor hands any rate but a number or a name to its solvers as that of a single server. */
    private static void servers(Exponential firing, TransitionScript transition, SymmetricNet net) {
        Optional<Code> count = firing.servers().map(net.translator()::whole);
        if (count.isPresent() && count.get().is(1)) {
            return;
        }
        ModelScript script = net.net().script();
        Subject subject = transition.subject();
        if (firing.rate().contains(Form.COUNT)) {
            script.note(
                    subject.location(),
                    subject
                            + " has a rate that depends on the marking, so it has one server, as in GreatSPN's solvers");
            return;
        } else if (!firing.rate().operands().isEmpty() && !isOfColors(firing.rate())) {
            script.warn(
                    subject.location(),
                    subject + " keeps the servers that the file gives it; GreatSPN's solvers would give it one, because"
                            + " its rate is an expression");
        }
        count.ifPresentOrElse(transition::servers, transition::infiniteServers);
    }
}
