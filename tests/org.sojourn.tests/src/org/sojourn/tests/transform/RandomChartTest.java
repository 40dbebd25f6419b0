package org.sojourn.tests.transform;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;

/** The translation of statecharts against an interpreter that makes no net. */
class RandomChartTest {
    static LongStream seeds() {
        return LongStream.range(10, 50);
    }

    /** The direct way always, and in turn each of the forms that a statechart can be written in. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theNetBehavesAsTheInterpreter(long seed) {
        String text = RandomChart.text(seed);
        Document chart = Answers.parse(text);
        double[] expected = new ChartInterpreter((Statechart) chart.model(Optional.empty())).measuresAt(2);
        Conversion form = List.of(Conversion.NET, Conversion.FULL_NET, Conversion.UML, Conversion.XMI)
                .get((int) (seed % 4));
        for (Document each : List.of(chart, Answers.converted(chart, form))) {
            assertArrayEquals(
                    expected,
                    Answers.values(Answers.run("solve", each, "at", "2", "threads", "1")),
                    1e-8,
                    "seed " + seed + (each == chart ? "" : " as " + form) + "\n" + text);
        }
    }
}
