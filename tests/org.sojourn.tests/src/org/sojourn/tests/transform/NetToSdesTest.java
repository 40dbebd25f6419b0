package org.sojourn.tests.transform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.model.core.Model;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.tests.RandomNets;
import org.sojourn.transform.Translation;

class NetToSdesTest {
    private static Document document(String text) {
        return Document.parse(text, Path.of("test"));
    }

    @Test
    void writesTheFiringRuleOut() {
        Document net = document(
                "net N { place A = 2; place B capacity 3; transition t: A[2] -> B after 1 servers infinite unless B[2]; }");
        assertEquals("""
                sdes N {
                  variable A: int from 0 = 2;
                  variable B: int from 0 where #B <= 3;

                  action t after 1 servers infinite degree div(#A, 2) when #A >= 2 && #B < 2 do A := #A - 2, B := #B + 1;
                }
                """, Conversion.SDES.write(net, Optional.empty()));
    }

    @Test
    void theTraceLeadsBothWays() {
        Model net = document("net N { param k = 1; place A; transition A: A -> after k; measure m = TP{A}; }")
                .model(Optional.empty());
        Model before = EcoreUtil.copy(net);
        Translation translation = Translation.of(net, List.of());
        net.getDeclarations()
                .forEach(declaration -> assertSame(declaration, translation.source(translation.target(declaration))));
        assertEquals(
                translation.sdes().getDeclarations(),
                net.getDeclarations().stream().map(translation::target).toList());
        assertTrue(EcoreUtil.equals(before, net));
    }

    @ParameterizedTest
    @EnumSource(
            value = Conversion.class,
            names = {"TEXT", "XMI", "SDES", "SDES_XMI"})
    void everyWrittenFormGivesTheSameValues(Conversion form) {
        for (int seed = 0; seed < 4; seed++) {
            String text = "net Random {" + new RandomNets(seed).markovian() + "}";
            Result reread =
                    Study.parse(form.write(document(text), Optional.empty())).solve();
            Study.parse(text)
                    .solve()
                    .measures()
                    .forEach(measure -> assertEquals(measure.value(), reread.value(measure.name()), 1e-12));
        }
    }
}
