package org.sojourn.engine.execution;

import java.util.ArrayList;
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
        if (servers != null) {
            if (open != wasOpen) {
                bindings.outdateAll();
            }
            bindings.refresh(weight);
            return servers.clocks();
        } else if (!open) {
            return 0;
        }
        bindings.refresh(weight);
        return rule.paceIsBound() || !bindings.any() ? bindings.total() : bindings.total() * pace();
    }

    private double weight(Binding binding) {
        double degree = open ? bindings.degree(binding) : 0;
        if (servers != null) {
            staff(binding, degree);
            return 0;
        }
        return degree > 0 && rule.paceIsBound() ? degree * pace() : degree;
    }

    /** Precondition: a binding that is to get more clocks is loaded. */
    private void staff(Binding binding, double degree) {
        if (degree > 0 && binding.clocks.isEmpty()) {
            binding.clocks = new ArrayList<>(1);
        }
        List<Clock> clocks = binding.clocks;
        while (clocks.size() > degree) {
            dismiss(clocks.get(clocks.size() == 1 ? 0 : run.random().nextInt(clocks.size())));
        }
        while (clocks.size() < degree) {
            Clock clock = servers.hire();
            clock.binding = binding;
            clock.placeInBinding = clocks.size();
            clocks.add(clock);
        }
    }

    private void dismiss(Clock clock) {
        List<Clock> clocks = clock.binding.clocks;
        Clock last = clocks.remove(clocks.size() - 1);
        if (last != clock) {
            last.placeInBinding = clock.placeInBinding;
            clocks.set(last.placeInBinding, last);
        }
        clock.binding = null;
        servers.dismiss(clock);
    }

    @Override
    void choose() {
        chosen[0] = bindings.draw();
        bindings.load(chosen[0]);
    }

    @Override
    void begin() {
        if (servers == null) {
            choose();
        } else {
            Clock clock = servers.anyRipe();
            chosen[0] = clock.binding;
            dismiss(clock);
            bindings.outdate(chosen[0]);
            bindings.load(chosen[0]);
        }
    }
}
