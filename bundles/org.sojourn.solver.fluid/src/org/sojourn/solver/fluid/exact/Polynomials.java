package org.sojourn.solver.fluid.exact;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/**
 * Terms as polynomials in one level, within a region between two landmarks. There no condition changes, so the state in
 * the middle tells which branch holds. The coefficients are by rising power of the height above the region's lower end.
 */
record Polynomials(int slot, double origin, long[] middle) {
    private static final int HIGHEST = 8;

    boolean isConstant(Term term) {
        return of(term).filter(found -> found.length == 1).isPresent();
    }

    boolean isLevelItself(Term term) {
        return of(term).filter(found -> Arrays.equals(found, new double[] {origin, 1}))
                .isPresent();
    }

    /** Empty if it is no polynomial of a low degree. */
    Optional<double[]> of(Term term) {
        if (term instanceof Term.Slot read && read.index() == slot) {
            return Optional.of(new double[] {origin, 1});
        }
        if (!(term instanceof Term.Apply apply) || term.kind() != Kind.REAL) {
            return constant(term);
        }
        Term a = apply.operand(0);
        Term b = apply.operand(apply.operands().size() - 1);
        return switch (apply.operation()) {
            case IF -> of(value(a) != 0 ? apply.operand(1) : b);
            case ADD -> both(a, b, PolynomialFunction::add);
            case SUBTRACT -> both(a, b, PolynomialFunction::subtract);
            case MULTIPLY -> both(a, b, PolynomialFunction::multiply);
            case DIVIDE -> isConstant(b) ? of(Terms.times(a, Terms.real(1 / value(b)))) : Optional.empty();
            case ABS -> of(Terms.times(a, Terms.real(Math.signum(value(a)))));
            case MIN, MAX, LEVEL -> value(a) == value(term) ? of(a) : value(b) == value(term) ? of(b) : constant(term);
            case POW -> power(apply);
            default -> isConstant(a) ? constant(term) : Optional.empty();
        };
    }

    private Optional<double[]> power(Term.Apply term) {
        double exponent = value(term.operand(1));
        if (term.operands().stream().allMatch(this::isConstant)) {
            return constant(term);
        }
        return isConstant(term.operand(1)) && exponent == Math.rint(exponent) && exponent >= 0 && exponent <= HIGHEST
                ? of(Terms.join(
                        Operation.MULTIPLY, Collections.nCopies((int) exponent, term.operand(0)), Terms.real(1)))
                : Optional.empty();
    }

    private Optional<double[]> constant(Term term) {
        return Optional.of(new double[] {value(term)});
    }

    private double value(Term term) {
        return term.kind().toDouble(Terms.evaluate(term, middle));
    }

    private Optional<double[]> both(Term a, Term b, BinaryOperator<PolynomialFunction> operation) {
        return of(a).flatMap(first -> of(b).map(second ->
                        operation.apply(new PolynomialFunction(first), new PolynomialFunction(second))))
                .map(PolynomialFunction::getCoefficients)
                .filter(coefficients -> coefficients.length <= HIGHEST + 1);
    }
}
