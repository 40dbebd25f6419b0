package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.term.Arithmetic;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.core.MemoryPolicy;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ListLiteral;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** Classifies the delay of an action, and refuses constant arguments that are out of range. */
record TimingBuilder(Scope scope, Probes probes, Subject subject) {

    Timing timing(Action action) {
        List<Timing.Part> parts = new ArrayList<>();
        if (action.getDelay() != null) {
            collect(action.getDelay(), parts);
        }
        parts.removeIf(part -> part.kind() == DistributionKind.DETERMINISTIC
                && part.probes().get(0).isZero());
        if (parts.isEmpty()) {
            return new Timing.Immediate();
        }
        MemoryPolicy interruption = action.isSetInterruption() ? action.getInterruption() : MemoryPolicy.RESTART;
        MemoryPolicy change = action.isSetChange() ? action.getChange() : MemoryPolicy.RESUME;
        Term speed = Terms.toReal(scope.term(action.getSpeed(), Terms.real(1)));
        if (parts.size() > 1 || parts.get(0).kind() != DistributionKind.EXPONENTIAL) {
            parts.stream().filter(Timing.Part::isConstant).forEach(this::validate);
            return new Timing.Clocked(List.copyOf(parts), probes.of(speed), interruption, change);
        }
        Term given = parts.get(0).probes().get(0).term();
        Term rate = action.getSpeed() == null ? given : Terms.times(given, speed);
        if (rate instanceof Term.Constant constant && Double.isNaN(Arithmetic.intensity(constant.value()))) {
            throw subject.error("the rate of " + subject + " is " + Wording.number(constant.value())
                    + ", and must be finite and not negative");
        }
        if (interruption != MemoryPolicy.REPEAT && change != MemoryPolicy.REPEAT) {
            return new Timing.Exponential(rate);
        }
        return clocked(rate, interruption, change);
    }

    /** An external action waits for ever (Zimmermann 2008, Sect. 11.3), and every other delay has a clock to wait for. */
    Timing underControl(Action action) {
        if (!action.getAwaits().isEmpty()) {
            return new Timing.Clocked(List.of(), probes.of(Terms.real(1)), MemoryPolicy.RESTART, MemoryPolicy.RESUME);
        }
        Timing timing = timing(action);
        return timing instanceof Timing.Exponential exponential
                ? clocked(exponential.rate(), MemoryPolicy.RESTART, MemoryPolicy.RESUME)
                : timing;
    }

    private Timing clocked(Term rate, MemoryPolicy interruption, MemoryPolicy change) {
        return new Timing.Clocked(
                List.of(single(DistributionKind.EXPONENTIAL, "rate", Terms.real(1))),
                probes.of(rate),
                interruption,
                change);
    }

    private void validate(Timing.Part part) {
        try {
            part.distribution(probe -> ((Term.Constant) probe.term()).value());
        } catch (IllegalArgumentException e) {
            throw subject.error("in the delay of " + subject + ", " + e.getMessage());
        }
    }

    private void collect(Expression delay, List<Timing.Part> parts) {
        if (Models.within(delay, Call.class).stream()
                .allMatch(call -> DistributionKind.named(call.getFunction()).isEmpty())) {
            parts.add(single(DistributionKind.DETERMINISTIC, "time", scope.term(delay)));
        } else if (delay instanceof BinaryOperation sum) {
            collect(sum.getLeft(), parts);
            collect(sum.getRight(), parts);
        } else {
            parts.add(part((Call) delay));
        }
    }

    Timing.Part part(Call call) {
        DistributionKind kind = DistributionKind.named(call.getFunction()).orElseThrow();
        Map<String, Expression> given = new LinkedHashMap<>();
        kind.bind(call).orElseThrow().forEach((slot, value) -> given.put(slot.name(), value));
        if (kind.isExponential()) {
            return single(DistributionKind.EXPONENTIAL, "rate", rate(given));
        }
        Map<String, List<List<Probe>>> arguments = new LinkedHashMap<>();
        given.forEach((name, value) -> {
            boolean table = entries(value).stream().anyMatch(ListLiteral.class::isInstance);
            arguments.put(
                    name,
                    (table ? entries(value) : List.of(value))
                            .stream()
                                    .map(row -> entries(row).stream()
                                            .map(cell -> probes.ofArgument(scope.term(cell)))
                                            .toList())
                                    .toList());
        });
        return new Timing.Part(kind, arguments);
    }

    private static List<Expression> entries(Expression value) {
        return value instanceof ListLiteral list ? list.getElements() : List.of(value);
    }

    private Term rate(Map<String, Expression> given) {
        if (given.containsKey("rate")) {
            return scope.term(given.get("rate"));
        } else if (given.containsKey("mean")) {
            return Terms.apply(Operation.DIVIDE, Terms.real(1), scope.term(given.get("mean")));
        }
        Term percent = scope.term(given.get("percent"));
        if (percent instanceof Term.Constant constant && !(constant.value() > 0 && constant.value() < 100)) {
            throw subject.error("in the delay of " + subject + ", 'percent' of percentile must lie between 0 and 100");
        }
        Term logarithm = percent instanceof Term.Constant constant
                ? Terms.real(-Math.log1p(-constant.value() / 100))
                : Terms.apply(
                        Operation.LN,
                        Terms.apply(
                                Operation.DIVIDE,
                                Terms.real(100),
                                Terms.apply(Operation.SUBTRACT, Terms.real(100), percent)));
        return Terms.apply(Operation.DIVIDE, logarithm, scope.term(given.get("time")));
    }

    private Timing.Part single(DistributionKind kind, String name, Term value) {
        return new Timing.Part(kind, Map.of(name, List.of(List.of(probes.ofArgument(value)))));
    }
}
