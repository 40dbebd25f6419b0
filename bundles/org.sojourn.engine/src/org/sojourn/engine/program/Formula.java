package org.sojourn.engine.program;

import java.util.Set;
import java.util.function.IntFunction;
import org.sojourn.engine.term.Ball;
import org.sojourn.engine.term.Term;
import org.sojourn.model.support.Subject;

/** A measure, as a term whose slots are the answers to the queries. */
public record Formula(Subject subject, Term term) {
    public Ball evaluate(IntFunction<Ball> answers) {
        return Ball.of(term, answers);
    }

    public Set<Integer> queries() {
        return term.reads();
    }
}
