package org.sojourn.engine.analysis;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.model.support.Subject;

/**
 * A cell of a table that names elements of the model, which a diagram can then light up.
 *
 * @param weights one for each element; none where they are just a set
 */
public record Members(List<Subject> elements, List<BigInteger> weights) {
    public static Members of(List<Subject> elements) {
        return new Members(elements, List.of());
    }

    /** The weights by name, or the names alone. */
    public Object data() {
        if (weights.isEmpty()) {
            return elements.stream().map(Subject::name).toList();
        }
        Map<String, BigInteger> byName = new LinkedHashMap<>();
        IntStream.range(0, weights.size())
                .forEach(i -> byName.put(elements.get(i).name(), weights.get(i)));
        return byName;
    }

    @Override
    public String toString() {
        return IntStream.range(0, elements.size())
                .mapToObj(i -> (weights.isEmpty() || weights.get(i).equals(BigInteger.ONE) ? "" : weights.get(i) + " ")
                        + elements.get(i).name())
                .collect(Collectors.joining(weights.isEmpty() ? ", " : " + "));
    }
}
