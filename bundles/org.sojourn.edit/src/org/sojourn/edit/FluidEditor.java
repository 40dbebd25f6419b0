package org.sojourn.edit;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.core.Model;
import org.sojourn.model.net.FluidPlace;
import org.sojourn.model.net.HoldingTransition;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.sdes.Flow;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.UsageException;

/** Edits fluid nets: their fluid places, flows and holding transitions here, and the rest as in any net. */
final class FluidEditor extends NetEditor {
    private static final List<Kind> PLACES = List.of(Kind.PLACE, Kind.FLUID_PLACE);

    @Override
    public List<Kind> kinds(Model model) {
        return Stream.concat(
                        super.kinds(model).stream(),
                        Stream.of(Kind.FLUID_PLACE, Kind.HOLDING, Kind.INFLOW, Kind.OUTFLOW, Kind.FLOW))
                .sorted()
                .toList();
    }

    @Override
    public Optional<Kind> kindOf(EObject element) {
        if (element instanceof Flow flow) {
            return Optional.of(
                    flow.getSource() == null ? Kind.INFLOW : flow.getTarget() == null ? Kind.OUTFLOW : Kind.FLOW);
        } else if (element instanceof FluidPlace) {
            return Optional.of(Kind.FLUID_PLACE);
        }
        return element instanceof HoldingTransition ? Optional.of(Kind.HOLDING) : super.kindOf(element);
    }

    @Override
    public List<Kind> family(EObject element) {
        return element instanceof Transition
                ? Stream.concat(Delays.KINDS.stream(), Stream.of(Kind.HOLDING)).toList()
                : element instanceof Place ? PLACES : super.family(element);
    }

    @Override
    public List<Inscription> inscriptions(EObject element) {
        if (element instanceof HoldingTransition) {
            return super.inscriptions(element).stream()
                    .filter(each -> each != Inscription.INTERRUPTION && each != Inscription.CHANGE)
                    .toList();
        }
        return element instanceof Flow
                ? List.of(Inscription.RATE, Inscription.DRIVER, Inscription.GUARD)
                : super.inscriptions(element);
    }

    /** A flow between a transition and a fluid place runs while the transition is enabled. */
    @Override
    public boolean joins(Kind link, EObject source, EObject target) {
        if (link != Kind.FLOW) {
            return super.joins(link, source, target);
        }
        Predicate<EObject> isEnd =
                node -> node instanceof FluidPlace || node instanceof Transition || node instanceof Flow;
        return source != target
                && isEnd.test(source)
                && isEnd.test(target)
                && (source instanceof FluidPlace
                        || target instanceof FluidPlace
                        || source instanceof Flow != target instanceof Flow);
    }

    @Override
    public boolean goesInto(Kind kind, EObject element) {
        return (kind == Kind.INFLOW || kind == Kind.OUTFLOW) && element instanceof FluidPlace
                || super.goesInto(kind, element);
    }

    @Override
    public Optional<Kind> nodeAfter(Kind link, EObject source) {
        return link == Kind.FLOW
                ? Optional.of(Kind.FLUID_PLACE)
                        .filter(any ->
                                source instanceof FluidPlace || source instanceof Transition || source instanceof Flow)
                : super.nodeAfter(link, source);
    }

    @Override
    public void add(Rewrite text, Kind kind, EObject container, Optional<Spot> at) {
        Parsed parsed = text.parsed();
        switch (kind) {
            case FLUID_PLACE ->
                Statements.make(
                        text,
                        holder(container),
                        Place.class,
                        "fluid place " + parsed.freshName("P") + Spot.clause(at) + ";");
            case HOLDING ->
                Statements.make(
                        text,
                        holder(container),
                        Transition.class,
                        "holding transition " + parsed.freshName("T") + ": -> after 1 servers 1" + Spot.clause(at)
                                + ";");
            case INFLOW, OUTFLOW -> {
                if (!(container instanceof FluidPlace)) {
                    throw new UsageException("put " + kind.noun() + " on a fluid place");
                }
                addFlow(
                        text,
                        container,
                        kind == Kind.OUTFLOW
                                ? end(text, holder(container), container, End.SOURCE) + " ->"
                                : "-> " + end(text, holder(container), container, End.TARGET),
                        "");
            }
            default -> super.add(text, kind, container, at);
        }
    }

    private static String end(Rewrite text, EObject user, EObject node, End end) {
        return node instanceof FluidPlace place
                ? PlaceNames.of(text, user, place, end == End.SOURCE ? "Name" : "TargetName")
                : "";
    }

    private static void addFlow(Rewrite text, EObject beside, String ends, String clauses) {
        Statements.make(
                text,
                holder(beside),
                Flow.class,
                "flow " + text.parsed().freshName("f") + ": " + ends + " at 1" + clauses + ";");
    }

    @Override
    public void connect(Rewrite text, Kind link, EObject source, EObject target) {
        if (link != Kind.FLOW) {
            super.connect(text, link, source, target);
        } else if (source instanceof Flow) {
            reconnect(text, source, End.TARGET, target);
        } else if (target instanceof Flow) {
            reconnect(text, target, End.SOURCE, source);
        } else {
            EObject beside = !(source instanceof Transition)
                            && (target instanceof Transition || EcoreUtil.isAncestor(source.eContainer(), target))
                    ? target
                    : source;
            addFlow(
                    text,
                    beside,
                    end(text, holder(beside), source, End.SOURCE) + " -> "
                            + end(text, holder(beside), target, End.TARGET),
                    Models.ofKind(List.of(source, target), Transition.class).stream()
                            .map(driver -> " while " + Parsed.spell(driver))
                            .collect(Collectors.joining()));
        }
    }

    @Override
    public void reconnect(Rewrite text, EObject edge, End end, EObject node) {
        if (!(edge instanceof Flow flow)) {
            super.reconnect(text, edge, end, node);
            return;
        }
        Parsed parsed = text.parsed();
        if (node instanceof Transition driver) {
            inscribe(text, flow, Inscription.DRIVER, Parsed.spell(driver));
        } else if (node instanceof FluidPlace) {
            int arrow = parsed.keyword(flow, "->").orElseThrow();
            text.replace(
                    end == End.SOURCE
                            ? new Run(parsed.keyword(flow, ":").orElseThrow() + 1, parsed.step(arrow, -1))
                            : new Run(
                                    arrow + 1,
                                    parsed.step(parsed.keyword(flow, "at").orElseThrow(), -1)),
                    end(text, flow, node, end));
        } else {
            throw Draft.cannotEnd(edge, end, node);
        }
        text.concerns(flow);
    }

    @Override
    public void changeKind(Rewrite text, EObject element, Kind kind) {
        int first = text.parsed().run(element).first();
        if (kind == Kind.FLUID_PLACE) {
            text.replace(Run.of(first), "fluid " + text.parsed().text(first));
        } else if (kind == Kind.PLACE) {
            text.remove(Run.of(first));
        } else if (kind == Kind.HOLDING) {
            text.replace(Run.of(first), "holding transition");
            if (((Transition) element).getDelay() == null) {
                inscribe(text, element, Inscription.DELAY, "1");
            }
        } else if (element instanceof HoldingTransition holding) {
            text.remove(Run.of(first));
            if (Delays.kindOf(holding) != kind) {
                Delays.change(text, holding, kind);
            }
        } else {
            super.changeKind(text, element, kind);
        }
    }
}
