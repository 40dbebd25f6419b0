package org.sojourn.engine.term;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A term as a constant plus multiples of atoms, which are slots or parts that are not linear. */
public record Affine(BigDecimal constant, Map<Term, BigDecimal> atoms) {
    public static Affine of(Term term) {
        if (term instanceof Term.Constant constant && Double.isFinite(constant.value())) {
            return new Affine(
                    term.kind() == Kind.REAL
                            ? BigDecimal.valueOf(constant.value())
                            : BigDecimal.valueOf(constant.bits()),
                    Map.of());
        }
        Affine atom = new Affine(BigDecimal.ZERO, Map.of(term, BigDecimal.ONE));
        if (!(term instanceof Term.Apply apply)) {
            return atom;
        }
        return switch (apply.operation()) {
            case REAL, WITHIN -> of(apply.operand(0));
            case NATURAL ->
                Optional.of(of(apply.operand(0)))
                        .filter(inner -> inner.atoms.keySet().stream().allMatch(Term.Slot.class::isInstance))
                        .orElse(atom);
            case ADD -> of(apply.operand(0)).plus(of(apply.operand(1)));
            case SUBTRACT -> of(apply.operand(0)).minus(of(apply.operand(1)));
            case MULTIPLY -> {
                Affine a = of(apply.operand(0));
                Affine b = of(apply.operand(1));
                yield a.atoms.isEmpty() ? b.times(a.constant) : b.atoms.isEmpty() ? a.times(b.constant) : atom;
            }
            case DIVIDE -> {
                Affine divisor = of(apply.operand(1));
                yield divisor.atoms.isEmpty() && divisor.constant.signum() != 0
                        ? of(apply.operand(0)).times(BigDecimal.ONE.divide(divisor.constant, MathContext.DECIMAL128))
                        : atom;
            }
            default -> atom;
        };
    }

    public Affine minus(Affine other) {
        return plus(other.times(BigDecimal.ONE.negate()));
    }

    private Affine plus(Affine other) {
        Map<Term, BigDecimal> sum = new LinkedHashMap<>(atoms);
        other.atoms.forEach((atom, factor) -> sum.merge(atom, factor, BigDecimal::add));
        sum.values().removeIf(factor -> factor.signum() == 0);
        return new Affine(constant.add(other.constant), sum);
    }

    private Affine times(BigDecimal factor) {
        Map<Term, BigDecimal> scaled = new LinkedHashMap<>();
        if (factor.signum() != 0) {
            atoms.forEach((atom, own) -> scaled.put(atom, own.multiply(factor)));
        }
        return new Affine(constant.multiply(factor), scaled);
    }
}
