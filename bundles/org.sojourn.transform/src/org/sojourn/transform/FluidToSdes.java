package org.sojourn.transform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.core.Activity;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.MemoryPolicy;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ExpressionFactory;
import org.sojourn.model.expression.InfiniteLiteral;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.net.FluidNet;
import org.sojourn.model.net.FluidPlace;
import org.sojourn.model.net.HoldingTransition;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.NetFactory;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.sdes.Conflicts;
import org.sojourn.model.sdes.Flow;
import org.sojourn.model.sdes.FluidSort;
import org.sojourn.model.sdes.SdesFactory;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.support.Arcs;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Fluids;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;

/**
 * Translates a fluid net into SDES. A holding transition first becomes an immediate transition that starts it, a place
 * that counts how often it is running, and a timed transition that ends it (Barros 2015, after Ramchandani).
 */
final class FluidToSdes {
    /** The priority of an end. All that end at one instant give their tokens before anything competes for them. */
    private static final long ENDING = 1_000_000;

    private final Net net;
    /** The user's element for each one of the copy. A start has none: messages name it apart from the end. */
    private final Map<EObject, EObject> sources = new LinkedHashMap<>();

    private final Map<EObject, Place> counts = new HashMap<>();
    private final Map<EObject, Transition> starts = new LinkedHashMap<>();
    private final Map<EObject, Transition> ends = new HashMap<>();

    private FluidToSdes(FluidNet original, List<Measure> extraMeasures) {
        EcoreUtil.Copier copies = new EcoreUtil.Copier();
        net = (Net) copies.copy(original);
        net.getDeclarations().addAll(copies.copyAll(extraMeasures));
        copies.copyReferences();
        copies.forEach((source, copy) -> sources.put(copy, source));
    }

    static Translation translate(FluidNet net, List<Measure> extraMeasures) {
        return new FluidToSdes(net, extraMeasures).translate();
    }

    private Translation translate() {
        Models.declared(net, HoldingTransition.class).forEach(this::split);
        redirect();
        ruleAllStarts();
        Translation onward = new NetToSdes().translate(net, List.of());
        Map<EObject, EObject> back = new LinkedHashMap<>();
        back.put(onward.sdes(), sources.get(net));
        net.getDeclarations().forEach(each -> back.put(onward.target(each), sources.getOrDefault(each, each)));
        return Translation.fromSources(onward.sdes(), back);
    }

    private void split(HoldingTransition holding) {
        Place count = NetFactory.eINSTANCE.createPlace();
        count.setName(holding.getName());
        Transition start = NetFactory.eINSTANCE.createTransition();
        start.setName(Fluids.start(holding.getName()));
        Origin.set(start, Origin.of(sources.get(holding)));
        start.getInputs().addAll(holding.getInputs());
        start.getInhibitors().addAll(holding.getInhibitors());
        start.getOutputs().add(Arcs.to(count));
        start.setWeight(holding.getWeight());
        start.setPriority(holding.getPriority());
        start.setGuard(holding.getGuard());
        if (holding.getServers() != null && !(holding.getServers() instanceof InfiniteLiteral)) {
            Expression free = Formulas.less(Expressions.read(count), holding.getServers());
            start.setGuard(start.getGuard() == null ? free : Formulas.all(free, start.getGuard()));
        }
        Transition end = NetFactory.eINSTANCE.createTransition();
        end.setName(holding.getName());
        end.setPosition(holding.getPosition());
        end.getInputs().add(Arcs.to(count));
        end.getOutputs().addAll(holding.getOutputs());
        end.setDelay(holding.getDelay());
        end.setSpeed(holding.getSpeed());
        end.getSends().addAll(holding.getSends());
        end.getAwaits().addAll(holding.getAwaits());
        end.setServers(ExpressionFactory.eINSTANCE.createInfiniteLiteral());
        end.setPriority(Expressions.integer(ENDING));
        // Work that a full place or a speed of 0 holds up is not lost.
        end.setInterruption(MemoryPolicy.RESUME);

        int position = net.getDeclarations().indexOf(holding);
        net.getDeclarations().remove(position);
        net.getDeclarations().addAll(position, List.of(start, end, count));
        sources.put(end, sources.get(holding));
        sources.put(count, sources.get(holding));
        counts.put(holding, count);
        starts.put(holding, start);
        ends.put(holding, end);
    }

    private void redirect() {
        for (EObject part : Models.within(net, EObject.class)) {
            if (part instanceof StateReference read && counts.containsKey(read.getElement())) {
                read.setElement(counts.get(read.getElement()));
            } else if (part instanceof EventTerm term && ends.containsKey(term.getSource())) {
                term.setSource(ends.get(term.getSource()));
            } else if (part instanceof Flow flow && ends.containsKey(flow.getDriver())) {
                flow.setDriver(ends.get(flow.getDriver()));
            } else if (part instanceof Conflicts rule) {
                rule.getMembers().replaceAll(member -> starts.containsKey(member) ? starts.get(member) : member);
            }
        }
    }

    /** The default rule is written out too, since one that is supplied in Java takes its place. */
    private void ruleAllStarts() {
        List<Conflicts> rules = Models.declared(net, Conflicts.class);
        List<Activity> unruled = new ArrayList<>(starts.values());
        rules.forEach(rule -> unruled.removeAll(rule.getMembers()));
        Conflicts general = rules.stream()
                .filter(rule -> rule.getMembers().isEmpty())
                .findFirst()
                .orElseGet(SdesFactory.eINSTANCE::createConflicts);
        general.setPolicy(general.getPolicy());
        general.getMembers().addAll(unruled);
        if (unruled.isEmpty()) {
            net.getDeclarations().remove(general);
        } else if (general.eContainer() == null) {
            Origin.set(general, Origin.of(unruled.get(0)));
            net.getDeclarations().add(general);
        }
    }

    /** Fills in the counterpart of a fluid place, a flow or a conflict rule. */
    static void fill(Declaration declaration, Retargeting links) {
        if (declaration instanceof FluidPlace place) {
            FluidSort sort = SdesFactory.eINSTANCE.createFluidSort();
            sort.setUpper(links.copy(place.getCapacity()));
            StateVariable variable = links.target(place, StateVariable.class);
            variable.setSort(sort);
            variable.setInitial(links.copy(place.getInitial()));
        } else if (declaration instanceof Flow flow) {
            Flow copy = links.target(flow, Flow.class);
            copy.setSource(links.target(flow.getSource(), StateElement.class));
            copy.setTarget(links.target(flow.getTarget(), StateElement.class));
            copy.setDriver(links.target(flow.getDriver(), Activity.class));
            copy.setRate(links.copy(flow.getRate()));
            copy.setGuard(links.copy(flow.getGuard()));
        } else if (declaration instanceof Conflicts rule) {
            Conflicts copy = links.target(rule, Conflicts.class);
            copy.setPolicy(rule.getPolicy());
            rule.getMembers().forEach(member -> copy.getMembers().add(links.target(member, Activity.class)));
        }
    }
}
