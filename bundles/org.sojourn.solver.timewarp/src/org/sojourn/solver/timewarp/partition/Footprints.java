package org.sojourn.solver.timewarp.partition;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.program.Coloring;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Term;
import org.sojourn.model.core.MemoryPolicy;

/** Which slots and multisets each variant of a program reads, takes from and writes (Zimmermann 2008, Tables 9.1 to 9.3). */
final class Footprints {
    final Program program;

    /** By variant: the positions of the rewards that it earns an impulse of. */
    final int[][] earners;

    final List<RewardStructure> rewards;

    private final Map<Integer, Coloring.Rule> rules = new HashMap<>();

    /** The slots through which tokens pass, which mean nothing between firings. */
    private final BitSet scratch = new BitSet();

    Footprints(Program program) {
        this.program = program;
        this.rewards = program.rewards();
        this.earners = RewardStructure.earners(rewards, program.variants().size());
        program.coloring().ifPresent(coloring -> {
            for (Coloring.Rule rule : coloring.rules()) {
                rules.put(rule.variant(), rule);
                scratch.set(firstSlot(rule), firstSlot(rule) + rule.width());
                scratch.set(rule.intensitySlot());
            }
            coloring.draws().values().forEach(draws -> draws.forEach(draw -> scratch.set(draw.slot())));
            coloring.additions().stream()
                    .flatMap(List::stream)
                    .forEach(added -> scratch.set(added.firstSlot(), added.firstSlot() + added.width() + 1));
        });
    }

    static int firstSlot(Coloring.Rule rule) {
        return rule.takes().get(0).firstSlot();
    }

    static int width(Coloring.Rule rule, Coloring.Take take) {
        int end = rule.takes().stream()
                .mapToInt(Coloring.Take::firstSlot)
                .filter(slot -> slot > take.firstSlot())
                .min()
                .orElse(firstSlot(rule) + rule.width());
        return end - take.firstSlot();
    }

    boolean isState(int slot) {
        return slot < program.variables().size() && !scratch.get(slot);
    }

    Optional<Coloring.Rule> rule(int variant) {
        return Optional.ofNullable(rules.get(variant));
    }

    List<Coloring.Draw> draws(int variant) {
        return program.coloring().map(coloring -> coloring.draws().get(variant)).orElse(List.of());
    }

    List<Coloring.Addition> additions(Effect effect) {
        return program.coloring()
                .map(coloring -> coloring.additions().get(effect.index()))
                .orElse(List.of());
    }

    /** The multisets that it binds tokens of. */
    List<Integer> bags(int variant) {
        return rule(variant).stream()
                .flatMap(rule -> rule.takes().stream())
                .map(Coloring.Take::bag)
                .toList();
    }

    /** Whether its clocks react to every firing in the model. */
    boolean hearsAll(int variant) {
        return program.variants().get(variant).timing() instanceof Timing.Clocked clocked
                && clocked.change() != MemoryPolicy.RESUME;
    }

    /** The slots after whose change its servers have to look again. */
    Set<Integer> watched(int index) {
        Variant variant = program.variants().get(index);
        Set<Integer> slots = variant.intensity().reads();
        if (variant.timing() instanceof Timing.Clocked clocked) {
            slots.addAll(clocked.speed().term().reads());
        }
        rule(index)
                .ifPresent(rule -> Stream.concat(
                                Stream.of(rule.gate(), rule.pace()),
                                rule.joins().stream().flatMap(join -> join.degree().stream()))
                        .forEach(probe -> slots.addAll(probe.term().reads())));
        return slots;
    }

    /** The slots that it needs to know, with those of its tokens. */
    Set<Integer> required(int index) {
        Variant variant = program.variants().get(index);
        Set<Integer> slots = watched(index);
        List<Probe> probes = new ArrayList<>(List.of(variant.weight()));
        if (variant.timing() instanceof Timing.Clocked clocked) {
            clocked.parts().forEach(part -> probes.addAll(part.probes()));
        }
        for (Coloring.Draw draw : draws(index)) {
            slots.add(draw.slot());
            probes.addAll(draw.distribution().probes());
        }
        rule(index).ifPresent(rule -> IntStream.range(0, rule.width()).forEach(i -> slots.add(firstSlot(rule) + i)));
        IntStream.of(earners[index])
                .forEach(reward -> probes.add(rewards.get(reward).impulses().get(index)));
        for (Effect effect : variant.effects()) {
            probes.add(effect.weight());
            effect.updates().forEach((slot, value) -> {
                Optional<Increment> increment = Increment.of(slot, value);
                slots.addAll(increment.map(Increment::amount).orElse(value).reads());
                if (increment.isEmpty()) {
                    slots.add(slot);
                }
            });
        }
        probes.forEach(probe -> slots.addAll(probe.term().reads()));
        return slots;
    }

    /** The state variables that it can change. */
    Set<Integer> written(int variant) {
        return changed(variant, (slot, value) -> true);
    }

    /** Those that it competes for: it takes from them, or sets them and is enabled by them. */
    Set<Integer> inputs(int variant) {
        Set<Integer> watched = watched(variant);
        return changed(
                variant,
                (slot, value) ->
                        Increment.of(slot, value).map(Increment::takes).orElseGet(() -> watched.contains(slot)));
    }

    private Set<Integer> changed(int variant, BiPredicate<Integer, Term> wanted) {
        return program.variants().get(variant).effects().stream()
                .flatMap(effect -> effect.updates().entrySet().stream())
                .filter(update -> isState(update.getKey()) && wanted.test(update.getKey(), update.getValue()))
                .map(Map.Entry::getKey)
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
