package org.sojourn.engine.compile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.engine.bytecode.KernelGenerator;
import org.sojourn.engine.program.Dependencies;
import org.sojourn.engine.program.Kernel;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Term;
import org.sojourn.model.support.Subject;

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

    /** Generates the code. Precondition: all the probes of these variants and measures are from here. */
    Program link(
            Subject subject,
            Map<String, Object> parameters,
            List<Variable> variables,
            List<Variant> variants,
            Measures measures) {
        List<Probe> all = List.copyOf(probes.values());
        Dependencies dependencies = new Dependencies(variables.size(), variants, all);
        Kernel kernel = KernelGenerator.generate(variables.size() + 2, variants, all, dependencies);
        return new Program(
                subject,
                parameters,
                List.copyOf(variables),
                List.copyOf(variants),
                List.copyOf(measures.queries()),
                measures.reported(),
                measures.sides(),
                all,
                dependencies,
                kernel,
                Optional.empty(),
                Optional.empty(),
                List.of());
    }
}
