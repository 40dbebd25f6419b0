package org.sojourn.edit;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Branch;
import org.sojourn.model.net.Choice;
import org.sojourn.model.net.Mode;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.NetPackage;
import org.sojourn.model.net.Output;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.structure.Modes;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Arcs;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;

/** Adds arcs to the lists in which a transition has them, and takes them out. */
final class ArcLists {
    private ArcLists() {}

    static boolean inhibits(Arc arc) {
        return arc.eContainingFeature() == NetPackage.Literals.TRANSITION__INHIBITORS;
    }

    static boolean isOutput(Arc arc) {
        return !inhibits(arc) && !Arcs.isInput(arc);
    }

    /** Whether it is all of a branch, and so is drawn as that branch. */
    static boolean isBranch(Arc arc) {
        return arc.eContainer() instanceof Branch branch && branch.getArcs().size() == 1;
    }

    static Transition transition(EObject part) {
        return Models.enclosing(part, Transition.class)
                .orElseThrow(() -> new UsageException(Draft.describe(part) + " is not a node or an arc"));
    }

    /** An arc, and those of its transition's modes that are drawn as one with it. */
    static List<Arc> withModes(Arc arc) {
        Transition transition = transition(arc);
        if (!(transition instanceof Mode || Arcs.isOpen(arc))) {
            return List.of(arc);
        }
        Modes modes = new Modes(Models.enclosing(arc, Net.class).orElseThrow());
        return Stream.concat(
                        Stream.of(arc),
                        modes.of(transition instanceof Mode mode ? Modes.owner(mode) : transition).stream()
                                .flatMap(mode -> Arcs.of(mode).stream()))
                .filter(other -> other.getPlace() == arc.getPlace()
                        && inhibits(other) == inhibits(arc)
                        && isOutput(other) == isOutput(arc))
                .distinct()
                .toList();
    }

    /** Where an arc names its place, with the index if it has one. */
    static Run place(Parsed text, Arc arc) {
        Run name = text.run(arc, NetPackage.Literals.ARC__PLACE);
        return arc.getIndex() == null
                ? name
                : new Run(name.first(), text.keyword(arc, "]").orElseThrow());
    }

    /** All that follows the name of the place. */
    static String inscription(Parsed text, Arc arc) {
        return text.code(new Run(place(text, arc).last() + 1, text.run(arc).last()));
    }

    private static String name(Rewrite text, EObject user, Place place, boolean output) {
        return PlaceNames.of(text, user, place, output ? "OutputName" : "Name");
    }

    static void addInput(Rewrite text, Transition transition, Place place, String inscription, boolean inhibits) {
        Parsed parsed = text.parsed();
        String arc = name(text, transition, place, false) + inscription;
        List<Arc> others = inhibits ? transition.getInhibitors() : transition.getInputs();
        requireNew(others, place, inhibits);
        if (!others.isEmpty()) {
            append(text, others, arc);
        } else if (inhibits) {
            text.insertAfter(Statements.endOfHead(parsed, transition), " unless " + arc);
        } else {
            text.insertAfter(parsed.keyword(transition, ":").orElseThrow(), " " + arc);
        }
        text.makes(Arc.class);
    }

    /** @param source a transition, a branch, or a choice, which gets a new branch */
    static void addOutput(Rewrite text, EObject source, Place place, String inscription) {
        Parsed parsed = text.parsed();
        String arc = name(text, source, place, true) + inscription;
        if (source instanceof Choice) {
            text.insertAfter(parsed.step(parsed.run(source).last(), -1), " | " + arc);
        } else {
            List<? extends Output> others =
                    source instanceof Branch branch ? branch.getArcs() : ((Transition) source).getOutputs();
            requireNew(others, place, false);
            if (!others.isEmpty()) {
                append(text, others, arc);
            } else if (source instanceof Branch) {
                text.insertAfter(parsed.run(source).first() - 1, " " + arc);
            } else {
                text.insertAfter(parsed.keyword(source, "->").orElseThrow(), " " + arc);
            }
        }
        text.makes(Arc.class);
    }

    /** The first branch is an alternative to the last output arc, or else to no arc at all. */
    static void addBranch(Rewrite text, Transition transition, Place place) {
        List<Choice> choices = Models.ofKind(transition.getOutputs(), Choice.class);
        if (!choices.isEmpty()) {
            addOutput(text, choices.get(choices.size() - 1), place, "");
            return;
        }
        Parsed parsed = text.parsed();
        if (transition.getOutputs().isEmpty()) {
            text.insertAfter(
                    parsed.keyword(transition, "->").orElseThrow(),
                    " (" + name(text, transition, place, true) + " | )");
        } else {
            Run last = parsed.run(
                    transition.getOutputs().get(transition.getOutputs().size() - 1));
            text.insertAfter(parsed.step(last.first(), -1), " (");
            text.insertAfter(last.last(), " | " + name(text, transition, place, true) + ")");
        }
        text.makes(Arc.class);
    }

    private static void append(Rewrite text, List<? extends Output> others, String arc) {
        text.insertAfter(text.parsed().run(others.get(others.size() - 1)).last(), ", " + arc);
    }

    /** Only coloured tokens and indices give a second arc something to say that a multiplicity cannot. */
    private static void requireNew(List<?> others, Place place, boolean inhibits) {
        if ((inhibits || place.getSort() == null)
                && !Paths.isArray(place)
                && Models.ofKind(others, Arc.class).stream().anyMatch(arc -> arc.getPlace() == place)) {
            throw new UsageException(
                    "there is such an arc for " + Subject.of(place) + " already; change its multiplicity");
        }
    }

    static void changePlace(Rewrite text, Arc arc, Place place) {
        if (arc.getPlace() != place) {
            requireNew(Address.values(arc.eContainer(), arc.eContainmentFeature()), place, inhibits(arc));
            String name = name(text, arc, place, isOutput(arc) || withModes(arc).size() > 1);
            withModes(arc).forEach(each -> text.replace(place(text.parsed(), each), name));
            text.makes(Arc.class);
        }
    }

    /** @param parts arcs, branches and choices */
    static void remove(Rewrite text, Collection<? extends EObject> parts) {
        Set<EObject> all = new LinkedHashSet<>(parts);
        Set<Choice> thinned = new LinkedHashSet<>();
        Models.ofKind(List.copyOf(parts), Branch.class).forEach(branch -> thinned.add((Choice) branch.eContainer()));
        for (Choice choice : thinned) {
            List<Branch> left = choice.getBranches().stream()
                    .filter(branch -> !all.contains(branch))
                    .toList();
            if (left.stream().allMatch(branch -> all.containsAll(branch.getArcs()))) {
                all.add(choice);
            } else if (!all.contains(choice)) {
                thin(text, choice, left);
            }
        }
        for (EObject part : all) {
            if (!(part instanceof Branch) && !EcoreUtil.isAncestor(all, part.eContainer())) {
                text.removeItem(text.parsed().run(part), "unless");
            }
        }
    }

    /** The arcs of a last branch become plain ones. */
    private static void thin(Rewrite text, Choice choice, List<Branch> left) {
        Parsed parsed = text.parsed();
        List<Integer> bars = parsed.keywords(choice, "|");
        int firstLeft = choice.getBranches().indexOf(left.get(0));
        for (int i = 0; i < choice.getBranches().size(); i++) {
            if (!left.contains(choice.getBranches().get(i))) {
                text.remove(parsed.run(choice.getBranches().get(i)));
                text.remove(Run.of(bars.get(i < firstLeft ? i : i - 1)));
            }
        }
        if (left.size() == 1) {
            text.remove(Run.of(parsed.run(choice).first()));
            text.remove(Run.of(parsed.run(choice).last()));
            new Clauses(parsed, left.get(0)).set(text, Inscription.WEIGHT, "");
        }
    }
}
