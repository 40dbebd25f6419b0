package org.sojourn.engine.compile;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.support.Subject;

/**
 * The variables that hold which modes the servers of an action work on. A free server picks evenly among the modes that
 * are enabled more often than they have servers, and keeps its pick while that lasts (Zimmermann 2008, Sect. 2.3.1).
 */
final class Picks {
    /** A change of the picks, and when it is due. */
    record Step(Term due, Map<Integer, Term> updates) {}

    /**
     * @param busy the servers that work on a mode
     * @param release the updates that free one of them
     */
    record Share(Term busy, Map<Integer, Term> release, List<Step> steps) {}

    private static final Term NONE = Terms.integer(0);
    private static final Term ONE = Terms.integer(1);

    /** Empty for a single server. */
    private final Optional<Term> servers;
    /** The number of a single server's mode; or how many of several are busy, which is followed by a slot for each mode. */
    private final Term.Slot first;

    Picks(Action action, int modes, Scope scope, Subject subject, List<Variable> variables) {
        servers = Optional.ofNullable(action.getServers())
                .map(given -> Terms.apply(Operation.NATURAL, scope.term(given)));
        first = new Term.Slot(Kind.INT, variables.size());
        variables.addAll(Collections.nCopies(slots(action, modes), new Variable(subject, Kind.INT, 0, true)));
    }

    static int slots(Action action, int modes) {
        return action.getServers() == null ? 1 : 1 + modes;
    }

    /**
     * @param number of the mode, from 1
     * @param enablings how many servers it could use
     */
    Share share(int number, Term enablings) {
        if (servers.isEmpty()) {
            Term ready = Terms.positive(enablings);
            Term mine = Terms.equal(first, Terms.integer(number));
            Map<Integer, Term> release = Map.of(first.index(), NONE);
            return new Share(
                    Terms.and(mine, ready),
                    release,
                    List.of(
                            new Step(
                                    Terms.and(Terms.equal(first, NONE), ready),
                                    Map.of(first.index(), Terms.integer(number))),
                            new Step(Terms.and(mine, Terms.not(ready)), release)));
        }
        Term.Slot own = new Term.Slot(Kind.INT, first.index() + number);
        Term wanted = enablings.kind() == Kind.BOOL ? Terms.when(enablings, ONE, NONE) : enablings;
        Map<Integer, Term> release = count(Operation.SUBTRACT, own);
        return new Share(
                Terms.apply(Operation.MIN, own, wanted),
                release,
                List.of(
                        new Step(
                                Terms.and(Terms.less(first, servers.get()), Terms.less(own, wanted)),
                                count(Operation.ADD, own)),
                        new Step(Terms.less(wanted, own), release)));
    }

    private Map<Integer, Term> count(Operation step, Term.Slot own) {
        return Map.of(first.index(), Terms.apply(step, first, ONE), own.index(), Terms.apply(step, own, ONE));
    }
}
