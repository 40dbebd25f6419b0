package org.sojourn.transform;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.Symbol;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Place;
import org.sojourn.model.queueing.QueueingNetwork;
import org.sojourn.model.sdes.Assignment;
import org.sojourn.model.sdes.IntegerSort;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** The Petri net of a statechart or a queueing network, with the trace that leads from either to the other. */
public final class NetTranslation {
    private final Net net;
    private final Map<NamedElement, NamedElement> sources;
    private final Set<NamedElement> helpers;
    private final Map<Place, NetDraft.Range> ranges;

    NetTranslation(
            Net net,
            Map<NamedElement, NamedElement> sources,
            Set<NamedElement> helpers,
            Map<Place, NetDraft.Range> ranges) {
        this.net = net;
        this.sources = sources;
        this.helpers = helpers;
        this.ranges = ranges;
    }

    public static boolean appliesTo(Model model) {
        return model instanceof Statechart || model instanceof QueueingNetwork;
    }

    /**
     * Translates a valid model. It is left as it is.
     *
     * @param simplified whether to leave out the immediate transitions of a statechart that change nothing
     * @throws ModelException if the model has no net
     */
    public static NetTranslation of(Model model, boolean simplified) {
        if (model instanceof Statechart chart) {
            return new ChartToNet(new Expansion(chart, List.of()), simplified, true).translate();
        } else if (model instanceof QueueingNetwork network) {
            return new QueuesToNet(network, List.of(), true).translate();
        }
        throw Subject.of(model)
                .error(Subject.of(model)
                        + " cannot be converted to a net; statecharts, queueing networks and colored nets can");
    }

    public Net net() {
        return net;
    }

    /** The user's element that an element of the net was made for. */
    public NamedElement source(NamedElement ofNet) {
        return sources.get(ofNet);
    }

    /** The elements of the net that were made for an element of the user's model. */
    public List<NamedElement> targets(NamedElement source) {
        return sources.keySet().stream()
                .filter(element -> sources.get(element) == source)
                .toList();
    }

    /** Goes on to SDES, with a trace that skips the net. */
    Translation toSdes() {
        Translation onward = new NetToSdes().translate(net, List.of());
        Set<NamedElement> limited = new HashSet<>();
        ranges.forEach((place, range) -> {
            StateVariable variable = (StateVariable) onward.target(place);
            IntegerSort sort = (IntegerSort) variable.getSort();
            sort.setLower(retarget(range.lower(), onward));
            sort.setUpper(retarget(range.upper(), onward));
            limited.add(variable);
        });
        for (Assignment assignment : Models.within(onward.sdes(), Assignment.class)) {
            // The sort says what is wrong with a value better than the check of a multiplicity does.
            if (limited.contains(assignment.getVariable())
                    && assignment.getValue() instanceof Call call
                    && call.getFunction().equals(Builtin.NATURAL.word())) {
                assignment.setValue(call.getArguments().get(0).getValue());
            }
        }
        Map<EObject, EObject> back = new LinkedHashMap<>();
        sources.forEach(
                (element, source) -> back.put(onward.target(element), helpers.contains(element) ? element : source));
        return Translation.fromSources(onward.sdes(), back);
    }

    private static Expression retarget(Expression constant, Translation onward) {
        Expression copy = EcoreUtil.copy(constant);
        Models.within(copy, SymbolReference.class)
                .forEach(reference -> reference.setSymbol((Symbol) onward.target(reference.getSymbol())));
        return copy;
    }
}
