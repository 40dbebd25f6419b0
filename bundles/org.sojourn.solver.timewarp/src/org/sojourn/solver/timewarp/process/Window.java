package org.sojourn.solver.timewarp.process;

/**
 * How many steps a process may hold uncommitted. That bounds its memory. Below the user's limit, the window narrows while
 * much is rolled back, and widens while it is what holds the process up.
 */
final class Window {
    private static final int NARROWEST = 32;
    private static final double MOST_WASTE = 0.2;

    private final int widest;
    private int size;
    private long madeInRound;
    private long made;
    private long undone;
    private boolean reached;

    Window(int widest) {
        this.widest = widest;
        this.size = Math.min(widest, 8 * NARROWEST);
    }

    int size() {
        return size;
    }

    /** Steps that are undone and made again send messages too, so those of one round of the safe time are limited as well. */
    boolean admits(int held) {
        boolean full = held >= size || madeInRound >= 2L * size;
        reached |= full;
        return !full;
    }

    void stepped() {
        madeInRound++;
        made++;
    }

    void undone() {
        undone++;
    }

    /** After a round of the safe time. It waits for enough steps to judge by. */
    void adapt() {
        madeInRound = 0;
        if (made >= 2L * size) {
            if (undone > MOST_WASTE * made) {
                size = Math.max(Math.min(widest, NARROWEST), size - size / 4);
            } else if (reached) {
                size = (int) Math.min(widest, size + size / 4L);
            }
            made = 0;
            undone = 0;
            reached = false;
        }
    }
}
