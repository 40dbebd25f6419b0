package org.sojourn.engine.program;

import java.util.Map;
import org.sojourn.engine.term.Term;

/**
 * One outcome of a firing.
 *
 * @param index its number in the kernel
 * @param updates the new value of each slot that can change, in terms of the state before
 */
public record Effect(int index, Probe weight, Map<Integer, Term> updates) {}
