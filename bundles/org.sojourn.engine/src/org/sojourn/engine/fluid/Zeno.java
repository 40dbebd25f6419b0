package org.sojourn.engine.fluid;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.program.Fluid;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Threshold;
import org.sojourn.engine.program.Variant;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** Notices a run that hits thresholds without end while time stands still (Ciardo, Nicol and Trivedi 1997, Fig. 1). */
final class Zeno {
    private static final int WINDOW = 5000;
    /** A window of hits that takes less than this share of the longest one before has ground to a halt. */
    private static final double STANDSTILL = 1e-9;

    private final Program program;
    private final Levels levels;
    private final Positions positions;
    /** The thresholds that the drivers of several flows at their own levels read. */
    private final int[] contested;

    private final boolean[] fired;
    private final boolean[] changed;
    private int hits;
    private double elapsed;
    private double longest;

    Zeno(Program program, Levels levels, Positions positions) {
        this.program = program;
        this.levels = levels;
        this.positions = positions;
        contested = IntStream.range(0, positions.count)
                .filter(k -> driven(k).size() > 1)
                .toArray();
        fired = new boolean[program.variants().size()];
        changed = new boolean[positions.count];
    }

    private List<Fluid.Pipe> driven(int k) {
        int level = positions.sole[k];
        return levels.fluid.pipes().stream()
                .filter(pipe -> level >= 0 && (pipe.from() == level || pipe.to() == level))
                .filter(pipe -> pipe.driver()
                        .filter(driver -> driver.enabled().term().reads().contains(positions.thresholds[k].slot()))
                        .isPresent())
                .toList();
    }

    void restart() {
        hits = 0;
        elapsed = 0;
        longest = 0;
    }

    void fired(int variant) {
        fired[variant] = true;
    }

    void passed(double time) {
        elapsed += time;
    }

    void changed(int threshold) {
        changed[threshold] = true;
        if (++hits < WINDOW + 10 * changed.length) {
            return;
        } else if (elapsed <= STANDSTILL * longest) {
            throw standstill();
        }
        longest = Math.max(longest, elapsed);
        hits = 0;
        elapsed = 0;
        Arrays.fill(fired, false);
        Arrays.fill(changed, false);
    }

    private ModelException standstill() {
        List<Subject> firing = IntStream.range(0, fired.length)
                .filter(v -> fired[v])
                .mapToObj(program.variants()::get)
                .filter(variant -> !variant.internal())
                .map(Variant::subject)
                .toList();
        if (!firing.isEmpty()) {
            return report(
                    levels, firing, "would fire", "keep the thresholds at which they fire apart, or give one a delay");
        }
        return switching(
                levels,
                IntStream.range(0, changed.length).filter(k -> changed[k]).mapToObj(k -> positions.thresholds[k]));
    }

    /** The error for flows that switch each other on and off without end at some thresholds. */
    static ModelException switching(Levels levels, Stream<Threshold> thresholds) {
        List<Integer> slots = thresholds.map(Threshold::slot).toList();
        List<Subject> switching = levels.fluid.pipes().stream()
                .filter(pipe -> !Collections.disjoint(pipe.rate().term().reads(), slots))
                .map(pipe -> pipe.driver().map(Fluid.Driver::subject).orElse(pipe.subject()))
                .toList();
        return report(
                levels,
                switching.isEmpty() ? List.of(levels.faults.program().subject()) : switching,
                "would switch",
                "keep their thresholds apart");
    }

    /**
     * A transition may be throttled at a threshold. But two that undo each other's work there, each enabled only where
     * the other is not, take turns without end.
     */
    void checkSliding(Flows flows) {
        for (int k : contested) {
            if (positions.isHeld(k) && flows.side(k) != 0) {
                List<Fluid.Pipe> at = running(k, 0);
                List<Fluid.Pipe> beside = running(k, flows.side(k));
                for (Fluid.Pipe one : at) {
                    for (Fluid.Pipe other : beside) {
                        if (!beside.contains(one)
                                && !at.contains(other)
                                && (one.to() == positions.sole[k]) != (other.to() == positions.sole[k])) {
                            throw report(
                                    levels,
                                    Stream.of(one, other)
                                            .map(pipe ->
                                                    pipe.driver().orElseThrow().subject())
                                            .toList(),
                                    "would be enabled in turns",
                                    "to let the level rest there, put the guards on the flows and not on the transitions");
                        }
                    }
                }
            }
        }
    }

    private List<Fluid.Pipe> running(int k, double side) {
        positions.pretend(k, side);
        List<Fluid.Pipe> running = driven(k).stream()
                .filter(pipe -> levels.read(pipe.driver().orElseThrow().enabled()) != 0)
                .toList();
        positions.pretend(k, 0);
        return running;
    }

    private static ModelException report(Levels levels, List<Subject> culprits, String deed, String advice) {
        List<String> names = culprits.stream()
                .map(subject -> "'" + subject.name() + "'")
                .distinct()
                .toList();
        return culprits.get(0)
                .error("Zeno behaviour: in the state " + levels.faults.program().describe(levels.state) + ", "
                        + Wording.list(names) + " " + deed + " infinitely often in a finite time; " + advice);
    }
}
