package org.sojourn.edit;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.Position;
import org.sojourn.model.statechart.ChartState;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.Compartment;
import org.sojourn.model.statechart.Initial;
import org.sojourn.model.statechart.Region;
import org.sojourn.model.statechart.StatechartPackage;
import org.sojourn.model.structure.Hierarchy;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.UsageException;

/** Adds vertices and regions to a statechart, each with the transition or the initial state that it cannot be without. */
final class ChartParts {
    private static final double REGION_WIDTH = 170;

    private ChartParts() {}

    static String keyword(Kind kind) {
        return kind == Kind.FINAL ? "final" : kind.title().toLowerCase(Locale.ROOT);
    }

    static String transition(String source, String target) {
        return "transition " + source + " -> " + target;
    }

    /** The innermost chart, state or region that holds both. */
    static EObject around(EObject one, EObject other) {
        EObject holder = one.eContainer();
        while (holder == other || !EcoreUtil.isAncestor(holder, other)) {
            holder = holder.eContainer();
        }
        return holder;
    }

    private static EObject holder(EObject element) {
        return element instanceof Compartment || element instanceof Model ? element : holder(element.eContainer());
    }

    static void startIn(Rewrite text, ChartVertex vertex) {
        EObject region = Hierarchy.region(vertex);
        Hierarchy.initial(region)
                .ifPresentOrElse(
                        initial -> {
                            Statements.refer(text, initial, StatechartPackage.Literals.INITIAL__TARGET, vertex);
                            text.concerns(initial);
                        },
                        () -> Statements.make(text, region, Initial.class, "initial " + Parsed.spell(vertex) + ";"));
    }

    static void addVertex(Rewrite text, Kind kind, EObject container, Optional<Spot> at) {
        String name = text.parsed().freshName(kind == Kind.STATE ? "S" : stem(kind));
        String vertex = keyword(kind) + " " + name + Spot.clause(at) + ";";
        if (kind == Kind.ENTRY_POINT || kind == Kind.EXIT_POINT) {
            addPoint(text, kind, container, name, vertex);
            return;
        }
        boolean passes = EnumSet.range(Kind.CHOICE, Kind.JOIN).contains(kind);
        if (passes && container instanceof ChartTransition transition && transition.getTarget() != null) {
            split(text, kind, transition, name, vertex);
            return;
        }
        EObject holder = holder(container);
        if (container instanceof ChartState state && !Hierarchy.isComposite(state) && kind != Kind.STATE) {
            // Only a state can be the first thing in another, so the rest go beside it.
            holder = state.eContainer();
        }
        EObject region = Hierarchy.regions(holder).stream().findFirst().orElse(holder);
        List<ChartVertex> states = Hierarchy.states(region);
        if (states.isEmpty() && kind != Kind.STATE) {
            throw new UsageException("add a state first");
        }
        boolean starts = states.isEmpty() && Hierarchy.initial(region).isEmpty();
        Statements.make(text, region, ChartVertex.class, (starts ? "initial " + name + ";\n" : "") + vertex);
        if (kind == Kind.JOIN) {
            ChartVertex inner = states.stream()
                    .flatMap(state ->
                            Models.within(state, ChartState.class).stream().skip(1))
                    .findFirst()
                    .orElseThrow(() -> new UsageException(
                            "a join gathers transitions out of the regions of a state; put it on one of"
                                    + " those, or beside that state"));
            Statements.add(text, region, ChartTransition.class, transition(Parsed.spell(inner), name) + ";");
        }
        if (passes) {
            Statements.add(
                    text, region, ChartTransition.class, transition(name, Parsed.spell(nearest(states, at))) + ";");
        }
    }

    private static String stem(Kind kind) {
        return kind.title().replaceFirst(" (state|point)", "").replace("Deep h", "H");
    }

    private static ChartVertex nearest(List<ChartVertex> states, Optional<Spot> at) {
        return Collections.min(
                states,
                Comparator.comparingDouble(state -> at.filter(any -> state.getPosition() != null)
                        .map(spot -> Math.hypot(
                                spot.x() - state.getPosition().getX(),
                                spot.y() - state.getPosition().getY()))
                        .orElse(Double.MAX_VALUE)));
    }

    /** The inscriptions stay on the segment that may have them: out of a join, and else into the new vertex. */
    private static void split(Rewrite text, Kind kind, ChartTransition transition, String name, String vertex) {
        EObject holder = around(transition.getSource(), transition.getTarget());
        EObject region = Hierarchy.regions(holder).stream().findFirst().orElse(holder);
        boolean joins = kind == Kind.JOIN;
        Statements.make(text, region, ChartVertex.class, vertex);
        text.replace(
                text.parsed()
                        .run(
                                transition,
                                joins
                                        ? StatechartPackage.Literals.CHART_TRANSITION__SOURCE
                                        : StatechartPackage.Literals.CHART_TRANSITION__TARGET),
                name);
        Statements.add(
                text,
                region,
                ChartTransition.class,
                (joins
                                ? transition(Parsed.spell(transition.getSource()), name)
                                : transition(name, Parsed.spell(transition.getTarget())))
                        + ";");
    }

    private static void addPoint(Rewrite text, Kind kind, EObject container, String name, String vertex) {
        EObject holder = holder(container) instanceof Region region ? region.eContainer() : holder(container);
        if (holder instanceof Model) {
            throw new UsageException("put " + kind.noun() + " on a state");
        }
        Statements.make(text, holder, ChartVertex.class, vertex);
        if (kind == Kind.EXIT_POINT && holder instanceof ChartState state) {
            ChartVertex next = Hierarchy.states(state.eContainer()).stream()
                    .filter(other -> other != state)
                    .findFirst()
                    .orElse(state);
            Statements.add(text, state.eContainer(), ChartTransition.class, transition(name, Parsed.spell(next)) + ";");
        }
    }

    /** Regions must not overlap, so a new one starts to the right of all that a state holds. */
    private static Optional<Spot> besideParts(EObject state) {
        return Models.within(state, Position.class).stream()
                .filter(position -> position.eContainer() != state)
                .max(Comparator.comparingDouble(Position::getX))
                .map(last -> new Spot(last.getX() + REGION_WIDTH, last.getY()));
    }

    /** What the state held becomes its first region. */
    static void addRegion(Rewrite text, EObject container, Optional<Spot> at) {
        Parsed parsed = text.parsed();
        EObject holder = holder(container) instanceof Region region ? region.eContainer() : holder(container);
        String state = parsed.freshName("S");
        String region = "region {\ninitial " + state + ";\nstate " + state
                + Spot.clause(
                        holder instanceof Model
                                ? at
                                : at.map(spot -> besideParts(holder).orElse(spot))) + ";\n}";
        List<Run> held = Hierarchy.contents(holder).stream()
                .filter(part ->
                        part instanceof Initial || part instanceof ChartVertex vertex && !Hierarchy.isPoint(vertex))
                .map(parsed::statement)
                .distinct()
                .toList();
        if (!held.isEmpty()) {
            int before = parsed.endOfLine(parsed.step(held.get(0).first(), -1));
            text.insertAfter(
                    before,
                    held.stream()
                            .map(run -> Statements.cut(text, run))
                            .collect(Collectors.joining("\n", "\nregion {\n", "\n}")));
        }
        text.then(holder, EObject.class, (next, same) -> Statements.make(next, same, Region.class, region));
    }
}
