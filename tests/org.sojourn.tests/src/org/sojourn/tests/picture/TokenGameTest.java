package org.sojourn.tests.picture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Table;
import org.sojourn.picture.diagram.Decoration;
import org.sojourn.picture.game.DeadlockSearch;
import org.sojourn.picture.game.Move;
import org.sojourn.picture.game.TokenGame;
import org.sojourn.run.Analyses;
import org.sojourn.run.Request;

class TokenGameTest {
    private static final String BUSY = """
            place A = 3; place B; place C;
            transition go: A -> (B | C) after exponential(rate = 2) servers infinite;
            transition slow: B -> A after uniform(0, 2) servers 2 interruption resume;
            transition fixed: C -> A after 0.7;""";

    private static List<String> lit(TokenGame game) {
        return game.options().stream()
                .map(option -> option.name() + (option.inTurn() ? "" : "?"))
                .sorted()
                .toList();
    }

    private static void fire(TokenGame game, String name) {
        game.fire(game.options().stream()
                .filter(option -> option.name().equals(name))
                .findFirst()
                .orElseThrow());
    }

    private static List<Move> trace(TokenGame game) {
        return DeadlockSearch.find(game.program(), Monitor.SILENT).orElseThrow();
    }

    @Test
    void onlyImmediateTransitionsOfTheHighestPriorityAreLitBeforeTimePasses() {
        TokenGame game = Drawn.net("""
                place A = 1; place B; place Full = 1 capacity 1;
                transition high: A -> B priority 2; transition low: A -> B; transition timed: A -> after 1;
                transition blocked: B -> Full; transition inhibited: B -> unless Full; transition next: B -> after 2;""").game(1);
        assertEquals(List.of("high"), lit(game));
        fire(game, "high");
        assertEquals(List.of("next"), lit(game));
        assertEquals(0, game.time());
        assertEquals("A = 0, B = 1", game.history().get(0).change());
        fire(game, "next");
        assertEquals(2, game.time());
        assertFalse(game.step());
    }

    @Test
    void aClockThatIsNotTheFirstIsOutOfTurnAndTheOthersRunOn() {
        TokenGame game = Drawn.net(
                        "place A = 1; place B = 1; place C = 1; transition a: A -> after 1; transition b: B ->"
                                + " after 3; transition c: C -> after 5;")
                .game(1);
        assertEquals(List.of("a", "b?", "c?"), lit(game));
        fire(game, "a");
        assertEquals(2, game.options().get(0).remaining().orElseThrow());
        fire(game, "c");
        assertEquals(1, game.time());
        assertFalse(game.history().get(1).inTurn());
        game.step();
        assertEquals(3, game.time());
    }

    @Test
    void ofClocksThatEndTogetherTheHigherPriorityIsInTurn() {
        TokenGame game = Drawn.net("""
                place A = 1; place B = 1; transition a: A -> after 0.1 + 0.2; transition b: B -> after 0.3 priority 1;
                transition noise: -> after exponential(rate = 1);""").game(1);
        assertEquals(List.of("a?", "b", "noise"), lit(game));
        fire(game, "b");
        assertEquals(List.of("a", "noise?"), lit(game));
    }

    /** Given that it ends before 1, a delay of rate 1 has the mean 1 - 1 / (e - 1); its deviation is 0.28. */
    @Test
    void aClickedExponentialFiresWhenItWouldHaveWonTheRace() {
        TokenGame game = Drawn.net(
                        "place A = 1; transition reply: A -> after exponential(rate = 1); transition expire: A -> after 1;")
                .game(0);
        int runs = 4000;
        double sum = 0;
        for (int seed = 0; seed < runs; seed++) {
            game.reset(seed);
            fire(game, "reply");
            assertTrue(game.time() < 1);
            sum += game.time();
        }
        assertEquals(1 - 1 / (Math.E - 1), sum / runs, 4 * 0.28 / Math.sqrt(runs));
    }

    @Test
    void goingBackRestoresMarkingsAndClocks() {
        TokenGame game = Drawn.net(BUSY).game(7);
        List<List<Object>> seen = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            seen.add(List.of(game.time(), game.decoration(), game.options()));
            if (i % 3 == 0) {
                game.fire(game.options().get(i % game.options().size()));
            } else {
                game.step();
            }
        }
        new Random(1).ints(50, 0, seen.size()).forEach(position -> {
            game.goTo(position);
            assertEquals(seen.get(position), List.of(game.time(), game.decoration(), game.options()));
        });
        game.goTo(10);
        game.step();
        assertEquals(200, game.history().size());
        game.fire(game.options().get(0));
        assertEquals(12, game.history().size());
    }

    @Test
    void aFailedFiringLeavesTheGameAsItWas() {
        TokenGame game = Drawn.net("place A = 1; place B; transition t: A -> B after 1; transition bad: B -> after"
                        + " exponential(rate = #A - 1);")
                .game(1);
        Decoration before = game.decoration();
        assertTrue(assertThrows(ModelException.class, game::step).getMessage().contains("bad"));
        assertEquals(before, game.decoration());
        assertEquals(0, game.time());
    }

    @Test
    void theTraceToADeadlockIsThatOfTheStatesAnalysis() {
        Drawn net = Drawn.net("""
                place Up = 1; place Worn; place Down;
                transition use: Up -> (Up weight 1000 | Worn weight 0.001) after exponential(rate = 1);
                transition mend: Worn -> Up after 1; transition fail: Worn -> Down after 2;""");
        TokenGame game = net.game(1);
        game.load(trace(game));
        Report states = new Request(Analyses.named("states"), Optional.empty(), Map.of(), List.of(), Map.of())
                .run(net.document(), Monitor.SILENT)
                .report();
        Table table = states.tables().stream()
                .filter(each -> each.key().equals("deadlockTrace"))
                .findFirst()
                .orElseThrow();
        assertEquals(
                List.of("use", "fail"),
                table.rows().stream().skip(1).map(row -> row.get(1)).toList());
        assertEquals(
                List.of("use true", "fail false"),
                game.history().stream()
                        .map(firing -> firing.name() + " " + firing.inTurn())
                        .toList());
        assertEquals(0, game.position());
        assertTrue(game.step() && game.step());
        assertEquals("1", game.decoration().contents().get("place Down"));
        assertEquals(List.of(), game.options());
    }

    @Test
    void aTraceDecidesThePicksOfModesToo() {
        TokenGame game = Drawn.of(
                        "sdes S { variable x: int; action set(v: int from 1 to 9) after 1 when #x != 7 do x := v; }")
                .game(1);
        assertEquals(1, game.options().stream().filter(TokenGame.Option::inTurn).count());
        game.load(trace(game));
        assertEquals(
                List.of("set(v = 7)"),
                game.history().stream().map(TokenGame.Firing::name).toList());
        game.step();
        assertEquals(List.of(), game.options());
    }

    @Test
    void theSearchEndsOnLiveAndOnUnboundedNets() {
        assertEquals(
                Optional.empty(), DeadlockSearch.find(Drawn.net(BUSY).game(1).program(), Monitor.SILENT));
        assertEquals(
                1,
                trace(Drawn.net("place On = 1; place Pile; transition add: On -> On, Pile after 1;"
                                        + " transition stop: On -> after 1;")
                                .game(1))
                        .size());
    }
}
