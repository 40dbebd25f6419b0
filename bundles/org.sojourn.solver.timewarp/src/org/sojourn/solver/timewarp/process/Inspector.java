package org.sojourn.solver.timewarp.process;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.engine.program.Variant;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.timewarp.partition.Partition;
import org.sojourn.solver.timewarp.process.Summary.Finding;
import org.sojourn.solver.timewarp.time.Moment;
import org.sojourn.solver.timewarp.time.Stamp;
import org.sojourn.solver.timewarp.unit.Event;
import org.sojourn.solver.timewarp.unit.LocalState;
import org.sojourn.solver.timewarp.unit.Step;
import org.sojourn.solver.timewarp.unit.Stepper;

/**
 * Looks through the committed steps of one unit for faults, timeless traps, ties that rounding has broken, and confusion.
 *
 * <p>The book (Zimmermann 2008, Sect. 9.1.2) calls any two concurrent events of one unit a confusion. Most of those
 * commute, as the branches of a fork do at its join. Here it is one only if a firing of the unit is concurrent with that of
 * another, and that one changes which activities compete in it.
 */
final class Inspector {
    private static final int MOST_FIRINGS_AT_ONCE = 1_000_000;
    private static final int FIRINGS_TO_NAME = 1000;

    /** The simulator's tie, as a share of a delay. Chance falls within it now and then, so it counts only if it recurs. */
    private static final double TIE = 1e-9;

    private static final int INSTANTS_PER_CHANCE = 1000;
    /** A gap that counts the first time. */
    private static final double NEAR = 1e-12;

    private final Partition partition;
    private final Stepper stepper;
    private final List<Finding> findings;
    private final Set<Finding.Kind> found = EnumSet.noneOf(Finding.Kind.class);
    private final BitSet looping = new BitSet(0);
    private int firingsAtOnce;
    private long instants;
    private int closeCalls;

    /** The state before the unit's last firing; null if it has not fired in this instant. */
    private LocalState beforeFiring;

    /** @param findings gets the first of each kind */
    Inspector(Partition partition, Stepper stepper, List<Finding> findings) {
        this.partition = partition;
        this.stepper = stepper;
        this.findings = findings;
    }

    void inspect(LocalState before, Step step) {
        Stamp now = step.after().now();
        boolean sameInstant = now.time().equals(before.now().time());
        if (!sameInstant) {
            firingsAtOnce = 0;
            beforeFiring = null;
        }
        fault(now, step.after().faults());
        if (step instanceof Step.Fired firing) {
            beforeFiring = before;
            count(firing);
            if (!sameInstant) {
                checkGap(before, firing.event());
            }
        } else if (step instanceof Step.Heard heard) {
            if (!sameInstant) {
                checkGap(before, heard.event());
            }
            if (!found.contains(Finding.Kind.CONFUSION)) {
                checkOrder(before, heard);
            }
        }
    }

    void fault(Stamp stamp, List<Diagnostic> errors) {
        if (!errors.isEmpty()) {
            note(
                    Finding.Kind.FAULT,
                    stamp,
                    errors.get(0).location(),
                    errors.get(0).message());
        }
    }

    boolean hasFault() {
        return found.contains(Finding.Kind.FAULT);
    }

    private void note(Finding.Kind kind, Stamp stamp, Location location, String message) {
        if (found.add(kind)) {
            findings.add(new Finding(kind, stamp, location, message));
        }
    }

    private void count(Step.Fired firing) {
        if (++firingsAtOnce > MOST_FIRINGS_AT_ONCE - FIRINGS_TO_NAME) {
            looping.set(firing.activity().index());
            if (firingsAtOnce == MOST_FIRINGS_AT_ONCE) {
                String evidence = "fired " + Wording.count(MOST_FIRINGS_AT_ONCE, "time") + " while no time passed";
                fault(
                        firing.event().stamp(),
                        stepper.trap(firing.after(), looping, evidence).diagnostics());
            }
        }
    }

    /** Precondition: the step is the unit's first in its instant. */
    private void checkGap(LocalState before, Event event) {
        instants++;
        int late = late(before, event, TIE);
        if (late >= 0 && (++closeCalls > 2 + instants / INSTANTS_PER_CHANCE || late(before, event, NEAR) >= 0)) {
            Variant variant = partition.program().variants().get(late);
            note(
                    Finding.Kind.NEAR_TIE,
                    event.stamp(),
                    variant.subject().location(),
                    variant + " is due a rounding error after another event" + at(event)
                            + "; Time Warp keeps the two apart, where"
                            + " plain 'simulate' would let their priorities decide");
        }
    }

    /**
     * The variant of an event that comes just after the unit's last, or that of a clock which the event just beats and may
     * well stop; else -1.
     */
    private int late(LocalState before, Event event, double share) {
        Moment time = event.stamp().time();
        return time.since(before.now().time()) < share * event.delay()
                ? partition.outcome(event.effect()).variant()
                : event.stamp().opensInstant() ? -1 : before.dueJustAfter(time, share);
    }

    private void checkOrder(LocalState before, Step.Heard heard) {
        Stamp stamp = heard.event().stamp();
        if (stamp.isDrawnBefore(before.next()) && !before.hasContendersOf(heard.after())) {
            confusion(before, heard.event());
        } else if (beforeFiring != null
                && beforeFiring.next().isDrawnBefore(stamp)
                && !stamp.follows(beforeFiring.next())) {
            LocalState otherwise =
                    stepper.hear(beforeFiring, heard.event(), heard.route()).after();
            if (otherwise.faults().isEmpty() && !beforeFiring.hasContendersOf(otherwise)) {
                confusion(beforeFiring, heard.event());
            }
        }
    }

    private void confusion(LocalState state, Event event) {
        Variant own = partition.program().variants().get(state.contender());
        note(
                Finding.Kind.CONFUSION,
                event.stamp(),
                own.subject().location(),
                "confusion" + at(event) + ": " + variant(event) + " changes what competes with " + own
                        + ", and no priority says which comes first; the weights decide, as in every analysis");
    }

    private Variant variant(Event event) {
        return partition
                .program()
                .variants()
                .get(partition.outcome(event.effect()).variant());
    }

    private static String at(Event event) {
        return " at time " + Wording.number(event.stamp().time().value());
    }
}
