package org.sojourn.tests.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.NetFactory;
import org.sojourn.model.net.Place;
import org.sojourn.model.support.Expressions;
import org.sojourn.tests.Checks;

class StudyTest {
    private static final Study QUEUE = Study.load(Path.of("../../examples/mm1k.sdes"));

    @Test
    void solvesWithOtherParametersAndMeasures() {
        Result result = QUEUE.withParameter("K", 3)
                .withParameter("lambda", 0.5)
                .withMeasure("free", "1 - full")
                .solve();
        assertEquals(14.0 / 15, result.value("free"), 1e-14);
        assertEquals(
                List.of("free"),
                result.measures().stream().map(MeasureValue::name).toList());
        assertEquals(OptionalLong.of(4), result.count("states"));
        assertTrue(result.isAccurate());
    }

    @Test
    void isNotChangedByItsDerivatives() {
        QUEUE.withParameter("K", 3).withMeasure("x", "E{#Queue}").solve();
        assertEquals(OptionalLong.of(11), QUEUE.solve().count("states"));
        assertEquals(5, QUEUE.solve().measures().size());
    }

    @Test
    void choosesOneOfSeveralModels() {
        Study both =
                Study.parse("net One { place A = 1; measure m = E{#A}; } net Two { place A = 2; measure m = E{#A}; }");
        assertEquals(1, both.withModel("One").solve().value("m"));
        assertEquals(2, both.withModel("One").withModel("Two").solve().value("m"));
        Checks.assertMatches(
                "choose one of One, Two",
                assertThrows(IllegalArgumentException.class, both::solve).getMessage());
        Checks.assertMatches(
                "no model 'Three'",
                assertThrows(IllegalArgumentException.class, both.withModel("Three")::solve)
                        .getMessage());
    }

    @Test
    void refusesUnknownNames() {
        assertThrows(
                IllegalArgumentException.class,
                () -> QUEUE.withParameter("k", 3).solve());
        assertThrows(
                IllegalArgumentException.class,
                () -> QUEUE.withOption("seed", 3).solve());
        assertThrows(NoSuchElementException.class, () -> QUEUE.solve().value("nothing"));
        assertThrows(
                ModelException.class,
                () -> QUEUE.withMeasure("x", "E{#Nowhere}").solve());
    }

    @Test
    void takesAModelBuiltWithTheFactories() {
        Place place = NetFactory.eINSTANCE.createPlace();
        place.setName("Tokens");
        place.setInitial(Expressions.integer(4));
        Net net = NetFactory.eINSTANCE.createNet();
        net.getDeclarations().add(place);
        ModelFile file = CoreFactory.eINSTANCE.createModelFile();
        file.getModels().add(net);
        assertTrue(assertThrows(ModelException.class, () -> Study.of(file))
                .getMessage()
                .contains("lacks its 'name'"));
        net.setName("Built");
        assertEquals(4, Study.of(file).solve().value("E{#Tokens}"));
    }

    @Test
    void isCancelledByAnInterrupt() {
        Study large = Study.load(Path.of("../../examples/kanban.sdes")).withParameter("N", 6);
        Thread.currentThread().interrupt();
        assertThrows(CancellationException.class, large::solve);
        assertTrue(Thread.interrupted());
    }
}
