package org.sojourn.run;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.program.Variant;
import org.sojourn.exchange.graph.Dot;
import org.sojourn.exchange.graph.MarkovChain;
import org.sojourn.exchange.prism.PrismWriter;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.core.Model;
import org.sojourn.model.net.FluidPlace;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.numerical.phases.Delays;
import org.sojourn.solver.numerical.space.Explorer;
import org.sojourn.solver.numerical.space.Firings;
import org.sojourn.solver.numerical.space.MarkovSpace;
import org.sojourn.solver.numerical.space.RewardRates;

/** Lists the states of a model for the formats that hold them one by one. Each has a limit, past which its file is of no use. */
final class StateListing implements PrismWriter.StateSource {
    private static final int MOST_DRAWN = 10_000;
    private static final int MOST_COMMANDS = 100_000;
    private static final int MOST_ROWS = 1_000_000;

    private final Document document;
    private final Model model;

    StateListing(Document document, Model model) {
        this.document = document;
        this.model = model;
    }

    /** The reachability graph, in which vanishing states are dashed. */
    String dot() {
        Program program = compile(List.of());
        if (program.dependencies().readsTime()) {
            throw program.subject().error("the model reads NOW, so its states cannot be listed");
        }
        Dot dot = new Dot(model.getName());
        Firings firings = new Firings(program);
        Deque<Variant> fired = new ArrayDeque<>();
        walk(program, firings, upTo(MOST_DRAWN), new Explorer.Visitor() {
            private int from;

            @Override
            public void found(long[] state) {
                fired.add(program.variants().get(firings.variant()));
            }

            @Override
            public void arc(int target, double rate) {
                Variant variant = fired.poll();
                String number = variant.timing() instanceof Timing.Clocked ? "" : " (" + Wording.number(rate, 6) + ")";
                dot.edge(from, target, "label", variant.name() + number);
            }

            @Override
            public void endRow(int index, long[] state, boolean enabled) {
                dot.node(
                        from++,
                        "label",
                        program.describe(state),
                        "shape",
                        enabled ? "box" : "octagon",
                        "style",
                        firings.wasVanishing() ? "dashed" : "",
                        "peripheries",
                        index == 0 ? "2" : "");
            }
        });
        return dot.finish();
    }

    @Override
    public Map<String, Long> bounds() {
        Program program = compile(List.of());
        long[] most = new long[program.variables().size()];
        walk(program, new Firings(program), Monitor.SILENT, new Explorer.Visitor() {
            @Override
            public void found(long[] state) {}

            @Override
            public void arc(int target, double rate) {}

            @Override
            public void endRow(int index, long[] state, boolean enabled) {
                Arrays.setAll(most, slot -> Math.max(most[slot], state[slot]));
            }
        });
        List<String> names = names(program);
        return IntStream.range(0, most.length)
                .boxed()
                .collect(Collectors.toMap(names::get, slot -> most[slot], Math::max));
    }

    @Override
    public MarkovChain chain(List<String> observed) {
        return chain(observed, MOST_COMMANDS);
    }

    MarkovChain generator() {
        return chain(List.of(), MOST_ROWS);
    }

    private MarkovChain chain(List<String> observed, int most) {
        Program program = compile(IntStream.range(0, observed.size())
                .mapToObj(i -> "`throughput " + i + "`=TP{" + Names.spell(observed.get(i)) + "}")
                .toList());
        for (Variant variant : program.variants()) {
            if (variant.timing() instanceof Timing.Clocked
                    || program.dependencies().readsTime()) {
                throw variant.subject()
                        .error("the model is no Markov chain: "
                                + (program.dependencies().readsTime()
                                        ? "it reads NOW"
                                        : "the delay of " + variant + " is not exponential"));
            }
        }
        MarkovSpace space = MarkovSpace.explore(new Delays(program).exact(), upTo(most));
        double[][] rates = new RewardRates(
                        space,
                        space.program().measures().stream()
                                .map(measure -> space.program()
                                        .queries()
                                        .get(measure.queries().iterator().next())
                                        .reward())
                                .toList())
                .vectors(Monitor.SILENT);
        Map<Integer, Double> start = new TreeMap<>();
        for (int i = 0; i < space.start().states().length; i++) {
            start.merge(space.start().states()[i], space.start().probabilities()[i], Double::sum);
        }
        return new MarkovChain(
                names(program),
                space.chain().size(),
                index -> values(space, index),
                index -> row(space, index),
                start,
                IntStream.range(0, observed.size()).boxed().collect(Collectors.toMap(observed::get, i -> rates[i])));
    }

    private static List<Object> values(MarkovSpace space, int index) {
        long[] state = space.program().initialState();
        space.get(index, state);
        List<Variable> variables = space.program().variables();
        return IntStream.range(0, variables.size())
                .<Object>mapToObj(slot -> variables.get(slot).kind().box(state[slot]))
                .toList();
    }

    private static SortedMap<Integer, Double> row(MarkovSpace space, int index) {
        SortedMap<Integer, Double> row = new TreeMap<>();
        space.chain().forEachArc(index, (target, rate) -> row.merge(target, rate, Double::sum));
        row.remove(index);
        return row;
    }

    private Program compile(List<String> measures) {
        Program program = document.compile(model, Map.of(), Optional.of(measures));
        if (!Models.within(model, FluidPlace.class).isEmpty()) {
            throw program.subject().error(program.subject() + " has fluid, so its states cannot be listed");
        }
        return program.unfolded(() -> false);
    }

    private static List<String> names(Program program) {
        return program.variables().stream()
                .map(variable -> variable.subject().name())
                .toList();
    }

    private static void walk(Program program, Firings firings, Monitor monitor, Explorer.Visitor visitor) {
        Explorer explorer = new Explorer(program, firings, monitor);
        explorer.table().intern(program.initialState());
        explorer.explore(visitor, 0);
    }

    private Monitor upTo(int states) {
        AtomicLong looks = new AtomicLong(states / Explorer.STATES_PER_CHECK);
        return () -> {
            if (looks.decrementAndGet() < -1) {
                throw Subject.of(model)
                        .error(Subject.of(model) + " has more than " + Wording.count(states, "state")
                                + ", which is the limit of this format");
            }
            return false;
        };
    }
}
