package org.sojourn.picture.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.picture.Box;
import org.sojourn.picture.Point;

/**
 * A layout in the making.
 *
 * @param bends of those edges whose way is settled; the others still need one
 */
record Sketch(Map<String, Box> boxes, Map<String, List<Point>> bends) {
    Sketch() {
        this(new HashMap<>(), new HashMap<>());
    }
}
