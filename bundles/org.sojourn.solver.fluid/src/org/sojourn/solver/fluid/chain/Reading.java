package org.sojourn.solver.fluid.chain;

import org.sojourn.engine.term.Ball;

/**
 * What one surrogate says about its problem.
 *
 * @param values by time, of which the long run has one, and by observable
 * @param paces the same shape: the time multiplied by the derivative in time
 * @param blur how often a level is put at a value for which the grid has no point
 * @param witnesses numbers that grow with each finer grid if the end of a run is reached by numerical diffusion only
 */
public record Reading(Ball[][] values, Ball[][] paces, double blur, double[] witnesses) {}
