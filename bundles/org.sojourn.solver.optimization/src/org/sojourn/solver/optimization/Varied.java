package org.sojourn.solver.optimization;

import java.util.List;

/**
 * A parameter with the values that it takes.
 *
 * @param values all {@link Long}, all {@link Double} or all {@link Boolean}
 * @param ordered whether they are a range; those of a list are alternatives, of which none is nearer than another
 */
public record Varied(String name, List<Object> values, boolean ordered) {
    public int size() {
        return values.size();
    }

    public boolean isReal() {
        return values.get(0) instanceof Double;
    }
}
