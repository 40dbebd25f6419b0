package org.sojourn.solver.numerical.symbolic;

import java.util.Arrays;
import java.util.Map;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/** What {@link org.sojourn.solver.numerical.space.Firings} decides state by state, as terms that hold in all states. */
public final class FiringTerms {
    private final Program program;
    private final Term[] intensities;
    private final Term tangible;
    private final Term dead;

    public FiringTerms(Program program) {
        this.program = program;
        this.intensities = program.variants().stream().map(Variant::intensity).toArray(Term[]::new);
        this.dead = noneEnabled(0, intensities.length);
        int[] levels = program.priorityLevels();
        Term free = Terms.TRUE;
        for (int level = 0; level + 1 < levels.length; level++) {
            Term thenFree = Terms.and(free, noneEnabled(levels[level], levels[level + 1]));
            restrict(levels[level], levels[level + 1], free);
            free = thenFree;
        }
        this.tangible = free;
        restrict(0, levels[0], tangible);
        restrict(levels[levels.length - 1], intensities.length, tangible);
    }

    private Term noneEnabled(int from, int to) {
        return Terms.join(
                Operation.AND,
                Arrays.stream(intensities, from, to)
                        .map(intensity -> Terms.equal(intensity, Terms.ZERO))
                        .toList(),
                Terms.TRUE);
    }

    private void restrict(int from, int to, Term condition) {
        for (int variant = from; variant < to; variant++) {
            intensities[variant] = Terms.when(condition, intensities[variant], Terms.ZERO);
        }
    }

    public Term tangible() {
        return tangible;
    }

    public Term dead() {
        return dead;
    }

    /** 0 also where a higher priority keeps the variant from firing. */
    public Term intensity(int variant) {
        return intensities[variant];
    }

    public Term fires(int variant) {
        return Terms.not(Terms.equal(intensities[variant], Terms.ZERO));
    }

    /** A value where a variant fires, times its intensity. */
    public Term perFiring(int variant, Term value) {
        return value instanceof Term.Constant constant && Double.isFinite(constant.value())
                ? Terms.times(intensities[variant], value)
                : Terms.when(fires(variant), Terms.times(intensities[variant], value), Terms.ZERO);
    }

    /** The share of a variant's intensity that goes to one of its effects. */
    public Term rate(int variant, Effect effect) {
        Variant own = program.variants().get(variant);
        if (own.hasOneEffect()) {
            return intensities[variant];
        }
        Term total = Terms.join(
                Operation.ADD, own.effects().stream().map(FiringTerms::weight).toList(), Terms.ZERO);
        return perFiring(variant, Terms.apply(Operation.DIVIDE, weight(effect), total));
    }

    private static Term weight(Effect effect) {
        return Terms.apply(Operation.INTENSITY, effect.weight().term());
    }

    /** The same term, with {@code dead} spelt out. */
    public Term overVariables(Term term) {
        return term.reads().contains(program.deadSlot())
                ? Terms.substitute(term, Map.of(program.deadSlot(), dead))
                : term;
    }
}
