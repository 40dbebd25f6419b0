package org.sojourn.solver.timewarp.partition;

import java.util.BitSet;

/**
 * Where one effect of the program goes.
 *
 * @param outputs the slots of its unit that make the payload
 * @param increments by position in the payload
 * @param others to the other units that know what it changes
 */
public record Outcome(int effect, int variant, int[] outputs, BitSet increments, Route own, Route[] others) {}
