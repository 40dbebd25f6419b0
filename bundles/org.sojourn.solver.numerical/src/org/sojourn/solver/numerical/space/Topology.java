package org.sojourn.solver.numerical.space;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/**
 * All that decides which states a program has, and which arcs join them. Programs of one topology differ in the values of
 * their rates, weights and rewards only, unless such a value is 0 in some states for one of them alone.
 */
public record Topology(List<Variable> variables, List<Object> variants, Map<Integer, Term> conditions) {
    public static Topology of(Program program) {
        return new Topology(
                program.variables(),
                program.variants().stream().map(Topology::of).toList(),
                program.queries().stream()
                        .filter(Query::stopsAtCondition)
                        .collect(Collectors.toMap(
                                Query::index, query -> query.reward().rate().term())));
    }

    private static Object of(Variant variant) {
        boolean never = variant.timing() instanceof Timing.Exponential timing
                ? Terms.toReal(timing.rate()).equals(Terms.ZERO)
                : variant.weight().isZero();
        return List.of(
                variant.timing().getClass(),
                variant.priority(),
                variant.degree(),
                never,
                variant.effects().stream()
                        .map(effect -> List.of(effect.weight().isZero(), effect.updates()))
                        .toList());
    }
}
