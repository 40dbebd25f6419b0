package org.sojourn.approximation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Transition;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;
import org.sojourn.transform.flatten.FlatPage;

/**
 * Cuts a net along its pages (Zimmermann 2008, Sect. 8.1). A place whose arcs all belong to one subsystem is inside it;
 * any other is a buffer.
 */
final class Partition {
    record Subsystem(String name, List<Transition> transitions) {}

    private final List<Subsystem> subsystems = new ArrayList<>();
    private final Map<NamedElement, Optional<Subsystem>> owners = new HashMap<>();

    /** @param groups the paths of the pages of each subsystem; none for the pages of the top level */
    Partition(FlatPage root, List<List<String>> groups, WorkingNet net) {
        FlatPage top = root;
        while (top.pages().size() == 1) {
            top = top.pages().get(0);
        }
        for (List<String> group : groups.isEmpty()
                ? top.pages().stream().map(page -> List.of(page.name())).toList()
                : groups) {
            Subsystem subsystem = new Subsystem(
                    String.join(", ", group),
                    group.stream()
                            .flatMap(name -> page(root, name).withDescendants())
                            .flatMap(page -> Models.ofKind(page.declarations(), Transition.class).stream())
                            .flatMap(flat -> net.of(flat).stream())
                            .toList());
            subsystems.add(subsystem);
            for (Transition transition : subsystem.transitions) {
                if (owners.put(transition, Optional.of(subsystem)) != null) {
                    throw new UsageException(
                            "--part names the page of " + Subject.of(transition) + " twice; subsystems cannot overlap");
                }
            }
        }
        for (Transition transition : Models.declared(net.net, Transition.class)) {
            Models.within(transition, Arc.class)
                    .forEach(arc -> owners.merge(
                            arc.getPlace(), owner(transition), (a, b) -> a.equals(b) ? a : Optional.empty()));
        }
    }

    private static FlatPage page(FlatPage root, String name) {
        List<FlatPage> pages = root.withDescendants().skip(1).toList();
        return pages.stream()
                .filter(page -> page.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new UsageException("--part names '" + name + "', which is no page; there are "
                        + Wording.list(pages.stream().map(FlatPage::name).toList())));
    }

    List<Subsystem> subsystems() {
        return subsystems;
    }

    /** Empty for a buffer, and for a transition outside all subsystems. */
    Optional<Subsystem> owner(NamedElement node) {
        return owners.getOrDefault(node, Optional.empty());
    }
}
