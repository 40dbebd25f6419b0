package org.sojourn.solver.fluid.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The positions along one level: a point at each landmark, and cells between them. The cells are even in a coordinate
 * y from 0 to 1. Beyond the last landmark the level grows without end as y nears 1, so no end has to be chosen (Horton
 * et al. 1998, Sect. 5.2).
 */
public final class Partition {
    /** A region that is wider than so many excursions has its cells drawn towards its ends. */
    private static final double EVEN_UP_TO = 8;
    /** The power of 1 / (1 - y) in the tail. Their logarithm, the power 0, cuts off long tails; 1 makes huge cells that hold mass. */
    private static final double REACH = 0.25;

    /**
     * The lengths that a level moves on.
     *
     * @param excursion how far it goes between two firings; may be infinite
     * @param tail a few times as far as it goes beyond the last landmark, on average
     */
    public record Scales(double excursion, double tail) {}

    /** @param width of a cell, as its middle sees it; 0 for a point */
    record Position(double lower, double middle, double upper, double width) {
        boolean isPoint() {
            return lower == upper;
        }

        /** The level so far through it. */
        double at(double share) {
            return lower + share * (upper == Double.POSITIVE_INFINITY ? 2 * (middle - lower) : upper - lower);
        }
    }

    private final List<Position> positions = new ArrayList<>();

    /**
     * @param cells about how many there are in the coarsest grid
     * @param parts into how many each of those is divided
     */
    public Partition(double[] marks, boolean open, Scales scales, int cells, int parts) {
        double even = EVEN_UP_TO * scales.excursion;
        double[] weights = IntStream.range(0, marks.length)
                .mapToDouble(i -> i + 1 < marks.length ? marks[i + 1] - marks[i] : open ? scales.tail : 0)
                .toArray();
        IntStream.range(0, marks.length - 1)
                .forEach(i -> weights[i] = weights[i] <= even ? weights[i] : even * (1 + Math.log(weights[i] / even)));
        double total = DoubleStream.of(weights).sum();
        for (int i = 0; i < marks.length; i++) {
            double from = marks[i];
            positions.add(new Position(from, from, from, 0));
            int count = parts * (int) Math.max(1, Math.round(cells * weights[i] / total));
            if (i + 1 < marks.length) {
                addCells(from, marks[i + 1], count, between(marks[i + 1] - from, even));
            } else if (open) {
                addCells(
                        from,
                        Double.POSITIVE_INFINITY,
                        count,
                        y -> scales.tail * (Math.pow(1 - y, -REACH) - 1) / REACH);
            }
        }
    }

    private static DoubleUnaryOperator between(double width, double even) {
        if (width <= even) {
            return y -> width * y;
        }
        double pull = Math.min(Math.log(width / even), 16);
        return y -> width * (1 + Math.tanh(pull * (y - 0.5)) / Math.tanh(pull / 2)) / 2;
    }

    private void addCells(double from, double to, int count, DoubleUnaryOperator offset) {
        for (int i = 0; i < count; i++) {
            double lower = i == 0 ? from : from + offset.applyAsDouble((double) i / count);
            double upper = i + 1 == count ? to : from + offset.applyAsDouble((i + 1.0) / count);
            double width = 2 * (offset.applyAsDouble((i + 0.75) / count) - offset.applyAsDouble((i + 0.25) / count));
            positions.add(new Position(lower, from + offset.applyAsDouble((i + 0.5) / count), upper, width));
        }
    }

    public int size() {
        return positions.size();
    }

    Position get(int position) {
        return positions.get(position);
    }

    public double lower(int position) {
        return get(position).lower;
    }

    public double upper(int position) {
        return get(position).upper;
    }

    public boolean isLandmark(double level) {
        return get(locate(level)).isPoint();
    }

    /** The point at a level, or else the cell around it. */
    int locate(double level) {
        int low = 0;
        int high = size() - 1;
        while (low < high) {
            int middle = (low + high) / 2;
            if (upper(middle) < level || upper(middle) == level && !get(middle).isPoint()) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The share of a position that is not above a level. */
    double shareUpTo(int position, double level) {
        Position own = get(position);
        return level >= own.upper ? 1 : Math.max(0, (level - own.lower) / (own.upper - own.lower));
    }

    /** A level just beside a point, on the side 1 or -1. */
    double beside(int point, int side) {
        double room = Math.abs(get(point + side).middle - lower(point));
        return lower(point) + side * Math.min(room, 1e-10 * Math.max(lower(point), room));
    }
}
