package org.sojourn.lang.check;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.expression.InfiniteLiteral;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.ActionVariable;
import org.sojourn.model.sdes.Addition;
import org.sojourn.model.sdes.Assignment;
import org.sojourn.model.sdes.BooleanSort;
import org.sojourn.model.sdes.Color;
import org.sojourn.model.sdes.DateSort;
import org.sojourn.model.sdes.IntegerSort;
import org.sojourn.model.sdes.MultisetSort;
import org.sojourn.model.sdes.Outcome;
import org.sojourn.model.sdes.Reward;
import org.sojourn.model.sdes.Sort;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** The checks of state variables, actions and rewards. */
record SdesChecker(TypeChecker types, Consumer<Finding> report) implements ClassChecker {
    @Override
    public boolean check(Declaration declaration) {
        ColorChecker colors = new ColorChecker(types, report);
        if (declaration instanceof Color color) {
            colors.color(color);
            return true;
        } else if (declaration instanceof StateVariable variable) {
            colors.initial(variable, variable.getTokens(), variable.getInitial());
            sort(variable.getSort());
            types.expect(variable.getInitial(), Type.of(variable.getSort()), Context.CONSTANT, "the initial value");
            types.expect(variable.getCondition(), Type.BOOL, Context.STATE, "what follows 'where'");
        } else if (declaration instanceof Action action) {
            for (Action each : Models.within(action, Action.class)) {
                modes(each);
                colors.takes(each);
                types.expect(each.getDegree(), Type.INT, Context.STATE, "an enabling degree");
                each.getOutcomes().forEach(this::outcome);
            }
            new ModeChecker(report).check(action);
        } else if (declaration instanceof Reward reward) {
            types.expect(reward.getRate(), Type.REAL, Context.OBSERVATION, "a reward rate");
            reward.getImpulses()
                    .forEach(impulse -> types.expect(impulse.getValue(), Type.REAL, Context.INSTANT, "an impulse"));
        }
        return declaration instanceof StateVariable || declaration instanceof Action || declaration instanceof Reward;
    }

    private void sort(Sort sort) {
        if (!Colors.isPlain(sort) || sort instanceof DateSort) {
            report.accept(Finding.error(sort, "only a token or a field can be a string, a datetime or of a color"));
        }
        if (sort instanceof IntegerSort range) {
            types.expect(range.getLower(), Type.INT, Context.CONSTANT, "a bound");
            types.expect(range.getUpper(), Type.INT, Context.CONSTANT, "a bound");
        }
    }

    private void modes(Action action) {
        Set<String> names = new HashSet<>();
        for (ActionVariable variable : action.getVariables()) {
            sort(variable.getSort());
            boolean finite = variable.getSort() instanceof BooleanSort
                    || variable.getSort() instanceof IntegerSort range
                            && range.getLower() != null
                            && range.getUpper() != null;
            if (!finite) {
                report.accept(Finding.error(
                        variable, "an action variable needs finitely many values: 'bool', or 'int from 1 to 3'"));
            }
            if (!names.add(variable.getName())) {
                report.accept(Finding.error(variable, Subject.of(action) + " already has a " + Subject.of(variable)));
            }
        }
        if (!names.isEmpty() && action.getServers() != null && !(action.getServers() instanceof InfiniteLiteral)) {
            report.accept(Finding.error(
                    action.getServers(),
                    "an action with modes has a single server (leave this clause out) or 'servers infinite'"));
        }
    }

    private void outcome(Outcome outcome) {
        types.expect(outcome.getWeight(), Type.REAL, Context.STATE, "a weight");
        Set<StateVariable> assigned = new HashSet<>();
        for (Assignment assignment : outcome.getAssignments()) {
            StateVariable variable = assignment.getVariable();
            if (variable.eIsProxy()) {
                continue;
            } else if (assignment instanceof Addition addition) {
                new ColorChecker(types, report).addition(addition);
                continue;
            } else if (variable.getSort() instanceof MultisetSort) {
                report.accept(Finding.error(
                        assignment,
                        Subject.of(variable) + " is a multiset; add tokens with '+=', and remove them with 'takes'"));
                continue;
            }
            types.expect(
                    assignment.getValue(),
                    Type.of(variable.getSort()),
                    Context.INSTANT,
                    "the new value of " + variable.getName());
            if (!assigned.add(variable)) {
                report.accept(Finding.error(assignment, Subject.of(variable) + " is assigned twice in one outcome"));
            }
        }
    }
}
