package org.sojourn.transform.flatten;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.PathStep;
import org.sojourn.model.expression.Wildcard;
import org.sojourn.model.net.Instance;
import org.sojourn.model.net.Place;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** Finds the copies that names, indices and paths stand for. */
record Lookup(Values values) {
    /** The elements that a reference picks: one, or all of an array. */
    List<Element> pick(Declaration declaration, Optional<Expression> index, Site site) {
        return pick(site.frame(), declaration, index, site);
    }

    /** The frames in which the last name of a path is declared, or can be seen. */
    List<Frame> frames(PathStep path, Site site) {
        return path.getOwner() == null
                ? List.of(site.frame())
                : follow(path.getOwner(), site).stream()
                        .map(subnet -> subnet.inner.orElseThrow())
                        .toList();
    }

    List<Element> follow(PathStep path, Site site) {
        return frames(path, site).stream()
                .flatMap(frame -> end(path, frame, site).stream())
                .toList();
    }

    /** What the last step of a path picks in one frame. */
    List<Element> end(PathStep path, Frame frame, Site site) {
        Declaration target = frame.own((Declaration) path.getTarget());
        return pick(frame, target, Optional.ofNullable(path.getIndex()), site);
    }

    /** The same for a declaration that is seen from another frame than the index is. */
    List<Element> pick(Frame frame, Declaration array, Optional<Expression> index, Site site) {
        Frame.Copies copies = frame.visible(array);
        if (index.isEmpty() || index.get() instanceof Wildcard) {
            return copies.elements();
        }
        long wanted = values.integer(index.get(), site);
        long last = copies.first() + copies.elements().size() - 1;
        if (wanted < copies.first() || wanted > last) {
            boolean wraps = wanted < 0
                    && index.get() instanceof BinaryOperation operation
                    && operation.getOperator() == BinaryOperator.REMAINDER;
            throw site.error(site.owner().get() + " names " + array.getName() + "[" + wanted + "], but "
                    + (copies.elements().isEmpty()
                            ? "that array is empty"
                            : "the indices run from " + copies.first() + " to " + last)
                    + (wraps ? "; to go round backwards, write (i + N - 1) % N" : ""));
        }
        return List.of(copies.elements().get((int) (wanted - copies.first())));
    }

    /** The element itself, or the place that a port stands for in the end. */
    Element behind(Element element) {
        Set<Element> passed = new HashSet<>();
        Element current = element;
        while (current.flat.isEmpty() && current.source instanceof Place port) {
            if (!passed.add(current)) {
                throw current.subject().error(current.subject() + " leads back to itself, and never to a place");
            }
            current = port.getTarget() != null
                    ? follow(port.getTarget(), current.site).get(0)
                    : connected(current);
        }
        return current;
    }

    private Element connected(Element port) {
        Element instance = port.frame.subnet.orElseThrow();
        PathStep target = ((Instance) instance.source)
                .getConnections().stream()
                        .filter(connection -> connection.getPort() == port.source)
                        .findFirst()
                        .orElseThrow()
                        .getTarget();
        List<Element> places = follow(target, instance.site);
        List<Element> ports = port.frame.members.get(port.source).elements();
        if (places.size() != ports.size()) {
            throw instance.site.error(instance.subject() + " connects " + Wording.count(places.size(), "place") + " to "
                    + Subject.of(port.source) + ", which has " + Wording.count(ports.size(), "element"));
        }
        return places.get(
                ports.size() == 1
                        ? 0
                        : (int) (port.site.indices().get(port.source.getRange())
                                - port.frame.members.get(port.source).first()));
    }
}
