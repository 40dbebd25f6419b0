package org.sojourn.transform.flatten;

import java.util.List;
import java.util.Optional;
import org.sojourn.model.builtin.Aggregation;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.support.Expressions;

/** Writes out what a range or a wildcard stands for. */
final class Combination {
    /** Longer chains are halved, since whatever walks up a deep tree is slow. */
    private static final int LONGEST_CHAIN = 64;

    private Combination() {}

    /** Empty for the least or the greatest of nothing. */
    static Optional<Expression> of(Aggregation kind, List<Expression> terms) {
        return switch (kind) {
            case SUM -> Optional.of(sum(terms));
            case COUNT ->
                Optional.of(sum(terms.stream()
                        .map(term -> Expressions.conditional(term, Expressions.integer(1), Expressions.integer(0)))
                        .toList()));
            case PRODUCT -> Optional.of(join(BinaryOperator.MULTIPLY, terms).orElse(Expressions.integer(1)));
            case ALL -> Optional.of(join(BinaryOperator.AND, terms).orElse(Expressions.truth(true)));
            case ANY -> Optional.of(join(BinaryOperator.OR, terms).orElse(Expressions.truth(false)));
            case MIN, MAX ->
                terms.size() < 2
                        ? terms.stream().findFirst()
                        : Optional.of(Expressions.call(Builtin.valueOf(kind.name()), terms.toArray(Expression[]::new)));
        };
    }

    static Expression sum(List<Expression> terms) {
        return join(BinaryOperator.ADD, terms).orElse(Expressions.integer(0));
    }

    private static Optional<Expression> join(BinaryOperator operator, List<Expression> terms) {
        int half = terms.size() / 2;
        return terms.size() <= LONGEST_CHAIN
                ? Expressions.join(operator, terms)
                : Optional.of(Expressions.binary(
                        join(operator, terms.subList(0, half)).orElseThrow(),
                        operator,
                        join(operator, terms.subList(half, terms.size())).orElseThrow()));
    }
}
