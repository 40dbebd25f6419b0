package org.sojourn.picture.chart;

import org.sojourn.run.Convergence;
import org.sojourn.run.Findings;

/** A run, as far as charts need it. */
public record Plotted(Findings findings, Convergence convergence) {}
