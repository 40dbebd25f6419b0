package org.sojourn.lang.check;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.sojourn.model.core.Activity;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.net.FluidNet;
import org.sojourn.model.net.FluidPlace;
import org.sojourn.model.net.HoldingTransition;
import org.sojourn.model.net.Place;
import org.sojourn.model.sdes.Conflicts;
import org.sojourn.model.sdes.Flow;
import org.sojourn.model.sdes.FluidSort;
import org.sojourn.model.sdes.MultisetSort;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.sdes.SdesPackage;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Fluids;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** The checks of levels, flows, holding transitions and conflict rules, around those of the model's class. */
record FluidChecker(ClassChecker others, TypeChecker types, Consumer<Finding> report) implements ClassChecker {
    @Override
    public boolean check(Declaration declaration) {
        Optional<Model> model = Models.enclosing(declaration, Model.class);
        boolean inNet = model.filter(FluidNet.class::isInstance).isPresent();
        boolean admitted = inNet || model.filter(Sdes.class::isInstance).isPresent();
        if (declaration instanceof FluidPlace place) {
            types.expect(place.getInitial(), Type.REAL, Context.CONSTANT, "a level");
            bound(place.getCapacity());
            return inNet && place.getSort() == null && place.getTokens().isEmpty();
        } else if (declaration instanceof Flow flow) {
            flow(flow);
            return admitted;
        } else if (declaration instanceof Conflicts) {
            return admitted;
        } else if (declaration instanceof HoldingTransition transition) {
            holding(transition);
            return others.check(declaration) && inNet;
        } else if (declaration instanceof StateVariable variable && variable.getSort() instanceof FluidSort sort) {
            bound(sort.getUpper());
            return others.check(declaration) && admitted;
        }
        return others.check(declaration);
    }

    private void bound(Expression capacity) {
        types.expect(capacity, Type.REAL, Context.STATE, "a capacity");
        levelsIn(capacity).forEach(read -> error(read, "a capacity may depend on tokens, but not on a level"));
    }

    private static List<StateReference> levelsIn(Expression expression) {
        return expression == null
                ? List.of()
                : Models.within(expression, StateReference.class).stream()
                        .filter(read -> Fluids.isLevel(read.getElement()))
                        .toList();
    }

    private void flow(Flow flow) {
        types.expect(flow.getRate(), Type.REAL, Context.STATE, "the rate of a flow");
        types.expect(flow.getGuard(), Type.BOOL, Context.STATE, "a guard");
        for (EReference end : List.of(SdesPackage.Literals.FLOW__SOURCE, SdesPackage.Literals.FLOW__TARGET)) {
            if (flow.eGet(end) instanceof StateElement holder && !holder.eIsProxy() && !Fluids.isLevel(holder)) {
                report.accept(Finding.error(
                                flow,
                                Subject.of(holder) + " holds no fluid, so nothing can flow in or out"
                                        + (holder instanceof Place ? "; declare it as a 'fluid place'" : ""))
                        .at(end));
            }
        }
        if (flow.getSource() == flow.getTarget() && flow.getSourceIndex() == null) {
            error(
                    flow,
                    Subject.of(flow)
                            + (flow.getSource() == null
                                    ? " needs a fluid place before or after its '->'"
                                    : " ends where it starts"));
        }
        if (flow.getDriver() != null && !flow.getDriver().eIsProxy() && isImmediate(flow.getDriver())) {
            report.accept(Finding.warning(
                            flow,
                            Subject.of(flow.getDriver())
                                    + " is immediate, so no time passes while it is enabled, and nothing flows")
                    .at(SdesPackage.Literals.FLOW__DRIVER));
        }
    }

    /** In all its modes, if it has any. */
    private static boolean isImmediate(Activity activity) {
        return Models.within(activity, Activity.class).stream().allMatch(part -> part.getDelay() == null);
    }

    private void holding(HoldingTransition transition) {
        if (transition.getDelay() == null) {
            error(transition, Subject.of(transition) + " holds its tokens for a time; give that with 'after'");
        }
        if (Fluids.tokenInputs(transition).isEmpty()
                && transition.getServers() == null
                && transition.getGuard() == null
                && transition.getInhibitors().isEmpty()) {
            error(
                    transition,
                    Subject.of(transition)
                            + " takes no tokens, so it would start without end; limit it with 'servers' or a guard");
        }
    }

    @Override
    public void checkWhole(Model model) {
        others.checkWhole(model);
        conflicts(model);
        List<StateVariable> variables = Models.declared(model, StateVariable.class);
        if (variables.stream().anyMatch(variable -> variable.getSort() instanceof MultisetSort)) {
            model.getDeclarations().stream()
                    .filter(each -> Fluids.isLevel(each) || each instanceof Conflicts)
                    .forEach(each -> error(each, "a model with multisets can have neither fluid nor conflict rules"));
        }
        for (StateVariable variable : variables) {
            levelsIn(variable.getCondition())
                    .forEach(read -> error(
                            read,
                            "what follows 'where' cannot read a level, since it would not stop a flow; use"
                                    + " 'fluid to' or a guard"));
        }
    }

    private void conflicts(Model model) {
        Set<Activity> ruled = new HashSet<>();
        boolean general = false;
        for (Conflicts rule : Models.declared(model, Conflicts.class)) {
            if (rule.getMembers().isEmpty()) {
                if (general) {
                    error(
                            rule,
                            "there is already a rule for all holding transitions; say with 'among' which this is for");
                } else if (Models.within(model, HoldingTransition.class).isEmpty() && Paths.isFlat(model)) {
                    error(rule, "there are no holding transitions for this rule; say with 'among' what it is for");
                }
                general = true;
            }
            for (Activity member : rule.getMembers()) {
                if (member.eIsProxy()) {
                    continue;
                } else if (!isImmediate(member) && !(member instanceof HoldingTransition)) {
                    error(rule, Subject.of(member) + " races with its delay, so no rule decides when it goes");
                } else if (!ruled.add(member)) {
                    error(rule, Subject.of(member) + " is already under a conflict rule");
                }
            }
        }
    }

    private void error(EObject element, String message) {
        report.accept(Finding.error(element, message));
    }
}
