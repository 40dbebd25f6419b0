package org.sojourn.exchange.uml;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.expression.Argument;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Conditional;
import org.sojourn.model.expression.Dead;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ListLiteral;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.Now;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.StateTerm;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.expression.UnaryOperation;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.statechart.ChartEffect;
import org.sojourn.model.statechart.Send;
import org.sojourn.model.statechart.Update;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** Writes expressions as {@link FormulaReader} and {@link TimeValues} read them. */
final class FormulaWriter {
    private FormulaWriter() {}

    static String name(NamedElement element) {
        String name = element.getName();
        if (name.matches("(?s).*[`\\r\\n].*")) {
            throw Subject.of(element)
                    .error("a name with a backtick or a line break cannot be written to UML; rename it");
        }
        boolean plain = name.matches("[\\p{L}_][\\p{L}\\p{N}_]*")
                && !name.matches("and|or|not|mod|true|false|else|infinite|dead|NOW");
        return plain ? name : "`" + name + "`";
    }

    /** In the form of SPT where that has one, and else as in a model. */
    static String duration(Expression delay) {
        if (delay instanceof Call call
                && call.getArguments().size() == 1
                && call.getFunction().equals(DistributionKind.EXPONENTIAL.word())) {
            Argument argument = call.getArguments().get(0);
            return "('exponential', "
                    + (argument.getName().equals("mean")
                            ? text(argument.getValue())
                            : "1 / " + operand(argument.getValue()))
                    + ")";
        } else if (delay instanceof Call call
                && call.getFunction().matches("percentile|uniform")
                && call.getArguments().stream().allMatch(argument -> argument.getName() == null)) {
            return "('" + call.getFunction() + "', " + arguments(call) + ")";
        }
        // MARTE would read a bare exp(...) as a distribution.
        return delay instanceof Call call && call.getFunction().equals(Builtin.EXP.word())
                ? "1 * " + text(delay)
                : text(delay);
    }

    static String text(Expression expression) {
        if (expression instanceof BinaryOperation operation) {
            return operand(operation.getLeft()) + " " + operation.getOperator() + " " + operand(operation.getRight());
        } else if (expression instanceof UnaryOperation operation) {
            return operation.getOperator() + operand(operation.getOperand());
        } else if (expression instanceof Conditional choice) {
            return String.format(
                    "%s ? %s : %s",
                    operand(choice.getCondition()), operand(choice.getWhenTrue()), operand(choice.getWhenFalse()));
        } else if (expression instanceof Call call) {
            return call.getFunction() + "(" + arguments(call) + ")";
        } else if (expression instanceof StateReference reference) {
            return (reference.getElement() instanceof StateVariable
                                    && Models.enclosing(reference, Measure.class)
                                            .isEmpty()
                            ? ""
                            : "#")
                    + name(reference.getElement());
        } else if (expression instanceof SymbolReference reference) {
            return (reference.getSymbol() instanceof Parameter ? "$" : "") + name(reference.getSymbol());
        } else if (expression instanceof StateTerm term) {
            return term.getKind() + "{" + text(term.getOperand()) + "}";
        } else if (expression instanceof EventTerm term) {
            return term.getKind() + "{" + name(term.getSource()) + "}";
        } else if (expression instanceof ListLiteral list) {
            return list.getElements().stream().map(FormulaWriter::text).collect(Collectors.joining(", ", "[", "]"));
        }
        EStructuralFeature value = expression.eClass().getEStructuralFeature("value");
        return value != null
                ? expression.eGet(value).toString()
                : expression instanceof Now ? "NOW" : expression instanceof Dead ? "dead" : "infinite";
    }

    private static String arguments(Call call) {
        return call.getArguments().stream()
                .map(each ->
                        each.getName() == null ? text(each.getValue()) : each.getName() + " = " + text(each.getValue()))
                .collect(Collectors.joining(", "));
    }

    private static String operand(Expression part) {
        boolean compound = part instanceof BinaryOperation || part instanceof Conditional;
        return compound ? "(" + text(part) + ")" : text(part);
    }

    static String effects(List<ChartEffect> effects) {
        return effects.stream()
                .map(effect -> effect instanceof Update update
                        ? name(update.getVariable()) + " := " + text(update.getValue())
                        : "send " + name(((Send) effect).getSignal()))
                .collect(Collectors.joining("; "));
    }
}
