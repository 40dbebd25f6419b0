package org.sojourn.picture.game;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.engine.execution.Insight;
import org.sojourn.engine.execution.Steering;

/** Lists the bindings and the branches between which the firing of an option chooses. */
record Ways(Insight insight, Steering steering, BiFunction<long[], long[], String> change) {
    /** None if there is nothing to choose. */
    List<TokenGame.Option> of(TokenGame.Option option, long[] state) {
        List<TokenGame.Option> ways = new ArrayList<>();
        List<Insight.Bound> bindings = insight.bindings(option.variant());
        if (bindings.isEmpty()) {
            branch(option, state, ways);
        }

        for (Insight.Bound bound : bindings) {

            branch(
                    new TokenGame.Option(
                            new Move(option.move().variant(), OptionalInt.of(bound.number()), OptionalInt.empty()),
                            option.name() + bound.text(),
                            option.parts(),
                            option.inTurn() && steering.isNext(option.variant(), bound),
                            bound.remaining()),
                    bound.state(),
                    ways);
        }
        return ways.size() > 1 ? ways : List.of();
    }

    private void branch(TokenGame.Option option, long[] state, List<TokenGame.Option> ways) {
        List<Insight.Branch> branches = insight.branches(option.variant(), state);
        if (branches.size() < 2) {
            ways.add(option);
            return;
        }
        for (Insight.Branch branch : branches.subList(0, Math.min(branches.size(), Insight.MOST_LISTED))) {
            String outcome = Stream.concat(branch.tokens().stream(), Stream.of(change.apply(state, branch.after())))
                    .filter(text -> !text.isEmpty())
                    .collect(Collectors.joining(", "));
            ways.add(new TokenGame.Option(
                    new Move(option.move().variant(), option.move().binding(), OptionalInt.of(branch.effect())),
                    option.name() + " → " + (outcome.isEmpty() ? "no change" : outcome),
                    option.parts(),
                    option.inTurn(),
                    option.remaining()));
        }
    }
}
