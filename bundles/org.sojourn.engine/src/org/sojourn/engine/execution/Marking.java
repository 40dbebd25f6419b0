package org.sojourn.engine.execution;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.program.Coloring;
import org.sojourn.engine.program.Copies;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Tuple;

/** The coloured tokens of a run. It tells the variants that bind them of each one that comes or goes. */
final class Marking {
    private record Reader(Modes modes, Matches matches, int take) {}

    private record Draw(int slot, DelaySampler sampler) {}

    private final Execution run;
    private final Coloring coloring;
    private final TokenWiring wiring;
    private final List<RowTable<Stock>> stocks = new ArrayList<>();
    /** By multiset: all tokens of one that is first-in-first-out, whose stock is only the oldest. */
    private final List<Deque<long[]>> queues = new ArrayList<>();

    /** By variant; null for one that draws nothing. */
    private final Draw[][] draws;

    private final Reader[][] readers;
    private final Modes[] byRule;

    /** Null for a variant that binds nothing. */
    private final Modes[] byVariant;

    private final List<Modes> touched = new ArrayList<>();
    /** Those whose running clocks a firing can change. */
    private final Modes[] following;
    /** The binding with which the next firing is to be made; null to leave that to the servers. */
    private Binding[] demanded;

    /** Starts from the initial tokens. Precondition: no variant that binds tokens has a clock. */
    Marking(Execution run, TokenWiring wiring) {
        this.run = run;
        this.wiring = wiring;
        this.coloring = wiring.coloring;
        byRule = new Modes[coloring.rules().size()];
        byVariant = new Modes[run.program().variants().size()];
        List<List<Reader>> lists = new ArrayList<>();
        for (int bag = 0; bag < coloring.bags().size(); bag++) {
            lists.add(new ArrayList<>());
            stocks.add(new RowTable<>());
            queues.add(new ArrayDeque<>(0));
        }
        draws = new Draw[byVariant.length][];
        coloring.draws()
                .forEach((variant, list) -> draws[variant] = list.stream()
                        .map(draw -> new Draw(
                                draw.slot(),
                                new DelaySampler(
                                        run.program(),
                                        run.program().variants().get(variant),
                                        "a new token",
                                        List.of(draw.distribution()),
                                        run.random())))
                        .toArray(Draw[]::new));
        for (int r = 0; r < byRule.length; r++) {
            Coloring.Rule rule = coloring.rules().get(r);
            Modes modes = rule.infinite()
                    ? new InfiniteServers(run, rule)
                    : rule.servers() > 1 ? new PooledServers(run, rule) : new SingleServer(run, rule);
            byRule[r] = modes;
            byVariant[rule.variant()] = modes;
            for (Matches matches : modes.matches) {
                for (int take = 0; take < matches.takes.length; take++) {
                    lists.get(matches.takes[take].bag()).add(new Reader(modes, matches, take));
                }
            }
        }
        following = Stream.of(byRule)
                .filter(modes -> modes.clocks != null && modes.clocks.follows())
                .toArray(Modes[]::new);
        readers = lists.stream().map(list -> list.toArray(Reader[]::new)).toArray(Reader[][]::new);
        for (int bag = 0; bag < readers.length; bag++) {
            for (Copies tokens : coloring.bags().get(bag).initial()) {
                add(bag, tokens.token().toArray(), tokens.count());
            }
        }
        settle(false);
    }

    /** Loads the binding with which a variant fires, and its random values. */
    void begin(int variant) {
        if (demanded != null) {
            byVariant[variant].begin(demanded);
            demanded = null;
        } else if (byVariant[variant] != null) {
            byVariant[variant].begin();
        }
        for (int i = 0; draws[variant] != null && i < draws[variant].length; i++) {
            try {
                run.state()[draws[variant][i].slot] =
                        Double.doubleToLongBits(draws[variant][i].sampler.sample(run.state()) + 0.0);
            } catch (ArithmeticException e) {
                throw run.faults().explain(e, run.state());
            }
        }
    }

    /** Loads a binding with which an enabled exponential variant might fire. */
    void sample(int variant) {
        if (byVariant[variant] != null) {
            byVariant[variant].choose();
        }
    }

    /** Moves the tokens, after the kernel's step. New ones come first, so that a token that is put back keeps its clocks. */
    void fired(int variant, int effect) {
        long[] state = run.state();
        for (Coloring.Addition addition : wiring.additions[effect]) {
            int end = addition.firstSlot() + addition.width();
            if (state[end] != 0) {
                add(addition.bag(), Arrays.copyOfRange(state, addition.firstSlot(), end), state[end]);
            }
        }
        Modes firing = byVariant[variant];
        for (int j = 0; firing != null && j < firing.matches.length; j++) {
            Coloring.Take[] takes = firing.matches[j].takes;
            for (int take = 0; take < takes.length; take++) {
                Deque<long[]> queue = queues.get(takes[take].bag());
                if (queue.poll() != null && !queue.isEmpty()) {
                    offer(takes[take].bag(), queue.peek(), 1);
                }
                recount(takes[take].bag(), firing.chosen[j].candidates[take].stock, -takes[take].copies());
            }
            firing.fired[j] = firing.chosen[j];
            touch(firing);
        }
        for (int[] rules : wiring.affectedRules[effect]) {
            for (int rule : rules) {
                touch(byRule[rule]);
            }
        }
        for (int[] joins : wiring.affectedJoins[effect]) {
            for (int join : joins) {
                Modes modes = byRule[wiring.ruleOfJoin[join]];
                ((ListedMatches) modes.matches[wiring.positionOfJoin[join]]).outdateAll();
                touch(modes);
            }
        }
        settle(following.length > 0 && !run.program().variants().get(variant).internal());
    }

    private void add(int bag, long[] token, long copies) {
        if (!coloring.bags().get(bag).fifo()) {
            offer(bag, token, copies);
            return;
        }
        if (queues.get(bag).isEmpty()) {
            offer(bag, token, 1);
        }
        for (long copy = 0; copy < copies; copy++) {
            queues.get(bag).add(token);
        }
    }

    private void offer(int bag, long[] token, long copies) {
        Stock stock = stocks.get(bag).find(token);
        if (stock == null) {
            stock = new Stock(token, readers[bag].length);
            stocks.get(bag).add(stock);
        }
        recount(bag, stock, copies);
    }

    private void recount(int bag, Stock stock, long change) {
        long before = stock.count;
        stock.count += change;
        if (stock.count == 0) {
            stocks.get(bag).remove(stock);
        }
        for (int i = 0; i < readers[bag].length; i++) {
            Reader reader = readers[bag][i];
            long needed = reader.matches.takes[reader.take].copies();
            Matches.Candidate candidate = stock.candidates[i];
            if (candidate != null && stock.count < needed) {
                stock.candidates[i] = null;
                reader.matches.leave(candidate);
            } else if (candidate != null) {
                reader.matches.recounted(candidate);
            } else if (before < needed && stock.count >= needed) {
                try {
                    stock.candidates[i] = reader.matches.enter(reader.take, stock);
                } catch (ArithmeticException e) {
                    throw undefined(
                            reader.modes,
                            "the token " + coloring.bags().get(bag).text().apply(stock.token()),
                            e);
                }
            }
            touch(reader.modes);
        }
    }

    private void touch(Modes modes) {
        if (!modes.touched) {
            modes.touched = true;
            touched.add(modes);
        }
    }

    /** @param changed whether the change policies apply */
    private void settle(boolean changed) {
        while (!touched.isEmpty()) {
            Modes modes = touched.remove(touched.size() - 1);
            modes.touched = false;
            try {
                run.setIntensity(modes.rule.variant(), modes.rule.intensitySlot(), modes.settle());
            } catch (ArithmeticException e) {
                throw undefined(modes, "one of its bindings", e);
            }
        }
        for (Modes modes : following) {
            modes.clocks.follow(changed);
        }
    }

    private ModelException undefined(Modes modes, String what, ArithmeticException failure) {
        return run.faults()
                .at(
                        modes.variant.subject(),
                        "the guard, delay or weight of " + modes.variant + " cannot be computed for " + what + ": "
                                + Faults.reason(failure),
                        run.state());
    }

    /** The binding of a variant that has just fired, as in {@code (x = 1)}; empty if it binds nothing. */
    String lastBinding(int variant) {
        return modesOf(variant).map(modes -> modes.describe(modes.fired)).orElse("");
    }

    /** Empty if the variant binds nothing. */
    Optional<Modes> modesOf(int variant) {
        return Optional.ofNullable(byVariant[variant]);
    }

    /** Makes the next firing, which must be the variant's, use a binding from its list. */
    void demand(int variant, int binding) {
        demanded = byVariant[variant].list(Insight.MOST_LISTED).get(binding);
    }

    /** The first tokens of a multiset: the oldest of a queue, and else the least. */
    List<Copies> content(int bag, int most) {
        return (coloring.bags().get(bag).fifo()
                        ? queues.get(bag).stream().map(token -> new Copies(new Tuple(token), 1))
                        : stocks.get(bag).stream()
                                .map(stock -> new Copies(stock.token(), stock.count))
                                .sorted(Comparator.comparing(Copies::token)))
                .limit(most)
                .toList();
    }

    long size(int bag) {
        return coloring.bags().get(bag).fifo()
                ? queues.get(bag).size()
                : stocks.get(bag).stream().mapToLong(stock -> stock.count).sum();
    }
}
