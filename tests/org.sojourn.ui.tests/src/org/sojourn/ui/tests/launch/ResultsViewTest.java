package org.sojourn.ui.tests.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.RGB;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sojourn.ui.launch.LaunchSettings;
import org.sojourn.ui.launch.LaunchTypes;
import org.sojourn.ui.launch.results.Export;
import org.sojourn.ui.launch.results.FollowUp;
import org.sojourn.ui.results.Run;

class ResultsViewTest {
    private IFile queue;

    @BeforeEach
    void createModel() throws CoreException {
        queue = Bench.file("queue.sdes", Bench.QUEUE);
    }

    @AfterEach
    void clear() throws CoreException {
        Bench.clear();
    }

    @Test
    void aSolutionIsShownWithItsErrorAndNoWarning() throws CoreException {
        Bench.run("solve", queue, Map.of(), Map.of());
        List<String> row = Bench.rows("measure").get(0);
        assertEquals(List.of("full", "0.06666666667"), row.subList(0, 2));
        assertTrue(Double.parseDouble(row.get(2)) < 1e-10);
        assertFalse(Bench.messages().contains("Warning"));
    }

    @Test
    void anInaccurateEstimateIsMarkedAndExplained() throws CoreException {
        Bench.run("simulate", queue, Map.of(), Map.of("events", "5000", "seed", "1"));
        assertTrue(Bench.rows("measure").get(0).get(1).endsWith("NOT RELIABLE"));
        assertTrue(Bench.messages().contains("Warning: measure 'full' is not reliable"), Bench.messages());
    }

    @Test
    void theRecordedSeedGivesTheResultAgain() throws CoreException {
        Run drawn = Bench.run("simulate", queue, Map.of("K", "2"), Map.of("events", "20000"));
        Matcher command = Pattern.compile("sojourn simulate '.*queue.sdes' --set K=2 --events 20000 --seed (\\d+)")
                .matcher(Bench.texts());
        assertTrue(command.find(), Bench.texts());
        assertTrue(Bench.texts().contains(Bench.QUEUE));
        Run again = Bench.run("simulate", queue, Map.of("K", "2"), Map.of("events", "20000", "seed", command.group(1)));
        assertEquals(Bench.first(drawn), Bench.first(again));
    }

    @Test
    void eachTableOfAReportGetsATab() throws CoreException {
        Run run = Bench.run("states", queue, Map.of(), Map.of("reach", "#Waiting == 2"));
        run.outcome()
                .findings()
                .orElseThrow()
                .report()
                .tables()
                .forEach(table -> assertTrue(Bench.tabs().contains(table.title()), table.title()));
        assertEquals(
                List.of("", "arrive", "arrive"),
                Bench.rows("step").stream().map(row -> row.get(1)).toList());
    }

    @Test
    void twoRunsStandSideBySide() throws CoreException {
        Run one = Bench.run("solve", queue, Map.of("K", "1"), Map.of());
        Run two = Bench.run("solve", queue, Map.of("K", "2"), Map.of());
        Bench.results().select(List.of(one, two));
        List<String> row = Bench.rows("measure").get(0);
        assertEquals(List.of("0.3333333333", "0.1428571429", "-0.19"), List.of(row.get(1), row.get(3), row.get(5)));
    }

    @Test
    void aFollowUpLeavesTheConfigurationItStartsFrom() throws CoreException {
        ILaunchConfiguration base =
                Bench.configuration("solve", queue, Map.of("K", "1"), Map.of()).doSave();
        FollowUp.OVER_TIME.vary(base, "5");
        Run run = Bench.finish(Bench.start(FollowUp.OVER_TIME.vary(base, "1,2")));
        assertEquals((1 - Math.exp(-1.5)) / 3, Bench.first(run).value(), 1e-9);
        assertTrue(Bench.tabs().contains("Over time"));
        assertEquals(Map.of(), LaunchSettings.of(base).request().options());
        assertEquals(2, LaunchTypes.manager().getLaunchConfigurations().length);
    }

    @Test
    void aRunIsRepeatedWithItsOwnSettings() throws CoreException {
        Run earlier = Bench.run("solve", queue, Map.of("K", "1"), Map.of());
        ILaunchConfiguration changed =
                Bench.configuration("solve", queue, Map.of("K", "2"), Map.of()).doSave();
        assertEquals(
                Bench.full(1, 0.5),
                Bench.first(Bench.finish(Bench.start(FollowUp.asItRan(changed, earlier))))
                        .value(),
                1e-12);
        assertEquals(Map.of("K", "2"), LaunchSettings.of(changed).request().settings());
    }

    @Test
    void theDistributionOfEveryPlaceIsOneStepAway() throws CoreException, IOException {
        Bench.finish(Bench.start(FollowUp.DISTRIBUTIONS.vary(
                Bench.configuration("solve", queue, Map.of("K", "1"), Map.of()).doSave(), "all")));
        assertTrue(
                Bench.tabs().containsAll(List.of("Distribution", "Distributions")),
                Bench.tabs().toString());
        Path file = Bench.project().getFile("chart.svg").getLocation().toPath();
        Bench.results().export(Export.SVG, file);
        assertTrue(Files.readString(file).contains(">#Waiting</text>"));
    }

    @Test
    void aResultIsExportedInEveryForm() throws CoreException, IOException {
        Bench.run("solve", queue, Map.of("K", "1"), Map.of("at", "0..2"));
        Path folder = Bench.project().getLocation().toPath();
        for (Export form : Export.values()) {
            Bench.results().export(form, folder.resolve(form.name()));
        }
        List<String> csv = Files.readAllLines(folder.resolve("CSV"));
        assertEquals("name,time,value,error,accurate", csv.get(0));
        assertEquals((1 - Math.exp(-3)) / 3, Double.parseDouble(csv.get(3).split(",")[2]), 1e-9);
        List<String> recorded = Files.readAllLines(folder.resolve("CSV_WITH_RECORD"));
        assertEquals(csv.get(0) + ",run.model,run.parameters,run.options,run.command", recorded.get(0));
        assertTrue(
                recorded.get(3).startsWith(csv.get(3) + ",Queue,\"K = 1, lambda = 0.5\",at = 0..2,"), recorded.get(3));
        String page = Files.readString(folder.resolve("HTML"));
        assertTrue(page.contains(">Waiting</text>") && page.contains("--set K=1 --at 0..2</pre>"), page);
        assertTrue(Files.readString(folder.resolve("JSON")).contains("\"at\": \"0..2\""));
        assertTrue(Files.readString(folder.resolve("SVG")).contains(">Queue (K = 1, lambda = 0.5)</text>"));
        ImageData image = new ImageData(folder.resolve("PNG").toString());
        RGB curve = new RGB(0x00, 0x72, 0xb2);
        assertTrue(IntStream.range(0, image.height)
                .anyMatch(y ->
                        image.palette.getRGB(image.getPixel(image.width / 2, y)).equals(curve)));
    }
}
