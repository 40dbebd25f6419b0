package org.sojourn.solver.timewarp.partition;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.engine.bytecode.KernelGenerator;
import org.sojourn.engine.program.Dependencies;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.program.Kernel;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.support.Subject;

/** Collects the terms and updates of all units for one kernel. Units number their own slots, so those alike share code. */
final class Code {
    private final Map<Term, Probe> probes = new LinkedHashMap<>();
    private final Map<Map<Integer, Term>, Effect> effects = new LinkedHashMap<>();
    private int mostVariables;

    Probe probe(Term term) {
        return probes.computeIfAbsent(term, key -> new Probe(probes.size(), key));
    }

    Effect effect(Probe weight, Map<Integer, Term> updates) {
        Effect first = effects.computeIfAbsent(updates, key -> new Effect(effects.size(), weight, key));
        return new Effect(first.index(), weight, first.updates());
    }

    void reserve(int variables) {
        mostVariables = Math.max(mostVariables, variables);
    }

    /** A program that is never run, with the kernel and a state that is long enough for any unit. */
    Program link(Subject model) {
        List<Variant> carrier = List.of(new Variant(
                model,
                "",
                new Timing.Immediate(),
                0,
                Terms.FALSE,
                probe(Terms.ZERO),
                List.copyOf(effects.values()),
                true));
        List<Probe> all = List.copyOf(probes.values());
        Dependencies dependencies = new Dependencies(mostVariables, carrier, all);
        return program(
                model,
                Collections.nCopies(mostVariables, new Variable(model, Kind.INT, 0, true)),
                carrier,
                dependencies,
                KernelGenerator.generate(mostVariables + 2, carrier, all, dependencies));
    }

    static Program program(
            Subject model, List<Variable> variables, List<Variant> variants, Dependencies dependencies, Kernel kernel) {
        return new Program(
                model,
                Map.of(),
                variables,
                variants,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                dependencies,
                kernel,
                Optional.empty(),
                Optional.empty(),
                List.of());
    }
}
