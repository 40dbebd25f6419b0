package org.sojourn.engine.execution;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sojourn.engine.program.Coloring;

/** A number of servers. One that is free picks evenly among the bindings that are enabled more often than they have servers. */
final class PooledServers extends Modes {
    /** @param clock null unless the variant has clocks */
    private record Server(Binding binding, Clock clock) {}

    private final ListedMatches bindings;
    private final ToDoubleFunction<Binding> spare = this::spare;
    private final List<Server> busy = new ArrayList<>();

    PooledServers(Execution run, Coloring.Rule rule) {
        super(run, rule);
        bindings = new ListedMatches(run, rule.joins().get(0), variant, binding -> limit(binding, 0));
        matches[0] = bindings;
    }

    @Override
    double settle() {
        if (!isOpen()) {
            while (!busy.isEmpty()) {
                Binding binding = busy.get(0).binding;
                limit(binding, 0);
                bindings.outdate(binding);
            }
            return 0;
        }
        for (bindings.refresh(spare); busy.size() < rule.servers() && bindings.any(); bindings.refresh(spare)) {
            Binding binding = bindings.draw();
            bindings.load(binding);
            busy.add(new Server(binding, clocks == null ? null : clocks.start()));
            binding.servers++;
            bindings.outdate(binding);
        }
        return total();
    }

    private double total() {
        double total = 0;
        for (Server server : busy) {
            bindings.load(server.binding);
            total += pace();
        }
        return total;
    }

    private double spare(Binding binding) {
        double degree = bindings.degree(binding);
        limit(binding, degree);
        return binding.servers < degree ? 1 : 0;
    }

    private void limit(Binding binding, double degree) {
        while (binding.servers > degree) {
            Server server = serversOf(binding).get(run.random().nextInt(binding.servers));
            free(server);
            if (clocks != null) {
                clocks.interrupt(server.clock);
            }
        }
    }

    private List<Server> serversOf(Binding binding) {
        return busy.stream().filter(server -> server.binding == binding).toList();
    }

    private void free(Server server) {
        busy.remove(server);
        server.binding.servers--;
    }

    @Override
    void choose() {
        double rest = run.random().nextDouble() * total();
        for (int i = 0; i < busy.size() && rest >= 0; i++) {
            chosen[0] = busy.get(i).binding;
            bindings.load(chosen[0]);
            rest -= pace();
        }
    }

    @Override
    void begin() {
        if (clocks == null) {
            choose();
            begin(chosen);
        } else {
            Clock ripe = clocks.anyRipe();
            finish(busy.stream()
                    .filter(server -> server.clock == ripe)
                    .findFirst()
                    .orElseThrow());
        }
    }

    @Override
    void begin(Binding[] binding) {
        chosen[0] = binding[0];
        bindings.load(chosen[0]);
        serversOf(chosen[0]).stream()
                .min(Comparator.comparingDouble(server -> clocks == null ? 0 : server.clock.due))
                .ifPresent(this::finish);
    }

    private void finish(Server server) {
        chosen[0] = server.binding;
        free(server);
        if (clocks != null) {
            clocks.complete(server.clock);
        }
        bindings.outdate(chosen[0]);
        bindings.load(chosen[0]);
    }

    @Override
    boolean serves(Binding[] binding) {
        return binding[0].servers > 0;
    }

    @Override
    List<Clock> clocksOf(Binding[] binding) {
        return serversOf(binding[0]).stream().map(Server::clock).toList();
    }
}
