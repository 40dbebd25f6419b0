package org.sojourn.tests.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.cluster.message.Message;
import org.sojourn.cluster.message.Task;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.run.Request;
import org.sojourn.solver.optimization.PointResult;

class WireTest {
    /** Has the shape of a message, but is none. */
    public record Foreign(String text) {
        static final AtomicInteger MADE = new AtomicInteger();

        public Foreign {
            MADE.incrementAndGet();
        }
    }

    private static Message results(Report report) {
        return new Message.Results(List.of(PointResult.of(report)));
    }

    private static Message holding(Object cell) {
        return results(new Report("", Map.of("fact", cell), List.of(), List.of(), List.of()));
    }

    @ParameterizedTest
    @CsvSource({
        "solve, distribution=all",
        "states, threads=1",
        "structure, limit=100",
        "bounds, marking-weight=0.4",
        "sensitivities, by=mu"
    })
    void theReportOfEachAnalysisArrivesAsItWas(String analysis, String option) {
        Request request = Runs.request(analysis, option);
        Map<String, String> options = new TreeMap<>(request.options());
        options.remove("threads");
        Message message = results(new Request(request.analysis(), Optional.empty(), Map.of(), List.of(), options)
                .run(Runs.example("mm1k.sdes"), Monitor.SILENT)
                .report());
        assertEquals(message, Message.WIRE.read(Message.WIRE.write(message)));
    }

    @Test
    void numbersKeepEveryBit() {
        Message message = holding(
                List.of(-0.0, Double.NaN, Double.MIN_VALUE, Long.MIN_VALUE, 1, BigInteger.TEN.pow(40), "Größe & <"));
        assertEquals(message, Message.WIRE.read(Message.WIRE.write(message)));
    }

    @Test
    void aForeignTypeIsRefusedBeforeItIsMade() {
        byte[] bytes = Message.WIRE.write(holding(new Foreign("text")));
        int made = Foreign.MADE.get();
        assertEquals(
                "a message must not hold a " + Foreign.class.getName(),
                assertThrows(IllegalArgumentException.class, () -> Message.WIRE.read(bytes))
                        .getMessage());
        assertEquals(made, Foreign.MADE.get());
    }

    @Test
    void aMessageThatIsCutShortIsRefused() {
        byte[] bytes = Message.WIRE.write(holding(List.of("text", 1.5, Optional.of(2L))));
        for (int length = 0; length < bytes.length; length++) {
            byte[] part = Arrays.copyOf(bytes, length);
            assertThrows(IllegalArgumentException.class, () -> Message.WIRE.read(part));
        }
    }

    @Test
    void aTaskNamesNoFileAndNoCluster() {
        Map<String, String> options =
                Map.of("seed", "1", "trace", "events.csv", "cluster", "localhost", "certificate", "c.p12");
        assertEquals(Map.of("seed", "1"), new Task("simulate", Map.of(), List.of(), options).options());
    }
}
