package org.sojourn.solver.optimization.sweep;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.Severity;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Report;

/** A finished point as a line of JSON. In one that has been read, any part may be missing until it is found whole. */
record JournalLine(Map<String, String> point, String method, List<Value> measures, List<Message> messages) {
    private static final Gson GSON =
            new GsonBuilder().serializeSpecialFloatingPointValues().create();

    /** It has an error, or both ends of an interval. */
    record Value(String name, Double time, Double value, Double error, Double low, Double high, boolean accurate) {
        static Value of(Estimate estimate) {
            Double time = estimate.time().isPresent() ? estimate.time().getAsDouble() : null;
            return estimate.uncertainty() instanceof Estimate.ErrorBound bound
                    ? new Value(estimate.name(), time, estimate.value(), bound.error(), null, null, estimate.accurate())
                    : new Value(
                            estimate.name(),
                            time,
                            estimate.value(),
                            null,
                            estimate.low(),
                            estimate.high(),
                            estimate.accurate());
        }

        boolean isWhole() {
            return name != null && value != null && (error != null || low != null && high != null);
        }

        Estimate estimate() {
            return new Estimate(
                    name,
                    time == null ? OptionalDouble.empty() : OptionalDouble.of(time),
                    value,
                    error == null ? new Estimate.ConfidenceInterval(low, high) : new Estimate.ErrorBound(error),
                    accurate);
        }
    }

    record Message(boolean warning, String text) {}

    static JournalLine of(Map<String, String> point, Report report) {
        return new JournalLine(
                point,
                report.method(),
                report.estimates().stream().map(Value::of).toList(),
                report.diagnostics().stream()
                        .map(each -> new Message(each.severity() != Severity.NOTE, each.message()))
                        .toList());
    }

    static String write(Object line) {
        return GSON.toJson(line) + "\n";
    }

    /** Nothing for a line that is damaged. */
    static <T> Optional<T> parse(String line, Class<T> type) {
        try {
            return Optional.ofNullable(GSON.fromJson(line, type));
        } catch (JsonParseException | NumberFormatException e) {
            return Optional.empty();
        }
    }

    boolean isWhole() {
        return Stream.of(point, method, measures, messages).allMatch(Objects::nonNull)
                && measures.stream().allMatch(value -> value != null && value.isWhole())
                && messages.stream().allMatch(message -> message != null && message.text != null);
    }

    Report report(Location model) {
        return new Report(
                method,
                Map.of(),
                measures.stream().map(Value::estimate).toList(),
                List.of(),
                messages.stream()
                        .map(each -> new Diagnostic(each.warning ? Severity.WARNING : Severity.NOTE, model, each.text))
                        .toList());
    }
}
