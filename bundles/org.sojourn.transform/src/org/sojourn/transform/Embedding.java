package org.sojourn.transform;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.automaton.Automaton;
import org.sojourn.model.automaton.AutomatonEvent;
import org.sojourn.model.automaton.AutomatonInitial;
import org.sojourn.model.automaton.AutomatonState;
import org.sojourn.model.automaton.AutomatonTransition;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.Node;
import org.sojourn.model.expression.EventSource;
import org.sojourn.model.expression.EventTermKind;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.IntegerLiteral;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.PathReference;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.net.Branch;
import org.sojourn.model.net.Choice;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.NetFactory;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Arcs;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Naming;
import org.sojourn.model.support.Origin;

/** A statechart or an automaton as a net that can be part of another one, with what its states and events are there. */
public final class Embedding {
    /** A statechart's immediate steps have priorities above this, so that the net around it sees only their result. */
    private static final int CHART_PRIORITY = 1000;

    private final Net net;
    private final Map<NamedElement, Expression> readings = new HashMap<>();

    /** Precondition: the model is a valid statechart or automaton. It is left as it is. */
    public Embedding(Model model) {
        net = model instanceof Automaton automaton ? of(automaton) : ofChart(model);
    }

    /** Its parameters and measures have the names of the model's. */
    public Net net() {
        return net;
    }

    /** The value of a state or a variable, or the throughput of what fires, in terms of the net. */
    public Expression reading(NamedElement element) {
        return readings.get(element);
    }

    /** The translation gives the meaning of a name only within a measure, so each name gets one for the while. */
    private Net ofChart(Model chart) {
        EcoreUtil.Copier copies = new EcoreUtil.Copier();
        Model probed = (Model) copies.copy(chart);
        copies.copyReferences();
        Map<NamedElement, NamedElement> probes = new HashMap<>();
        copies.forEach((original, copy) -> {
            Origin.set(copy, Origin.of(original));
            if (original instanceof NamedElement named
                    && named.getName() != null
                    && (copy instanceof StateElement || copy instanceof EventSource)) {
                Measure probe = CoreFactory.eINSTANCE.createMeasure();
                probe.setValue(
                        copy instanceof StateElement state
                                ? Expressions.read(state)
                                : Expressions.term(EventTermKind.THROUGHPUT, (EventSource) copy));
                probed.getDeclarations().add(probe);
                probes.put(probe, named);
            }
        });
        NetTranslation translation = NetTranslation.of(probed, true);
        for (Measure measure : Models.declared(translation.net(), Measure.class)) {
            if (probes.containsKey(translation.source(measure))) {
                readings.put(probes.get(translation.source(measure)), measure.getValue());
                EcoreUtil.remove(measure);
            }
        }
        for (Transition step : Models.declared(translation.net(), Transition.class)) {
            if (step.getDelay() == null) {
                step.setPriority(Expressions.integer(
                        CHART_PRIORITY + (step.getPriority() instanceof IntegerLiteral own ? own.getValue() : 1)));
            }
        }
        nameAfterChart(translation.net(), Models.within(chart, NamedElement.class));
        return translation.net();
    }

    /** A place or a transition that is all there is to an element of the chart takes its name, where that is free. */
    private void nameAfterChart(Net translated, List<NamedElement> elements) {
        Set<String> taken =
                translated.getDeclarations().stream().map(Declaration::getName).collect(Collectors.toSet());
        Set<NamedElement> named = new HashSet<>();
        for (NamedElement element : elements) {
            if (readings.get(element) instanceof PathReference only
                    && only.eGet(Paths.endOf(only)) instanceof Node node
                    && named.add(node)
                    && taken.add(element.getName())) {
                node.setName(element.getName());
            }
        }
    }

    /** An event is one transition, so that its clock runs on from state to state. */
    private Net of(Automaton automaton) {
        Retargeting links = new Retargeting();
        Net embedded = links.link(automaton, NetFactory.eINSTANCE.createNet());
        List<Declaration> named =
                automaton.getDeclarations().stream().filter(Naming::needsName).toList();
        for (Declaration declaration : named) {
            Declaration counterpart = links.link(declaration, counterpart(declaration));
            Origin.set(counterpart, Origin.of(declaration));
            embedded.getDeclarations().add(counterpart);
        }
        named.forEach(links::copyShared);
        links.target(Models.declared(automaton, AutomatonInitial.class).get(0).getTarget(), Place.class)
                .setInitial(Expressions.integer(1));
        for (AutomatonEvent event : Models.declared(automaton, AutomatonEvent.class)) {
            connect(
                    links.target(event, Transition.class),
                    Models.declared(automaton, AutomatonTransition.class).stream()
                            .filter(each -> each.getEvent() == event)
                            .toList(),
                    links);
        }
        return embedded;
    }

    private Declaration counterpart(Declaration declaration) {
        if (declaration instanceof AutomatonState) {
            Place place = NetFactory.eINSTANCE.createPlace();
            readings.put(declaration, Expressions.read(place));
            return place;
        } else if (declaration instanceof AutomatonEvent) {
            Transition transition = NetFactory.eINSTANCE.createTransition();
            readings.put(declaration, Expressions.term(EventTermKind.THROUGHPUT, transition));
            return transition;
        }
        return (Declaration) EcoreUtil.create(declaration.eClass());
    }

    private static void connect(Transition event, List<AutomatonTransition> moves, Retargeting links) {
        List<Place> active = moves.stream()
                .map(move -> links.target(move.getSource(), Place.class))
                .distinct()
                .toList();
        if (active.size() == 1) {
            event.getInputs().add(Arcs.to(active.get(0)));
        } else {
            active.forEach(state -> event.getInputs().add(Arcs.to(state, Expressions.read(state))));
            event.setGuard(Formulas.marked(active));
        }
        Choice choice = NetFactory.eINSTANCE.createChoice();
        for (AutomatonTransition move : moves) {
            Branch branch = NetFactory.eINSTANCE.createBranch();
            branch.getArcs().add(Arcs.to(links.target(move.getTarget(), Place.class)));
            branch.setWeight(links.copy(move.getWeight()));
            if (active.size() > 1) {
                Expression here = Expressions.read(links.target(move.getSource(), Place.class));
                branch.setWeight(branch.getWeight() == null ? here : Formulas.times(here, branch.getWeight()));
            }
            choice.getBranches().add(branch);
        }
        if (moves.size() == 1) {
            event.getOutputs().addAll(choice.getBranches().get(0).getArcs());
        } else if (moves.size() > 1) {
            event.getOutputs().add(choice);
        }
    }
}
