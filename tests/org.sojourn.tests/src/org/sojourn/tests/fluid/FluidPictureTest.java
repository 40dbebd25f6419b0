package org.sojourn.tests.fluid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sojourn.engine.program.Program;
import org.sojourn.model.core.Model;
import org.sojourn.picture.chart.Charts;
import org.sojourn.picture.chart.Plotted;
import org.sojourn.picture.game.TokenGame;
import org.sojourn.picture.notation.Notation;
import org.sojourn.run.Analyses;
import org.sojourn.run.Convergence;
import org.sojourn.run.Document;
import org.sojourn.run.Findings;
import org.sojourn.run.Request;

/** The diagram, the token game and the sample paths of fluid nets. */
class FluidPictureTest {
    private static final String SAWTOOTH = "fluid place Tank capacity 4; flow fill: -> Tank at 2; place P = 1;"
            + "transition empty: Tank[#Tank] -> when #Tank > 3; holding transition hold: P -> after 2;";

    private static Document document(String declarations) {
        return Document.parse("fluid net N { " + declarations + " }", Path.of("text"));
    }

    private static TokenGame game(Document document) {
        Model model = document.model(Optional.empty());
        Program program = document.compile(model, Map.of(), Optional.of(List.of()));
        return new TokenGame(program, Notation.of(document, model).mapping(program), 1);
    }

    private static void click(TokenGame game, String part) {
        game.fire(game.options().stream()
                .filter(option -> option.parts().contains(part))
                .findFirst()
                .orElseThrow());
    }

    @Test
    void flowsArePipesThroughAValve() {
        Document document =
                document("fluid place A; fluid place B; transition t: -> after 1; flow f: A -> B at 1 while t;");
        assertEquals(
                List.of("place A PIPE flow f", "flow f PIPE place B", "transition t NONE flow f"),
                Notation.of(document, document.model(Optional.empty())).graph().edges().stream()
                        .map(edge -> edge.source() + " " + edge.head() + " " + edge.target())
                        .toList());
    }

    @Test
    void clicksAndChanceTakeTheSameWay() {
        TokenGame clicked = game(document(SAWTOOTH));
        for (String part : List.of("transition hold", "place Tank", "transition empty", "transition hold")) {
            click(clicked, part);
        }
        TokenGame stepped = game(document(SAWTOOTH));
        IntStream.range(0, 4).forEach(step -> stepped.step());
        for (TokenGame game : List.of(clicked, stepped)) {
            assertEquals(
                    List.of("hold starts 0.0", "Tank reaches 3 1.5", "empty 1.5", "hold 2.0"),
                    game.history().stream()
                            .map(firing -> firing.name() + " " + firing.time())
                            .toList());
            assertEquals("1 @ 0.25", game.decoration().contents().get("place Tank"));
            game.goTo(2);
            assertEquals(
                    "1.5 @ 0.375", game.approach(0.5).orElseThrow().contents().get("place Tank"));
            assertEquals("1", game.decoration().contents().get("transition hold"));
        }
    }

    @Test
    void aClockBeyondTheNextThresholdIsOutOfTurn() {
        TokenGame game = game(document(SAWTOOTH));
        game.step();
        assertEquals(
                Map.of("let the fluid flow", true, "hold", false),
                game.options().stream().collect(Collectors.toMap(TokenGame.Option::name, TokenGame.Option::inTurn)));
    }

    @Test
    void aGameWithEquationsGoesBackToWhereItWas() {
        TokenGame game =
                game(document("fluid place X = 2; fluid place Y; flow f: X -> Y at sqrt(#X); flow g: Y -> at #Y;"
                        + "transition refill: -> X[1] after exponential(rate = 0.5);"));
        List<Map<String, String>> seen = new ArrayList<>();
        for (int step = 0; step < 20; step++) {
            seen.add(game.decoration().contents());
            if (step % 2 == 0) {
                game.step();
            } else {
                game.fire(game.options().get(step / 2 % game.options().size()));
            }
        }
        game.goTo(13);
        assertEquals(
                seen.get(13).get("place Y").split(" ")[0],
                game.decoration().contents().get("place Y").split(" ")[0]);
    }

    @Test
    void aSamplePathHasItsCornersAndIsCharted() {
        Findings findings = new Request(
                        Analyses.named("simulate"),
                        Optional.empty(),
                        Map.of(),
                        List.of(),
                        Map.of("path", "2.5", "events", "100"))
                .run(document(SAWTOOTH), () -> false);
        assertEquals(
                "[[Tank, 0.0, 0.0], [Tank, 1.5, 3.0], [Tank, 1.5, 0.0], [Tank, 2.5, 2.0]]",
                findings.report().tables().get(0).rows().stream()
                        .filter(row -> row.get(0).equals("Tank"))
                        .toList()
                        .toString());
        assertTrue(Charts.of(List.of(new Plotted(findings, Convergence.NONE)), Set.of(), true).stream()
                .anyMatch(chart -> chart.title().equals("Sample path")));
    }
}
