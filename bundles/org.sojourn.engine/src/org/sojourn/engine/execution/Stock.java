package org.sojourn.engine.execution;

import org.sojourn.engine.program.Tuple;

/** The equal tokens of one multiset. */
final class Stock {
    final Tuple token;

    /** For each take that reads the multiset; null where it cannot take these. */
    final Matches.Candidate[] candidates;

    long count;

    Stock(Tuple token, int readers) {
        this.token = token;
        this.candidates = new Matches.Candidate[readers];
    }
}
