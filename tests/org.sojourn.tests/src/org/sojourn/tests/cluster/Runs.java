package org.sojourn.tests.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.run.Analyses;
import org.sojourn.run.Document;
import org.sojourn.run.Request;

/** Requests on the examples, written as on the command line. */
final class Runs {
    private Runs() {}

    static Document example(String name) {
        return Document.read(Path.of("../../examples", name));
    }

    /** @param options such as {@code seed=1 events=100} */
    static Request request(String analysis, String options) {
        Map<String, String> given = new TreeMap<>(Map.of("threads", "1"));
        Stream.of(options.split(" "))
                .map(option -> option.split("=", 2))
                .forEach(option -> given.put(option[0], option[1]));
        return new Request(Analyses.named(analysis), Optional.empty(), Map.of(), List.of(), given);
    }

    static Report run(String example, String analysis, String options, Monitor monitor) {
        return request(analysis, options).run(example(example), monitor).report();
    }

    static Report run(String example, String analysis, String options) {
        return run(example, analysis, options, Monitor.SILENT);
    }

    /** Holds the run up to do something, when it reports progress for the given time. */
    static Monitor at(int report, Runnable action) {
        AtomicInteger reports = new AtomicInteger();
        return new Monitor() {
            @Override
            public boolean isCancelled() {
                return false;
            }

            @Override
            public void progress(String activity, double done) {
                if (reports.incrementAndGet() == report) {
                    action.run();
                }
            }
        };
    }

    /** The report must tell of a lost worker, and be the same in all that is not about workers. */
    static void assertSurvived(Report expected, Report actual, String lost) {
        List<Diagnostic> others = actual.diagnostics().stream()
                .filter(each -> !each.message().contains("worker"))
                .toList();
        assertEquals(
                expected, new Report(actual.method(), actual.facts(), actual.estimates(), actual.tables(), others));
        assertTrue(
                actual.diagnostics().toString().contains("the worker at " + lost + " was lost"),
                actual.diagnostics()::toString);
    }
}
