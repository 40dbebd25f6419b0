package org.sojourn.engine.execution;

import java.util.Arrays;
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
            if (servers != null) {
                servers.dismiss(clock);
            }
        }
        if (!possible) {
            return 0;
        }
        for (int j = 0; !busy && j < matches.length; j++) {
            chosen[j] = matches[j].draw();
        }
        choose();
        if (!busy && servers != null) {
            clock = servers.hire();
        }
        busy = true;
        return pace();
    }

    @Override
    void choose() {
        for (int j = 0; j < matches.length; j++) {
            matches[j].load(chosen[j]);
        }
    }

    @Override
    void begin() {
        choose();
        busy = false;
        if (servers != null) {
            servers.dismiss(clock);
        }
    }
}
