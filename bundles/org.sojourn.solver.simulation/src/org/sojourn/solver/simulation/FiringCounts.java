package org.sojourn.solver.simulation;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Variant;
import org.sojourn.model.support.Wording;

/** How often each variant has fired in long runs, and what that says about their estimates. */
final class FiringCounts {
    /** A variant that has fired so often has shown what it does. */
    private static final int ENOUGH = 256;

    private final Program program;
    private final long[] ofEffect;
    private final long[] ofVariant;

    /** By variant: the last review before which it had fired again. */
    private final double[] lastFiring;

    private double elapsed;

    FiringCounts(Program program) {
        this.program = program;
        this.ofEffect = new long[program.dependencies().effects().size()];
        this.ofVariant = new long[program.variants().size()];
        this.lastFiring = new double[ofVariant.length];
    }

    /** @param counts by the index of an effect, from the start up to that time */
    void review(double time, IntToLongFunction counts) {
        elapsed = time;
        Arrays.setAll(ofEffect, counts);
        for (int v = 0; v < ofVariant.length; v++) {
            long count = program.variants().get(v).effects().stream()
                    .mapToLong(effect -> ofEffect[effect.index()])
                    .sum();
            lastFiring[v] = count > ofVariant[v] ? time : lastFiring[v];
            ofVariant[v] = count;
        }
    }

    /** One that has fired in the first quarter, and not since. */
    Optional<Variant> ofStartUp() {
        return first(v -> ofVariant[v] > 0 && lastFiring[v] <= elapsed / 4).map(program.variants()::get);
    }

    /** A variant that is usually enabled, and whose time scale the runs have not reached, may change everything. */
    Optional<Evidence.Doubt> slow(IntPredicate waitsLong) {
        return first(v -> ofVariant[v] < ENOUGH && waitsLong.test(v))
                .map(v -> new Evidence.Doubt(
                        "the runs are too short for " + program.variants().get(v) + ", which has fired "
                                + Wording.count(ofVariant[v], "time"),
                        false));
    }

    private Optional<Integer> first(IntPredicate variants) {
        return IntStream.range(0, ofVariant.length).filter(variants).boxed().findFirst();
    }

    /** The warning for those that have not fired at all. */
    List<Diagnostic> idle() {
        // Several variants may stand for one element of the user's model.
        Set<String> fired = IntStream.range(0, ofVariant.length)
                .filter(v -> ofVariant[v] > 0)
                .mapToObj(v -> program.variants().get(v).name())
                .collect(Collectors.toSet());
        Set<String> idle = new LinkedHashSet<>();
        for (int v = 0; v < ofVariant.length; v++) {
            Variant variant = program.variants().get(v);
            if (!variant.internal() && !fired.contains(variant.name())) {
                idle.add(variant.name());
            } else if (ofVariant[v] > 0
                    && variant.effects().stream()
                            .anyMatch(effect -> !effect.weight().isZero() && ofEffect[effect.index()] == 0)) {
                idle.add("a branch of " + variant.name());
            }
        }
        return idle.isEmpty()
                ? List.of()
                : List.of(Diagnostic.warning(
                        program.subject().location(),
                        "these never fired, so the estimates do not show what they lead to: " + Wording.list(idle)));
    }
}
