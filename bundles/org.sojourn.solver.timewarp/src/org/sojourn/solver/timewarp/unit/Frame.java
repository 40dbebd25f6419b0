package org.sojourn.solver.timewarp.unit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.execution.DelaySampler;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Kernel;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Arithmetic;
import org.sojourn.engine.term.Term;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.timewarp.partition.Partition;
import org.sojourn.solver.timewarp.partition.Plan;
import org.sojourn.solver.timewarp.time.Moment;

/** Where one thread works on an event: the slots that the kernel reads, and the state that is being made. */
final class Frame {
    /** A token of which copies have come, gone or reached the head of a queue in this event. */
    record Moved(int bag, long[] token) {}

    final long[] slots;
    final Kernel kernel;
    final RandomStream random = new RandomStream(0);
    final List<Moved> moved = new ArrayList<>();
    LocalState state;

    private final Partition partition;
    private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(random);

    /** By unit. */
    private final Faults[] faults;

    /** By variant: for its delay, and then for each value that it draws. */
    private final DelaySampler[][] samplers;

    Frame(Partition partition) {
        this.partition = partition;
        this.slots = partition.newState();
        this.kernel = partition.kernel();
        this.faults = new Faults[partition.plans().size()];
        this.samplers = new DelaySampler[partition.program().variants().size()][];
    }

    void open(LocalState made) {
        state = made;
        moved.clear();
        System.arraycopy(made.values, 0, slots, 0, made.values.length);
        setTime(now());
    }

    void setTime(Moment time) {
        if (partition.program().dependencies().readsTime()) {
            slots[state.plan.timeSlot()] = Double.doubleToLongBits(time.value());
        }
    }

    Moment now() {
        return state.now.time();
    }

    double read(Probe probe) {
        return probe.term() instanceof Term.Constant constant ? constant.value() : kernel.read(probe, slots);
    }

    /** A rate, a weight or a speed of the binding that is loaded. */
    double pace(Variant variant, String what, Probe probe) {
        double pace = read(probe);
        if (Double.isNaN(Arithmetic.intensity(pace))) {
            throw faults().badValue(variant, what, probe.term(), slots);
        }
        return pace;
    }

    void load(Plan.Activity activity, long[] binding) {
        if (binding.length > 0) {
            System.arraycopy(binding, 0, slots, activity.rule().orElseThrow().firstSlot(), binding.length);
        }
    }

    void move(int index, long[] token, long copies) {
        Bag bag = state.bags[index].plus(token, copies);
        state.bags[index] = bag;
        moved.add(new Moved(index, token));
        if (bag.fifo() && copies < 0 && !bag.queue().isEmpty()) {
            moved.add(new Moved(index, bag.head()));
        }
    }

    /** The servers of an activity, which may then be changed. */
    Servers servers(Plan.Activity activity) {
        Servers old = state.servers[activity.index()];
        state.servers[activity.index()] = old == null ? new Servers(activity) : new Servers(old);
        return state.servers[activity.index()];
    }

    /** With the rate 1. */
    double exponential() {
        return exponential.sample();
    }

    int pick(int choices) {
        return choices == 1 ? 0 : random.nextInt(choices);
    }

    /** One of the first weights, by its share of their total. */
    int pick(double[] weights, int choices, double total) {
        double rest = choices == 1 ? 0 : random.nextDouble() * total;
        int chosen = 0;
        for (int i = 0; i < choices && rest >= 0; i++) {
            chosen = weights[i] > 0 ? i : chosen;
            rest -= weights[i];
        }
        return chosen;
    }

    double delay(Plan.Activity activity) {
        return samplers(activity)[0].sample(slots);
    }

    /** Puts the random values of its new tokens into their slots. */
    void draw(Plan.Activity activity) {
        for (int i = 0; i < activity.draws().size(); i++) {
            slots[activity.draws().get(i).slot()] =
                    Double.doubleToLongBits(samplers(activity)[i + 1].sample(slots) + 0.0);
        }
    }

    private DelaySampler[] samplers(Plan.Activity activity) {
        if (samplers[activity.origin()] == null) {
            Program unit = faults().program();
            Variant variant = activity.variant();
            List<Timing.Part> delay = variant.timing() instanceof Timing.Clocked clocked ? clocked.parts() : List.of();
            samplers[activity.origin()] = Stream.concat(
                            Stream.of(new DelaySampler(unit, variant, "the delay", delay, random)),
                            activity.draws().stream()
                                    .map(draw -> new DelaySampler(
                                            unit, variant, "a new token", List.of(draw.distribution()), random)))
                    .toArray(DelaySampler[]::new);
        }
        return samplers[activity.origin()];
    }

    Faults faults() {
        int unit = state.plan.index();
        if (faults[unit] == null) {
            faults[unit] = new Faults(partition.alone(state.plan));
        }
        return faults[unit];
    }

    ModelException fault(Variant variant, String problem) {
        return faults().at(variant.subject(), variant + " " + problem, slots);
    }

    void requireRoom(Variant variant, double needed, int limit, String thing) {
        if (needed > limit) {
            throw fault(
                    variant,
                    "has more than " + Wording.count(limit, thing)
                            + ", which is the limit; does a place grow without bound?");
        }
    }
}
