package org.sojourn.engine.compile;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/** An outcome of a firing before it is compiled: its weight, and the new values of slots. */
public record Change(Term weight, Map<Integer, Term> updates) {
    public static Change sure(Map<Integer, Term> updates) {
        return new Change(Terms.real(1), updates);
    }

    Effect toEffect(int index, Probes probes) {
        return new Effect(index, probes.of(weight), Collections.unmodifiableMap(new TreeMap<>(updates)));
    }
}
