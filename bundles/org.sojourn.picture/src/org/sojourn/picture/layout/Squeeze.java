package org.sojourn.picture.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.sojourn.picture.Box;
import org.sojourn.picture.Point;

/** Narrows the empty bands between layers, which ELK widens in proportion to the most slanted edge that crosses them. */
final class Squeeze {
    private static final double FREE_GAP = 32;

    private final boolean down;
    /** By where each band starts that is not empty, how far it moves. */
    private final NavigableMap<Double, Double> shifts = new TreeMap<>();

    /** @param reserved room that is to stay besides that of the vertices */
    static Sketch of(Sketch sketch, List<Box> reserved, boolean down) {
        List<Box> occupied = new ArrayList<>(sketch.boxes().values());
        occupied.addAll(reserved);
        sketch.bends().values().forEach(bends -> bends.forEach(bend -> occupied.add(Box.centredAt(bend, 0, 0))));
        Squeeze squeeze = new Squeeze(occupied, down);
        Sketch result = new Sketch();
        sketch.boxes()
                .forEach((id, box) ->
                        result.boxes().put(id, Box.centredAt(squeeze.moved(box.centre()), box.width(), box.height())));
        sketch.bends()
                .forEach((id, bends) -> result.bends()
                        .put(id, bends.stream().map(squeeze::moved).toList()));
        return result;
    }

    private Squeeze(List<Box> occupied, boolean down) {
        this.down = down;
        occupied.sort(Comparator.comparingDouble(this::start));
        double end = occupied.isEmpty() ? 0 : start(occupied.get(0));
        double shift = 0;
        shifts.put(Double.NEGATIVE_INFINITY, shift);
        for (Box box : occupied) {
            double excess = start(box) - end - FREE_GAP;
            if (excess > 4) {
                shift += 2 * Math.sqrt(excess) - excess;
                shifts.put(start(box) - 1, shift);
            }
            end = Math.max(end, down ? box.bottom() : box.right());
        }
    }

    private double start(Box box) {
        return down ? box.y() : box.x();
    }

    private Point moved(Point point) {
        double shift = shifts.floorEntry(down ? point.y() : point.x()).getValue();
        return down ? point.plus(0, shift) : point.plus(shift, 0);
    }
}
