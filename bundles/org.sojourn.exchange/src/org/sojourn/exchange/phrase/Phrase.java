package org.sojourn.exchange.phrase;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * An expression as other tools have it: a tree whose names are not yet looked up. Operators are spelt as in Sojourn.
 *
 * @param text the digits, the name or the operator
 */
public record Phrase(Form form, String text, List<Phrase> operands) {
    public static final Phrase ZERO = number(0);
    public static final Phrase ONE = number(1);

    /** What a node of the tree stands for. */
    public enum Form {
        NUMBER,
        NAME,
        STRING,
        /** The tokens of a place, with a filter as its operand if it has one. */
        COUNT,
        /** With one, two or, for {@code ?}, three operands. */
        OPERATION,
        CALL,
        /** Such as {@code P{...}}. A second operand is the condition that it is taken under. */
        OBSERVATION,
        TUPLE,
        /** Its operands are operations {@code =}. */
        RECORD
    }

    public static Phrase number(long value) {
        return new Phrase(Form.NUMBER, Long.toString(value), List.of());
    }

    public static Phrase real(double value) {
        return new Phrase(Form.NUMBER, Double.toString(value), List.of());
    }

    public static Phrase name(String name) {
        return new Phrase(Form.NAME, name, List.of());
    }

    public static Phrase count(String place) {
        return new Phrase(Form.COUNT, place, List.of());
    }

    public static Phrase operation(String operator, Phrase... operands) {
        return new Phrase(Form.OPERATION, operator, List.of(operands));
    }

    public static Phrase call(String function, Phrase... arguments) {
        return new Phrase(Form.CALL, function, List.of(arguments));
    }

    public static Phrase observation(String kind, Phrase operand) {
        return new Phrase(Form.OBSERVATION, kind, List.of(operand));
    }

    public static Phrase tuple(List<Phrase> elements) {
        return new Phrase(Form.TUPLE, "", elements);
    }

    /** The operands joined from the left; nothing if there are none. */
    public static Optional<Phrase> join(String operator, List<Phrase> operands) {
        return operands.stream().reduce((left, right) -> operation(operator, left, right));
    }

    /** The product, without a factor of 1. */
    public Phrase times(Phrase factor) {
        return factor.equals(ONE) ? this : equals(ONE) ? factor : operation("*", this, factor);
    }

    public boolean is(Form wanted, String word) {
        return form == wanted && text.equals(word);
    }

    public Phrase operand(int index) {
        return operands.get(index);
    }

    /** This node and all below it. */
    public List<Phrase> nodes() {
        List<Phrase> nodes = new ArrayList<>(List.of(this));
        for (int i = 0; i < nodes.size(); i++) {
            nodes.addAll(nodes.get(i).operands);
        }
        return nodes;
    }

    public boolean contains(Form wanted) {
        return nodes().stream().anyMatch(node -> node.form == wanted);
    }

    public Phrase withOperands(UnaryOperator<Phrase> change) {
        return new Phrase(form, text, operands.stream().map(change).toList());
    }
}
