package org.sojourn.tests.picture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Program;
import org.sojourn.model.core.Model;
import org.sojourn.picture.diagram.Averages;
import org.sojourn.picture.diagram.Diagram;
import org.sojourn.picture.game.TokenGame;
import org.sojourn.picture.notation.Notation;
import org.sojourn.run.Document;
import org.sojourn.tests.transform.Answers;

/** The diagrams and token games of statecharts, automata and queueing networks. */
class ClassGameTest {
    private static TokenGame game(Document document) {
        Model model = document.model(Optional.empty());
        Program program = document.compile(model, Map.of(), Optional.empty());
        return new TokenGame(program, Notation.of(document, model).mapping(program), 1);
    }

    private static Document example(String name) {
        return Document.read(Answers.EXAMPLES.resolve(name + ".sdes"));
    }

    private static void fire(TokenGame game, String name) {
        game.fire(game.options().stream()
                .filter(option -> option.name().equals(name))
                .findFirst()
                .orElseThrow());
    }

    private static Set<String> active(TokenGame game) {
        Map<String, String> contents = game.decoration().contents();
        return contents.keySet().stream()
                .filter(id -> contents.get(id).equals("1"))
                .collect(Collectors.toSet());
    }

    @Test
    void anOutageInterruptsThePrinterWhichThenGoesOn() {
        TokenGame game = game(example("printer-statechart"));
        assertEquals(Set.of("state On", "state Idle", "state Mains"), active(game));
        fire(game, "Idle -> Printing");
        assertEquals("in Printing, in Feeding", game.history().get(0).change());
        fire(game, "Mains -> Outage");
        fire(game, "On -> Off");
        assertEquals(Set.of("state Off", "state Outage"), active(game));
        fire(game, "work in Outage");
        fire(game, "Outage -> Mains");
        fire(game, "Off -> Resume");
        assertEquals(Set.of("state On", "state Printing", "state Feeding", "state Mains"), active(game));
    }

    @Test
    void anEventLightsOnlyItsTransitionOutOfThePresentState() {
        TokenGame game = game(example("machine-automaton"));
        fire(game, "begin");
        assertEquals(Set.of("state Busy"), active(game));
        assertEquals(
                List.of(1, 1),
                game.options().stream().map(option -> option.parts().size()).toList());
    }

    @Test
    void stationsShowAllTheirCustomers() {
        TokenGame game = game(Answers.parse("""
                queueing network N { class A; class B;
                station S service 1 customers 2 of A, 3 of B -> T; station T service 3 capacity 1 blocking -> S; }"""));
        for (int i = 0; i < 20; i++) {
            assertEquals(
                    5,
                    game.decoration().contents().values().stream()
                            .mapToInt(Integer::parseInt)
                            .sum());
            assertTrue(game.step());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "handshake-statechart, state Waiting, 1",
        "machine-automaton, state Busy, 1",
        "production-cell, node Repair, 4"
    })
    void averagesAreLaidOverTheDiagram(String name, String part, int values) {
        Document document = example(name);
        Model model = document.model(Optional.empty());
        Notation notation = Notation.of(document, model);
        assertTrue(Diagram.of(notation.graph(), Monitor.SILENT).layout().boxes().containsKey(part));
        assertEquals(
                values,
                Averages.of(document, model, Map.of(), Monitor.SILENT)
                        .notes(notation)
                        .get(part)
                        .size());
    }
}
