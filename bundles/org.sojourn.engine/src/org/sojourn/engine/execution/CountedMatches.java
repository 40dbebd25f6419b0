package org.sojourn.engine.execution;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.engine.program.Coloring;

/** Where any tokens of a group make a binding, the bindings are only counted, and one is made when it is drawn. */
final class CountedMatches extends Matches {
    private final Urn<Group> urn = new Urn<>();

    CountedMatches(Execution run, Coloring.Join join) {
        super(run, join);
    }

    @Override
    void entered(Candidate candidate) {
        count(candidate.group);
    }

    @Override
    void left(Candidate candidate) {
        count(candidate.group);
    }

    private void count(Group group) {
        double bindings = 1;
        for (int take = 0; take < takes.length; take++) {
            bindings *= group.sizes[take];
        }
        if (bindings > 0) {
            group.ticket = group.ticket < 0 ? urn.add(group) : group.ticket;
            urn.weigh(group.ticket, bindings);
        } else if (group.ticket >= 0) {
            urn.remove(group.ticket);
            group.ticket = -1;
        }
    }

    @Override
    boolean any() {
        return urn.total() > 0;
    }

    @Override
    Binding draw() {
        Group group = urn.draw(run.random());
        Candidate[] chosen = new Candidate[takes.length];
        for (int take = 0; take < chosen.length; take++) {
            chosen[take] =
                    group.get(take, group.sizes[take] == 1 ? 0 : run.random().nextInt(group.sizes[take]));
        }
        return new Binding(chosen);
    }

    @Override
    List<Binding> list(int most) {
        List<Binding> all = new ArrayList<>();
        for (Group group : urn.items().limit(most).toList()) {
            for (int number = 0; all.size() < most && number < urn.weight(group.ticket); number++) {
                Candidate[] chosen = new Candidate[takes.length];
                for (int take = 0, rest = number; take < chosen.length; rest /= group.sizes[take++]) {
                    chosen[take] = group.get(take, rest % group.sizes[take]);
                }
                all.add(new Binding(chosen));
            }
        }
        return all;
    }
}
