package org.sojourn.transform;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.automaton.Automaton;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.FluidNet;
import org.sojourn.model.net.Net;
import org.sojourn.model.queueing.QueueingNetwork;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.statechart.Statechart;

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

    /** For a translation that makes several elements for one. The first of them is its target. */
    static Translation fromSources(Sdes sdes, Map<EObject, EObject> sources) {
        Map<EObject, EObject> targets = new HashMap<>();
        sources.forEach((target, source) -> targets.putIfAbsent(source, target));
        Translation translation = new Translation(sdes, targets);
        translation.sources.putAll(sources);
        return translation;
    }

    /**
     * Translates a valid model of any class. The model is left as it is.
     *
     * @param extraMeasures measures of the model that stand outside it
     */
    public static Translation of(Model model, List<Measure> extraMeasures) {
        if (model instanceof FluidNet net) {
            return FluidToSdes.translate(net, extraMeasures);
        } else if (model instanceof Net net) {
            return new NetToSdes().translate(net, extraMeasures);
        } else if (model instanceof Automaton automaton) {
            return new AutomatonToSdes().translate(automaton, extraMeasures);
        } else if (model instanceof Statechart chart) {
            return new ChartToNet(new Expansion(chart, extraMeasures), true, false)
                    .translate()
                    .toSdes();
        } else if (model instanceof QueueingNetwork network) {
            return new QueuesToNet(network, extraMeasures, false).translate().toSdes();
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
