package org.sojourn.exchange.graph;

import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.sojourn.exchange.script.ModelScript;

/** Writes the generator of a Markov chain in the coordinate format of Matrix Market. Comments say what the states are. */
public final class MatrixMarket {
    private MatrixMarket() {}

    public static String write(String name, MarkovChain chain) {
        StringBuilder head = new StringBuilder("%%MatrixMarket matrix coordinate real general\n");
        head.append("% The generator of " + ModelScript.tidy(name)
                + ": row i holds the rates out of state i, and sums to 0.\n");
        head.append("% variables: " + ModelScript.tidy(String.join(", ", chain.variables())) + "\n");
        chain.start().forEach((state, chance) -> head.append("% start " + (state + 1) + ": " + chance + "\n"));
        StringBuilder entries = new StringBuilder();
        long count = 0;
        for (int state = 0; state < chain.size(); state++) {
            head.append("% state " + (state + 1) + ": "
                    + chain.states().apply(state).stream().map(Object::toString).collect(Collectors.joining(" "))
                    + "\n");
            SortedMap<Integer, Double> row = chain.rows().apply(state);
            if (!row.isEmpty()) {
                row.put(
                        state,
                        -row.values().stream().mapToDouble(Double::doubleValue).sum());
            }
            for (Map.Entry<Integer, Double> entry : row.entrySet()) {
                entries.append((state + 1) + " " + (entry.getKey() + 1) + " " + entry.getValue() + "\n");
                count++;
            }
        }
        return head.append(chain.size() + " " + chain.size() + " " + count + "\n")
                .append(entries)
                .toString();
    }
}
