package org.sojourn.lang.check;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.statechart.Behaviour;
import org.sojourn.model.statechart.ChartInput;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.FinalState;
import org.sojourn.model.statechart.Send;
import org.sojourn.model.statechart.Signal;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.structure.ChartMove;
import org.sojourn.model.structure.Hierarchy;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** Warns of what is valid in a statechart, but unlikely to be meant. */
record ChartAdvice(Statechart chart, List<ChartMove> moves, Consumer<Finding> report) {
    void give() {
        signals();
        moves.stream()
                .collect(Collectors.groupingBy(ChartMove::source, LinkedHashMap::new, Collectors.toList()))
                .forEach(this::waysOut);
        boolean timed = Models.within(chart, Behaviour.class).stream().anyMatch(each -> each.getDuration() != null)
                || Models.declared(chart, Signal.class).stream()
                        .anyMatch(signal -> signal.getInterval() != null || signal instanceof ChartInput)
                || moves.stream()
                        .map(ChartMove::transition)
                        .anyMatch(t -> t.getDelay() != null || t.getTimeout() != null);
        if (!timed) {
            warn(
                    chart,
                    "nothing in " + Subject.of(chart) + " takes time; give states a 'do', transitions an 'after' (in"
                            + " UML, «RTdelay» with RTduration), or signals an 'every'");
        }
    }

    private void signals() {
        Set<Signal> sent =
                Models.within(chart, Send.class).stream().map(Send::getSignal).collect(Collectors.toSet());
        Set<Signal> awaited = moves.stream()
                .flatMap(move -> move.transition().getTriggers().stream())
                .collect(Collectors.toSet());
        for (Signal signal : Models.declared(chart, Signal.class)) {
            if (awaited.contains(signal)
                    && !(signal instanceof ChartInput)
                    && !sent.contains(signal)
                    && signal.getInterval() == null) {
                warn(
                        signal,
                        "nothing sends " + Subject.of(signal) + ", so what waits for it never happens; add the effect"
                                + " 'send " + Names.spell(signal.getName()) + "', or say how often it comes with"
                                + " 'every' (in UML, «RTdelay» on the signal)");
            }
        }
    }

    private void waysOut(ChartVertex source, List<ChartMove> ways) {
        List<ChartTransition> completions = ways.stream()
                .filter(ChartMove::isCompletion)
                .map(ChartMove::transition)
                .toList();
        boolean leftAtOnce = ways.stream()
                .anyMatch(move -> move.isCompletion()
                        && move.transition().getDelay() == null
                        && move.transition().getGuard() == null
                        && !Hierarchy.isStatic(move.transition().getTarget()));
        for (ChartTransition racer : completions) {
            if (racer.getDelay() != null && leftAtOnce) {
                warn(
                        racer,
                        Subject.of(racer) + " never wins against the one without a delay; to interrupt the activity of "
                                + Subject.of(source) + ", write 'timeout' for 'after'");
            } else if (racer.getDelay() != null && racer.getWeight() != null && completions.size() > 1) {
                warn(
                        racer,
                        "the delays out of " + Subject.of(source) + " race, and a weight only decides a tie; to"
                                + " branch by probability, lead the transitions out of a choice");
            }
        }
        boolean finishes = Hierarchy.regions(source).stream()
                .allMatch(region -> Hierarchy.states(region).stream().anyMatch(FinalState.class::isInstance));
        if (!Hierarchy.regions(source).isEmpty()) {
            composite(source, ways, completions, finishes);
        }
    }

    private void composite(
            ChartVertex state, List<ChartMove> ways, List<ChartTransition> completions, boolean finishes) {
        if (!finishes) {
            completions.forEach(waiting -> warn(
                    waiting,
                    Subject.of(waiting) + " waits until all regions of " + Subject.of(state)
                            + " have finished, but one has no final state"));
        } else if (completions.isEmpty()) {
            ways.stream()
                    .filter(move -> move.interrupts() && Hierarchy.isDeadline(move.transition()))
                    .forEach(move -> warn(
                            move.transition(),
                            "this delay runs from the start of " + Subject.of(state)
                                    + ", and does not wait for its"
                                    + " regions to finish; to wait, make it the state's 'exit', and else"
                                    + " write 'timeout'"));
        }
    }

    private void warn(EObject element, String message) {
        report.accept(Finding.warning(element, message));
    }
}
