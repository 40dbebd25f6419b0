package org.sojourn.engine.compile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.term.Term;

/** Numbers the terms that the kernel must be able to evaluate alone. Equal terms share a number. */
final class Probes {
    private final Map<Term, Probe> probes = new LinkedHashMap<>();

    Probe of(Term term) {
        return probes.computeIfAbsent(term, key -> new Probe(probes.size(), key));
    }

    /** For an argument of a distribution. A constant one needs no code, and a list may hold thousands. */
    Probe ofArgument(Term term) {
        return term instanceof Term.Constant ? new Probe(-1, term) : of(term);
    }

    List<Probe> all() {
        return List.copyOf(probes.values());
    }
}
