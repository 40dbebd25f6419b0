package org.sojourn.engine.execution;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.sojourn.engine.program.Fluid;

/**
 * Takes a run through time as a controller needs it: it knows the time of the next event without going there, so that a
 * signal can still come first. Precondition: the program is a controlled one, and so has no exponential variant.
 */
public final class Pilot {
    /**
     * An input, which makes the oldest activity of each of some external variants due.
     *
     * @param writes the bits for slots that nothing reads but the effects of those variants
     */
    public record Delivery(double time, List<Integer> variants, Map<Integer, Long> writes) {}

    /** What led to a firing of a variant. From the same seed, the cues of a run make that run again. */
    public record Cue(List<Delivery> deliveries, int variant) {}

    private final Steering steering;
    private final Execution run;

    public Pilot(Steering steering) {
        this.steering = steering;
        this.run = steering.run;
    }

    /** The variant to fire at this instant, or -1. */
    public int due() {
        depart();
        return run.due();
    }

    private void depart() {
        run.flowing().ifPresent(flowing -> flowing.depart(steering::isAnythingDue));
    }

    /** The model time of the next event, unless an input comes; infinite if there is none. Precondition: nothing is due. */
    public double nextTime() {
        return run.time() - run.now() + steering.crossing().orElse(run.contest().nextAlarm());
    }

    /** Lets time pass until then, and tells which variant is to fire. Precondition: that time is finite. */
    public int next() {
        int due = due();
        if (due >= 0) {
            return due;
        }
        OptionalDouble crossing = steering.crossing();
        waitUntil(crossing.orElse(Double.POSITIVE_INFINITY));
        due = crossing.isPresent() ? -1 : run.due();
        return due >= 0
                ? due
                : run.program().fluid().flatMap(Fluid::tracking).orElseThrow().crossing();
    }

    private void waitUntil(double time) {
        run.stay();
        run.waitUntil(Math.max(run.now(), Math.min(time, run.contest().nextAlarm())));
    }

    /** Precondition: it is not later than {@link #nextTime}, and each variant is running or among the {@link #rivals}. */
    public void deliver(Delivery delivery) {
        depart();
        waitUntil(delivery.time - (run.time() - run.now()));
        delivery.writes.forEach((slot, bits) -> run.state()[slot] = bits);
        for (int variant : delivery.variants) {
            if (run.intensity(variant) == 0 && steering.options().containsKey(variant)) {
                steering.repicking.serve(variant);
            }
            Servers servers = run.contest().serversOf(variant);
            servers.running().stream()
                    .min(Comparator.comparingLong(clock -> clock.serial))
                    .ifPresent(oldest -> {
                        oldest.sample = 0;
                        servers.reset(oldest, 0);
                    });
        }
    }

    /** Goes on to a firing that an earlier run made from here. The caller then fires it. */
    public void follow(Cue cue) {
        cue.deliveries.forEach(this::deliver);
        if (next() != cue.variant) {
            throw run.program().subject().error("the logged run cannot be followed any further");
        }
    }

    /** The running activities of a clocked variant, by numbers that rise with each one that starts or is taken up again. */
    public long[] activities(int variant) {
        return run.contest().serversOf(variant).running().stream()
                .mapToLong(clock -> clock.serial)
                .toArray();
    }

    /** The modes that the server of a running one could have picked instead. */
    public List<Integer> rivals(int variant) {
        return steering.repicking.rivals(variant);
    }
}
