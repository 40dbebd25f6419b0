package org.sojourn.edit;

import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.Position;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.statechart.ChartOutput;
import org.sojourn.model.statechart.ChartState;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.FinalState;
import org.sojourn.model.statechart.Initial;
import org.sojourn.model.statechart.Pseudostate;
import org.sojourn.model.statechart.PseudostateKind;
import org.sojourn.model.statechart.Region;
import org.sojourn.model.statechart.Signal;
import org.sojourn.model.statechart.StatechartPackage;
import org.sojourn.model.structure.Hierarchy;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.UsageException;

/** Edits statecharts. */
final class ChartEditor implements ClassEditor {
    @Override
    public List<Kind> kinds(Model model) {
        return Stream.concat(EnumSet.range(Kind.STATE, Kind.TRANSITION).stream(), Stream.of(Kind.VARIABLE, Kind.SIGNAL))
                .toList();
    }

    @Override
    public Optional<Kind> kindOf(EObject element) {
        if (element instanceof Pseudostate pseudostate) {
            return Optional.of(Kind.valueOf(pseudostate.getKind().name()));
        }
        return Map.<Class<?>, Kind>of(
                        ChartState.class, Kind.STATE,
                        FinalState.class, Kind.FINAL,
                        Initial.class, Kind.INITIAL,
                        Region.class, Kind.REGION,
                        ChartTransition.class, Kind.TRANSITION,
                        StateVariable.class, Kind.VARIABLE,
                        Signal.class, Kind.SIGNAL)
                .entrySet()
                .stream()
                .filter(entry -> entry.getKey().isInstance(element))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** A state with anything in it stays a state. */
    @Override
    public List<Kind> family(EObject element) {
        boolean bare = element instanceof ChartVertex
                && element.eContents().stream().allMatch(Position.class::isInstance)
                && element.eCrossReferences().isEmpty();
        return !bare
                ? List.of()
                : Hierarchy.isPoint((ChartVertex) element)
                        ? List.of(Kind.ENTRY_POINT, Kind.EXIT_POINT)
                        : Stream.concat(Stream.of(Kind.STATE), EnumSet.range(Kind.FINAL, Kind.DEEP_HISTORY).stream())
                                .toList();
    }

    @Override
    public List<Inscription> inscriptions(EObject element) {
        if (element instanceof ChartTransition) {
            return List.of(
                    Inscription.SIGNALS,
                    Inscription.TIMEOUT,
                    Inscription.GUARD,
                    Inscription.DELAY,
                    Inscription.WEIGHT,
                    Inscription.EFFECTS);
        } else if (element instanceof ChartState) {
            return List.of(Inscription.SUBMACHINE, Inscription.ENTRY, Inscription.ACTIVITY, Inscription.EXIT);
        } else if (element instanceof Pseudostate point && Hierarchy.isPoint(point)) {
            return List.of(Inscription.BINDING);
        }
        return element instanceof Initial
                ? List.of(Inscription.EFFECTS)
                : element instanceof Signal && !(element instanceof ChartOutput)
                        ? List.of(Inscription.INTERVAL)
                        : List.of();
    }

    @Override
    public boolean joins(Kind link, EObject source, EObject target) {
        return link == Kind.TRANSITION
                && (source instanceof ChartVertex && !(source instanceof FinalState) || source instanceof Initial)
                && target instanceof ChartVertex;
    }

    @Override
    public boolean goesInto(Kind kind, EObject element) {
        return switch (kind) {
            case INITIAL -> element instanceof ChartVertex;
            case STATE, REGION, ENTRY_POINT, EXIT_POINT -> element instanceof ChartState;
            case CHOICE, JUNCTION, FORK, JOIN -> element instanceof ChartTransition;
            default -> false;
        };
    }

    @Override
    public Optional<Kind> nodeAfter(Kind link, EObject source) {
        return Optional.of(Kind.STATE).filter(any -> source instanceof ChartVertex && !(source instanceof FinalState));
    }

    @Override
    public void add(Rewrite text, Kind kind, EObject container, Optional<Spot> at) {
        Model chart = Models.enclosing(container, Model.class).orElseThrow();
        switch (kind) {
            case VARIABLE ->
                Statements.make(
                        text,
                        chart,
                        StateVariable.class,
                        "variable " + text.parsed().freshName("v") + ": int from 0 to 3 = 0" + Spot.clause(at) + ";");
            case SIGNAL ->
                Statements.make(
                        text, chart, Signal.class, "signal " + text.parsed().freshName("s") + ";");
            case INITIAL -> {
                if (!(container instanceof ChartVertex vertex)) {
                    throw new UsageException("choose the state in which its region is to start");
                }
                ChartParts.startIn(text, vertex);
            }
            case REGION -> ChartParts.addRegion(text, container, at);
            default -> ChartParts.addVertex(text, kind, container, at);
        }
    }

    @Override
    public void connect(Rewrite text, Kind link, EObject source, EObject target) {
        if (!(source instanceof ChartVertex from)) {
            reconnect(text, source, End.TARGET, target);
            text.concerns(source);
            return;
        }
        // Without a delay, a state that does nothing would be left at once.
        boolean waits = from instanceof ChartState state
                && state.getActivity() == null
                && !Hierarchy.isComposite(state)
                && !Hierarchy.is((ChartVertex) target, PseudostateKind.JOIN);
        Statements.make(
                text,
                ChartParts.around(from, target),
                ChartTransition.class,
                ChartParts.transition(Parsed.spell(from), Parsed.spell((ChartVertex) target))
                        + (waits ? Delays.clause(Kind.EXPONENTIAL) : "") + ";");
    }

    @Override
    public void reconnect(Rewrite text, EObject edge, End end, EObject node) {
        if (edge instanceof ChartTransition transition
                && transition.getTarget() != null
                && node instanceof ChartVertex vertex) {
            Statements.refer(
                    text,
                    edge,
                    end == End.SOURCE
                            ? StatechartPackage.Literals.CHART_TRANSITION__SOURCE
                            : StatechartPackage.Literals.CHART_TRANSITION__TARGET,
                    vertex);
        } else if (edge instanceof Initial && end == End.TARGET && node instanceof ChartVertex vertex) {
            Statements.refer(text, edge, StatechartPackage.Literals.INITIAL__TARGET, vertex);
        } else {
            throw Draft.cannotEnd(edge, end, node);
        }
    }

    @Override
    public void changeKind(Rewrite text, EObject element, Kind kind) {
        Parsed parsed = text.parsed();
        ChartVertex vertex = (ChartVertex) element;
        if (parsed.isListed(vertex)) {
            Statements.standAlone(text, vertex, ChartParts.keyword(kind), ";");
        } else {
            Run run = parsed.run(vertex);
            int name = parsed.run(vertex, ExpressionPackage.Literals.NAMED_ELEMENT__NAME)
                    .first();
            text.replace(new Run(run.first(), name - 1), ChartParts.keyword(kind));
            parsed.keyword(vertex, "{").ifPresent(brace -> text.replace(new Run(brace, run.last()), ";"));
        }
    }

    @Override
    public void delete(Rewrite text, Set<EObject> elements) {
        new ChartDeletion(text, elements).write();
    }

    @Override
    public String inscription(Parsed text, EObject element, Inscription inscription) {
        return element instanceof ChartState state && inscription != Inscription.SUBMACHINE
                ? Behaviours.value(text, state, inscription)
                : ClassEditor.super.inscription(text, element, inscription);
    }

    @Override
    public void inscribe(Rewrite text, EObject element, Inscription inscription, String value) {
        if (element instanceof ChartState state && inscription != Inscription.SUBMACHINE) {
            Behaviours.set(text, state, Map.of(inscription, value));
        } else {
            ClassEditor.super.inscribe(text, element, inscription, value);
        }
        declareSignals(text, element);
    }

    @Override
    public String label(Parsed text, EObject element) {
        String head = ClassEditor.super.label(text, element);
        return element instanceof ChartState state ? (head + " " + Behaviours.label(text, state)).strip() : head;
    }

    @Override
    public void relabel(Rewrite text, EObject element, String label) {
        if (element instanceof ChartState state) {
            Behaviours.relabel(text, state, label);
        } else {
            ClassEditor.super.relabel(text, element, label);
        }
        declareSignals(text, element);
    }

    /** A signal has no figure to draw, so it comes to be by being named. */
    private static void declareSignals(Rewrite text, EObject element) {
        text.then(element, EObject.class, (next, same) -> {
            Set<String> unknown = new LinkedHashSet<>();
            for (EObject part : Models.within(same, EObject.class)) {
                for (EReference feature : part.eClass().getEAllReferences()) {
                    if (feature.getEType() == StatechartPackage.Literals.SIGNAL) {
                        NodeModelUtils.findNodesForFeature(part, feature)
                                .forEach(node -> unknown.add(Names.read(NodeModelUtils.getTokenText(node))));
                    }
                }
            }
            Model chart = Models.enclosing(same, Model.class).orElseThrow();
            Models.declared(chart, Signal.class).forEach(signal -> unknown.remove(signal.getName()));
            unknown.forEach(name -> Statements.add(next, chart, Signal.class, "signal " + Names.spell(name) + ";"));
            int index = Models.within(chart, same.getClass()).indexOf(same);
            next.then(
                    chart,
                    Model.class,
                    (last, whole) ->
                            last.concerns(Models.within(whole, same.getClass()).get(index)));
        });
    }
}
