package org.sojourn.tests.colored;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.engine.program.Program;
import org.sojourn.model.core.Model;
import org.sojourn.picture.game.TokenGame;
import org.sojourn.picture.notation.Notation;
import org.sojourn.run.Document;

/** The token game shows the tokens, and fires the binding, the mode or the branch that is picked. */
class ColoredGameTest {
    private static TokenGame game(String declarations) {
        Document document = Document.parse(ColoredChecks.text(declarations), Path.of("game.sdes"));
        Model model = document.model(Optional.empty());
        Program program = document.compile(model, Map.of(), Optional.empty());
        return new TokenGame(program, Notation.of(document, model).mapping(program), 1);
    }

    private static TokenGame.Option way(TokenGame game, String name) {
        return game.options().stream()
                .flatMap(option -> Stream.concat(Stream.of(option), game.ways(option).stream()))
                .filter(way -> way.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "servers infinite",
                "after 1",
                "after x servers 2",
                "after x servers infinite",
                "after exponential(rate = x)",
                "after exponential(rate = x) servers 2",
                "after exponential(rate = x) servers infinite"
            })
    void eachBindingCanBePickedAndTakenBack(String clauses) {
        TokenGame game = game("place A: int = 1[2], 2, 3, 4; place B: int; transition t: A(x) -> B(10 * x) when x < 4 "
                + clauses + ";");
        assertEquals(List.of("2 × 1", "2", "3", "4"), game.tokens().get("A"));
        assertEquals(3, game.ways(game.options().get(0)).size());
        for (int x = 1; x <= 3; x++) {
            game.goTo(0);
            game.fire(way(game, "t(x = " + x + ")"));
            assertEquals(List.of(x + "0"), game.decoration().tags().get("place B"));
        }
        while (game.step()) {
            assertTrue(game.position() <= 4);
        }
        assertEquals(Map.of("A", List.of("4"), "B", List.of("2 × 10", "20", "30")), game.tokens());
        game.goTo(1);
        assertEquals(List.of("30"), game.tokens().get("B"));
    }

    @Test
    void onlyTheBindingWhoseClockEndsFirstIsInTurn() {
        TokenGame game = game("place A: int = 2, 5, 7; transition t: A(x) -> after x servers infinite;");
        assertEquals(5, way(game, "t(x = 5)").remaining().orElseThrow());
        game.fire(way(game, "t(x = 5)"));
        assertFalse(game.history().get(0).inTurn());
        assertEquals(0, game.time());
        game.fire(way(game, "t(x = 2)"));
        assertTrue(game.history().get(1).inTurn());
        game.step();
        assertEquals(7, game.time());
    }

    @Test
    void aModeThatTheServerHasNotPickedCanBeFired() {
        TokenGame game = game(
                "color K = a | b; place P: K = a, b; transition t: -> { mode x: P(a) -> after 1; mode y: P(b) -> after 2; }");
        assertEquals(1, game.options().stream().filter(TokenGame.Option::inTurn).count());
        game.fire(way(game, "t(x)"));
        assertEquals(List.of("b"), game.tokens().get("P"));
        game.goTo(0);
        game.fire(way(game, "t(y)"));
        assertEquals(List.of("a"), game.tokens().get("P"));
        assertEquals(
                List.of("t(x)"),
                game.options().stream().map(TokenGame.Option::name).toList());
    }

    @Test
    void aBranchCanBePicked() {
        TokenGame game = game("place A; place B: int; transition t: -> (A weight 1e9 | B(7) | B(8) weight 0) after 1;");
        assertEquals(2, game.ways(game.options().get(0)).size());
        game.fire(way(game, "t → B(7), B = 1"));
        assertEquals(List.of("7"), game.tokens().get("B"));
    }

    @Test
    void aQueueIsShownInOrderAndALongListIsCut() {
        TokenGame game = game("place Q: string fifo = \"b\", \"a\"[150];");
        assertEquals(List.of("\"b\"", "\"a\""), game.tokens().get("Q").subList(0, 2));
        assertEquals("and 51 more", game.tokens().get("Q").get(100));
    }
}
