package org.sojourn.queueing;

/** What a method for product forms finds. */
interface MeanValues {
    /** The visits of a closed chain to its first station, per unit of time. */
    double throughput(int chain);

    /** The mean number of a chain's customers at a station, less the servers that work for them. */
    double queued(Load load, int chain) throws NoProductForm;
}
