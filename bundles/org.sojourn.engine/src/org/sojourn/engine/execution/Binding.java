package org.sojourn.engine.execution;

import java.util.List;

/** A token for each take of a join. */
final class Binding {
    final Matches.Candidate[] candidates;

    /** For each take, the next and then the previous binding of its candidate. A sole take needs none: its candidate has one binding. */
    private Binding[] links;

    /** The clocks of its servers, where those are infinite. */
    List<Clock> clocks = List.of();

    /** How many of a pool's servers work on it. */
    int servers;

    int ticket;

    /** Where it stands among those to look at again, or -1. */
    int stalePosition = -1;

    Binding(Matches.Candidate[] candidates) {
        this.candidates = candidates;
    }

    /** The one after this among the bindings of a take's candidate; null at the end. */
    Binding next(int take) {
        return links == null ? null : links[2 * take];
    }

    /** Makes it the first binding of each of its candidates. */
    void link() {
        if (candidates.length == 1) {
            candidates[0].bindings = this;
            return;
        }
        links = new Binding[2 * candidates.length];
        for (int take = 0; take < candidates.length; take++) {
            Binding first = candidates[take].bindings;
            links[2 * take] = first;
            if (first != null) {
                first.links[2 * take + 1] = this;
            }
            candidates[take].bindings = this;
        }
    }

    void unlink() {
        if (links == null) {
            candidates[0].bindings = null;
            return;
        }
        for (int take = 0; take < candidates.length; take++) {
            Binding next = links[2 * take];
            Binding previous = links[2 * take + 1];
            if (next != null) {
                next.links[2 * take + 1] = previous;
            }
            if (previous != null) {
                previous.links[2 * take] = next;
            } else {
                candidates[take].bindings = next;
            }
        }
    }

    /** Whether all its tokens are still there. */
    boolean isPresent() {
        for (Matches.Candidate candidate : candidates) {
            if (candidate.position < 0) {
                return false;
            }
        }
        return true;
    }
}
