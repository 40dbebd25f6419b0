package org.sojourn.solver.timewarp.unit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.program.Copies;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Tuple;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Arithmetic;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.timewarp.partition.Outcome;
import org.sojourn.solver.timewarp.partition.Partition;
import org.sojourn.solver.timewarp.partition.Plan;
import org.sojourn.solver.timewarp.partition.Route;
import org.sojourn.solver.timewarp.time.Stamp;
import org.sojourn.solver.timewarp.transport.Decoder;

/**
 * Makes the next state of an atomic unit from the last, and depends on nothing else. A unit may be in a state that no
 * correct run has, so a fault is not thrown but noted in the state. One thread at a time may use a stepper.
 */
public final class Stepper {
    private static final double[] NO_IMPULSES = {};

    private final Partition partition;
    private final Frame frame;
    private final Modes modes;
    private final Scheduler scheduler;
    private final double[] effectWeights;

    /** The one whose terms are being read; null if there is none. */
    private Plan.Activity working;

    public Stepper(Partition partition) {
        this.partition = partition;
        this.frame = new Frame(partition);
        this.modes = new Modes(frame);
        this.scheduler = new Scheduler(
                frame,
                partition.plans().stream()
                        .mapToInt(plan -> plan.activities().length)
                        .max()
                        .orElse(0));
        this.effectWeights = new double
                [partition.program().variants().stream()
                        .mapToInt(variant -> variant.effects().size())
                        .max()
                        .orElse(0)];
    }

    /** The first states of some units. The stream of each starts 2^64 numbers after that of the one before. */
    public List<LocalState> start(long seed, IntPredicate wanted) {
        RandomStream streams = new RandomStream(seed);
        List<LocalState> states = new ArrayList<>();
        for (Plan plan : partition.plans()) {
            if (wanted.test(plan.index())) {
                long[] values = new long[plan.slots().length];
                Arrays.setAll(values, slot -> plan.variables().get(slot).initial());
                LocalState state = new LocalState(plan, values, Stamp.START);
                streams.store(state);
                open(state, state);
                try {
                    IntStream.range(0, state.bags.length)
                            .forEach(bag -> fill(bag, plan.bags().get(bag).initial()));
                    settle(IntStream.range(0, plan.activities().length).toArray(), false);
                } catch (ArithmeticException | ModelException e) {
                    fail(e);
                }
                states.add(state);
            }
            streams.jump();
        }
        return states;
    }

    private void fill(int bag, List<Copies> content) {
        content.forEach(copies -> frame.move(bag, copies.token().toArray(), copies.count()));
    }

    /** A state that goes on just as the one that was {@link LocalState#save saved}. Precondition: that had no fault. */
    public LocalState restore(Plan plan, byte[] saved) {
        Decoder in = new Decoder(saved);
        LocalState state = new LocalState(plan, in.words(), Stamp.read(in));
        open(state, state);
        for (int bag = 0; bag < state.bags.length; bag++) {
            fill(bag, in.list(same -> new Copies(new Tuple(in.words()), in.word())));
        }
        for (Plan.Activity activity : plan.activities()) {
            state.servers[activity.index()] = in.flag() ? Servers.read(activity, in) : null;
        }
        settle(IntStream.range(0, plan.activities().length).toArray(), false);
        state.stream0 = in.word();
        state.stream1 = in.word();
        state.next = Stamp.read(in);
        state.contenders = in.word();
        state.contender = in.integer();
        return state;
    }

    private void open(LocalState before, LocalState after) {
        working = null;
        frame.open(after);
        frame.random.load(before);
    }

    /** Makes the firing that a state has planned. */
    public Step fire(LocalState before) {
        LocalState after = new LocalState(before, before.next);
        open(before, after);
        try {
            Plan.Activity activity = scheduler.choose();
            working = activity;
            Servers.Server server = modes.begin(activity);
            frame.draw(activity);
            int branch = branch(activity.variant());
            double[] impulses = activity.impulses().length == 0 ? NO_IMPULSES : new double[activity.impulses().length];
            for (int i = 0; i < impulses.length; i++) {
                impulses[i] = frame.faults()
                        .earned(activity.impulses()[i].reward(), activity.impulses()[i].amount(), frame.slots);
            }
            frame.kernel.apply(activity.variant().effects().get(branch).index(), frame.slots);
            Outcome outcome = partition.outcomes(activity)[branch];
            long[] payload = new long[outcome.outputs().length];
            for (int i = 0; i < payload.length; i++) {
                payload[i] = frame.slots[outcome.outputs()[i]];
            }
            deliver(outcome.own(), payload);
            if (activity.rule().isPresent()) {
                modes.consume(activity.rule().get(), server.binding());
            }
            settle(outcome.own().affected(), outcome.own().changes());
            double delay = activity.hasClocks() ? server.sample() / server.pace() : 0;
            return new Step.Fired(
                    after,
                    new Event(before.next, outcome.effect(), payload, delay),
                    activity,
                    server.binding(),
                    impulses);
        } catch (ArithmeticException | ModelException e) {
            fail(e);
            return new Step.Failed(after);
        }
    }

    private int branch(Variant variant) {
        if (variant.hasOneEffect()) {
            return 0;
        }
        double total = frame.faults().effectWeights(variant, frame.slots, effectWeights);
        return frame.pick(effectWeights, variant.effects().size(), total);
    }

    /** Lets the firing of another unit take effect. */
    public Step.Heard hear(LocalState before, Event event, Route route) {
        LocalState after = new LocalState(before, before.now.hearing(event.stamp()));
        open(before, after);
        try {
            for (Route.Update update : route.updates()) {
                long value = event.payload()[update.position()];
                frame.slots[update.slot()] = update.adds() ? sum(update, value, event) : value;
            }
            deliver(route, event.payload());
            settle(route.affected(), route.changes());
        } catch (ArithmeticException | ModelException e) {
            fail(e);
        }
        return new Step.Heard(after, event, route);
    }

    private long sum(Route.Update update, long amount, Event event) {
        try {
            return Arithmetic.within(Math.addExact(frame.slots[update.slot()], amount), update.floor(), Long.MAX_VALUE);
        } catch (ArithmeticException e) {
            Variant sender = partition
                    .program()
                    .variants()
                    .get(partition.outcome(event.effect()).variant());
            throw frame.faults()
                    .at(
                            sender.subject(),
                            "what " + sender + " leaves in "
                                    + frame.state
                                            .plan
                                            .variables()
                                            .get(update.slot())
                                            .subject() + " cannot be computed: " + Faults.reason(e),
                            frame.slots);
        }
    }

    private void deliver(Route route, long[] payload) {
        for (Route.Delivery delivery : route.deliveries()) {
            int end = delivery.position() + delivery.width();
            if (payload[end] != 0) {
                frame.move(delivery.bag(), Arrays.copyOfRange(payload, delivery.position(), end), payload[end]);
            }
        }
    }

    private void settle(int[] affected, boolean changes) {
        LocalState state = frame.state;
        System.arraycopy(frame.slots, 0, state.values, 0, state.values.length);
        for (int activity : affected) {
            working = state.plan.activities()[activity];
            modes.refresh(working, changes);
        }
        scheduler.plan();
        frame.random.store(state);
    }

    private void fail(RuntimeException failure) {
        frame.state.next = Stamp.NEVER;
        frame.state.faults = (failure instanceof ArithmeticException undefined
                        ? explain(undefined)
                        : (ModelException) failure)
                .diagnostics();
    }

    private ModelException explain(ArithmeticException failure) {
        if (working != null && working.rule().isPresent()) {
            return frame.fault(
                    working.variant(), "cannot be computed for one of its bindings: " + Faults.reason(failure));
        }
        // What other units have left in the slots must not show.
        Arrays.fill(frame.slots, frame.state.values.length, frame.state.plan.timeSlot(), 0);
        try {
            return frame.faults().explain(failure, frame.slots);
        } catch (ModelException e) {
            return e;
        }
    }

    /**
     * One of the reward rates of a state in which time passes.
     *
     * @throws ModelException if it is undefined
     */
    public double rate(LocalState state, Plan.Earning rate) {
        String problem;
        try {
            double value = frame.kernel.read(rate.amount(), state.values);
            if (Double.isFinite(value)) {
                return value;
            }
            problem = "is " + Wording.number(value);
        } catch (ArithmeticException e) {
            problem = "cannot be computed: " + Faults.reason(e);
        }
        frame.open(state);
        Subject measure = rate.reward().subject();
        throw frame.faults().at(measure, "what " + measure + " observes " + problem, frame.slots);
    }

    /** @param activities those that go on firing in a state's instant */
    public ModelException trap(LocalState state, BitSet activities, String evidence) {
        frame.open(state);
        return frame.faults().timelessTrap(activities, evidence, frame.slots);
    }
}
