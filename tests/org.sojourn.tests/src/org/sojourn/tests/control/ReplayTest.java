package org.sojourn.tests.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.control.Event;
import org.sojourn.control.Replay;
import org.sojourn.model.support.Wording;
import org.sojourn.picture.game.TokenGame;
import org.sojourn.run.Document;
import org.sojourn.tests.Checks;

class ReplayTest {
    private static final String MODEL = """
            net N {
              param d = 1; input X; place A = 1; place B; place C;
              transition t: A -> (B | C) after uniform(0, d);
              transition u: B -> A on X;
              transition v: C -> A after exponential(rate = 1);
            }""";

    @TempDir
    Path folder;

    private Bench run() {
        Bench bench = Bench.of(folder, MODEL).set("d", 2);
        IntStream.range(1, 30).forEach(time -> bench.at(time, "X"));
        return bench.run(30);
    }

    private static List<String> firings(TokenGame game) {
        return game.history().stream()
                .map(firing -> Wording.number(firing.time(), 9) + " " + firing.name())
                .toList();
    }

    @Test
    void theGameHasTheFiringsAndTimesOfTheRunAndGoesBack() {
        Bench bench = run();
        TokenGame game = bench.replayed();
        assertTrue(game.history().size() > 20);
        assertEquals(bench.logged(Event.Kind.FIRED), firings(game));
        game.goTo(7);
        assertEquals(game.history().get(6).time(), game.time());
    }

    @Test
    void afterTheLogAnExternalTransitionCanBeFiredByHand() {
        TokenGame game = Bench.net(
                        folder,
                        "input X; place A = 1; place B; transition t: A -> B after 2; transition u: B -> A on X;")
                .run(3)
                .replayed();
        TokenGame.Option waiting = game.options().get(0);
        assertEquals(
                List.of("u", false, OptionalDouble.empty()),
                List.of(waiting.name(), waiting.inTurn(), waiting.remaining()));
        game.fire(waiting);
        game.step();
        assertEquals(List.of("2 t", "2 u", "4 t"), firings(game));
    }

    @Test
    void aChangedModelIsFollowedAsFarAsItAgrees() {
        Bench bench = run();
        Replay replay = Replay.of(bench.log, Document.parse(MODEL.replace("rate = 1", "rate = 2"), Path.of("m.sdes")));
        Checks.assertMatches(
                "run.jsonl:\\d+:1: warning: the replay ends at this line.*changed",
                replay.warnings().toString());
        assertEquals(
                bench.logged(Event.Kind.FIRED).stream()
                        .takeWhile(firing -> !firing.endsWith("v"))
                        .count(),
                replay.cues().size());
        Checks.assertRefused(
                "does not fit the model", () -> Replay.of(bench.log, Document.parse("net M {}", Path.of("m.sdes"))));
    }

    @Test
    void aModelThatFiresAlikeButSendsOtherwiseDoesNotAgree() {
        String text = """
                net N {
                  output Up; output Down on stop; output high = #B == 1; output share = #B / 3;
                  place A = 1; place B; place C;
                  transition t: A -> B after 1; transition u: B -> C after 1 sends Up; transition v: C -> A after 1;
                }""";
        Bench bench = Bench.of(folder, text).run(5);
        assertEquals(List.of(), Replay.of(bench.log, bench.document).warnings());
        for (String changed : List.of(
                text.replace("sends Up", "sends Down"),
                text.replace("sends Up", "sends Up, Down"),
                text.replace("sends Up", ""),
                text.replace("#B == 1", "#B == 0"),
                text.replace("#B / 3", "#B / 4"))) {
            Replay replay = Replay.of(bench.log, Document.parse(changed, Path.of("m.sdes")));
            Checks.assertMatches("has it been changed", replay.warnings().toString());
        }
    }

    @Test
    void aLogThatWasCutOffIsReplayedUpToThere() throws IOException {
        Bench bench = run();
        String text = Files.readString(bench.log);
        Files.writeString(bench.log, text.substring(0, text.indexOf("fired", text.length() / 2)));
        Replay replay = Replay.of(bench.log, bench.document);
        Checks.assertMatches(
                "^\\[[^\\n]*this line cannot be read, so the replay ends before it]$",
                replay.warnings().toString());
        assertTrue(replay.cues().size() > 5);
    }

    @Test
    void anotherFileIsNoLog() throws IOException {
        for (String text :
                List.of("", "net N {}", "[]", "{}", "{\"sojournLog\":{}}", "{\"sojournLog\":1,\"settings\":null}")) {
            Path file = Files.writeString(folder.resolve("other"), text);
            Checks.assertRefused("no log of", () -> Replay.modelFile(file));
        }
    }

    @Test
    void aModelThatHasMovedWithItsLogIsFound() throws IOException {
        Path moved = Files.createDirectory(folder.resolve("moved"));
        Path log = Files.move(run().log, moved.resolve("run.jsonl"));
        assertEquals(Files.writeString(moved.resolve("model.sdes"), MODEL), Replay.modelFile(log));
    }
}
