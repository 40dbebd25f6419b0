package org.sojourn.transform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.NetPackage;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.support.Models;

/**
 * Merges two places where an immediate transition is the only way out of the first and the only way into the second
 * (Zimmermann 2008, Sect. 3.5.3). Precondition: a single token moves through the places that can be merged.
 *
 * @param kept the transitions that measures count
 */
record SeriesFusion(Net net, Set<Transition> kept) {
    /** The places that are gone. No time was ever spent in them. */
    List<Place> apply() {
        List<Place> gone = new ArrayList<>();
        Set<StateElement> read = Models.within(net, StateReference.class).stream()
                .map(StateReference::getElement)
                .collect(Collectors.toSet());
        Map<Place, List<Arc>> arcs = Models.within(net, Arc.class).stream()
                .collect(Collectors.groupingBy(Arc::getPlace, HashMap::new, Collectors.toCollection(ArrayList::new)));
        for (Transition link : Models.declared(net, Transition.class)) {
            if (!isPlain(link)) {
                continue;
            }
            Arc input = link.getInputs().get(0);
            Arc output = (Arc) link.getOutputs().get(0);
            Place first = input.getPlace();
            Place second = output.getPlace();
            List<Arc> feeding =
                    arcs.get(first).stream().filter(arc -> arc != input).toList();
            if (first != second
                    && !read.contains(first)
                    && feeding.stream().allMatch(arc -> isOutput(arc) && !takesFrom(arc, second))
                    && arcs.get(second).stream().filter(SeriesFusion::isOutput).count() == 1) {
                feeding.forEach(arc -> arc.setPlace(second));
                arcs.get(second).remove(output);
                arcs.get(second).addAll(feeding);
                if (first.getInitial() != null) {
                    second.setInitial(first.getInitial());
                }
                net.getDeclarations().removeAll(List.of(link, first));
                gone.add(first);
            }
        }
        return gone;
    }

    private boolean isPlain(Transition link) {
        return !kept.contains(link)
                && link.getInputs().size() == 1
                && link.getOutputs().size() == 1
                && link.getInhibitors().isEmpty()
                && Models.within(link, Expression.class).isEmpty();
    }

    private static boolean isOutput(Arc arc) {
        return arc.eContainingFeature() == NetPackage.Literals.TRANSITION__OUTPUTS;
    }

    /** Merging would turn such a transition into a loop, which does not restart the clocks of its rivals. */
    private static boolean takesFrom(Arc output, Place place) {
        return ((Transition) output.eContainer()).getInputs().stream().anyMatch(arc -> arc.getPlace() == place);
    }
}
