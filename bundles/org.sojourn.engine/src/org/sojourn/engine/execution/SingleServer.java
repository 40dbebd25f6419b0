package org.sojourn.engine.execution;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.engine.program.Coloring;

/** Picks one of the enabled bindings evenly, and keeps it until it fires or is disabled. */
final class SingleServer extends Modes {
    private boolean busy;
    private Clock clock;

    SingleServer(Execution run, Coloring.Rule rule) {
        super(run, rule);
        Arrays.setAll(
                matches,
                j -> rule.joins().get(j).degree().isPresent()
                        ? new ListedMatches(run, rule.joins().get(j), variant, binding -> {})
                        : rule.joins().get(j).order().isPresent()
                                ? new OrderedMatches(run, rule.joins().get(j))
                                : new CountedMatches(run, rule.joins().get(j)));
    }

    @Override
    double settle() {
        boolean possible = isOpen();
        boolean kept = busy;
        for (int j = 0; possible && j < matches.length; j++) {
            if (matches[j] instanceof ListedMatches listed) {
                listed.refresh(binding -> Math.min(1, listed.degree(binding)));
            }
            possible = matches[j].any();
            kept = kept && matches[j].holds(chosen[j]);
        }
        if (busy && !(possible && kept)) {
            busy = false;
            if (clocks != null) {
                clocks.interrupt(clock);
            }
        }
        if (!possible) {
            return 0;
        }
        for (int j = 0; !busy && j < matches.length; j++) {
            chosen[j] = matches[j].draw();
        }
        choose();
        if (!busy && clocks != null) {
            clock = clocks.start();
        }
        busy = true;
        return pace();
    }

    @Override
    void choose() {
        load(chosen, run.state());
    }

    @Override
    void begin() {
        choose();
        busy = false;
        if (clocks != null) {
            clocks.complete(clock);
        }
    }

    @Override
    void begin(Binding[] binding) {
        System.arraycopy(binding, 0, chosen, 0, chosen.length);
        begin();
    }

    @Override
    boolean serves(Binding[] binding) {
        return IntStream.range(0, chosen.length)
                .allMatch(j -> Arrays.equals(binding[j].candidates, chosen[j].candidates));
    }

    @Override
    List<Clock> clocksOf(Binding[] binding) {
        return List.of(clock);
    }
}
