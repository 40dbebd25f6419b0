package org.sojourn.engine.execution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sojourn.engine.program.Coloring;

/** A server for each time that each binding is enabled. */
final class InfiniteServers extends Modes {
    private final ListedMatches bindings;
    private final ToDoubleFunction<Binding> weight = this::weight;
    private boolean open;

    InfiniteServers(Execution run, Coloring.Rule rule) {
        super(run, rule);
        bindings = new ListedMatches(run, rule.joins().get(0), variant, binding -> staff(binding, 0));
        matches[0] = bindings;
    }

    @Override
    double settle() {
        boolean wasOpen = open;
        open = isOpen();
        if (clocks != null) {
            if (open != wasOpen) {
                bindings.outdateAll();
            }
            bindings.refresh(weight);
            return clocks.running();
        } else if (!open) {
            return 0;
        }
        bindings.refresh(weight);
        return rule.paceIsBound() || !bindings.any() ? bindings.total() : bindings.total() * pace();
    }

    private double weight(Binding binding) {
        double degree = open ? bindings.degree(binding) : 0;
        if (clocks != null) {
            staff(binding, degree);
            return 0;
        }
        return degree > 0 && rule.paceIsBound() ? degree * pace() : degree;
    }

    /** Precondition: a binding that is to get more clocks is loaded. */
    private void staff(Binding binding, double degree) {
        while (binding.clocks.size() > degree) {
            List<Clock> own = binding.clocks;
            clocks.interrupt(detach(own.get(own.size() == 1 ? 0 : run.random().nextInt(own.size()))));
        }
        while (binding.clocks.size() < degree) {
            Clock clock = clocks.start();
            clock.binding = binding;
            attach(clock);
        }
    }

    /** Most bindings have one clock, and a list that can grow would take two objects to hold it. */
    private static void attach(Clock clock) {
        Binding binding = clock.binding;
        clock.placeInBinding = binding.clocks.size();
        if (binding.clocks.isEmpty()) {
            binding.clocks = List.of(clock);
            return;
        }
        if (binding.clocks.size() == 1) {
            binding.clocks = new ArrayList<>(binding.clocks);
        }
        binding.clocks.add(clock);
    }

    private static Clock detach(Clock clock) {
        List<Clock> own = clock.binding.clocks;
        if (own.size() == 1) {
            clock.binding.clocks = List.of();
        } else {
            Clock last = own.get(own.size() - 1);
            last.placeInBinding = clock.placeInBinding;
            own.set(last.placeInBinding, last);
            own.remove(own.size() - 1);
        }
        clock.binding = null;
        return clock;
    }

    @Override
    void choose() {
        chosen[0] = bindings.draw();
        bindings.load(chosen[0]);
    }

    @Override
    void begin() {
        if (clocks == null) {
            choose();
        } else {
            finish(clocks.anyRipe());
        }
    }

    @Override
    void begin(Binding[] binding) {
        if (clocks == null) {
            chosen[0] = binding[0];
            bindings.load(chosen[0]);
        } else {
            finish(Collections.min(binding[0].clocks, Comparator.comparingDouble(clock -> clock.due)));
        }
    }

    private void finish(Clock clock) {
        chosen[0] = clock.binding;
        clocks.complete(detach(clock));
        bindings.outdate(chosen[0]);
        bindings.load(chosen[0]);
    }

    @Override
    boolean serves(Binding[] binding) {
        return true;
    }

    @Override
    List<Clock> clocksOf(Binding[] binding) {
        return binding[0].clocks;
    }
}
