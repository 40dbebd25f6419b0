package org.sojourn.picture.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.picture.Box;

/** Things in the plane, filed in a grid so that those near a box are found without going through all. */
final class Vicinity<T> {
    private static final double CELL = 160;
    /** A thing that spreads over more is not filed, and is near everything. */
    private static final int MOST_CELLS = 64;

    private final List<T> things = new ArrayList<>();
    private final List<Box> bounds = new ArrayList<>();
    private final List<Integer> sprawling = new ArrayList<>();
    private final Map<Cell, List<Integer>> grid = new HashMap<>();

    private record Cell(long column, long row) {}

    void add(T thing, Box box) {
        int index = things.size();
        things.add(thing);
        bounds.add(box);
        if (cellCount(box) > MOST_CELLS) {
            sprawling.add(index);
        } else {
            cells(box)
                    .forEach(cell ->
                            grid.computeIfAbsent(cell, key -> new ArrayList<>()).add(index));
        }
    }

    /** Those whose boxes meet this one, in the order in which they were added. */
    List<T> near(Box box) {
        Stream<Integer> candidates = cellCount(box) > things.size()
                ? IntStream.range(0, things.size()).boxed()
                : Stream.concat(
                        sprawling.stream(),
                        cells(box).stream().flatMap(cell -> grid.getOrDefault(cell, List.of()).stream()));
        return candidates
                .filter(index -> bounds.get(index).intersects(box))
                .sorted()
                .distinct()
                .map(things::get)
                .toList();
    }

    private static double cellCount(Box box) {
        return (box.width() / CELL + 2) * (box.height() / CELL + 2);
    }

    private static List<Cell> cells(Box box) {
        List<Cell> cells = new ArrayList<>();
        for (long column = index(box.x()); column <= index(box.right()); column++) {
            for (long row = index(box.y()); row <= index(box.bottom()); row++) {
                cells.add(new Cell(column, row));
            }
        }
        return cells;
    }

    private static long index(double coordinate) {
        return (long) Math.floor(coordinate / CELL);
    }
}
