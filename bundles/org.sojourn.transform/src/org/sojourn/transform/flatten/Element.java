package org.sojourn.transform.flatten;

import java.util.Optional;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.net.Instance;
import org.sojourn.model.support.Subject;

/** One copy of a declaration. The flattening fills in what it has become. */
final class Element {
    final Declaration source;
    final Frame frame;
    /** With its index, and without the path of its frame. */
    final String localName;
    /** Where its own expressions are read. */
    final Site site;

    /** Absent for a subnet, for a port, and for a parameter whose value is put in wherever it is used. */
    Optional<Declaration> flat = Optional.empty();
    /** What is in a subnet. */
    Optional<Frame> inner = Optional.empty();

    Element(Declaration source, Frame frame, String localName, Site site) {
        this.source = source;
        this.frame = frame;
        this.localName = localName;
        this.site = site;
    }

    String name() {
        return frame.pathOf(localName);
    }

    Subject subject() {
        return site.owner().get();
    }

    /** The instance that the element's frame is a copy for. */
    Optional<Instance> instance() {
        return frame.subnet
                .map(subnet -> subnet.source)
                .filter(Instance.class::isInstance)
                .map(Instance.class::cast);
    }
}
