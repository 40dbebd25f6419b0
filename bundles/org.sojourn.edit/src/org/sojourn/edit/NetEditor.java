package org.sojourn.edit;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Branch;
import org.sojourn.model.net.Choice;
import org.sojourn.model.net.ColoredNet;
import org.sojourn.model.net.Instance;
import org.sojourn.model.net.Mode;
import org.sojourn.model.net.Page;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.PlanStep;
import org.sojourn.model.net.Transition;
import org.sojourn.model.sdes.Color;
import org.sojourn.model.sdes.Flow;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.UsageException;

/** Edits Petri nets. Arcs are written in their transitions. */
sealed class NetEditor implements ClassEditor permits FluidEditor {
    private static final List<Inscription> TRANSITION = List.of(
            Inscription.DELAY,
            Inscription.SERVERS,
            Inscription.SPEED,
            Inscription.GUARD,
            Inscription.WEIGHT,
            Inscription.PRIORITY,
            Inscription.INTERRUPTION,
            Inscription.CHANGE,
            Inscription.OUTPUTS,
            Inscription.INPUTS);

    @Override
    public List<Kind> kinds(Model model) {
        List<Kind> kinds = new ArrayList<>(List.of(Kind.PLACE));
        kinds.addAll(Delays.KINDS);
        kinds.addAll(List.of(Kind.PAGE, Kind.ARC, Kind.INHIBITOR, Kind.BRANCH));
        if (model instanceof ColoredNet) {
            kinds.add(Kind.COLOR);
        }
        return kinds;
    }

    @Override
    public Optional<Kind> kindOf(EObject element) {
        if (element instanceof Transition transition) {
            return Optional.of(Delays.kindOf(transition)).filter(any -> !(element instanceof Mode));
        } else if (element instanceof Arc arc) {
            return Optional.of(
                    ArcLists.inhibits(arc)
                            ? Kind.INHIBITOR
                            : arc.eContainer() instanceof Branch ? Kind.BRANCH : Kind.ARC);
        }
        return element instanceof Page
                ? Optional.of(Kind.PAGE)
                : element instanceof Place
                        ? Optional.of(Kind.PLACE)
                        : element instanceof Color ? Optional.of(Kind.COLOR) : Optional.empty();
    }

    @Override
    public List<Kind> family(EObject element) {
        return element instanceof Arc arc && !ArcLists.isOutput(arc) && !isOfModes(arc)
                ? List.of(Kind.ARC, Kind.INHIBITOR)
                : ClassEditor.super.family(element);
    }

    private static boolean isOfModes(Arc arc) {
        return ArcLists.transition(arc) instanceof Mode
                || ArcLists.withModes(arc).size() > 1;
    }

    @Override
    public List<Inscription> inscriptions(EObject element) {
        if (element instanceof Place place) {
            return Stream.concat(
                            Models.enclosing(place, ColoredNet.class).map(net -> Inscription.COLOR).stream(),
                            place.isPort()
                                    ? Stream.of(Inscription.TARGET)
                                    : Stream.of(Inscription.INITIAL, Inscription.CAPACITY))
                    .toList();
        } else if (element instanceof Instance) {
            return List.of(Inscription.MODULE, Inscription.CONNECTIONS);
        } else if (element instanceof Arc arc) {
            return ArcLabels.inscriptions(arc);
        }
        return element instanceof Transition
                ? TRANSITION
                : element instanceof Branch ? List.of(Inscription.WEIGHT) : List.of();
    }

    @Override
    public boolean joins(Kind link, EObject source, EObject target) {
        if (source instanceof Mode || target instanceof Mode) {
            return false;
        }
        boolean takes = source instanceof Place && (target instanceof Transition || isPageBeside(target, source));
        boolean gives = target instanceof Place
                && (source instanceof Transition || source instanceof Choice || isPageBeside(source, target));
        return switch (link) {
            case ARC -> takes || gives || source instanceof Branch && target instanceof Place;
            case INHIBITOR -> takes;
            case BRANCH -> gives;
            default -> false;
        };
    }

    private static boolean isPageBeside(EObject page, EObject place) {
        return page instanceof Page && !EcoreUtil.isAncestor(page, place);
    }

    @Override
    public Optional<Kind> nodeAfter(Kind link, EObject source) {
        if (source instanceof Place) {
            return Optional.of(Kind.EXPONENTIAL).filter(any -> link == Kind.ARC || link == Kind.INHIBITOR);
        }
        return Optional.of(Kind.PLACE)
                .filter(any -> (source instanceof Transition || source instanceof Page)
                        && (link == Kind.ARC || link == Kind.BRANCH));
    }

    /** Where a new node goes that is put on or beside an element. */
    static EObject holder(EObject element) {
        return element instanceof Page || element instanceof Model ? element : holder(element.eContainer());
    }

    @Override
    public void add(Rewrite text, Kind kind, EObject container, Optional<Spot> at) {
        Parsed parsed = text.parsed();
        EObject holder = holder(container);
        switch (kind) {
            case PLACE ->
                Statements.make(text, holder, Place.class, "place " + parsed.freshName("P") + Spot.clause(at) + ";");
            case PAGE ->
                Statements.make(
                        text, holder, Page.class, "page " + parsed.freshName("Page") + Spot.clause(at) + " {\n}");
            case COLOR ->
                Statements.make(
                        text,
                        Models.enclosing(holder, Model.class).orElseThrow(),
                        Color.class,
                        "color " + parsed.freshName("C") + " { id: int; }");
            default ->
                Statements.make(
                        text,
                        holder,
                        Transition.class,
                        "transition " + parsed.freshName("T") + ": ->" + Delays.clause(kind) + Spot.clause(at) + ";");
        }
    }

    @Override
    public void connect(Rewrite text, Kind link, EObject source, EObject target) {
        if (source instanceof Page || target instanceof Page) {
            connectPage(text, link, source, target);
            return;
        } else if (source instanceof Place place) {
            ArcLists.addInput(text, (Transition) target, place, "", link == Kind.INHIBITOR);
        } else if (link == Kind.BRANCH && source instanceof Transition transition) {
            ArcLists.addBranch(text, transition, (Place) target);
        } else {
            ArcLists.addOutput(text, source, (Place) target, "");
        }
        TokenInscriptions.mend(text, List.of(source instanceof Place ? target : source));
    }

    /** A page has no arcs but those of its transitions, so it gets a transition. */
    private void connectPage(Rewrite text, Kind link, EObject source, EObject target) {
        boolean gives = source instanceof Page;
        String name = text.parsed().freshName("T");
        add(text, Kind.EXPONENTIAL, gives ? source : target, Optional.empty());
        text.then(
                (Place) (gives ? target : source),
                Place.class,
                (next, place) -> Models.within(next.parsed().file(), Transition.class).stream()
                        .filter(made -> name.equals(made.getName()))
                        .forEach(made -> connect(next, link, gives ? made : place, gives ? place : made)));
    }

    @Override
    public void reconnect(Rewrite text, EObject edge, End end, EObject node) {
        if (!(edge instanceof Arc arc)) {
            throw new UsageException("only the arcs that lead to or from a place can be reconnected");
        }
        boolean atPlace = ArcLists.isOutput(arc) == (end == End.TARGET);
        if (atPlace && node instanceof Place place) {
            ArcLists.changePlace(text, arc, place);
        } else if (!atPlace && isOfModes(arc)) {
            throw new UsageException("this arc belongs to the modes of its transition; move it in the text");
        } else if (!atPlace
                && ArcLists.isOutput(arc)
                && !(node instanceof Page)
                && joins(Kind.ARC, node, arc.getPlace())) {
            if (node != arc.eContainer()
                    && !(ArcLists.isBranch(arc) && node == arc.eContainer().eContainer())) {
                ArcLists.addOutput(text, node, arc.getPlace(), ArcLists.inscription(text.parsed(), arc));
                ArcLists.remove(text, List.of(arc));
            }
        } else if (!atPlace
                && !ArcLists.isOutput(arc)
                && node instanceof Transition transition
                && !(node instanceof Mode)) {
            if (transition != arc.eContainer()) {
                moveInput(text, arc, transition, ArcLists.inhibits(arc));
            }
        } else {
            throw Draft.cannotEnd(arc, end, node);
        }
        TokenInscriptions.mend(text, List.of(arc, node));
    }

    private static void moveInput(Rewrite text, Arc arc, Transition transition, boolean inhibits) {
        String multiplicity = ArcLabels.value(text.parsed(), arc, Inscription.MULTIPLICITY);
        ArcLists.addInput(
                text,
                transition,
                arc.getPlace(),
                !inhibits
                        ? ArcLists.inscription(text.parsed(), arc)
                        : multiplicity.isEmpty() ? "" : "[" + multiplicity + "]",
                inhibits);
        ArcLists.remove(text, List.of(arc));
    }

    @Override
    public void changeKind(Rewrite text, EObject element, Kind kind) {
        if (element instanceof Arc arc) {
            moveInput(text, arc, (Transition) arc.eContainer(), kind == Kind.INHIBITOR);
            TokenInscriptions.mend(text, List.of(arc));
        } else {
            ClassEditor.super.changeKind(text, element, kind);
        }
    }

    @Override
    public void delete(Rewrite text, Set<EObject> chosen) {
        Model net = Models.enclosing(chosen.iterator().next(), Model.class).orElseThrow();
        Set<EObject> elements = withDependents(net, chosen);
        Models.ofKind(List.copyOf(elements), Declaration.class).forEach(text::remove);

        Set<EObject> parts = new LinkedHashSet<>();
        for (EObject element : elements) {
            if (element instanceof Arc drawn) {
                ArcLists.withModes(drawn).forEach(arc -> parts.add(ArcLists.isBranch(arc) ? arc.eContainer() : arc));
            } else if (!(element instanceof Declaration)) {
                parts.add(element);
            }
        }
        Models.within(net, Arc.class).stream()
                .filter(arc -> EcoreUtil.isAncestor(elements, arc.getPlace()))
                .forEach(parts::add);
        parts.removeIf(part -> EcoreUtil.isAncestor(elements, ArcLists.transition(part)));
        ArcLists.remove(text, parts);
        TokenInscriptions.mend(text, parts);
    }

    /** Adds the ports, flows and steps of plans that lead to the elements. */
    private static Set<EObject> withDependents(Model net, Set<EObject> chosen) {
        Set<EObject> all = new LinkedHashSet<>(chosen);
        for (int known = 0; known < all.size(); ) {
            known = all.size();
            for (Declaration each : Models.within(net, Declaration.class)) {
                List<EObject> ends = each instanceof Place port && port.getTarget() != null
                        ? port.getTarget().eCrossReferences()
                        : each instanceof Flow || each instanceof PlanStep ? each.eCrossReferences() : List.of();
                if (ends.stream().anyMatch(end -> EcoreUtil.isAncestor(all, end))) {
                    all.add(each);
                }
            }
        }
        return all;
    }

    @Override
    public String inscription(Parsed text, EObject element, Inscription inscription) {
        return element instanceof Arc arc
                ? ArcLabels.value(text, arc, inscription)
                : ClassEditor.super.inscription(text, element, inscription);
    }

    @Override
    public void inscribe(Rewrite text, EObject element, Inscription inscription, String value) {
        if (element instanceof Arc arc) {
            ArcLabels.set(text, arc, Map.of(inscription, value));
            return;
        }
        ClassEditor.super.inscribe(text, element, inscription, value);
        if (inscription == Inscription.COLOR) {
            TokenInscriptions.recolor(text, (Place) element);
        }
    }

    @Override
    public String label(Parsed text, EObject element) {
        if (element instanceof Color) {
            Run run = text.run(element);
            return text.code(new Run(run.first() + 1, run.last())).replaceFirst(";$", "");
        }
        return element instanceof Arc arc ? ArcLabels.label(text, arc) : ClassEditor.super.label(text, element);
    }

    @Override
    public void relabel(Rewrite text, EObject element, String label) {
        if (element instanceof Arc arc) {
            ArcLabels.relabel(text, arc, Typed.phrase(label));
        } else if (element instanceof Color color) {
            redefine(text, color, NameAndClauses.named(label, List.of()));
        } else {
            ClassEditor.super.relabel(text, element, label);
            if (element instanceof Place place && Inscription.of(place).contains(Inscription.COLOR)) {
                TokenInscriptions.recolor(text, place);
            }
        }
    }

    private static void redefine(Rewrite text, Color color, NameAndClauses label) {
        Parsed parsed = text.parsed();
        if (!label.clauses().isEmpty()) {
            int name = parsed.run(color, ExpressionPackage.Literals.NAMED_ELEMENT__NAME)
                    .last();
            text.replace(
                    new Run(parsed.step(name, 1), parsed.run(color).last()),
                    label.clauses().matches("\\{[^{}]*}") ? label.clauses() : Typed.phrase(label.clauses()) + ";");
        }
        text.then(color, Color.class, (next, same) -> NameAndClauses.rename(next, same, label.name()));
    }
}
