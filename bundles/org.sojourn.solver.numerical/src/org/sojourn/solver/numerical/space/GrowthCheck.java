package org.sojourn.solver.numerical.space;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Term;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/**
 * Looks for a stretch of a path that can be repeated for ever, and adds to some variables each time. For a plain net,
 * ending above its start would prove that (Karp and Miller). Guards, inhibitors and capacities spoil the proof, so the
 * stretch is tried: for the next thousands of rounds, after ever larger numbers of rounds, and wherever a growing
 * variable meets a constant of the model.
 */
final class GrowthCheck {
    static final int LONGEST_PATH = 2000;

    private static final int CONSECUTIVE_STEPS = 200_000;
    private static final int MOST_CANDIDATES = 40;
    private static final long FARTHEST = 1L << 40;

    private final Program program;
    private final Successors successors;
    private final int variables;
    private boolean found;

    GrowthCheck(Program program, Successors successors) {
        this.program = program;
        this.successors = successors;
        this.variables = program.variables().size();
    }

    void refuseIfUnbounded(List<long[]> path) {
        int candidates = 0;
        for (int length = 1; length < path.size(); length++) {
            for (int end = path.size() - 1; end >= Math.max(length, path.size() - 50); end--) {
                List<long[]> stretch = path.subList(end - length, end + 1);
                if (grows(stretch.get(0), stretch.get(length))) {
                    refuseIfRepeatable(stretch);
                    if (++candidates == MOST_CANDIDATES) {
                        return;
                    }
                }
            }
        }
    }

    /** Each variable stays, or moves away from 0. */
    private boolean grows(long[] from, long[] to) {
        for (int slot = 0; slot < variables; slot++) {
            boolean counts = program.variables().get(slot).kind() == Kind.INT;
            if (from[slot] != to[slot] && !(counts && (to[slot] > from[slot] ? to[slot] > 0 : to[slot] < 0))) {
                return false;
            }
        }
        return true;
    }

    private void refuseIfRepeatable(List<long[]> stretch) {
        long[] first = stretch.get(0);
        long[] gain = IntStream.range(0, variables)
                .mapToLong(slot -> stretch.get(stretch.size() - 1)[slot] - first[slot])
                .toArray();
        int[] growing =
                IntStream.range(0, variables).filter(slot -> gain[slot] != 0).toArray();
        long most = FARTHEST / LongStream.of(gain).map(Math::abs).max().orElseThrow();
        // Near rounds first: far states that cannot be reached may start millions of immediate firings.
        LongPredicate repeats = rounds -> rounds <= 0 || repeats(stretch, gain, rounds);
        boolean repeatable = LongStream.iterate(1, rounds -> rounds <= most, rounds -> 2 * rounds)
                        .allMatch(repeats)
                && roundsAtConstants(first, gain, growing).allMatch(repeats)
                && LongStream.rangeClosed(1, CONSECUTIVE_STEPS / stretch.size() / (1 + variables / 100))
                        .allMatch(repeats);
        if (repeatable) {
            List<Subject> subjects = IntStream.of(growing)
                    .mapToObj(program.variables()::get)
                    .filter(variable -> !variable.internal()
                            || variable == program.variables().get(growing[0]))
                    .map(Variable::subject)
                    .toList();
            throw subjects.get(0)
                    .error(Wording.list(subjects) + " can grow without bound: from the state " + program.describe(first)
                            + " the same firings lead to " + program.describe(stretch.get(stretch.size() - 1))
                            + " and on for ever; set a limit, such as a capacity, or use 'simulate'");
        }
    }

    private LongStream roundsAtConstants(long[] first, long[] gain, int[] growing) {
        Set<Long> constants = new TreeSet<>();
        for (Variant variant : program.variants()) {
            Stream.concat(
                            Stream.of(variant.intensity()),
                            variant.effects().stream().flatMap(effect -> effect.updates().values().stream()))
                    .forEach(term -> term.visit(part -> {
                        if (part instanceof Term.Constant constant && Math.abs(constant.value()) < FARTHEST) {
                            constants.add((long) constant.value());
                        }
                    }));
        }
        return constants.stream()
                .flatMapToLong(constant -> IntStream.of(growing)
                        .mapToLong(slot -> (constant - first[slot]) / gain[slot])
                        .flatMap(rounds -> LongStream.rangeClosed(rounds - 2, rounds + 1)));
    }

    private boolean repeats(List<long[]> stretch, long[] gain, long rounds) {
        long[] from = shifted(stretch.get(0), gain, rounds);
        for (long[] next : stretch.subList(1, stretch.size())) {
            long[] to = shifted(next, gain, rounds);
            found = false;
            try {
                successors.expand(
                        from, (state, changed, rate) -> found |= Arrays.equals(state, 0, variables, to, 0, variables));
            } catch (ModelException e) {
                // This state may not be reachable. If it is, the exploration will meet the error itself.
                return false;
            }
            if (!found) {
                return false;
            }
            from = to;
        }
        return true;
    }

    private long[] shifted(long[] state, long[] gain, long rounds) {
        long[] moved = state.clone();
        for (int slot = 0; slot < variables; slot++) {
            moved[slot] += rounds * gain[slot];
        }
        return moved;
    }
}
