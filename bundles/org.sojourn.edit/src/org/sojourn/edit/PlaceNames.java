package org.sojourn.edit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.FluidPlace;
import org.sojourn.model.net.Place;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;

/** Names a place in a page, which sees only its own places and those around it, and any other through a port. */
final class PlaceNames {
    private PlaceNames() {}

    /**
     * With an index, if the place is an array. A port is declared if none is at hand.
     *
     * @param user a transition or a flow, or the page or net that is to hold one
     * @param rule of the grammar, for where the name will stand
     */
    static String of(Rewrite text, EObject user, Place place, String rule) {
        EObject holder = NetEditor.holder(user);
        if (isSeen(holder, place)) {
            return Parsed.spell(place, rule)
                    + (Paths.isArray(place) ? "[" + index(text.parsed(), user, place) + "]" : "");
        }
        return places(holder)
                .filter(port -> port.getTarget() != null
                        && port.getTarget().getTarget() == place
                        && port.getTarget().getIndex() == null)
                .filter(port -> isSeen(holder, port) && !Paths.isArray(port))
                .map(port -> Parsed.spell(port, rule))
                .findFirst()
                .orElseGet(() -> Parsed.spell(declarePort(text, holder, place), rule));
    }

    /** The innermost first. */
    private static Stream<Place> places(EObject holder) {
        return Stream.iterate(holder, Objects::nonNull, EObject::eContainer)
                .flatMap(home -> Models.ofKind(Paths.members(home), Place.class).stream());
    }

    private static Optional<Place> named(EObject holder, String name) {
        return places(holder).filter(each -> each.getName().equals(name)).findFirst();
    }

    private static boolean isSeen(EObject holder, Place place) {
        return named(holder, place.getName()).equals(Optional.of(place));
    }

    /** That of the array that the user is part of, or else the first. */
    private static String index(Parsed text, EObject user, Place array) {
        return Stream.iterate(user, Objects::nonNull, EObject::eContainer)
                .filter(Paths::isArray)
                .map(each -> ((Declaration) each).getRange())
                .filter(range -> range.getName() != null)
                .map(range -> Parsed.spell(range, "ValueName"))
                .findFirst()
                .orElse(
                        array.getRange().getFirst() == null
                                ? "0"
                                : text.code(array.getRange().getFirst()));
    }

    private static String declarePort(Rewrite text, EObject holder, Place place) {
        Deque<NamedElement> path = new ArrayDeque<>(List.of(place));
        while (!EcoreUtil.isAncestor(path.getFirst().eContainer(), holder)) {
            path.addFirst((NamedElement) path.getFirst().eContainer());
        }
        if (path.size() == 1) {
            throw new UsageException(Subject.of(place) + " is hidden here by another of its name; rename one of them");
        } else if (path.stream().anyMatch(Paths::isArray)) {
            throw new UsageException(
                    Subject.of(place) + " is one of many in another page; write a port for the one that you mean");
        }
        String name = named(holder, place.getName()).isEmpty()
                ? place.getName()
                : text.parsed().freshName("Port");
        Statements.add(
                text,
                holder,
                Place.class,
                (place instanceof FluidPlace ? "fluid port " : "port ") + Names.spell(name)
                        + (place.getSort() == null ? "" : ": " + text.parsed().code(place.getSort())) + " = "
                        + path.stream().map(Parsed::spell).collect(Collectors.joining(".")) + ";");
        return name;
    }
}
