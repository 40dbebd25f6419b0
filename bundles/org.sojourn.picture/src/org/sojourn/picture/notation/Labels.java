package org.sojourn.picture.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.core.Activity;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Signalling;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Conditional;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.InfiniteLiteral;
import org.sojourn.model.expression.ListLiteral;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.Now;
import org.sojourn.model.expression.RealLiteral;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.expression.UnaryOperation;
import org.sojourn.model.sdes.FieldAccess;
import org.sojourn.model.sdes.RecordLiteral;
import org.sojourn.model.sdes.TokenCount;
import org.sojourn.model.support.DelayShape;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Naming;
import org.sojourn.model.support.Wording;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Figures;

/** The wording and the figures that notations share. */
public final class Labels {
    private Labels() {}

    /** An expression as the user wrote it; one that was not read from text is spelt out. */
    public static String text(Expression expression) {
        INode node = NodeModelUtils.findActualNodeFor(expression);
        return node == null ? spelt(expression) : NodeModelUtils.getTokenText(node);
    }

    private static String spelt(Expression expression) {
        if (expression instanceof FieldAccess access) {
            return text(access.getRecord()) + "." + access.getField().getName();
        } else if (expression instanceof RecordLiteral literal) {
            return (literal.getBase() == null ? "" : text(literal.getBase()) + " with ")
                    + literal.getSettings().stream()
                            .map(setting -> setting.getField().getName() + " = " + text(setting.getValue()))
                            .collect(Collectors.joining(", ", "{", "}"));
        } else if (expression instanceof TokenCount count) {
            return "#" + nearName(count.getElement(), count) + "(" + text(count.getCondition()) + ")";
        } else if (expression instanceof BinaryOperation operation) {
            return operand(operation.getLeft()) + " " + operation.getOperator().getLiteral() + " "
                    + operand(operation.getRight());
        } else if (expression instanceof UnaryOperation operation) {
            return operation.getOperator().getLiteral() + operand(operation.getOperand());
        } else if (expression instanceof Conditional choice) {
            return operand(choice.getCondition()) + " ? " + operand(choice.getWhenTrue()) + " : "
                    + operand(choice.getWhenFalse());
        } else if (expression instanceof Call call) {
            return call.getArguments().stream()
                    .map(argument ->
                            (argument.getName() == null ? "" : argument.getName() + " = ") + text(argument.getValue()))
                    .collect(Collectors.joining(", ", call.getFunction() + "(", ")"));
        } else if (expression instanceof ListLiteral list) {
            return list.getElements().stream().map(Labels::text).collect(Collectors.joining(", ", "[", "]"));
        } else if (expression instanceof StateReference reference) {
            return "#" + nearName(reference.getElement(), reference);
        } else if (expression instanceof SymbolReference reference) {
            return nearName(reference.getSymbol(), reference);
        } else if (expression instanceof RealLiteral literal) {
            return Wording.number(literal.getValue());
        }
        EStructuralFeature value = expression.eClass().getEStructuralFeature("value");
        return value instanceof EAttribute
                ? String.valueOf(expression.eGet(value))
                : expression instanceof InfiniteLiteral ? "infinite" : expression instanceof Now ? "NOW" : "…";
    }

    /** A name of a flattened net, without the pages that it shares with the declaration that uses it. */
    private static String nearName(NamedElement element, EObject use) {
        String user = Models.enclosing(use, Declaration.class)
                .map(Declaration::getName)
                .orElse("");
        for (int dot = user.lastIndexOf('.'); dot > 0; dot = user.lastIndexOf('.', dot - 1)) {
            if (element.getName().startsWith(user.substring(0, dot + 1))) {
                return element.getName().substring(dot + 1);
            }
        }
        return element.getName();
    }

    private static String operand(Expression expression) {
        return expression instanceof BinaryOperation || expression instanceof Conditional
                ? "(" + text(expression) + ")"
                : text(expression);
    }

    /** A delay in few letters, for where no figure tells its kind. */
    public static String brief(Expression delay) {
        return text(delay).replaceAll("\\bexponential\\s*\\(\\s*(rate|mean)\\s*=\\s*", "exp($1 ");
    }

    /** A caption of a word and an expression; none if the expression is not set. */
    public static List<Caption> clause(String word, Expression expression) {
        return expression == null ? List.of() : List.of(Caption.detail((word + " " + text(expression)).strip()));
    }

    /** The bar for an activity, by its delay as it is written. */
    public static Figures.Bar bar(Activity activity) {
        return Figures.Bar.valueOf(DelayShape.of(activity.getDelay()).name());
    }

    /** The delay, without the word {@code exponential} that the hollow bar already says. */
    public static List<Caption> delay(Expression delay) {
        return delay instanceof Call call && DistributionKind.EXPONENTIAL.word().equals(call.getFunction())
                ? clause(
                        call.getArguments().get(0).getName(),
                        call.getArguments().get(0).getValue())
                : clause(delay instanceof Call ? "" : "after", delay);
    }

    /** The outputs that something sends and the inputs that it waits for, as they are written. */
    static List<Caption> signals(Signalling element) {
        return Stream.of(Map.entry("sends ", element.getSends()), Map.entry("on ", element.getAwaits()))
                .filter(clause -> !clause.getValue().isEmpty())
                .map(clause -> Caption.detail(clause.getValue().stream()
                        .map(use -> nearName(use.getSignal(), use)
                                + (use.getIndex() == null ? "" : "[" + text(use.getIndex()) + "]"))
                        .collect(Collectors.joining(", ", clause.getKey(), ""))))
                .toList();
    }

    /** The name of an activity, its delay, its guard, and those of its other clauses that are set. */
    public static List<Caption> captions(Activity activity) {
        List<Caption> captions = new ArrayList<>(List.of(Caption.name(Naming.of(activity))));
        captions.addAll(delay(activity.getDelay()));
        captions.addAll(signals(activity));
        if (activity.getGuard() != null) {
            captions.add(Caption.detail("[" + text(activity.getGuard()) + "]"));
        }
        captions.addAll(
                activity.getServers() instanceof InfiniteLiteral
                        ? List.of(Caption.detail("∞ servers"))
                        : clause("servers", activity.getServers()));
        captions.addAll(clause("weight", activity.getWeight()));
        captions.addAll(clause("priority", activity.getPriority()));
        if (activity.isSetInterruption()) {
            captions.add(
                    Caption.detail("interruption " + activity.getInterruption().getLiteral()));
        }
        if (activity.isSetChange()) {
            captions.add(Caption.detail("change " + activity.getChange().getLiteral()));
        }
        return captions;
    }
}
