package org.sojourn.model.support;

import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.diagnostic.Location;

/** Where an element stood in the file that it was read from. Readers attach it; it is never saved. */
public final class Origin extends AdapterImpl {
    private final Location location;

    private Origin(Location location) {
        this.location = location;
    }

    public static void set(EObject element, Location location) {
        element.eAdapters().removeIf(Origin.class::isInstance);
        element.eAdapters().add(new Origin(location));
    }

    /** The location of the element, or else of its nearest container that has one. */
    public static Location of(EObject element) {
        for (EObject current = element; current != null; current = current.eContainer()) {
            for (Object adapter : current.eAdapters()) {
                if (adapter instanceof Origin origin) {
                    return origin.location;
                }
            }
        }
        return Location.NOWHERE;
    }
}
