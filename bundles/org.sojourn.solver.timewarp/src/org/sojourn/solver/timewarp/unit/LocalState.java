package org.sojourn.solver.timewarp.unit;

import java.util.List;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.solver.timewarp.partition.Plan;
import org.sojourn.solver.timewarp.time.Moment;
import org.sojourn.solver.timewarp.time.Stamp;
import org.sojourn.solver.timewarp.transport.Encoder;

/**
 * An atomic unit after one of its events, with its clocks and its place in its stream of random numbers. Once that event
 * is done it never changes, and the next shares with it all that stays the same.
 */
public final class LocalState {
    final Plan plan;
    final long[] values;
    final Bag[] bags;

    /** By activity: its rate or weight, for all servers together. */
    final double[] intensities;

    /** By activity; null where it needs none. */
    final Servers[] servers;

    /** By activity and join; null for one that binds nothing. */
    final Matches[][] matches;

    long stream0;
    long stream1;
    Stamp now;
    Stamp next = Stamp.NEVER;

    /** A hash of the activities among which the next firing is drawn, unless it is exponential. */
    long contenders;

    /** The program's number of one of those. */
    int contender;

    /** What went wrong in this event, which matters only if it is committed. */
    List<Diagnostic> faults = List.of();

    /** With no tokens and no servers. */
    LocalState(Plan plan, long[] values, Stamp now) {
        int activities = plan.activities().length;
        this.plan = plan;
        this.values = values;
        this.now = now;
        this.bags = plan.bags().stream().map(bag -> Bag.empty(bag.fifo())).toArray(Bag[]::new);
        this.intensities = new double[activities];
        this.servers = new Servers[activities];
        this.matches = new Matches[activities][];
    }

    LocalState(LocalState before, Stamp now) {
        boolean colored = before.bags.length > 0;
        this.plan = before.plan;
        this.now = now;
        this.values = before.values.clone();
        this.bags = colored ? before.bags.clone() : before.bags;
        this.intensities = before.intensities.clone();
        this.servers = before.servers.clone();
        this.matches = colored ? before.matches.clone() : before.matches;
    }

    public Plan plan() {
        return plan;
    }

    /** Of the variables that the unit keeps up. The caller must not change them. */
    public long[] values() {
        return values;
    }

    /** The time of the event that led here. */
    public Stamp now() {
        return now;
    }

    /** When the unit fires next, unless it hears of something before. */
    public Stamp next() {
        return next;
    }

    public List<Diagnostic> faults() {
        return faults;
    }

    /** The program's number of a variant that could fire next. Precondition: that firing does not open its instant. */
    public int contender() {
        return contender;
    }

    /** Whether the next firing of another state is drawn at the same instant, and among the same activities. */
    public boolean hasContendersOf(LocalState other) {
        return next.time().equals(other.next.time()) && contenders == other.contenders;
    }

    /** The program's number of a variant with a clock that ends after a time, by less than a share of its delay; else -1. */
    public int dueJustAfter(Moment time, double share) {
        for (int a = plan.exponentials(); a < servers.length; a++) {
            Servers.Server clock = servers[a] == null ? null : servers[a].firstAfter(time);
            if (clock != null
                    && clock.due().isBefore(Moment.NEVER)
                    && clock.due().since(time) < share * clock.sample() / clock.pace()) {
                return plan.activities()[a].origin();
            }
        }
        return -1;
    }

    /** By activity: the time scale of its delay if it is enabled, else 0. */
    public double[] waits() {
        return Stream.of(plan.activities())
                .mapToDouble(activity -> activity.hasClocks()
                        ? servers[activity.index()].drawnDelay()
                        : activity.index() < plan.exponentials() && intensities[activity.index()] > 0
                                ? 1 / intensities[activity.index()]
                                : 0)
                .toArray();
    }

    /** All that cannot be derived from the rest, for {@link Stepper#restore}. */
    public byte[] save() {
        Encoder out = new Encoder().words(values);
        now.write(out);
        for (Bag bag : bags) {
            out.list(
                    bag.content(),
                    (copies, same) -> out.words(copies.token().toArray()).word(copies.count()));
        }
        for (Servers crew : servers) {
            out.flag(crew != null);
            if (crew != null) {
                crew.write(out);
            }
        }
        next.write(out.word(stream0).word(stream1));
        return out.word(contenders).integer(contender).take();
    }
}
