package org.sojourn.engine.execution;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.DistributionTables;
import org.sojourn.engine.analysis.Side;
import org.sojourn.engine.program.Dependencies;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.program.Variant;
import org.sojourn.model.support.UsageException;

/** The tables that all runs of one program share: what each firing has to look at again. */
public final class Wiring {
    final Program program;
    final int exponentials;
    final int firstClocked;
    final int[] levels;
    /** For each immediate variant, less the number of exponential ones: its priority level. */
    final int[] levelOf;
    /** By variant: its one effect, or -1 if it has to choose. */
    final int[] soleEffect;

    final int mostEffects;
    final AffectedVariants affectedVariants;

    final RewardStructure[] rewards;
    final int[][][] affectedRates;
    final int[] deadReaders;

    /** By effect: whether it earns an impulse or can change a rate. */
    final boolean[] concernsLedger;
    /** By variant: the rewards that it earns, as positions in {@link #rewards}, and the amounts. */
    final int[][] earners;

    final Probe[][] impulses;
    /** By reward. */
    final int[][] exponentialEarners;

    /** By the index of a reward whose impulses can be tallied: the reward that says which firings count. */
    final Map<Integer, RewardStructure> counted = new HashMap<>();

    final Optional<TokenWiring> tokens;

    /** The variants that bind tokens. */
    final BitSet binding = new BitSet();

    /** @param observed the rewards that the runs add up */
    public Wiring(Program program, List<RewardStructure> observed) {
        this.program = program;
        List<Variant> variants = program.variants();
        levels = program.priorityLevels();
        exponentials = levels[0];
        firstClocked = levels[levels.length - 1];
        levelOf = new int[firstClocked - exponentials];
        for (int level = 0; level + 1 < levels.length; level++) {
            Arrays.fill(levelOf, levels[level] - exponentials, levels[level + 1] - exponentials, level);
        }
        soleEffect = variants.stream()
                .mapToInt(variant ->
                        variant.hasOneEffect() ? variant.effects().get(0).index() : -1)
                .toArray();
        mostEffects = variants.stream()
                .mapToInt(variant -> variant.effects().size())
                .max()
                .orElse(0);
        Dependencies dependencies = program.dependencies();
        tokens = program.coloring().map(coloring -> new TokenWiring(coloring, dependencies));
        program.coloring().ifPresent(coloring -> coloring.rules().forEach(rule -> binding.set(rule.variant())));
        affectedVariants = new AffectedVariants(dependencies);

        rewards = observed.toArray(RewardStructure[]::new);
        int[][] readers = dependencies.readers(
                observed.stream().map(reward -> reward.rate().term().reads()).toList());
        affectedRates = dependencies.affected(readers);
        deadReaders = readers[program.deadSlot()];
        for (Formula side : Side.formulas(program, DistributionTables.OPTION)) {
            DistributionTables.ofFirings(program, side).ifPresent(both -> {
                if (counted.merge(both.get(0).reward().index(), both.get(1).reward(), (a, b) -> a)
                        != both.get(1).reward()) {
                    throw new UsageException(
                            side.subject() + " adds up the same values as another one; ask for one at a time");
                }
            });
        }
        earners = RewardStructure.earners(observed, variants.size());
        concernsLedger = new boolean[affectedRates.length];
        for (int variant = 0; variant < variants.size(); variant++) {
            for (Effect effect : variants.get(variant).effects()) {
                concernsLedger[effect.index()] =
                        earners[variant].length > 0 || affectedRates[effect.index()].length > 0;
            }
        }
        exponentialEarners = observed.stream()
                .map(reward -> reward.impulses().keySet().stream()
                        .mapToInt(v -> v)
                        .filter(v -> v < exponentials)
                        .toArray())
                .toArray(int[][]::new);
        impulses = IntStream.range(0, variants.size())
                .mapToObj(v -> IntStream.of(earners[v])
                        .mapToObj(position -> rewards[position].impulses().get(v))
                        .toArray(Probe[]::new))
                .toArray(Probe[][]::new);
    }

    public Program program() {
        return program;
    }
}
