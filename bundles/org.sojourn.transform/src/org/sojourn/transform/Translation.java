package org.sojourn.transform;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.Net;
import org.sojourn.model.sdes.Sdes;

/** An SDES with the trace that leads between its elements and those of the model that it was made from. */
public final class Translation {
    private final Sdes sdes;
    private final Map<EObject, EObject> targets;
    private final Map<EObject, EObject> sources = new HashMap<>();

    Translation(Sdes sdes, Map<EObject, EObject> targets) {
        this.sdes = sdes;
        this.targets = targets;
        targets.forEach((source, target) -> sources.put(target, source));
    }

    /**
     * Translates a valid model of any class. The model is left as it is.
     *
     * @param extraMeasures measures of the model that stand outside it
     */
    public static Translation of(Model model, List<Measure> extraMeasures) {
        if (model instanceof Net net) {
            return new NetToSdes().translate(net, extraMeasures);
        }
        EcoreUtil.Copier copies = new EcoreUtil.Copier();
        Sdes sdes = (Sdes) copies.copy(model);
        sdes.getDeclarations().addAll(copies.copyAll(extraMeasures));
        copies.copyReferences();
        return new Translation(sdes, copies);
    }

    public Sdes sdes() {
        return sdes;
    }

    /** The user's element that an element of the SDES stands for. */
    public NamedElement source(NamedElement target) {
        return (NamedElement) sources.getOrDefault(target, target);
    }

    /** The element of the SDES that a named element of the user's model became. */
    public NamedElement target(NamedElement source) {
        return (NamedElement) Objects.requireNonNull(targets.get(source), source.getName());
    }
}
