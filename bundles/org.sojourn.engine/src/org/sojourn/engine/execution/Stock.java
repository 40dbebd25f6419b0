package org.sojourn.engine.execution;

import org.sojourn.engine.program.Tuple;

/** The equal tokens of one multiset. */
final class Stock extends RowTable.Entry {
    /** For each take that reads the multiset; null where it cannot take these. */
    final Matches.Candidate[] candidates;

    long count;

    Stock(long[] token, int readers) {
        super(token);
        this.candidates = new Matches.Candidate[readers];
    }

    Tuple token() {
        return new Tuple(row);
    }

    void write(long[] state, int from) {
        for (int i = 0; i < row.length; i++) {
            state[from + i] = row[i];
        }
    }
}
