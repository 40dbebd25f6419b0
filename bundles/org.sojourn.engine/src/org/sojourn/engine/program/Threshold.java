package org.sojourn.engine.program;

import java.util.List;
import java.util.Optional;

/**
 * A place where something changes its course as levels move: where the gap between two sides of a comparison is 0, or
 * where a value that is rounded is whole.
 *
 * <p>The terms of a tracked program do not compare the levels, but read the position in this threshold's slot: a whole
 * number while the gap is at that number, a half between two of them, and NaN while the gap is undefined. So an
 * equality holds when it is hit, whatever the rounding, and a strict inequality holds from the instant of leaving.
 *
 * @param stepped whether every whole number counts, and not just 0
 * @param size the magnitude against which the gap is rounded
 * @param slopes the derivatives of the gap, for the levels that it reads
 * @param root if the gap is affine in one level: the level at which it is 0
 * @param dependents the later thresholds whose gaps read this one's position, directly or not
 * @param effect changes nothing, and makes all that reads this position or those of the dependents read them again
 */
public record Threshold(
        int slot,
        boolean stepped,
        Probe gap,
        Probe size,
        List<Slope> slopes,
        Optional<Probe> root,
        List<Integer> dependents,
        int effect) {
    /** @param level a position in the list of levels */
    public record Slope(int level, Probe derivative) {}
}
