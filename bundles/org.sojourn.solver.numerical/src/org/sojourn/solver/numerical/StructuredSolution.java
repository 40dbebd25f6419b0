package org.sojourn.solver.numerical;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sojourn.engine.analysis.Memory;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Workers;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.term.Ball;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.chain.Precision;
import org.sojourn.solver.numerical.chain.Stationary;
import org.sojourn.solver.numerical.chain.WarmStart;
import org.sojourn.solver.numerical.phases.Expansion;
import org.sojourn.solver.numerical.symbolic.BlockChain;
import org.sojourn.solver.numerical.symbolic.BlockSweep;
import org.sojourn.solver.numerical.symbolic.Budget;
import org.sojourn.solver.numerical.symbolic.FiringTerms;
import org.sojourn.solver.numerical.symbolic.Intractable;
import org.sojourn.solver.numerical.symbolic.Node;
import org.sojourn.solver.numerical.symbolic.SymbolicSpace;

/** The long-run averages of a large Markov chain with one closed class, from its structure, with no state listed. */
final class StructuredSolution {
    /** A chain with fewer states is listed in the time that it takes to find its structure. */
    static final int WORTH_A_TRY = 1 << 14;

    private static final int WORTH_A_MATRIX = 50_000;

    /** About a third of a second. */
    private static final long STEPS_TO_TRY = 3_000_000;

    private static final int MOST_STATES_PER_TANGIBLE = 2;
    private static final int SAMPLE = 2000;
    private static final int BYTES_PER_STATE = 56;

    private final Expansion expansion;
    private final Program program;
    private final WarmStart warmStart;
    private final Monitor monitor;
    private final Map<String, Object> facts = new LinkedHashMap<>();
    private FiringTerms terms;
    private BlockChain chain;
    private boolean stalled;

    StructuredSolution(Expansion expansion, WarmStart warmStart, Monitor monitor) {
        this.warmStart = warmStart;
        this.expansion = expansion;
        this.program = expansion.program();
        this.monitor = monitor;
    }

    boolean applies(Options options) {
        return options.times().length == 0
                && expansion.isMarkovian()
                && program.sides().isEmpty()
                && program.queries().stream().allMatch(query -> query.question() == Query.Question.AVERAGE);
    }

    /** Whether Gauss-Seidel was tried on the chain, and was too slow. */
    boolean hasStalled() {
        return stalled;
    }

    /**
     * @param insisting whether to do so where it does not pay
     * @return the best attempt, which may be a coarse one if a finer has {@link #hasStalled stalled}; nothing if the
     *     states have to be listed after all
     */
    Optional<Report> solve(boolean insisting, int threads) {
        try (Workers workers = new Workers(threads)) {
            build(insisting);
            return Refinement.best(
                    precision -> solve(precision, workers).map(report -> new Refinement.Attempt(report, true)));
        } catch (Intractable e) {
            return Optional.empty();
        } finally {
            chain = null;
        }
    }

    private void build(boolean insisting) {
        if (!insisting && isMostlyVanishing()) {
            throw new Intractable();
        }
        monitor.progress("building a decision diagram", Double.NaN);
        Budget budget = new Budget(insisting ? Long.MAX_VALUE : STEPS_TO_TRY, monitor);
        SymbolicSpace space = new SymbolicSpace(program, budget);
        terms = space.terms();
        Node tangible = space.where(space.reachable(), terms.tangible());
        double states = space.count(space.reachable()).doubleValue();
        long timed = space.count(tangible).longValue();
        if (states > Integer.MAX_VALUE / 2 || !Memory.hasRoomFor((long) (BYTES_PER_STATE * states))) {
            refuseIfTooLarge(space.count(tangible));
            throw new Intractable();
        }
        if (!insisting && (timed < WORTH_A_MATRIX || states > MOST_STATES_PER_TANGIBLE * timed)) {
            throw new Intractable();
        }
        budget.renew(insisting ? Long.MAX_VALUE : STEPS_TO_TRY + 2 * timed);
        Node closed = space.onlyClosedClass().orElseThrow(Intractable::new);
        if (space.count(closed).equals(BigInteger.ONE)
                || space.where(closed, terms.tangible()).isEmpty()) {
            throw new Intractable();
        }
        chain = new BlockChain(space, closed);
        budget.renew(Long.MAX_VALUE);
        facts.put("states", timed);
        facts.put("arcs", chain.arcs());
    }

    /** Judged by the first states. Vanishing ones would stay in the chain, so that eliminating them is faster. */
    private boolean isMostlyVanishing() {
        if (program.count(Timing.Immediate.class) == 0) {
            return false;
        }
        Enumeration sample = new Enumeration(program, monitor);
        sample.upTo(SAMPLE);
        return MOST_STATES_PER_TANGIBLE * sample.tangible() < SAMPLE;
    }

    /** Listing them would take yet more memory, and minutes to find that out. */
    private void refuseIfTooLarge(BigInteger tangible) {
        if (tangible.doubleValue() * BYTES_PER_STATE > Runtime.getRuntime().maxMemory()) {
            throw program.subject()
                    .error(String.format(
                            Locale.ROOT,
                            "the state space does not fit into the memory of %s: there are %,d states; %s",
                            Memory.limit(),
                            tangible,
                            Memory.ADVICE));
        }
    }

    private Optional<Report> solve(Precision precision, Workers workers) {
        boolean allTangible = terms.tangible().equals(Terms.TRUE);
        // Dividing by the share of the tangible states doubles the error.
        Precision aim = allTangible ? precision : new Precision(precision.relative() / 2, precision.floor());
        Set<String> used = new LinkedHashSet<>(expansion.methods());
        Stationary stationary =
                new Stationary(Stationary.Method.AUTO, aim, workers, monitor, used).startingFrom(warmStart);
        Optional<Approximation> found = stationary.sweep(
                "Gauss-Seidel on a decision diagram", chain.size(), factor -> new BlockSweep(chain, factor));
        stalled = found.isEmpty();
        return found.map(shares -> answers(shares, allTangible).report(String.join(", ", used), facts));
    }

    private Answers answers(Approximation shares, boolean allTangible) {
        Ball time = allTangible ? Ball.exact(1) : chain.weighted(terms.tangible(), shares);
        Answers answers = new Answers(program, new double[0]);
        for (Query query : program.queries()) {
            answers.set(query, quotient(earned(query.reward(), shares), time));
        }
        return answers;
    }

    private Ball earned(RewardStructure reward, Approximation shares) {
        List<Term> parts = new ArrayList<>();
        parts.add(Terms.when(terms.tangible(), Terms.toReal(reward.rate().term()), Terms.ZERO));
        reward.impulses()
                .forEach((variant, impulse) -> parts.add(terms.perFiring(variant, Terms.toReal(impulse.term()))));
        return parts.stream()
                .map(part -> chain.weighted(terms.overVariables(part), shares))
                .reduce((a, b) -> new Ball(a.value() + b.value(), a.radius() + b.radius()))
                .orElseThrow();
    }

    private static Ball quotient(Ball a, Ball b) {
        Term term = Terms.apply(Operation.DIVIDE, new Term.Slot(Kind.REAL, 0), new Term.Slot(Kind.REAL, 1));
        return Ball.of(term, slot -> slot == 0 ? a : b);
    }
}
