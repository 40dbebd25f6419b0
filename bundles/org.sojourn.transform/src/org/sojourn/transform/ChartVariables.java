package org.sojourn.transform;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.net.Place;
import org.sojourn.model.sdes.IntegerSort;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.statechart.ChartEffect;
import org.sojourn.model.statechart.Send;
import org.sojourn.model.statechart.Signal;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.statechart.Update;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;

/** The places that hold the variables and the pending signals of a statechart, and the effects on them. */
final class ChartVariables {
    private final NetDraft draft;
    private final Map<StateVariable, Place> values = new HashMap<>();
    private final Map<Signal, Place> pending = new HashMap<>();

    ChartVariables(Statechart chart, NetDraft draft) {
        this.draft = draft;
        for (StateVariable variable : Models.declared(chart, StateVariable.class)) {
            Place place = draft.place(variable.getName(), variable);
            values.put(variable, place);
            if (variable.getSort() instanceof IntegerSort range) {
                draft.limit(
                        place,
                        draft.copy(range.getLower()),
                        Formulas.minus(draft.copy(range.getUpper()), offset(variable)));
                Expression initial = variable.getInitial() == null ? range.getLower() : variable.getInitial();
                place.setInitial(Formulas.minus(draft.copy(initial), offset(variable)));
            } else if (variable.getInitial() != null) {
                place.setInitial(Formulas.oneIf(draft.copy(variable.getInitial())));
            }
        }
        for (Signal signal : Models.declared(chart, Signal.class)) {
            pending.put(signal, draft.helper("sent_" + signal.getName(), signal));
        }
    }

    /** A place counts from the lower bound on, where it has to hold the value as tokens. */
    private Expression offset(StateVariable variable) {
        return draft.isStandalone() && variable.getSort() instanceof IntegerSort range
                ? draft.copy(range.getLower())
                : Expressions.integer(0);
    }

    Place pending(Signal signal) {
        return pending.get(signal);
    }

    Expression read(StateVariable variable) {
        Place place = values.get(variable);
        return variable.getSort() instanceof IntegerSort
                ? Formulas.plus(Expressions.read(place), offset(variable))
                : Formulas.marked(place);
    }

    /** Each assignment sees those before it. */
    void apply(Step step, List<ChartEffect> effects) {
        Map<StateElement, Expression> assigned = new LinkedHashMap<>();
        NetDraft.Vocabulary latest = part -> part instanceof StateReference reference
                ? Optional.of(
                        assigned.containsKey(reference.getElement())
                                ? EcoreUtil.copy(assigned.get(reference.getElement()))
                                : draft.copy(part))
                : Optional.empty();
        for (ChartEffect effect : effects) {
            if (effect instanceof Update update) {
                assigned.put(update.getVariable(), draft.copy(update.getValue(), latest));
            } else {
                step.put(pending.get(((Send) effect).getSignal()));
            }
        }
        assigned.forEach((element, value) -> {
            StateVariable variable = (StateVariable) element;
            Place place = values.get(variable);
            step.set(
                    place,
                    variable.getSort() instanceof IntegerSort
                            ? draft.checked(place, Formulas.minus(value, offset(variable)))
                            : Formulas.oneIf(value));
        });
    }
}
