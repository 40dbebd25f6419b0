package org.sojourn.model.support;

import java.util.Locale;
import org.eclipse.emf.ecore.EClass;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Place;

/** An element as the user knows it, for messages and results: its kind, its name and where it stands. */
public record Subject(String kind, String name, Location location) {
    public static Subject of(NamedElement element) {
        String kind = element instanceof Place place && place.isPort()
                ? "port"
                : element instanceof Net net && net.isModule() ? "module" : kindOf(element.eClass());
        return new Subject(kind, Naming.of(element), Origin.of(element));
    }

    /** The word that the language has for a class of element. */
    public static String kindOf(EClass type) {
        return type.getName().replaceFirst("^.+(?=[A-Z])", "").toLowerCase(Locale.ROOT);
    }

    public ModelException error(String message) {
        return new ModelException(location, message);
    }

    @Override
    public String toString() {
        return kind + " '" + name + "'";
    }
}
