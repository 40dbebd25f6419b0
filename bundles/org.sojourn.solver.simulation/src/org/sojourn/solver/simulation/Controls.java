package org.sojourn.solver.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Side;
import org.sojourn.engine.compile.Extension;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.Query.Question;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.support.Numbers;
import org.sojourn.model.support.UsageException;

/** Finds control variates: rewards whose mean is known, and whose chance deviations go along with a measure's. */
final class Controls {
    static final Option<List<String>> OPTION = new Option<>(
            "control",
            "Control variates",
            "WHAT",
            "Narrow the intervals by terms whose values are known, separated by commas, such as TP{arrive}=0.8; or"
                    + " by auto, which derives such terms.",
            "",
            List.of(),
            Side::items);

    /** Each one costs a degree of freedom. */
    private static final int MOST_COUNTS = 16;

    private static final int MOST_OBSERVED = 3;

    /** A query, with the value that it is known to have. */
    record Control(Query query, double mean) {}

    private Controls() {}

    private static List<String> given(Options options) {
        return options.find(OPTION).orElse(List.of()).stream()
                .filter(item -> !item.equals("auto"))
                .toList();
    }

    static List<Side> sides(Options options) {
        return given(options).stream()
                .map(item -> {
                    if (item.lastIndexOf('=') < Math.max(1, item.lastIndexOf('}'))) {
                        throw new UsageException("--control takes auto or TERM=VALUE, not '" + item + "'");
                    }
                    return new Side(OPTION, item, item.substring(0, item.lastIndexOf('=')));
                })
                .toList();
    }

    static List<Control> of(Program program, Options options, Extension extension) {
        List<Control> controls = new ArrayList<>();
        for (Formula side : Side.formulas(program, OPTION)) {
            String item = side.subject().name();
            controls.add(new Control(
                    Side.query(program, side),
                    Numbers.real(item.substring(item.lastIndexOf('=') + 1), "the value of a control")));
        }
        if (!controls.isEmpty() && options.times().length > 1) {
            throw new UsageException(
                    "the known value of a control belongs to one time; give one with --at, or use --control auto");
        }
        if (options.find(OPTION).orElse(List.of()).contains("auto")) {
            Question question = options.times().length > 0 ? Question.ACCUMULATED : Question.AVERAGE;
            gains(program)
                    .forEach(gain -> controls.add(new Control(martingale(program, gain, question, extension), 0)));
        }
        return controls;
    }

    /**
     * What exponential variants gain at a firing: 1 for one of them; the change of an observed value, or of its square;
     * and that value itself for one of them.
     */
    private static List<Map<Integer, Term>> gains(Program program) {
        int exponentials = program.count(Timing.Exponential.class);
        List<Map<Integer, Term>> gains = new ArrayList<>();
        IntStream.range(0, Math.min(exponentials, MOST_COUNTS))
                .filter(variant -> !program.variants().get(variant).internal())
                .forEach(variant -> gains.add(Map.of(variant, Terms.real(1))));
        List<Integer> slots = program.rewards().stream()
                .flatMap(reward -> Stream.concat(
                        Stream.of(reward.rate().term()),
                        reward.impulses().keySet().stream()
                                .map(v -> program.variants().get(v).degree())))
                .flatMap(term -> term.reads().stream())
                .filter(slot -> slot < program.deadSlot())
                .distinct()
                .limit(MOST_OBSERVED)
                .toList();
        for (int slot : slots) {
            Term value =
                    Terms.toReal(new Term.Slot(program.variables().get(slot).kind(), slot));
            for (Term power :
                    List.of(value, Terms.times(value, value), Terms.times(value, Terms.times(value, value)))) {
                Map<Integer, Term> changes = new HashMap<>();
                IntStream.range(0, exponentials)
                        .forEach(v -> program.variants().get(v).effects().stream()
                                .filter(effect -> effect.updates().containsKey(slot)
                                        && program.variants().get(v).hasOneEffect()
                                        && !program.variants().get(v).internal())
                                .forEach(effect -> changes.put(
                                        v,
                                        Terms.apply(
                                                Operation.SUBTRACT,
                                                Terms.substitute(power, effect.updates()),
                                                power))));
                gains.add(changes);
            }
        }
        return gains.stream()
                .filter(gain -> !gain.isEmpty()
                        && gain.values().stream().noneMatch(term -> term.reads().contains(program.timeSlot())))
                .toList();
    }

    /** The gains at firings, less the rate at which they are expected, have the mean 0 in any model. */
    private static Query martingale(Program program, Map<Integer, Term> gains, Question question, Extension extension) {
        List<Term> expected = new TreeMap<>(gains)
                .entrySet().stream()
                        .map(gain -> {
                            Term rate = program.variants().get(gain.getKey()).intensity();
                            return Terms.when(Terms.positive(rate), Terms.times(rate, gain.getValue()), Terms.ZERO);
                        })
                        .toList();
        return extension.ask(
                question,
                Terms.apply(Operation.SUBTRACT, Terms.ZERO, Terms.join(Operation.ADD, expected, Terms.ZERO)),
                gains,
                program.subject());
    }
}
