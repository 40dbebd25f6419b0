package org.sojourn.solver.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.solver.simulation.crew.Assignment;
import org.sojourn.solver.simulation.crew.Crew;
import org.sojourn.solver.simulation.crew.Progress;

/** The units of one experiment, as it sees them: it gives them orders in rounds, and reads what they report. */
final class Team {
    private final Crew crew;
    private final int first;
    private final List<Assignment.Recipe> recipes;
    private final Trace trace;
    /** By position, for those that have reported. */
    private final SortedMap<Integer, Progress> latest = new TreeMap<>();
    /** The positions of those that have not finished the round. */
    private final SortedSet<Integer> busy = new TreeSet<>();

    Team(Crew crew, int first, List<Assignment.Recipe> recipes, Trace trace) {
        this.crew = crew;
        this.first = first;
        this.recipes = recipes;
        this.trace = trace;
    }

    int size() {
        return recipes.size();
    }

    boolean isBetweenRounds() {
        return busy.isEmpty();
    }

    /**
     * Starts a round or goes on with it, sharing a number of events evenly, and gives the number used. Of several units
     * that fail, the first in turn counts, so that the message does not depend on the crew.
     */
    long advance(double length, long wanted, long events) {
        if (busy.isEmpty()) {
            IntStream.range(0, size()).forEach(busy::add);
        }
        List<Integer> open = List.copyOf(busy);
        int stride = stride(open.size());
        List<Assignment> turns = new ArrayList<>();
        for (int turn = 0; turn < open.size(); turn++) {
            int i = turn * stride % open.size();
            long share = events / open.size() + (i < events % open.size() ? 1 : 0);
            turns.add(new Assignment(
                    first + open.get(i),
                    recipes.get(open.get(i)),
                    List.of(new Assignment.Order(length, wanted, share))));
        }
        long before = events();
        Map<Integer, Progress> reports = crew.carryOut(turns);
        for (Assignment turn : turns) {
            Progress progress = reports.get(turn.unit());
            if (progress != null && !take(turn.unit() - first, progress)) {
                break;
            }
        }
        return events() - before;
    }

    private boolean take(int position, Progress progress) {
        if (progress.observed() instanceof Progress.Fault fault) {
            throw new ModelException(fault.errors());
        }
        latest.put(position, progress);
        if (progress.done()) {
            busy.remove(position);
        }
        return !progress.hasFailed();
    }

    /** Neighbouring units share cache lines, so threads must not work on them at once. The golden section keeps turns far apart. */
    private int stride(int units) {
        int stride = trace.isRecording() ? 1 : Math.max(1, (int) (0.382 * units));
        while (ArithmeticUtils.gcd(stride, units) > 1) {
            stride++;
        }
        return stride;
    }

    long events() {
        return latest.values().stream().mapToLong(Progress::events).sum();
    }

    <T extends Progress.Observed> List<T> observed(Class<T> kind) {
        return latest.values().stream().map(Progress::observed).map(kind::cast).toList();
    }

    List<Map<Double, Double>> shares(int place) {
        return latest.values().stream().map(unit -> unit.shares().get(place)).toList();
    }
}
