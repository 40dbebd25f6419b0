package org.sojourn.solver.optimization;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;

/** All combinations of the values of some parameters. A point is the position of its value for each. */
public record Grid(List<Varied> axes) {
    public static Grid of(List<Variation> variations, Family family, Variation.RealStep realStep) {
        Map<String, Object> parameters = family.parameters(Map.of());
        return new Grid(
                variations.stream().map(each -> each.bind(parameters, realStep)).toList());
    }

    public double size() {
        return axes.stream().mapToDouble(Varied::size).reduce(1, (a, b) -> a * b);
    }

    /**
     * The last parameter changes fastest.
     *
     * @throws UsageException if there are too many
     */
    public List<List<Integer>> points() {
        if (size() > Variation.MOST_VALUES) {
            throw new UsageException("the grid has " + Wording.number(size(), 3) + " points, and the limit is "
                    + Wording.count(Variation.MOST_VALUES, "point") + "; give --vary longer steps");
        }
        List<List<Integer>> points = List.of(List.of());
        for (Varied axis : axes) {
            points = points.stream()
                    .flatMap(start -> IntStream.range(0, axis.size())
                            .mapToObj(position -> Stream.concat(start.stream(), Stream.of(position))
                                    .toList()))
                    .toList();
        }
        return points;
    }

    public List<Object> values(List<Integer> point) {
        return IntStream.range(0, axes.size())
                .mapToObj(axis -> axes.get(axis).values().get(point.get(axis)))
                .toList();
    }

    public Map<String, String> settings(List<Integer> point) {
        Map<String, String> settings = new LinkedHashMap<>();
        List<Object> values = values(point);
        axes.forEach(
                axis -> settings.put(axis.name(), values.get(settings.size()).toString()));
        return settings;
    }

    /** As in {@code N = 3, x = 0.5}. */
    public String describe(List<Integer> point) {
        List<Object> values = values(point);
        return IntStream.range(0, axes.size())
                .mapToObj(axis -> axes.get(axis).name() + " = "
                        + (values.get(axis) instanceof Double real ? Wording.number(real) : values.get(axis)))
                .collect(Collectors.joining(", "));
    }
}
