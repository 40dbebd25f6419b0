package org.sojourn.solver.timewarp.time;

import java.util.Arrays;
import org.sojourn.solver.timewarp.transport.Decoder;
import org.sojourn.solver.timewarp.transport.Encoder;

/**
 * A compound simulation time: a model time, a priority vector and a vector time (after Zimmermann 2008, Sect. 9.1.2).
 *
 * <p>The priority vector orders the firings of an instant. It is a clock with a hand for each priority, of which the
 * lowest counts most. A firing moves the hand of its priority on, and sets those of all higher priorities back to 0, so
 * that what it enables with a higher priority comes before all else that waits with its own. A hand moves by an
 * exponential wait whose rate is the weight; the least of such waits picks among units by weight, as one sequential run
 * would. Unlike the book's, this order holds when a path visits a unit twice. Hands at 0 are not stored.
 *
 * <p>The vector time has no say in the order. It tells whether an order was caused or drawn, and whether a cause
 * has been undone.
 */
public final class Stamp implements Comparable<Stamp> {
    private static final Hand[] AT_REST = {};

    public static final Stamp START = new Stamp(Moment.ZERO, -1, AT_REST, VectorTime.NONE);
    public static final Stamp NEVER = new Stamp(Moment.NEVER, -1, AT_REST, VectorTime.NONE);

    /**
     * The unit and the count say which firing moved it last.
     *
     * @param rest what rounding has taken from the position, so that short waits still differ after a very long one
     */
    private record Hand(int level, double position, double rest, int unit, int count) {
        /** Always further on. The rounding error is found by Knuth's two-sum. */
        Hand moved(double wait, int mover, int moves) {
            double sum = position + wait;
            double added = sum - position;
            double lost = rest + ((position - (sum - added)) + (wait - added));
            double next = sum + lost;
            Hand moved = new Hand(level, next, lost - (next - sum), mover, moves);
            return comparePosition(moved) < 0 ? moved : new Hand(level, position, Math.nextUp(rest), mover, moves);
        }

        int comparePosition(Hand other) {
            return position != other.position
                    ? Double.compare(position, other.position)
                    : rest == other.rest ? 0 : Double.compare(rest, other.rest);
        }
    }

    private final Moment time;
    private final int unit;

    /** By rising levels. */
    private final Hand[] priorities;

    private final VectorTime causes;

    private Stamp(Moment time, int unit, Hand[] priorities, VectorTime causes) {
        this.time = time;
        this.unit = unit;
        this.priorities = priorities;
        this.causes = causes;
    }

    /** Of an exponential firing, which opens its instant. */
    public static Stamp opening(Moment time, int unit) {
        return new Stamp(time, unit, AT_REST, VectorTime.NONE);
    }

    /**
     * Of a firing that a unit plans at this time. It is always later.
     *
     * @param level rises with the priority
     */
    public Stamp then(Moment due, int level, double wait, int planner) {
        Stamp base = due.equals(time) ? this : START;
        int lower = 0;
        while (lower < base.priorities.length && base.priorities[lower].level < level) {
            lower++;
        }
        Hand from = lower < base.priorities.length && base.priorities[lower].level == level
                ? base.priorities[lower]
                : new Hand(level, 0, 0, planner, 0);
        int count = base.causes.get(planner) + 1;
        Hand[] hands = Arrays.copyOf(base.priorities, lower + 1);
        hands[lower] = from.moved(Math.min(wait, 1e300), planner, count);
        return new Stamp(due, planner, hands, base.causes.with(planner, count));
    }

    /** The time of a unit that is at this one, and hears of a later event. */
    public Stamp hearing(Stamp event) {
        return time.equals(event.time)
                ? new Stamp(time, event.unit, event.priorities, causes.max(event.causes))
                : event;
    }

    public Moment time() {
        return time;
    }

    /** Whose firing it is. */
    public int unit() {
        return unit;
    }

    public boolean opensInstant() {
        return priorities.length == 0;
    }

    public boolean isBefore(Stamp other) {
        return compareTo(other) < 0;
    }

    /** Whether it is before a later one only since equal priorities were drawn that way: the book's concurrency, (9.7). */
    public boolean isDrawnBefore(Stamp later) {
        int first = firstDifference(later);
        return time.equals(later.time)
                && first < Math.min(priorities.length, later.priorities.length)
                && priorities[first].level == later.priorities[first].level
                && later.causes.get(priorities[first].unit) < priorities[first].count;
    }

    /** Whether a firing of the same instant is among its causes. */
    public boolean follows(Stamp firing) {
        return causes.get(firing.unit) >= firing.causes.get(firing.unit);
    }

    /** Whether its causes hold more firings of a unit than that has made in this instant, up to its present time. */
    public boolean isOrphanOf(int parent, Stamp present) {
        return causes.get(parent) > (time.equals(present.time) ? present.causes.get(parent) : 0);
    }

    private int firstDifference(Stamp other) {
        int i = 0;
        while (i < priorities.length
                && i < other.priorities.length
                && priorities[i].level == other.priorities[i].level
                && priorities[i].comparePosition(other.priorities[i]) == 0) {
            i++;
        }
        return i;
    }

    @Override
    public int compareTo(Stamp other) {
        int order = time.compareTo(other.time);
        return order != 0 ? order : compareWithinInstant(other);
    }

    private int compareWithinInstant(Stamp other) {
        int i = firstDifference(other);
        if (i == priorities.length || i == other.priorities.length) {
            int order = priorities.length - other.priorities.length;
            return order != 0 ? order : Integer.compare(unit, other.unit);
        }
        Hand mine = priorities[i];
        Hand theirs = other.priorities[i];
        return mine.level != theirs.level ? theirs.level - mine.level : mine.comparePosition(theirs);
    }

    public static Stamp earlier(Stamp a, Stamp b) {
        return b.isBefore(a) ? b : a;
    }

    public void write(Encoder out) {
        time.write(out);
        out.integer(unit).integer(priorities.length);
        for (Hand hand : priorities) {
            out.integer(hand.level)
                    .real(hand.position)
                    .real(hand.rest)
                    .integer(hand.unit)
                    .integer(hand.count);
        }
        causes.write(out);
    }

    public static Stamp read(Decoder in) {
        Moment time = Moment.read(in);
        int unit = in.integer();
        Hand[] hands = new Hand[in.length()];
        Arrays.setAll(hands, i -> new Hand(in.integer(), in.real(), in.real(), in.integer(), in.integer()));
        return new Stamp(time, unit, hands, VectorTime.read(in));
    }
}
