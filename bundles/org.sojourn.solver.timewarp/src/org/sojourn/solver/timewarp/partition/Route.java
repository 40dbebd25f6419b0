package org.sojourn.solver.timewarp.partition;

/**
 * What one effect means to one unit. An event carries a value for each slot that its effect writes, in their order, and a
 * position is one in that payload.
 *
 * @param affected the activities that have to look again
 * @param changes whether the change policies apply
 */
public record Route(int index, int unit, Update[] updates, Delivery[] deliveries, int[] affected, boolean changes) {
    /** @param adds whether the value is an increment, which must leave at least the floor */
    public record Update(int position, int slot, boolean adds, long floor) {}

    /** A token, which is followed by how many copies come or, below 0, go. */
    public record Delivery(int position, int width, int bag) {}
}
