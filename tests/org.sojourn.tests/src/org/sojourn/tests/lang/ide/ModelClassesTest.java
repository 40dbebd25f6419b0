package org.sojourn.tests.lang.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sojourn.lang.ide.service.Completion;
import org.sojourn.lang.ide.service.Formatting;
import org.sojourn.lang.ide.service.OutlineEntry;
import org.sojourn.lang.ide.service.Problem;
import org.sojourn.lang.ide.service.Problems;
import org.sojourn.lang.ide.service.Proposal;
import org.sojourn.lang.ide.service.Renaming;
import org.sojourn.lang.ide.text.Edit;
import org.sojourn.lang.ide.text.Snapshot;

/** The services on statecharts, automata and queueing networks. */
class ModelClassesTest {
    private static final String CHART =
            "statechart C {\n  signal go;\n  region {\n    initial On;\n    state On {\n      %s\n"
                    + "      initial Idle; state Idle, Busy;\n    }\n    state Off;\n    transition On -> Off on go;\n  }\n}\n";
    private static final String NETWORK = "queueing network Q {\n  class Job;\n  %s\n  source In every 2 -> Cpu;\n"
            + "  station Cpu service 1 -> sink;\n}\n";

    private static List<String> labels(String marked) {
        Caret caret = Caret.in(marked);
        return Completion.at(caret.snapshot(), caret.offset()).stream()
                .map(Proposal::label)
                .toList();
    }

    @Test
    void aStatechartIsCompletedInsideAState() {
        assertEquals(List.of("On", "Idle", "Busy", "Off"), labels(CHART.formatted("transition Idle -> ‸")));
        assertEquals(List.of("go"), labels(CHART.formatted("transition Idle -> Busy on ‸")));
        assertEquals(List.of("weibull(shape, scale)"), labels(CHART.formatted("do wei‸")));
        assertEquals(List.of("state Name;", "state Name { }"), labels(CHART.formatted("sta‸")));
        assertTrue(labels(CHART.formatted("en‸")).contains("entry delay;"));
    }

    @Test
    void aQueueingNetworkIsCompleted() {
        assertEquals(
                Set.of("Cpu", "Disk", "sink"), Set.copyOf(labels(NETWORK.formatted("station Disk service 1 -> ‸"))));
        assertEquals(List.of("weibull(shape, scale)"), labels(NETWORK.formatted("source More every wei‸")));
        assertEquals(List.of("weibull(shape, scale)"), labels(NETWORK.formatted("station Disk service wei‸")));
        assertEquals(List.of("Job"), labels(NETWORK.formatted("measure m = E{#Cpu.‸};")));
        assertEquals(List.of("waiting{}"), labels(NETWORK.formatted("measure m = wai‸")));
        assertEquals(List.of(), labels("net N { place A; measure m = wai‸"));
    }

    @Test
    void anAutomatonIsCompleted() {
        String automaton = "automaton A {\n  state Up, Down;\n  %s\n  event fail after 1;\n}";
        assertEquals(List.of("Up", "Down"), labels(automaton.formatted("initial ‸")));
        assertEquals(List.of("fail"), labels(automaton.formatted("transition Up -> Down on ‸")));
    }

    @Test
    void theOutlineLooksThroughARegionWithoutAName() {
        List<OutlineEntry> parts =
                OutlineEntry.all(Snapshot.of(CHART.formatted(""))).get(0).children();
        assertEquals(
                List.of("go", "On", "Off"),
                parts.stream().map(OutlineEntry::name).toList());
        assertEquals(
                List.of("Idle", "Busy"),
                parts.get(1).children().stream().map(OutlineEntry::name).toList());
    }

    @Test
    void aStationNamedSinkIsQuotedInRoutes() {
        Caret caret = Caret.in(NETWORK.formatted("measure m = waiting{‸Cpu};"));
        assertEquals(
                NETWORK.formatted("measure m = waiting{sink};")
                        .replace("-> Cpu", "-> `sink`")
                        .replace("Cpu", "sink"),
                Edit.apply(
                        Renaming.edits(caret.snapshot(), caret.offset(), "sink"),
                        caret.snapshot().text()));
    }

    @Test
    void aMisspeltStateIsChanged() {
        String text = CHART.formatted("transition Idle -> Bsuy after 1;");
        Problem problem = Problems.of(Snapshot.of(text), Path.of("m.sdes")).get(0);
        assertEquals(
                text.replace("Bsuy", "Busy"),
                Edit.apply(List.of(problem.fixes().get(0).edit()), text));
    }

    @Test
    void nestedBlocksAreIndented() {
        String tidy = CHART.formatted("do 1;");
        String flat = tidy.replaceAll("\n +", "\n");
        assertEquals(tidy, Edit.apply(Formatting.edits(Snapshot.of(flat)), flat));
    }
}
