package org.sojourn.approximation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.engine.compile.Unfolding;
import org.sojourn.exchange.csv.EmpiricalData;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.CorePackage;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.expression.EventTermKind;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.StateTermKind;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Branch;
import org.sojourn.model.net.Choice;
import org.sojourn.model.net.Mode;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.NetFactory;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.net.WorkPlan;
import org.sojourn.model.structure.Modes;
import org.sojourn.model.support.Arcs;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.transform.Translation;

/**
 * A copy of the flat net in the form that the aggregation reads. The settings and the data files are written in, work
 * plans are merged, each mode is complete in itself, and a plain choice among outputs is made by immediate transitions.
 */
final class WorkingNet {
    /** Above that of any of the user's transitions, so that a choice is made at once. */
    private static final long CHOICE_PRIORITY = 1L << 40;

    final Net net;
    /** Those to report. They stand outside the net. */
    final List<Measure> measures;
    /** Evaluates the net's constants. */
    final Unfolding values;

    private final EcoreUtil.Copier copies = new EcoreUtil.Copier();
    private final Map<Transition, List<Transition>> branches = new HashMap<>();

    WorkingNet(PagedModel model) {
        net = (Net) copies.copy(model.flat().model());
        List<Measure> outside = List.copyOf(copies.copyAll(model.measures()));
        copies.copyReferences();
        copies.forEach((original, copy) -> Origin.set(copy, Origin.of(original)));
        EmpiricalData.embed(net, model.file());
        for (Parameter parameter : Models.declared(net, Parameter.class)) {
            Optional.ofNullable(model.parameters().get(parameter.getName()))
                    .map(WorkingNet::literal)
                    .ifPresent(parameter::setValue);
        }
        List<Measure> own = Models.declared(net, Measure.class);
        measures = !outside.isEmpty() ? outside : own.isEmpty() ? defaults() : own;
        net.getDeclarations().removeAll(own);
        Modes modes = new Modes(net);
        Models.declared(net, Transition.class).forEach(transition -> complete(transition, modes));
        net.getDeclarations().removeIf(WorkPlan.class::isInstance);
        for (Transition transition : Models.declared(net, Transition.class)) {
            ways(transition)
                    .forEach(way -> Models.ofKind(way.getOutputs(), Choice.class).stream()
                            .filter(WorkingNet::isPlain)
                            .forEach(choice -> split(choice, way, transition)));
        }
        Translation translation = Translation.of(net, List.of());
        values = new Unfolding(net, translation.sdes(), element -> Subject.of(translation.source(element)));
    }

    private static Expression literal(Object value) {
        return value instanceof Boolean truth
                ? Expressions.truth(truth)
                : value instanceof Long integer ? Expressions.integer(integer) : Expressions.real((Double) value);
    }

    private List<Measure> defaults() {
        return Stream.concat(
                        Models.declared(net, Place.class).stream()
                                .map(place -> measure(
                                        "E{#" + place.getName() + "}",
                                        Expressions.term(StateTermKind.EXPECTATION, Expressions.read(place)))),
                        Models.declared(net, Transition.class).stream()
                                .map(transition -> measure(
                                        "TP{" + transition.getName() + "}",
                                        Expressions.term(EventTermKind.THROUGHPUT, transition))))
                .toList();
    }

    static Measure measure(String name, Expression value) {
        Measure measure = CoreFactory.eINSTANCE.createMeasure();
        measure.setName(name);
        measure.setValue(value);
        return measure;
    }

    /** The modes of a transition, or else itself. */
    static List<Transition> ways(Transition transition) {
        return transition.getModes().isEmpty() ? List.of(transition) : List.copyOf(transition.getModes());
    }

    /** As results and the token game call a transition or a mode. */
    static String name(Transition way) {
        return way instanceof Mode mode ? Modes.owner(mode).getName() + "(" + way.getName() + ")" : way.getName();
    }

    private static void complete(Transition transition, Modes modes) {
        List<Mode> whole = modes.merged(transition).values().stream()
                .map(WorkingNet::asMode)
                .toList();
        if (whole.isEmpty() && !Modes.isOpen(transition)) {
            return;
        }
        for (EStructuralFeature feature : transition.eClass().getEAllStructuralFeatures()) {
            if (feature != ExpressionPackage.Literals.NAMED_ELEMENT__NAME
                    && (feature != CorePackage.Literals.ACTIVITY__SERVERS || whole.isEmpty())) {
                transition.eUnset(feature);
            }
        }
        transition.getModes().addAll(whole);
        transition.setGuard(whole.isEmpty() ? Expressions.truth(false) : null);
    }

    private static Mode asMode(Transition merged) {
        Mode mode = NetFactory.eINSTANCE.createMode();
        Origin.set(mode, Origin.of(merged));
        for (EStructuralFeature feature : merged.eClass().getEAllStructuralFeatures()) {
            if (merged.eIsSet(feature)) {
                mode.eSet(
                        feature,
                        merged.eGet(feature) instanceof List<?> parts ? List.copyOf(parts) : merged.eGet(feature));
            }
        }
        return mode;
    }

    /** Whether it means the same if it is made just after the firing. */
    private static boolean isPlain(Choice choice) {
        return Models.within(choice, StateReference.class).isEmpty()
                && Models.within(choice, Arc.class).stream()
                        .allMatch(arc -> arc.getPlace().getCapacity() == null);
    }

    private void split(Choice choice, Transition way, Transition transition) {
        String name = name(way) + " choice " + (way.getOutputs().indexOf(choice) + 1);
        Place place = NetFactory.eINSTANCE.createPlace();
        place.setName(name);
        net.getDeclarations().add(place);
        EcoreUtil.replace(choice, Arcs.to(place));
        for (Branch branch : choice.getBranches()) {
            Transition taken = NetFactory.eINSTANCE.createTransition();
            taken.setName(name + "." + (choice.getBranches().indexOf(branch) + 1));
            Origin.set(taken, Origin.of(way));
            taken.getInputs().add(Arcs.to(place));
            taken.getOutputs().addAll(List.copyOf(branch.getArcs()));
            taken.setWeight(branch.getWeight());
            taken.setPriority(Expressions.integer(CHOICE_PRIORITY));
            net.getDeclarations().add(taken);
            branches.computeIfAbsent(transition, key -> new ArrayList<>()).add(taken);
        }
    }

    /** What a transition of the flat net has become. */
    List<Transition> of(Transition flat) {
        Transition copy = (Transition) copies.get(flat);
        return Stream.concat(Stream.of(copy), branches.getOrDefault(copy, List.of()).stream())
                .toList();
    }
}
