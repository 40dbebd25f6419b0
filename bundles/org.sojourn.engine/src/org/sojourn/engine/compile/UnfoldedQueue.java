package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sojourn.engine.compile.Multisets.Transfer;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/**
 * A first-in-first-out multiset in the slots of a state.
 *
 * @param tokens all that can occur
 * @param positions from the oldest token on: 0 where there is none, and else 1 more than its index
 */
record UnfoldedQueue(List<List<Term>> tokens, Term length, List<Term.Slot> positions) {
    Term startsWith(List<Term> token) {
        return Terms.equal(positions.get(0), code(token));
    }

    private Term code(List<Term> token) {
        if (token.stream().allMatch(Term.Constant.class::isInstance)) {
            return Terms.integer(tokens.indexOf(token) + 1L);
        }
        return Terms.join(
                Operation.ADD,
                IntStream.range(0, tokens.size())
                        .mapToObj(i -> Terms.when(
                                TokenTerms.equal(tokens.get(i), token), Terms.integer(i + 1L), Terms.integer(0)))
                        .toList(),
                Terms.integer(0));
    }

    /** Precondition: the transfers are this queue's, and the one that takes a token comes first. */
    void move(List<Transfer> transfers, Map<Integer, Term> updates) {
        List<Term> next = new ArrayList<>(positions);
        Term end = length;
        for (Transfer transfer : transfers) {
            Term from = end;
            if (transfer.adds()) {
                end = Terms.apply(Operation.ADD, from, transfer.copies());
                Term code = code(transfer.token());
                for (int i = 0; i < next.size(); i++) {
                    Term filled =
                            Terms.and(Terms.not(Terms.less(Terms.integer(i), from)), Terms.less(Terms.integer(i), end));
                    next.set(i, Terms.when(filled, code, next.get(i)));
                }
            } else {
                end = Terms.apply(Operation.SUBTRACT, from, transfer.copies());
                next.remove(0);
                next.add(Terms.integer(0));
            }
        }
        for (int i = 0; !transfers.isEmpty() && i < next.size(); i++) {
            updates.put(positions.get(i).index(), next.get(i));
        }
    }
}
