package org.sojourn.transform;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.Signal;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.structure.ChartMove;
import org.sojourn.model.structure.Hierarchy;
import org.sojourn.model.support.Models;

/**
 * The order of what a statechart does at one instant. From first to last: the reactions to a signal, discarding it, the
 * effects of the internal ones among them,
 * steps that only pass a token on, the steps of the regions (inner before outer, and else as in the text), and taking
 * up the next signal.
 */
final class ChartPriorities {
    private final Map<EObject, Integer> ranks = new HashMap<>();
    private final List<Signal> signals;
    private final boolean plain;

    ChartPriorities(Statechart chart, List<ChartMove> moves) {
        rank(chart);
        signals = Models.declared(chart, Signal.class);
        plain = ranks.size() == 1
                && signals.isEmpty()
                && moves.stream().noneMatch(move -> Hierarchy.isTriggered(move.transition()));
    }

    private void rank(EObject owner) {
        for (EObject region : Hierarchy.regions(owner)) {
            Hierarchy.states(region).forEach(this::rank);
            ranks.put(region, ranks.size());
        }
    }

    /** Whether the chart has a single token and nothing that interrupts it, and so needs no priorities. */
    boolean isPlain() {
        return plain;
    }

    int dispatch(Signal signal) {
        return signals.size() - signals.indexOf(signal);
    }

    int step(EObject region) {
        return signals.size() + ranks.size() - ranks.get(region);
    }

    int step(ChartVertex vertex) {
        return step(Hierarchy.region(vertex));
    }

    int silent() {
        return plain ? 1 : signals.size() + ranks.size() + 1;
    }

    int internal(ChartVertex state) {
        return silent() + ranks.size() - ranks.get(Hierarchy.region(state));
    }

    int discard() {
        return silent() + ranks.size() + 1;
    }

    int reaction(ChartVertex state) {
        return discard() + ranks.size() - ranks.get(Hierarchy.region(state));
    }
}
