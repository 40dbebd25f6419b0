package org.sojourn.tests.fluid;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.sojourn.tests.Checks;

class FluidLanguageTest {
    private static void assertRefused(String pattern, String declarations) {
        Checks.assertRefused(pattern, () -> FluidNets.net(declarations).simulate());
    }

    @Test
    void mistakesAreExplained() {
        assertRefused("place 'P' holds no fluid.*'fluid place'", "place P; flow f: P -> at 1;");
        assertRefused("needs a fluid place", "flow f: -> at 1;");
        assertRefused("ends where it starts", "fluid place X; flow f: X -> X at 1;");
        assertRefused("not on a level", "fluid place X; fluid place Y capacity #X;");
        assertRefused("no transition 'u'", "fluid place X; flow f: -> X at 1 while u;");
        assertRefused("capacity does not allow", "fluid place X = 2 capacity 1;");
        assertRefused("not negative", "fluid place X = -1;");
        assertRefused("a multiplicity must be an integer", "fluid place X; place P; transition t: P[#X] -> after 1;");
        assertRefused("give that with 'after'", "place P; holding transition t: P ->;");
        assertRefused("would start without end", "holding transition t: -> after 1;");
        assertRefused("races with its delay", "transition t: -> after 1; conflicts random among t;");
        assertRefused("no holding transitions", "conflicts random;");
        assertRefused(
                "capacity is negative", "place P; fluid place X capacity 1 - 2 * #P; transition t: -> P after 1;");
    }

    @Test
    void theNewWordsAreStillNames() {
        String words =
                "fluid place at; fluid place flow; param random = 2; param while = 1; place fluid = 1; place holding;"
                        + "transition conflicts: fluid -> holding, at after while; flow among: at -> flow at"
                        + " random; flow longest: -> `at` at while;";
        assertEquals(3, FluidNets.at(2, "E{#flow + #at}", words), 1e-12);
    }
}
