package org.sojourn.exchange.uml;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.statechart.ChartState;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.Initial;
import org.sojourn.model.statechart.Pseudostate;
import org.sojourn.model.statechart.PseudostateKind;
import org.sojourn.model.statechart.Region;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.statechart.StatechartFactory;
import org.sojourn.model.statechart.Submachine;
import org.sojourn.model.structure.Hierarchy;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;

/** Turns one UML state machine, with those that it uses as submachines, into a statechart. */
final class MachineReader {
    private static final StatechartFactory FACTORY = StatechartFactory.eINSTANCE;

    private final UmlIndex index;
    private final ChartScope scope;
    private final Inscriptions inscriptions;
    private final Statechart chart = FACTORY.createStatechart();
    private final Map<XmlElement, ChartVertex> vertices = new LinkedHashMap<>();
    private final Map<XmlElement, Submachine> submachines = new HashMap<>();

    /** What holds the contents of each region. */
    private final Map<XmlElement, NamedElement> regions = new LinkedHashMap<>();

    private final Map<ChartTransition, String> names = new LinkedHashMap<>();

    MachineReader(UmlIndex index, Tags tags, ChartScope scope) {
        this.index = index;
        this.scope = scope;
        this.inscriptions = new Inscriptions(index, tags, scope);
    }

    Statechart read(XmlElement machine, String name) {
        chart.setName(name);
        Origin.set(chart, machine.location());
        contents(machine, chart);
        vertices.forEach((element, vertex) -> {
            if (vertex instanceof ChartState state) {
                behaviours(element, state);
            }
        });
        regions.forEach(
                (region, holder) -> UmlIndex.children(region, "transition").forEach(each -> transition(each, holder)));
        regions.forEach(this::presumeInitial);
        settleOtherwise();
        names.forEach(scope::name);
        inscriptions.measures(machine);
        scope.finish(chart);
        return chart;
    }

    private <T extends Declaration> T add(T declaration, XmlElement element, NamedElement holder) {
        Origin.set(declaration, element.location());
        Hierarchy.contents(holder).add(declaration);
        return declaration;
    }

    static List<XmlElement> regionsOf(XmlElement owner) {
        return UmlIndex.children(owner, "region").stream()
                .filter(region ->
                        UmlIndex.children(region, "subvertex").stream().anyMatch(vertex -> !isInitial(vertex)))
                .toList();
    }

    private static boolean isInitial(XmlElement vertex) {
        return UmlIndex.type(vertex).equals("Pseudostate")
                && vertex.attribute("kind").orElse("initial").equals("initial");
    }

    private void contents(XmlElement owner, NamedElement holder) {
        UmlIndex.children(owner, "connectionPoint").forEach(point -> point(point, holder));
        List<XmlElement> own = regionsOf(owner);
        for (XmlElement region : own) {
            NamedElement inner = holder;
            if (own.size() > 1) {
                inner = add(FACTORY.createRegion(), region, holder);
                inner.setName(UmlIndex.name(region).orElse(null));
            }
            regions.put(region, inner);
            for (XmlElement vertex : UmlIndex.children(region, "subvertex")) {
                if (!isInitial(vertex)) {
                    vertex(vertex, inner);
                }
            }
        }
    }

    private <T extends ChartVertex> T declare(T vertex, XmlElement element, NamedElement holder, String fallback) {
        scope.name(vertex, element, fallback);
        vertices.put(element, vertex);
        return add(vertex, element, holder);
    }

    private void vertex(XmlElement element, NamedElement holder) {
        String kind = element.attribute("kind").orElse("");
        if (UmlIndex.type(element).equals("FinalState") || kind.equals("terminate")) {
            ChartVertex end = declare(FACTORY.createFinalState(), element, holder, "Final");
            if (kind.equals("terminate") && holder != chart) {
                scope.warn(
                        element.location(),
                        "'" + end.getName()
                                + "' terminates the machine, but here ends only its region; move it to the outermost one");
            }
        } else if (kind.endsWith("Point")) {
            point(element, holder instanceof Region ? (NamedElement) holder.eContainer() : holder);
        } else if (UmlIndex.type(element).equals("Pseudostate")) {
            pseudostate(element, holder, kind);
        } else {
            ChartState state = declare(FACTORY.createChartState(), element, holder, "State");
            contents(element, state);
            if (UmlIndex.has(element, "submachine")) {
                submachine(element, state);
            }
        }
    }

    private Pseudostate pseudostate(XmlElement element, NamedElement holder, String kind) {
        PseudostateKind known = PseudostateKind.getByName(kind.equals("shallowHistory") ? "history" : kind);
        if (known == null) {
            throw element.error("UML has no pseudostate of the kind '" + kind + "'");
        }
        String word = known.getName();
        Pseudostate vertex = declare(
                FACTORY.createPseudostate(),
                element,
                holder,
                Character.toUpperCase(word.charAt(0)) + word.substring(1));
        vertex.setKind(known);
        return vertex;
    }

    /** Nothing lies around the outermost machine, so leaving it is its end. */
    private void point(XmlElement element, NamedElement holder) {
        String kind = element.attribute("kind").orElse("entryPoint");
        if (holder != chart) {
            pseudostate(element, holder, kind);
        } else if (kind.equals("exitPoint")) {
            declare(FACTORY.createFinalState(), element, holder, "Exit");
        } else {
            pseudostate(element, holder, "junction");
        }
    }

    private void submachine(XmlElement element, ChartState state) {
        Optional<XmlElement> machine = index.target(element, "submachine")
                .filter(found -> !regionsOf(found).isEmpty());
        if (machine.isEmpty()) {
            scope.warn(
                    element.location(),
                    "the submachine of " + Subject.of(state)
                            + " is empty or in another file, so the state is a simple one; move the submachine into this file");
        } else if (!submachines.containsKey(machine.get())) {
            Submachine submachine = FACTORY.createSubmachine();
            submachine.setName(ChartScope.free(
                    UmlIndex.name(machine.get()).orElse("Submachine"),
                    name -> submachines.values().stream()
                            .anyMatch(other -> other.getName().equals(name))));
            Origin.set(submachine, machine.get().location());
            chart.getDeclarations().add(0, submachine);
            submachines.put(machine.get(), submachine);
            scope.addAttributes(machine.get());
            contents(machine.get(), submachine);
        }
        state.setSubmachine(machine.map(submachines::get).orElse(null));
        for (XmlElement reference : UmlIndex.children(element, "connection")) {
            String kind = UmlIndex.has(reference, "exit") ? "exit" : "entry";
            Pseudostate point = pseudostate(reference, state, kind + "Point");
            if (index.target(reference, kind).map(vertices::get).orElse(null) instanceof Pseudostate inner) {
                point.setBinding(inner);
            }
        }
    }

    /** A duration on the state itself is that of its activity. */
    private void behaviours(XmlElement element, ChartState state) {
        Subject subject = Subject.of(state);
        inscriptions
                .behaviour(element.child("entry"), List.of(), "the entry of " + subject)
                .ifPresent(state::setEntry);
        inscriptions
                .behaviour(element.child("doActivity"), List.of(element), "the activity of " + subject)
                .ifPresent(state::setActivity);
        inscriptions
                .behaviour(element.child("exit"), List.of(), "the exit of " + subject)
                .ifPresent(state::setExit);
        if (UmlIndex.has(element, "deferrableTrigger")) {
            scope.warn(
                    element.location(),
                    subject
                            + " defers signals, but here they are lost; let an internal transition note them in an attribute");
        }
        if (UmlIndex.has(element, "stateInvariant")) {
            scope.warn(
                    element.location(),
                    "the invariant of " + subject + " is not checked; ask for its probability in a measure");
        }
    }

    private void transition(XmlElement element, NamedElement holder) {
        Optional<XmlElement> from = index.target(element, "source");
        ChartVertex source = from.map(vertices::get).orElse(null);
        ChartVertex target = index.target(element, "target")
                .map(this::pastInitial)
                .map(vertices::get)
                .orElse(null);
        boolean initial = from.filter(MachineReader::isInitial).isPresent();
        boolean internal = element.attribute("kind").orElse("").equals("internal");
        if (source == null && !initial || target == null && (initial || !internal)) {
            scope.warn(
                    element.location(),
                    "a transition is left out, since its source or its target is no state or pseudostate of this"
                            + " machine; connect it");
        } else if (initial) {
            initial(element, regions.getOrDefault(index.owner(from.get()).orElseThrow(), holder), target);
        } else {
            ChartTransition transition = add(FACTORY.createChartTransition(), element, holder);
            transition.setSource(source);
            transition.setTarget(internal ? null : target);
            UmlIndex.name(element).ifPresent(name -> names.put(transition, name));
            inscribe(element, transition, holder);
        }
    }

    /** UML forbids a transition into an initial pseudostate, but people draw one to start again. */
    private XmlElement pastInitial(XmlElement target) {
        if (!isInitial(target)) {
            return target;
        }
        scope.warn(
                target.location(),
                "a transition into an initial pseudostate is led on to its state, without the initial effect;"
                        + " connect it to that state");
        return index.all().stream()
                .filter(each -> index.targets(each, "source").contains(target))
                .flatMap(each -> index.target(each, "target").stream())
                .findFirst()
                .orElse(target);
    }

    private void initial(XmlElement element, NamedElement holder, ChartVertex target) {
        Initial initial = start(element, holder, target);
        element.child("effect")
                .ifPresent(effect -> initial.getEffects()
                        .addAll(inscriptions.effects(effect, "the effect of " + Subject.of(initial), false)));
        if (UmlIndex.has(element, "trigger") || UmlIndex.has(element, "guard")) {
            scope.warn(
                    element.location(),
                    "the trigger or guard of an initial transition is left out; put it after a state of its own");
        }
    }

    private Initial start(XmlElement element, NamedElement holder, ChartVertex target) {
        Initial initial = FACTORY.createInitial();
        initial.setTarget(target);
        Origin.set(initial, element.location());
        Hierarchy.contents(holder)
                .add(Models.ofKind(Hierarchy.contents(holder), Submachine.class).size(), initial);
        return initial;
    }

    private void inscribe(XmlElement element, ChartTransition transition, NamedElement holder) {
        Subject subject = Subject.of(transition);
        List<XmlElement> annotated = Stream.concat(Stream.of(element), element.child("effect").stream())
                .toList();
        inscriptions.duration(annotated, subject).ifPresent(transition::setDelay);
        inscriptions.probability(annotated, subject).ifPresent(transition::setWeight);
        element.child("effect")
                .ifPresent(effect -> transition
                        .getEffects()
                        .addAll(inscriptions.effects(
                                effect, "the effect of " + subject, transition.getDelay() != null)));
        index.target(element, "guard")
                .or(() -> element.child("guard"))
                .ifPresent(guard -> inscriptions.guard(
                        transition, guard.child("specification").orElse(guard)));
        if (element.attribute("kind").orElse("").equals("local") && Hierarchy.isComposite(transition.getSource())) {
            scope.warn(
                    element.location(),
                    subject
                            + " is local, but here it leaves its source and enters it anew; let it start from the substates");
        }
        triggers(UmlIndex.children(element, "trigger"), transition, holder);
    }

    /** Signals share a transition; each other event gets a copy of its own. */
    private void triggers(List<XmlElement> triggers, ChartTransition transition, NamedElement holder) {
        Map<Boolean, List<XmlElement>> bySignal = triggers.stream()
                .collect(
                        Collectors.partitioningBy(trigger -> !eventType(trigger).matches("TimeEvent|ChangeEvent")));
        List<XmlElement> others = bySignal.get(false);
        for (int i = 0; i < others.size(); i++) {
            XmlElement trigger = others.get(i);
            XmlElement event = index.target(trigger, "event").orElseThrow();
            boolean last = i == others.size() - 1 && bySignal.get(true).isEmpty();
            ChartTransition own = last ? transition : add(EcoreUtil.copy(transition), trigger, holder);
            if (eventType(trigger).equals("TimeEvent")) {
                inscriptions.timeout(own, trigger, event);
            } else {
                inscriptions.guard(own, event.child("changeExpression").orElse(event));
                scope.warn(
                        event.location(),
                        "the change event of " + Subject.of(own)
                                + " becomes a guard, which waits until the state has done its work; to interrupt"
                                + " that, send a signal");
            }
        }
        for (XmlElement trigger : bySignal.get(true)) {
            transition.getTriggers().add(inscriptions.signal(trigger));
            if (eventType(trigger).equals("AnyReceiveEvent")) {
                scope.warn(
                        trigger.location(),
                        Subject.of(transition)
                                + " waits for any signal, which is taken as one of its own; list the signals");
            }
        }
    }

    private String eventType(XmlElement trigger) {
        return index.target(trigger, "event").map(UmlIndex::type).orElse("");
    }

    /** Among branches that have probabilities and no guards, [else] is only a label. */
    private void settleOtherwise() {
        List<ChartTransition> all = Models.within(chart, ChartTransition.class);
        Set<ChartVertex> guarded = all.stream()
                .filter(each -> each.getGuard() != null)
                .map(ChartTransition::getSource)
                .collect(Collectors.toSet());
        all.stream()
                .filter(each -> each.getWeight() != null && !guarded.contains(each.getSource()))
                .forEach(each -> each.setOtherwise(false));
    }

    private boolean isEntered(NamedElement region) {
        return Models.within(chart, ChartTransition.class).stream()
                .anyMatch(each -> each.getTarget() != null
                        && Hierarchy.representative(each.getTarget(), region).isPresent()
                        && Hierarchy.representative(each.getSource(), region).isEmpty());
    }

    /** A region that has no initial state and no way in is unfinished; the rest of the machine is still of use. */
    private void presumeInitial(XmlElement region, NamedElement holder) {
        if (Hierarchy.initial(holder).isEmpty() && !Hierarchy.states(holder).isEmpty() && !isEntered(holder)) {
            ChartVertex first = Hierarchy.states(holder).get(0);
            start(region, holder, first);
            scope.warn(
                    region.location(),
                    Subject.of(holder) + " has no initial pseudostate, so it starts in '" + first.getName()
                            + "'; add one");
        }
    }
}
