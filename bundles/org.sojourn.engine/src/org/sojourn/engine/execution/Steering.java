package org.sojourn.engine.execution;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.program.Fluid;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;

/** Lets a caller pick the next event of a run, in place of {@link Execution#next}. It is made for play, not for speed. */
public final class Steering {
    /** How a firing stands to the clocks that are running. */
    public enum Turn {
        /** The process could make this firing next. */
        IN_TURN,
        /** It is enabled, but another is due first or has its server. The reachability graph has it, since that ignores clocks. */
        OUT_OF_TURN
    }

    final Execution run;
    private final List<Variant> variants;
    final Repicking repicking;

    public Steering(Execution run) {
        this.run = run;
        this.variants = run.program().variants();
        this.repicking = new Repicking(run);
    }

    /** The variants that can be fired now; none in a dead state. */
    public SortedMap<Integer, Turn> options() {
        run.flowing().ifPresent(flowing -> flowing.depart(this::isAnythingDue));
        OptionalDouble crossing = crossing();
        List<Integer> immediate = highest(enabled(Timing.Immediate.class));
        List<Integer> clocked = enabled(Timing.Clocked.class);
        double instant = immediate.isEmpty() ? Math.min(alarm(), crossing.orElse(Double.POSITIVE_INFINITY)) : run.now();
        SortedMap<Integer, Turn> options = new TreeMap<>();
        if (immediate.isEmpty()) {
            run.raceRate();
            Turn turn = instant > run.now() ? Turn.IN_TURN : Turn.OUT_OF_TURN;
            enabled(Timing.Exponential.class).forEach(variant -> options.put(variant, turn));
            clocked.forEach(variant -> options.put(variant, Turn.OUT_OF_TURN));
            crossing.ifPresent(time -> options.put(
                    run.program().fluid().flatMap(Fluid::tracking).orElseThrow().crossing(), Turn.IN_TURN));
        }
        for (int variant : immediate) {
            if (!Double.isFinite(run.intensity(variant))) {
                throw run.faults()
                        .badValue(
                                variants.get(variant),
                                "weight",
                                variants.get(variant).weight().term(),
                                run.state());
            }
            options.put(variant, Turn.OUT_OF_TURN);
        }
        List<Integer> due = highest(Stream.concat(
                        immediate.stream(),
                        clocked.stream().filter(variant -> crossing.isEmpty() && isDue(variant, instant)))
                .toList());
        due.stream()
                .filter(variant ->
                        due.size() == 1 || run.read(variants.get(variant).weight()) != 0)
                .forEach(variant -> options.put(variant, Turn.IN_TURN));
        List.copyOf(options.keySet())
                .forEach(variant -> repicking.rivals(variant).forEach(rival -> options.put(rival, Turn.OUT_OF_TURN)));
        return options;
    }

    /**
     * Lets as much time pass as the process would, given that this variant is the next to fire; none if it is out of
     * turn. The caller then fires it. Precondition: it is one of the {@link #options}.
     */
    public Turn prepare(int variant) {
        Turn turn = options().get(variant);
        Timing timing = variants.get(variant).timing();
        if (run.intensity(variant) == 0 && !run.program().isCrossing(variant)) {
            repicking.serve(variant);
        }
        double end = Math.min(alarm(), crossing().orElse(Double.POSITIVE_INFINITY));
        if (run.program().isCrossing(variant)) {
            run.waitUntil(
                    end < Double.POSITIVE_INFINITY ? end : run.now() + (run.raceRate() > 0 ? 1 / run.raceRate() : 1));
        } else if (turn == Turn.IN_TURN && timing instanceof Timing.Exponential) {
            // The time to the end of the race, given that it ends before the first clock or threshold, by inversion.
            double rate = run.raceRate();
            double wait = -Math.log1p(run.random().nextDouble() * Math.expm1(-rate * (end - run.now()))) / rate;
            run.waitUntil(Math.min(run.now() + wait, end));
        } else if (timing instanceof Timing.Clocked) {
            if (turn == Turn.IN_TURN && enabled(Timing.Immediate.class).isEmpty()) {
                run.waitUntil(alarm());
            }
            Servers servers = run.contest().serversOf(variant);
            if (servers.ripe() == 0) {
                servers.ripen(servers.first());
            }
        }
        return turn;
    }

    /** The same for a firing with one of the variant's {@link Insight#bindings}. No time passes if no server would end it next. */
    public void prepare(int variant, int binding) {
        if (isNext(variant, new Insight(run).bindings(variant).get(binding))) {
            prepare(variant);
        }
        run.marking.demand(variant, binding);
    }

    /** Whether the next firing of an enabled variant could be one with this binding. */
    public boolean isNext(int variant, Insight.Bound binding) {
        return variants.get(variant).timing() instanceof Timing.Immediate
                || binding.served()
                        && binding.remaining().orElse(0) <= remaining(variant).orElse(0);
    }

    /** How long the first clock of an enabled variant still has to run; empty for a variant without clocks that run out. */
    public OptionalDouble remaining(int variant) {
        return variants.get(variant).timing() instanceof Timing.Clocked
                        && run.intensity(variant) != 0
                        && end(variant) < Double.POSITIVE_INFINITY
                ? OptionalDouble.of(end(variant) - run.now())
                : OptionalDouble.empty();
    }

    boolean isAnythingDue() {
        return !enabled(Timing.Immediate.class).isEmpty() || alarm() <= run.now();
    }

    /** When moving levels hit a threshold, which may be never; empty if they rest, or something else is due before. */
    OptionalDouble crossing() {
        if (run.flowing().isEmpty() || isAnythingDue()) {
            return OptionalDouble.empty();
        }
        double limit = (alarm() - run.now()) * (1 + 1e-9);
        return run.flowing().orElseThrow().lookAhead(limit).stream()
                .filter(time -> time < limit || Double.isInfinite(limit))
                .map(time -> run.now() + time)
                .findFirst();
    }

    private double alarm() {
        return enabled(Timing.Clocked.class).stream()
                .mapToDouble(this::end)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private double end(int variant) {
        Servers servers = run.contest().serversOf(variant);
        return servers.ripe() > 0 ? run.now() : Math.max(run.now(), servers.first().due);
    }

    private boolean isDue(int variant, double instant) {
        return instant < Double.POSITIVE_INFINITY
                && end(variant)
                        <= instant + run.contest().serversOf(variant).first().slack();
    }

    private List<Integer> enabled(Class<? extends Timing> timing) {
        return IntStream.range(0, variants.size())
                .filter(variant -> run.intensity(variant) != 0
                        && timing.isInstance(variants.get(variant).timing()))
                .boxed()
                .toList();
    }

    private List<Integer> highest(List<Integer> candidates) {
        long top = candidates.stream()
                .mapToLong(variant -> variants.get(variant).priority())
                .max()
                .orElse(0);
        return candidates.stream()
                .filter(variant -> variants.get(variant).priority() == top)
                .toList();
    }
}
