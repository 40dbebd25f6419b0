package org.sojourn.solver.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sojourn.solver.simulation.crew.Progress;

/** The batches of some long runs that go in step. When there are too many, neighbours are merged. */
final class Lanes {
    static final int MOST_BATCHES = 64;

    final Team team;
    /** By lane, batch and query: the mean over the batch. */
    private List<double[][]> batches;

    private double length;
    private int complete;
    private long wanted;

    Lanes(Team team, double length) {
        this.team = team;
        this.length = length;
        this.batches = Stream.generate(() -> new double[MOST_BATCHES][])
                .limit(team.size())
                .toList();
    }

    /** The complete ones never change. */
    List<double[][]> batches() {
        return batches;
    }

    int complete() {
        return complete;
    }

    double elapsed() {
        return complete * length;
    }

    List<Progress.Batches> latest() {
        return team.observed(Progress.Batches.class);
    }

    /** Works on the next round with at most so many events, and gives the number used. */
    long advance(long events) {
        if (team.isBetweenRounds()) {
            wanted += BatchMeans.PARTS;
            if (complete == MOST_BATCHES) {
                complete /= 2;
                length *= 2;
                batches = batches.stream().map(Lanes::merged).toList();
            }
        }
        long used = team.advance(length, wanted, events);
        if (team.isBetweenRounds()) {
            List<Progress.Batches> round = latest();
            for (int lane = 0; lane < round.size(); lane++) {
                System.arraycopy(round.get(lane).means(), 0, batches.get(lane), complete, BatchMeans.PARTS);
            }
            complete += BatchMeans.PARTS;
        }
        return used;
    }

    /** A new array, since the last statistics still read the old one. */
    private static double[][] merged(double[][] halves) {
        double[][] whole = new double[MOST_BATCHES][];
        for (int b = 0; b < MOST_BATCHES / 2; b++) {
            double[] first = halves[2 * b];
            double[] second = halves[2 * b + 1];
            whole[b] = new double[first.length];
            Arrays.setAll(whole[b], query -> (first[query] + second[query]) / 2);
        }
        return whole;
    }
}
