package org.sojourn.solver.simulation;

/** A run that is observed stretch by stretch. */
interface Course {
    Walker walker();

    void begin();

    /** Starts the next stretch. */
    void start(double length);

    /** Goes on to the end of the stretch. False if the walker has paused before. */
    boolean proceed();

    /** What a query's reward has earned in the stretch. */
    double take(int query);

    /** The longest time for which the run has stayed above a threshold. */
    default double longestStay() {
        return 0;
    }

    /** Without splitting. */
    record Plain(Walker walker) implements Course {
        @Override
        public void begin() {
            walker.begin();
        }

        @Override
        public void start(double length) {
            walker.run.stopAfter(length);
        }

        @Override
        public boolean proceed() {
            return walker.walk();
        }

        @Override
        public double take(int query) {
            return walker.run.takeEarned(query);
        }
    }
}
