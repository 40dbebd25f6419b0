package org.sojourn.solver.timewarp.unit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.sojourn.engine.program.Timing;
import org.sojourn.solver.timewarp.partition.Plan;
import org.sojourn.solver.timewarp.time.Moment;

/**
 * Sets the servers of an activity to work on its bindings (Zimmermann 2008, Sects. 2.3.1 and 6.2). Infinitely many serve
 * each as often as it is enabled. Of a limited number, a free one picks evenly among the bindings that lack a server, and
 * keeps its pick while that lasts.
 */
final class Modes {
    private final Frame frame;
    private final List<long[]> changed = new ArrayList<>();

    Modes(Frame frame) {
        this.frame = frame;
    }

    static String paceName(Plan.Activity activity) {
        return activity.variant().timing() instanceof Timing.Exponential ? "rate" : "weight";
    }

    /** The token of a take, in a row that starts at some slot. */
    static long[] token(Plan.Take take, long[] row, int firstSlot) {
        return Arrays.copyOfRange(row, take.firstSlot() - firstSlot, take.firstSlot() - firstSlot + take.width());
    }

    /**
     * Brings an activity up to date with the tokens and the state.
     *
     * @param changes whether the change policy applies
     */
    void refresh(Plan.Activity activity, boolean changes) {
        if (activity.rule().isPresent()) {
            frame.state.intensities[activity.index()] =
                    refresh(activity, activity.rule().get(), changes);
        } else if (activity.hasClocks()) {
            Servers servers = frame.servers(activity);
            servers.staff(Servers.UNBOUND, frame.read(activity.intensity()), frame);
            servers.follow(changes, frame);
        } else {
            frame.state.intensities[activity.index()] = frame.read(activity.intensity());
        }
    }

    private double refresh(Plan.Activity activity, Plan.Rule rule, boolean changes) {
        boolean open = frame.read(rule.gate()) != 0;
        Matches[] old = frame.state.matches[activity.index()];
        Matches[] matches = new Matches[rule.joins().length];
        changed.clear();
        for (int j = 0; j < matches.length; j++) {
            matches[j] = old == null ? new Matches(activity, rule.joins()[j]) : new Matches(old[j]);
            matches[j].update(open, frame, changed::add);
        }
        frame.state.matches[activity.index()] = matches;
        if (rule.infinite() && !activity.hasClocks()) {
            double total = open ? matches[0].enabled().total : 0;
            return total == 0 || rule.paceIsBound() ? total : total * pace(activity);
        }
        Servers servers = frame.servers(activity);
        if (!open) {
            servers.forEach(server -> servers.limit(server.binding(), 0, frame));
        } else if (rule.infinite()) {
            staffAll(servers, matches[0].enabled());
        } else {
            pick(activity, rule, servers, matches);
        }
        servers.follow(changes, frame);
        return activity.hasClocks() ? 0 : total(activity, servers);
    }

    private void staffAll(Servers servers, Tree<Double> enabled) {
        if (servers.size() == 0) {
            enabled.forEach(binding -> servers.staff(binding.key, binding.value, frame));
        } else {
            changed.forEach(binding ->
                    servers.staff(binding, Objects.requireNonNullElse(enabled.find(binding).value, 0.0), frame));
        }
    }

    private void pick(Plan.Activity activity, Plan.Rule rule, Servers servers, Matches[] matches) {
        servers.forEach(server -> {
            frame.load(activity, server.binding());
            double degree = Double.POSITIVE_INFINITY;
            for (Matches join : matches) {
                degree = Math.min(degree, join.degree(frame));
            }
            servers.limit(server.binding(), degree, frame);
        });
        if (rule.servers() > 1) {
            pickSeveral(rule.servers(), servers, matches[0].enabled());
        } else if (servers.size() < rule.servers()) {
            for (Matches join : matches) {
                if (!join.any()) {
                    return;
                }
            }
            for (Matches join : matches) {
                join.draw(frame);
            }
            servers.hire(Arrays.copyOfRange(frame.slots, rule.firstSlot(), rule.firstSlot() + rule.width()), frame);
        }
    }

    private void pickSeveral(long most, Servers servers, Tree<Double> enabled) {
        Tree<Double> lacking = enabled;
        while (servers.size() < most && !lacking.isEmpty()) {
            Tree<Double> binding = lacking.draw(frame.random);
            if (servers.count(binding.key) < binding.value) {
                servers.hire(binding.key, frame);
            } else {
                lacking = lacking.without(binding.key);
            }
        }
    }

    private double pace(Plan.Activity activity) {
        return frame.pace(
                activity.variant(),
                paceName(activity),
                activity.rule().orElseThrow().pace());
    }

    private double total(Plan.Activity activity, Servers servers) {
        double total = 0;
        for (int i = 0; i < servers.size(); i++) {
            frame.load(activity, servers.get(i).binding());
            total += pace(activity);
        }
        return total;
    }

    /** Draws and loads the binding with which an activity fires, and frees its server. */
    Servers.Server begin(Plan.Activity activity) {
        Servers.Server server = Servers.NOBODY;
        if (activity.hasClocks()) {
            Servers servers = frame.servers(activity);
            server = servers.clock(frame.pick(servers.ripe()));
            servers.release(server);
        } else if (activity.rule().filter(Plan.Rule::infinite).isPresent()) {
            long[] binding = frame.state.matches[activity.index()][0].enabled().draw(frame.random).key;
            server = new Servers.Server(0, binding, 0, 0, Moment.NEVER);
        } else if (activity.rule().isPresent()) {
            Servers servers = frame.servers(activity);
            double rest =
                    servers.size() == 1 ? 0 : frame.random.nextDouble() * frame.state.intensities[activity.index()];
            for (int i = 0; i < servers.size() && rest >= 0; i++) {
                server = servers.get(i);
                frame.load(activity, server.binding());
                rest -= pace(activity);
            }
            servers.release(server);
        }
        frame.load(activity, server.binding());
        return server;
    }

    /** Takes the tokens of a binding from their multisets. */
    void consume(Plan.Rule rule, long[] binding) {
        for (Plan.Join join : rule.joins()) {
            for (Plan.Take take : join.takes()) {
                frame.move(take.bag(), token(take, binding, rule.firstSlot()), -take.copies());
            }
        }
    }
}
