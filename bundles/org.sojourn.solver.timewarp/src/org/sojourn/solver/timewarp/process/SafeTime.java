package org.sojourn.solver.timewarp.process;

import java.util.List;
import org.sojourn.solver.timewarp.time.Stamp;
import org.sojourn.solver.timewarp.transport.Decoder;
import org.sojourn.solver.timewarp.transport.Encoder;

/**
 * Finds the time before which nothing is rolled back any more, in rounds, with no pause and no leader. In each round a
 * process sends all others a bound: the least of its next step and of what it has sent since its last bound. It sends the
 * next only when it has all bounds of this round. Channels keep their order, so it then has all that was sent before them,
 * and every message is counted by its sender or its receiver (Mattern 1993). All find the same time in the same round.
 */
final class SafeTime {
    /** What the bounds of a round amount to so far. */
    static final class Round {
        Stamp least = Stamp.NEVER;
        boolean halts;
        private int bounds;
    }

    private final int processes;

    /** By the parity of their numbers: a peer can be one round ahead, and no more. */
    private final Round[] rounds = {new Round(), new Round()};

    private int parity;
    private boolean announced;
    private Stamp leastSent = Stamp.NEVER;

    SafeTime(int processes) {
        this.processes = processes;
    }

    void sent(Stamp stamp) {
        leastSent = Stamp.earlier(leastSent, stamp);
    }

    boolean mayAnnounce() {
        return !announced;
    }

    /**
     * Takes part in this round.
     *
     * @param halts whether the run is to end with it
     */
    void announce(Stamp next, boolean halts, List<Encoder> peers) {
        Stamp bound = Stamp.earlier(next, leastSent);
        peers.forEach(out -> bound.write(out.tag(Topic.BOUND).integer(parity).flag(halts)));
        count(parity, halts, bound);
        leastSent = Stamp.NEVER;
        announced = true;
    }

    void hear(Decoder in) {
        count(in.integer(), in.flag(), Stamp.read(in));
    }

    private void count(int ofRound, boolean halts, Stamp bound) {
        Round round = rounds[ofRound];
        round.least = Stamp.earlier(round.least, bound);
        round.halts |= halts;
        round.bounds++;
    }

    boolean isRoundComplete() {
        return rounds[parity].bounds == processes;
    }

    /** Gives the complete round, and begins the next. */
    Round turn() {
        Round round = rounds[parity];
        rounds[parity] = new Round();
        parity ^= 1;
        announced = false;
        return round;
    }
}
