package org.sojourn.solver.simulation.crew;

import java.util.List;

/**
 * Work for one unit, which is made from its recipe if it is new to the crew.
 *
 * @param orders those that the crew has not had yet, the oldest first
 */
public record Assignment(int unit, Recipe recipe, List<Order> orders) {
    /**
     * @param streams the first states of its streams of random numbers
     * @param lead for a long run: how many batches before the end of a round its state is sampled
     */
    public record Recipe(Plan plan, List<byte[]> streams, int lead) {}

    /**
     * @param length in model time: of a batch, or of a run that is to show its fate; else 0
     * @param wanted how many batches in all, or how many runs of this length
     * @param events how many more it may use
     */
    public record Order(double length, long wanted, long events) {}
}
