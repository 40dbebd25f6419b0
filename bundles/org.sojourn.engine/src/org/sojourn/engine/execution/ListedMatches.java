package org.sojourn.engine.execution;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.sojourn.engine.program.Coloring;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Variant;
import org.sojourn.model.support.Wording;

/** Keeps each combination of the tokens of a group, for where each has a guard, a rate or clocks of its own. */
final class ListedMatches extends Matches {
    private static final int MOST_BINDINGS = 2_000_000;

    private final Probe degree;
    private final Variant variant;
    private final Consumer<Binding> dropped;
    private final Urn<Binding> urn = new Urn<>();
    private final List<Binding> stale = new ArrayList<>();

    /** @param dropped is told of each binding that has lost a token */
    ListedMatches(Execution run, Coloring.Join join, Variant variant, Consumer<Binding> dropped) {
        super(run, join);
        this.degree = join.degree().orElseThrow();
        this.variant = variant;
        this.dropped = dropped;
    }

    @Override
    void entered(Candidate candidate) {
        if (takes.length == 1) {
            add(new Binding(new Candidate[] {candidate}));
        } else {
            combine(candidate, new Candidate[takes.length], 0);
        }
    }

    private void combine(Candidate fresh, Candidate[] chosen, int take) {
        if (take == takes.length) {
            add(new Binding(chosen.clone()));
        } else if (take == fresh.take) {
            chosen[take] = fresh;
            combine(fresh, chosen, take + 1);
        } else {
            for (int i = 0; i < fresh.group.sizes[take]; i++) {
                chosen[take] = fresh.group.get(take, i);
                combine(fresh, chosen, take + 1);
            }
        }
    }

    private void add(Binding binding) {
        if (urn.size() == MOST_BINDINGS) {
            throw run.faults()
                    .at(
                            variant.subject(),
                            variant + " has more than " + Wording.count(MOST_BINDINGS, "combination")
                                    + " of tokens to look at, which is the limit; does a place grow without bound?",
                            run.state());
        }
        binding.link();
        binding.ticket = urn.add(binding);
        outdate(binding);
    }

    @Override
    void left(Candidate candidate) {
        while (candidate.bindings != null) {
            Binding binding = candidate.bindings;
            binding.unlink();
            if (binding.stalePosition >= 0) {
                unlist(binding);
            }
            urn.remove(binding.ticket);
            dropped.accept(binding);
        }
    }

    @Override
    void recounted(Candidate candidate) {
        for (Binding binding = candidate.bindings; binding != null; binding = binding.next(candidate.take)) {
            outdate(binding);
        }
    }

    void outdate(Binding binding) {
        if (binding.stalePosition < 0) {
            binding.stalePosition = stale.size();
            stale.add(binding);
        }
    }

    void outdateAll() {
        urn.items().forEach(this::outdate);
    }

    private void unlist(Binding binding) {
        Binding last = stale.remove(stale.size() - 1);
        if (last != binding) {
            last.stalePosition = binding.stalePosition;
            stale.set(last.stalePosition, last);
        }
        binding.stalePosition = -1;
    }

    /** Gives a new weight to each binding that may have changed. */
    void refresh(ToDoubleFunction<Binding> weight) {
        while (!stale.isEmpty()) {
            Binding binding = stale.get(stale.size() - 1);
            unlist(binding);
            urn.weigh(binding.ticket, weight.applyAsDouble(binding));
        }
    }

    /** How many times at once a binding is enabled. Unless that is 0, it is left loaded. */
    double degree(Binding binding) {
        long times = Long.MAX_VALUE;
        for (Candidate candidate : binding.candidates) {
            long needed = 0;
            for (int take = 0; take < takes.length; take++) {
                needed += binding.candidates[take].stock == candidate.stock ? takes[take].copies() : 0;
            }
            times = Math.min(times, candidate.stock.count / needed);
        }
        if (times == 0) {
            return 0;
        }
        load(binding);
        return Math.min(times, read(degree));
    }

    double total() {
        return urn.total();
    }

    @Override
    boolean any() {
        return total() > 0;
    }

    @Override
    Binding draw() {
        return urn.draw(run.random());
    }

    @Override
    List<Binding> list(int most) {
        return urn.items().filter(binding -> degree(binding) > 0).limit(most).toList();
    }

    @Override
    boolean holds(Binding binding) {
        return binding.isPresent() && urn.weight(binding.ticket) > 0;
    }
}
