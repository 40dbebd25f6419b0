package org.sojourn.solver.timewarp.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.program.Coloring;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/** Turns a region into a plan, by moving its terms to slots of its own. */
final class Planner {
    private final Footprints footprints;
    private final Region region;
    private final Code code;
    private final Map<Integer, Integer> slots = new HashMap<>();
    private final List<Variable> variables = new ArrayList<>();
    private final Map<Integer, Integer> bags = new LinkedHashMap<>();
    private final Map<Integer, Integer> columns = new LinkedHashMap<>();
    private final Map<Term, Term> moved = new IdentityHashMap<>();

    Planner(Footprints footprints, Region region, Code code) {
        this.footprints = footprints;
        this.region = region;
        this.code = code;
        List<Variable> all = footprints.program.variables();
        region.known.forEach(slot -> declare(slot, all.get(slot)));
        SortedSet<Integer> passing = new TreeSet<>();
        for (int variant : region.variants) {
            passing.addAll(footprints.required(variant));
            passing.addAll(footprints.written(variant));
            footprints.bags(variant).forEach(bag -> bags.putIfAbsent(bag, bags.size()));
        }
        passing.headSet(all.size()).stream()
                .filter(slot -> !region.known.contains(slot))
                .forEach(slot -> declare(
                        slot,
                        new Variable(all.get(slot).subject(), all.get(slot).kind(), 0, true)));
        slots.put(footprints.program.timeSlot(), variables.size() + 1);
        code.reserve(variables.size());
    }

    private void declare(int slot, Variable variable) {
        slots.put(slot, variables.size());
        variables.add(variable);
    }

    int slot(int ofProgram) {
        return slots.get(ofProgram);
    }

    /** By the program's number, the unit's. */
    Map<Integer, Integer> bags() {
        return bags;
    }

    /** @param priorities all of the program's, rising */
    Plan plan(long[] priorities) {
        Plan.Activity[] activities = new Plan.Activity[region.variants.size()];
        Arrays.setAll(activities, index -> activity(index, priorities));
        Plan.Earning[] rates = region.rates.entrySet().stream()
                .map(rate -> earning(rate.getKey(), Terms.join(Operation.ADD, rate.getValue(), Terms.ZERO)))
                .toArray(Plan.Earning[]::new);
        return new Plan(
                region.index,
                region.known.stream().mapToInt(slot -> slot).toArray(),
                List.copyOf(variables),
                activities,
                (int) Stream.of(activities)
                        .filter(activity -> activity.variant().timing() instanceof Timing.Exponential)
                        .count(),
                bags.keySet().stream()
                        .map(bag -> footprints
                                .program
                                .coloring()
                                .orElseThrow()
                                .bags()
                                .get(bag))
                        .toList(),
                columns.keySet().stream().mapToInt(reward -> reward).toArray(),
                rates);
    }

    private Plan.Earning earning(int reward, Term amount) {
        columns.putIfAbsent(reward, columns.size());
        return new Plan.Earning(columns.get(reward), probe(amount), footprints.rewards.get(reward));
    }

    private Plan.Activity activity(int index, long[] priorities) {
        int origin = region.variants.get(index);
        Variant variant = footprints.program.variants().get(origin);
        return new Plan.Activity(
                index,
                origin,
                new Variant(
                        variant.subject(),
                        variant.mode(),
                        timing(variant.timing()),
                        variant.priority(),
                        move(variant.degree()),
                        probe(variant.weight().term()),
                        variant.effects().stream().map(this::effect).toList(),
                        variant.internal()),
                Arrays.binarySearch(priorities, variant.priority()),
                probe(variant.intensity()),
                variant.timing() instanceof Timing.Clocked clocked
                        && clocked.parts().stream()
                                .flatMap(part -> part.probes().stream())
                                .anyMatch(probe -> probe.term().reads().contains(footprints.program.timeSlot())),
                footprints.rule(origin).map(this::rule),
                footprints.draws(origin).stream()
                        .map(draw -> new Coloring.Draw(slot(draw.slot()), part(draw.distribution())))
                        .toList(),
                IntStream.of(footprints.earners[origin])
                        .mapToObj(reward -> earning(
                                reward,
                                footprints
                                        .rewards
                                        .get(reward)
                                        .impulses()
                                        .get(origin)
                                        .term()))
                        .toArray(Plan.Earning[]::new));
    }

    private Timing timing(Timing timing) {
        if (timing instanceof Timing.Clocked clocked) {
            return new Timing.Clocked(
                    clocked.parts().stream().map(this::part).toList(),
                    probe(clocked.speed().term()),
                    clocked.interruption(),
                    clocked.change());
        }
        return timing instanceof Timing.Exponential exponential
                ? new Timing.Exponential(move(exponential.rate()))
                : timing;
    }

    private Timing.Part part(Timing.Part part) {
        Map<String, List<List<Probe>>> arguments = new LinkedHashMap<>();
        part.arguments()
                .forEach((name, rows) -> arguments.put(
                        name,
                        rows.stream()
                                .map(row -> row.stream()
                                        .map(cell -> cell.isConstant() ? cell : probe(cell.term()))
                                        .toList())
                                .toList()));
        return new Timing.Part(part.kind(), arguments);
    }

    /** What is added to a variable that the unit does not know is left in that variable's slot. */
    private Effect effect(Effect effect) {
        Map<Integer, Term> updates = new TreeMap<>();
        effect.updates()
                .forEach((slot, value) -> updates.put(
                        slot(slot),
                        move(
                                isBlind(slot)
                                        ? Increment.of(slot, value)
                                                .orElseThrow()
                                                .amount()
                                        : value)));
        return code.effect(probe(effect.weight().term()), updates);
    }

    boolean isBlind(int slot) {
        return footprints.isState(slot) && !region.known.contains(slot);
    }

    private Plan.Rule rule(Coloring.Rule rule) {
        return new Plan.Rule(
                rule.servers(),
                slot(Footprints.firstSlot(rule)),
                rule.width(),
                rule.joins().stream().map(join -> join(rule, join)).toArray(Plan.Join[]::new),
                probe(rule.gate().term()),
                probe(rule.pace().term()),
                rule.paceIsBound());
    }

    private Plan.Join join(Coloring.Rule rule, Coloring.Join join) {
        Optional<Term> degree = join.degree()
                .map(Probe::term)
                .or(() -> join.order()
                        .map(order -> order.strict()
                                ? Terms.less(order.low().term(), order.high().term())
                                : Terms.not(Terms.less(
                                        order.high().term(), order.low().term()))));
        Optional<Term> pace = Optional.of(rule.pace().term()).filter(any -> rule.infinite() && rule.paceIsBound());
        return new Plan.Join(
                join.takes().stream().map(take -> take(rule, take)).toArray(Plan.Take[]::new),
                degree.map(this::probe),
                pace.map(this::probe),
                Stream.concat(degree.stream(), pace.stream())
                        .flatMap(term -> term.reads().stream())
                        .filter(footprints::isState)
                        .mapToInt(this::slot)
                        .toArray());
    }

    private Plan.Take take(Coloring.Rule rule, Coloring.Take take) {
        return new Plan.Take(
                bags.get(take.bag()),
                slot(take.firstSlot()),
                Footprints.width(rule, take),
                take.copies(),
                probe(take.filter().term()),
                take.key().stream().map(part -> probe(part.term())).toArray(Probe[]::new));
    }

    private Probe probe(Term term) {
        return code.probe(move(term));
    }

    private Term move(Term term) {
        if (term instanceof Term.Apply apply) {
            if (!moved.containsKey(term)) {
                List<Term> operands = new ArrayList<>();
                apply.operands().forEach(operand -> operands.add(move(operand)));
                moved.put(term, new Term.Apply(apply.operation(), operands, apply.kind(), apply.size()));
            }
            return moved.get(term);
        }
        return term instanceof Term.Slot slot ? new Term.Slot(slot.kind(), slot(slot.index())) : term;
    }
}
