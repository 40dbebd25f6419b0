package org.sojourn.report;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Members;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Table;
import org.sojourn.run.Findings;

/** Findings as one JSON object. JSON has no such numbers, so an unknown one is null and an infinite one a string. */
final class JsonReport {
    private JsonReport() {}

    static String write(Findings findings) {
        Report report = findings.report();
        Map<String, Object> root = new LinkedHashMap<>();
        root.put("model", findings.model());
        root.put("analysis", findings.analysis());
        root.put("method", report.method());
        root.put("parameters", findings.parameters());
        root.putAll(report.facts());
        root.put("measures", rows(Tables.ofEstimates(report.estimates())));
        report.tables().forEach(table -> root.put(table.key(), rows(table)));
        root.put("accurate", report.isAccurate());
        root.put(
                "messages",
                report.diagnostics().stream().map(Diagnostic::toString).toList());
        root.put("file", findings.file());
        root.put("options", findings.options());
        return text(root);
    }

    static String write(Table table) {
        return text(Map.of(table.key(), rows(table)));
    }

    private static List<Map<String, Object>> rows(Table table) {
        return table.rows().stream()
                .map(row -> {
                    Map<String, Object> object = new LinkedHashMap<>();
                    IntStream.range(0, row.size())
                            .forEach(column -> object.put(table.columns().get(column), row.get(column)));
                    return object;
                })
                .toList();
    }

    private static String text(Map<String, ?> root) {
        JsonSerializer<Double> numbers = (number, type, context) -> number.isNaN()
                ? JsonNull.INSTANCE
                : number.isInfinite() ? new JsonPrimitive(number.toString()) : new JsonPrimitive(number);
        JsonSerializer<Members> members = (cell, type, context) -> context.serialize(cell.data());
        return new GsonBuilder()
                        .registerTypeAdapter(Double.class, numbers)
                        .registerTypeAdapter(Members.class, members)
                        .serializeNulls()
                        .disableHtmlEscaping()
                        .setPrettyPrinting()
                        .create()
                        .toJson(root)
                + "\n";
    }
}
