package org.sojourn.solver.timewarp.unit;

import java.util.Arrays;
import java.util.function.Consumer;
import org.sojourn.engine.program.Timing;
import org.sojourn.model.core.MemoryPolicy;
import org.sojourn.solver.timewarp.partition.Plan;
import org.sojourn.solver.timewarp.time.Moment;
import org.sojourn.solver.timewarp.transport.Decoder;
import org.sojourn.solver.timewarp.transport.Encoder;

/**
 * The busy servers of an activity, each with its binding and maybe a clock, and what the memory policies do to those. An
 * activity that binds nothing has one empty binding. An event changes a copy, which shares the trees.
 */
final class Servers {
    static final long[] UNBOUND = {};

    /** Stands in where an activity needs no server of its own. */
    static final Server NOBODY = new Server(0, UNBOUND, 0, 0, Moment.NEVER);

    private static final int MOST_SERVERS = 1_000_000;

    /**
     * @param sample the work that was drawn
     * @param due when its clock ends; if that is interrupted, how long it had left at its speed
     */
    record Server(long serial, long[] binding, double sample, double pace, Moment due) {
        private long[] key() {
            return Servers.key(binding, serial);
        }

        private long[] turn() {
            return new long[] {due.whole(), due.ticks(), serial};
        }

        private void write(Encoder out) {
            due.write(out.word(serial).words(binding).real(sample).real(pace));
        }

        private static Server read(Decoder in) {
            return new Server(in.word(), in.words(), in.real(), in.real(), Moment.read(in));
        }
    }

    private final Plan.Activity activity;

    /** These two by binding. */
    private Tree<Server> busy = Tree.empty();

    private Tree<Server> interrupted = Tree.empty();

    /** The running clocks, by when they end. */
    private Tree<Server> agenda = Tree.empty();

    private long hired;

    /** Those with lower serials were at work before this event. */
    private final long hiredBefore;

    Servers(Plan.Activity activity) {
        this.activity = activity;
        this.hiredBefore = 0;
    }

    Servers(Servers other) {
        activity = other.activity;
        busy = other.busy;
        interrupted = other.interrupted;
        agenda = other.agenda;
        hired = other.hired;
        hiredBefore = other.hired;
    }

    private static long[] key(long[] binding, long serial) {
        long[] key = Arrays.copyOf(binding, binding.length + 1);
        key[binding.length] = serial;
        return key;
    }

    private static int count(Tree<Server> tree, long[] binding) {
        return binding.length == 0 || tree.isEmpty()
                ? tree.size
                : tree.rank(key(binding, Long.MAX_VALUE)) - tree.rank(binding);
    }

    private static Server any(Tree<Server> tree, long[] binding, Frame frame) {
        return tree.get(tree.rank(binding) + frame.pick(count(tree, binding))).value;
    }

    int size() {
        return busy.size;
    }

    int count(long[] binding) {
        return count(busy, binding);
    }

    void forEach(Consumer<Server> action) {
        busy.forEach(node -> action.accept(node.value));
    }

    Server get(int position) {
        return busy.get(position).value;
    }

    /** Interrupts or starts servers until a binding has so many. */
    void staff(long[] binding, double wanted, Frame frame) {
        frame.requireRoom(activity.variant(), wanted, MOST_SERVERS, "busy server");
        for (int count = limit(binding, wanted, frame); count < wanted; count++) {
            hire(binding, frame);
        }
    }

    /** Interrupts servers, picked evenly, until a binding has at most so many; and gives how many it has. */
    int limit(long[] binding, double most, Frame frame) {
        int count = count(binding);
        for (; count > most; count--) {
            Server server = any(busy, binding, frame);
            release(server);
            if (activity.variant().timing() instanceof Timing.Clocked timing
                    && timing.interruption() != MemoryPolicy.RESTART) {
                frame.requireRoom(activity.variant(), interrupted.size + 1, MOST_SERVERS, "interrupted clock");
                Moment left = Moment.ZERO.plus(frame.now(), server.due);
                interrupted = interrupted.with(
                        server.key(), new Server(server.serial, binding, server.sample, server.pace, left), 1);
            }
        }
        return count;
    }

    void hire(long[] binding, Frame frame) {
        frame.requireRoom(activity.variant(), busy.size + 1, MOST_SERVERS, "busy server");
        if (!(activity.variant().timing() instanceof Timing.Clocked timing)) {
            enlist(new Server(hired++, binding, 0, 0, Moment.NEVER));
            return;
        }
        frame.load(activity, binding);
        double speed = frame.pace(activity.variant(), "rate", timing.speed());
        if (count(interrupted, binding) == 0) {
            double sample = frame.delay(activity);
            enlist(new Server(hired++, binding, sample, speed, end(sample / speed, frame)));
        } else {
            Server old = any(interrupted, binding, frame);
            interrupted = interrupted.without(old.key());
            Moment end = timing.interruption() == MemoryPolicy.REPEAT
                    ? end(old.sample / speed, frame)
                    : resumed(old, speed, frame);
            enlist(new Server(hired++, binding, old.sample, speed, end));
        }
    }

    /** At its old speed nothing is rounded, so clocks that were paused together still end together. */
    private Moment resumed(Server old, double speed, Frame frame) {
        return speed == old.pace
                ? frame.now().plus(Moment.ZERO, old.due)
                : end(old.due.value() * old.pace / speed, frame);
    }

    /** Delays that aim at one date from different times end together only if it is the date that is rounded. */
    private Moment end(double delay, Frame frame) {
        Moment now = frame.now();
        if (!activity.dated() || delay == 0) {
            return now.plusRounded(delay);
        }
        Moment date = Moment.ZERO.plusRounded(now.value() + delay);
        return date.isBefore(now) ? now : date;
    }

    private void enlist(Server server) {
        busy = busy.with(server.key(), server, 1);
        if (activity.hasClocks()) {
            agenda = agenda.with(server.turn(), server, 1);
        }
    }

    void release(Server server) {
        busy = busy.size == 1 ? Tree.empty() : busy.without(server.key());
        agenda = agenda.size <= 1 ? Tree.empty() : agenda.without(server.turn());
    }

    /**
     * Gives the clocks that have gone on through this event their new speed.
     *
     * @param changed whether to apply the change policy too
     */
    void follow(boolean changed, Frame frame) {
        if (!(activity.variant().timing() instanceof Timing.Clocked timing)) {
            return;
        }
        boolean anew = changed && timing.change() != MemoryPolicy.RESUME;
        if (anew || !timing.speed().isConstant()) {
            forEach(server -> {
                frame.load(activity, server.binding);
                double speed = frame.pace(activity.variant(), "rate", timing.speed());
                if (server.serial < hiredBefore && (anew || speed != server.pace)) {
                    double sample =
                            anew && timing.change() == MemoryPolicy.RESTART ? frame.delay(activity) : server.sample;
                    double work = anew ? sample : server.due.since(frame.now()) * server.pace;
                    release(server);
                    enlist(new Server(server.serial, server.binding, sample, speed, end(work / speed, frame)));
                }
            });
        }
    }

    /** When the first clock ends. */
    Moment due() {
        return agenda.isEmpty() ? Moment.NEVER : clock(0).due;
    }

    /** How many end then. Precondition: one runs. */
    int ripe() {
        Moment due = due();
        return agenda.size == 1 ? 1 : agenda.rank(new long[] {due.whole(), due.ticks(), Long.MAX_VALUE});
    }

    /** The first clock that ends after a time; null if none does. Precondition: none ends before it. */
    Server firstAfter(Moment time) {
        int position = time.isBefore(due()) ? 0 : ripe();
        return position < agenda.size ? clock(position) : null;
    }

    /** In the order in which they end. */
    Server clock(int position) {
        return agenda.get(position).value;
    }

    /** The whole delay of one of the running clocks, or 0. */
    double drawnDelay() {
        return agenda.isEmpty() ? 0 : clock(0).sample / clock(0).pace;
    }

    void write(Encoder out) {
        out.word(hired);
        out.list(busy.nodes(), (node, same) -> node.value.write(out));
        out.list(interrupted.nodes(), (node, same) -> node.value.write(out));
    }

    static Servers read(Plan.Activity activity, Decoder in) {
        Servers servers = new Servers(activity);
        servers.hired = in.word();
        in.list(Server::read).forEach(servers::enlist);
        in.list(Server::read)
                .forEach(server -> servers.interrupted = servers.interrupted.with(server.key(), server, 1));
        return servers;
    }
}
