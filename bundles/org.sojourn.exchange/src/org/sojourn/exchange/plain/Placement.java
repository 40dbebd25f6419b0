package org.sojourn.exchange.plain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sojourn.model.core.Position;

/**
 * Where the nodes of a net go in a format that needs a position for each, in pixels. Those that have none stand below
 * the others, in columns by their distance from the marked places.
 */
public final class Placement {
    private static final int COLUMN = 110;
    private static final int ROW = 90;

    /** The centre of a node. */
    public record Centre(double x, double y) {}

    private final Map<Object, Centre> centres = new IdentityHashMap<>();
    private final Map<Integer, Integer> heights = new HashMap<>();
    private double bottom;

    public Placement(PlainNet net) {
        Map<Object, List<Object>> next = new IdentityHashMap<>();
        net.places().forEach(place -> keep(place, place.getPosition(), 0));
        for (Rule rule : net.rules()) {
            keep(rule, rule.source().getPosition(), Math.max(0, rule.branch() - 1));
            rule.inputs()
                    .keySet()
                    .forEach(place -> next.computeIfAbsent(place, key -> new ArrayList<>())
                            .add(rule));
            next.put(rule, List.copyOf(rule.outputs().keySet()));
        }
        double top = bottom;
        Map<Object, Integer> columns = new IdentityHashMap<>();
        Stream.of(
                        net.rules().stream()
                                .filter(rule -> rule.inputs().isEmpty())
                                .toList(),
                        net.places().stream()
                                .filter(place -> place.getInitial() != null)
                                .toList(),
                        net.places(),
                        net.rules())
                .flatMap(List::stream)
                .filter(start -> columns.putIfAbsent(start, 0) == null)
                .forEach(start -> spread(start, next, columns, top));
    }

    public Centre of(Object placeOrRule) {
        return centres.get(placeOrRule);
    }

    /** The next free line below the net, for a constant, a measure or a node that the writer adds. */
    public Centre below() {
        bottom += ROW / 2.0;
        return new Centre(COLUMN, bottom + ROW / 2.0);
    }

    private void keep(Object node, Position position, int copy) {
        if (position != null) {
            put(node, new Centre(position.getX(), position.getY() + copy * ROW / 2.0));
        }
    }

    private void spread(Object start, Map<Object, List<Object>> next, Map<Object, Integer> columns, double top) {
        for (Deque<Object> open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
            Object node = open.poll();
            int column = columns.get(node);
            if (!centres.containsKey(node)) {
                put(node, new Centre(COLUMN * (column + 1.0), top + ROW * heights.merge(column, 1, Integer::sum)));
            }
            next.getOrDefault(node, List.of()).stream()
                    .filter(after -> columns.putIfAbsent(after, column + 1) == null)
                    .forEach(open::add);
        }
    }

    private void put(Object node, Centre centre) {
        centres.put(node, centre);
        bottom = Math.max(bottom, centre.y());
    }
}
