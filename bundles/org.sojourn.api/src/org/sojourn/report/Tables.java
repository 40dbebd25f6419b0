package org.sojourn.report;

import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Table;

/** Estimates as a table, so that every format has the same columns. */
public final class Tables {
    private Tables() {}

    public static Table ofEstimates(List<Estimate> estimates) {
        List<Map<String, Object>> rows = estimates.stream().map(Tables::cells).toList();
        List<String> columns = rows.isEmpty()
                ? List.of("name", "value")
                : List.copyOf(rows.get(0).keySet());
        return new Table(
                "measures",
                "Measures",
                columns,
                rows.stream().map(row -> List.copyOf(row.values())).toList());
    }

    /** Rows that are made each time they are read, for a view that shows few of many. */
    public static <T> List<List<Object>> lazily(List<T> items, Function<T, List<Object>> row) {
        return new AbstractList<>() {
            @Override
            public List<Object> get(int index) {
                return row.apply(items.get(index));
            }

            @Override
            public int size() {
                return items.size();
            }
        };
    }

    private static Map<String, Object> cells(Estimate estimate) {
        Map<String, Object> cells = new LinkedHashMap<>();
        cells.put("name", estimate.name());
        estimate.time().ifPresent(time -> cells.put("time", time));
        cells.put("value", estimate.value());
        if (estimate.uncertainty() instanceof Estimate.ErrorBound bound) {
            cells.put("error", bound.error());
        } else if (estimate.uncertainty() instanceof Estimate.ConfidenceInterval interval) {
            cells.put("low", interval.low());
            cells.put("high", interval.high());
        }
        cells.put("accurate", estimate.accurate());
        return cells;
    }
}
