package org.sojourn.tests.fluid;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.engine.compile.Tracker;
import org.sojourn.engine.execution.Execution;
import org.sojourn.engine.execution.Wiring;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.term.Ball;
import org.sojourn.run.Document;
import org.sojourn.tests.Checks;

/** What the tests of fluid nets share. */
final class FluidNets {
    private FluidNets() {}

    static Study net(String declarations) {
        return seeded(Study.parse("fluid net N { " + declarations + " }"));
    }

    static Study seeded(Study study) {
        return study.withOption("seed", 1).withOption("threads", 1).withOption("error", 0.02);
    }

    /** A measure in one run of a net in which nothing is left to chance. */
    static double at(double time, String measure, String declarations) {
        Document document = Document.parse("fluid net N { " + declarations + " }", Path.of("text"));
        Program program = Tracker.tracked(
                document.compile(document.model(Optional.empty()), Map.of(), Optional.of(List.of("m = " + measure))));
        Execution run = new Execution(
                new Wiring(
                        program, program.queries().stream().map(Query::reward).toList()),
                new SplitMix64(1L));
        run.stopAfter(time);
        for (int variant = run.next(); variant >= 0; variant = run.next()) {
            run.fire(variant);
        }
        double[] answers = program.queries().stream()
                .mapToDouble(query -> query.question() == Query.Question.AVERAGE
                        ? run.earningRate(query.index())
                        : run.takeEarned(query.index()))
                .toArray();
        return program.measures()
                .get(0)
                .evaluate(query -> Ball.exact(answers[query]))
                .value();
    }

    static void assertMotion(String words, Result result) {
        Checks.assertMatches("\"fluid\": \"" + words, result.toJson());
    }
}
