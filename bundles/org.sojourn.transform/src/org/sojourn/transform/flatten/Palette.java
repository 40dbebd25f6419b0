package org.sojourn.transform.flatten;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.Symbol;
import org.sojourn.model.net.Net;
import org.sojourn.model.sdes.Color;
import org.sojourn.model.sdes.ColorSort;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;

/** The colours of the flat net. Each is there once, however many instances use it. */
final class Palette {
    private final Map<EObject, EObject> copies = new HashMap<>();
    private final List<Color> colors = new ArrayList<>();
    private final Set<String> colorNames = new HashSet<>();
    private final Set<String> symbolNames = new HashSet<>();

    /** The net's own colours come first, so that they keep their names. */
    Palette(Net net) {
        Models.declared(net, Symbol.class).forEach(symbol -> symbolNames.add(symbol.getName()));
        Models.declared(net, Color.class).forEach(this::copy);
    }

    static boolean holds(EObject element) {
        return element instanceof Color || element.eContainer() instanceof Color;
    }

    List<Color> colors() {
        return colors;
    }

    /** A name for a variable that hides nothing which the flat net declares. */
    String variableName(String name) {
        return symbolNames.contains(name) ? variableName(name + "'") : name;
    }

    /** The copy of a colour, a field or a value. */
    EObject copy(EObject element) {
        if (!copies.containsKey(element)) {
            add(Models.enclosing(element, Color.class).orElseThrow());
        }
        return copies.get(element);
    }

    private void add(Color color) {
        EcoreUtil.Copier parts = new EcoreUtil.Copier();
        Color copy = (Color) parts.copy(color);
        parts.copyReferences();
        copies.putAll(parts);
        Origin.set(copy, Origin.of(color));
        String home = Paths.home(color).map(NamedElement::getName).orElse("shared");
        distinguish(copy, home, colorNames);
        copy.getValues().forEach(value -> distinguish(value, copy.getName(), symbolNames));
        Models.within(copy, ColorSort.class).forEach(sort -> sort.setColor((Color) copy(sort.getColor())));
        colors.add(copy);
    }

    private static void distinguish(NamedElement element, String owner, Set<String> taken) {
        while (!taken.add(element.getName())) {
            element.setName(owner + "." + element.getName());
        }
    }
}
