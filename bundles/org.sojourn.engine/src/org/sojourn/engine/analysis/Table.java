package org.sojourn.engine.analysis;

import java.util.List;

/**
 * A part of a report that is not about measures.
 *
 * @param key its name in JSON, as the columns are
 * @param rows of strings, numbers, truth values and {@link Members}
 */
public record Table(String key, String title, List<String> columns, List<List<Object>> rows) {
    /** The last column of a table that holds an analysis's own results: whether a row is as accurate as was asked for. */
    public static final String VERDICT = "accurate";

    public boolean holdsResults() {
        return columns.contains(VERDICT);
    }

    public boolean isAccurate() {
        return !holdsResults() || rows.stream().allMatch(row -> (Boolean) row.get(columns.size() - 1));
    }
}
