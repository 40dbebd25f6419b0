package org.sojourn.solver.numerical.symbolic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sojourn.engine.term.Kind;

/**
 * Takes firings apart level by level, as a diagram is walked. So any guard, rate and update will do, with no bounds
 * known beforehand and no need for the product form of Kronecker methods.
 */
final class Rules {
    private static final int COST = 8;

    private final Map<Rule.Shape, Rule> unique = new HashMap<>();
    private final PairCache<Rule.Step[]> steps = new PairCache<>();
    private final PairCache<Set<Residual>> outcomes = new PairCache<>();
    private final Residuals residuals;
    private final Budget budget;

    Rules(Residuals residuals, Budget budget) {
        this.residuals = residuals;
        this.budget = budget;
    }

    /** Nothing if the weight is 0. Precondition: some reachable state comes to this rule. */
    Optional<Rule> rule(Residual weight, List<Rule.Update> updates) {
        if (weight == Residual.UNDEFINED || weight.isKnown() && !Double.isFinite(weight.value())) {
            throw new Intractable();
        }
        return weight.isZero()
                ? Optional.empty()
                : Optional.of(unique.computeIfAbsent(
                        new Rule.Shape(weight, updates), shape -> new Rule(unique.size(), shape)));
    }

    /**
     * What a rule does at a level where the variable has a value. There are several steps only if the new value depends
     * on lower levels; each of them then is enabled where it guessed right.
     */
    Rule.Step[] steps(Rule rule, int level, int value, Node below) {
        budget.spend(1);
        if (rule.top != level) {
            return new Rule.Step[] {new Rule.Step(value, rule)};
        }
        Rule.Step[] known = steps.get(rule.id, value);
        if (known != null) {
            return known;
        }
        budget.spend(COST);
        Residual weight = residuals.given(rule.weight, level, value);
        if (weight.isZero()) {
            return steps.put(rule.id, value, new Rule.Step[0]);
        }
        List<Rule.Update> rest = new ArrayList<>();
        Residual next = residuals.constant(Kind.INT, value);
        for (Rule.Update update : rule.updates) {
            Residual given = residuals.given(update.value(), level, value);
            if (update.level() == level) {
                next = given;
            } else {
                rest.add(new Rule.Update(update.level(), given));
            }
        }
        if (next.isKnown()) {
            return steps.put(rule.id, value, new Rule.Step[] {
                new Rule.Step(narrow(next), rule(weight, rest).orElseThrow())
            });
        }
        List<Rule.Step> guesses = new ArrayList<>();
        for (int guess : outcomes(next, below).stream()
                .mapToInt(Rules::narrow)
                .distinct()
                .sorted()
                .toArray()) {
            rule(residuals.where(weight, next, guess), rest)
                    .ifPresent(found -> guesses.add(new Rule.Step(guess, found)));
        }
        return guesses.toArray(Rule.Step[]::new);
    }

    /** The constants that a term comes to in a set. */
    private Set<Residual> outcomes(Residual term, Node set) {
        if (term.top == Residual.NO_LEVEL) {
            return Set.of(term);
        }
        Set<Residual> found = outcomes.get(term.id, set.id);
        if (found == null) {
            found = new HashSet<>();
            for (int edge = 0; edge < set.values.length; edge++) {
                Set<Residual> more = outcomes(residuals.given(term, set.level, set.values[edge]), set.children[edge]);
                budget.spend(more.size());
                found.addAll(more);
            }
            outcomes.put(term.id, set.id, found);
        }
        budget.spend(COST * found.size());
        return found;
    }

    /** An undefined value stands as 0, and shows when it is compared with that. */
    private static int narrow(Residual constant) {
        return narrow(constant.shape.bits());
    }

    static int narrow(long value) {
        if (value != (int) value) {
            throw new Intractable();
        }
        return (int) value;
    }
}
