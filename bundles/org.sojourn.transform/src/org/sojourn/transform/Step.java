package org.sojourn.transform;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.support.Arcs;
import org.sojourn.model.support.Expressions;

/** A transition of a net that is being generated. Its arcs are collected by place, and made last. */
final class Step {
    private final Transition transition;
    private final Set<Place> taken = new LinkedHashSet<>();
    private final Set<Place> emptied = new LinkedHashSet<>();
    private final Map<Place, List<Expression>> added = new LinkedHashMap<>();
    private final List<Expression> conditions = new ArrayList<>();

    Step(Transition transition) {
        this.transition = transition;
    }

    Transition transition() {
        return transition;
    }

    /** Precondition: the step does not empty the place too. */
    Step take(Place place) {
        taken.add(place);
        return this;
    }

    Step put(Place place) {
        return put(place, Expressions.integer(1));
    }

    Step put(Place place, Expression count) {
        added.computeIfAbsent(place, key -> new ArrayList<>()).add(count);
        return this;
    }

    /** Takes all the tokens that a place held before. */
    Step empty(Place place) {
        emptied.add(place);
        return this;
    }

    Step set(Place place, Expression count) {
        added.remove(place);
        return empty(place).put(place, count);
    }

    Step when(Expression condition) {
        conditions.add(condition);
        return this;
    }

    Step unless(Collection<Place> places) {
        places.forEach(place -> transition.getInhibitors().add(Arcs.to(place)));
        return this;
    }

    Step after(Expression delay) {
        transition.setDelay(delay);
        return this;
    }

    Step weight(Expression weight) {
        transition.setWeight(weight);
        return this;
    }

    /** Only an immediate step gets one. */
    Step priority(int priority) {
        if (priority > 1 && transition.getDelay() == null) {
            transition.setPriority(Expressions.integer(priority));
        }
        return this;
    }

    void finish() {
        taken.forEach(place -> transition.getInputs().add(Arcs.to(place)));
        emptied.forEach(place -> transition.getInputs().add(Arcs.to(place, Expressions.read(place))));
        added.forEach((place, counts) -> transition.getOutputs().add(Arcs.to(place, Formulas.sum(counts.stream()))));
        Expression guard = Formulas.all(conditions.stream());
        if (!Formulas.isTrue(guard)) {
            transition.setGuard(guard);
        }
    }
}
