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

    /** As a share of a delay. It is narrower than the simulator's tie, so that chance rarely falls within it. */
    private static final double NEAR = 1e-12;

    private final Partition partition;
    private final Stepper stepper;
    private final List<Finding> findings;
    private final Set<Finding.Kind> found = EnumSet.noneOf(Finding.Kind.class);
    private final BitSet looping = new BitSet(0);
    private int firingsAtOnce;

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
            checkGap(before, firing.event(), sameInstant);
        } else if (step instanceof Step.Heard heard) {
            checkGap(before, heard.event(), sameInstant);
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

    private void checkGap(LocalState before, Event event, boolean sameInstant) {
        if (event.delay() > 0
                && !sameInstant
                && event.stamp().time().since(before.now().time()) < NEAR * event.delay()) {
            Variant late = variant(event);
            note(
                    Finding.Kind.NEAR_TIE,
                    event.stamp(),
                    late.subject().location(),
                    late + " fires a rounding error after another event" + at(event)
                            + "; Time Warp keeps the two apart, where"
                            + " plain 'simulate' would let their priorities decide");
        }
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
