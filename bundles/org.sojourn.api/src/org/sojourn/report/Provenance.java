package org.sojourn.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Table;
import org.sojourn.run.Findings;
import org.sojourn.run.Request;

/** What produced a result, in a few lines of text. */
public final class Provenance {
    private Provenance() {}

    /** The model, the parameters, the options, the seed if there is one, and the command; by their headings. */
    public static Map<String, String> of(Request request, Findings findings) {
        Map<String, String> lines = new LinkedHashMap<>();
        lines.put("Model", findings.model());
        lines.put("Parameters", pairs(findings.parameters()).orElse("none"));
        lines.put("Options", pairs(findings.options()).orElse("none set"));
        findings.seed().ifPresent(seed -> lines.put("Seed", seed));
        lines.put("Command", CommandText.of(request, findings));
        return lines;
    }

    /** Empty if there are none. */
    public static Optional<String> pairs(Map<String, ?> values) {
        return values.isEmpty()
                ? Optional.empty()
                : Optional.of(values.entrySet().stream()
                        .map(entry -> entry.getKey() + " = " + entry.getValue())
                        .collect(Collectors.joining(", ")));
    }

    /**
     * The table with further columns, such as {@code run.seed}, that are the same in each row. Unlike a preamble, they
     * survive sorting and stacking, and need no special reader.
     *
     * @param runs each as {@link #of} gives it; several go by their letters
     */
    public static Table appendedTo(Table table, List<Map<String, String>> runs) {
        List<String> columns = new ArrayList<>(table.columns());
        List<String> cells = new ArrayList<>();
        for (int run = 0; run < runs.size(); run++) {
            String prefix = runs.size() > 1 ? Comparison.letter(run) + "." : "run.";
            runs.get(run).forEach((heading, text) -> {
                columns.add(prefix + heading.toLowerCase(Locale.ROOT));
                cells.add(text);
            });
        }
        return new Table(
                table.key(),
                table.title(),
                columns,
                Tables.lazily(
                        table.rows(),
                        row -> Stream.concat(row.stream(), cells.stream()).toList()));
    }
}
