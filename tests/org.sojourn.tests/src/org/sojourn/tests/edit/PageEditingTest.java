package org.sojourn.tests.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.edit.Draft;
import org.sojourn.edit.End;
import org.sojourn.edit.Inscription;
import org.sojourn.edit.Kind;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Instance;
import org.sojourn.model.net.Place;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.UsageException;

/** The edits of nets with pages, arrays and imports. */
class PageEditingTest {
    @Test
    void aPageIsFilledAndLinkedToThePlacesAroundIt() {
        Sketchpad pad = new Sketchpad("net N { place In = 1; }").add(Kind.PAGE).labelled("Cell");
        pad.connect(Kind.ARC, "In", "Cell").add(Kind.PLACE, pad.get("Cell")).labelled("Done");
        pad.connect(Kind.ARC, "T1", "Done")
                .add(Kind.IMMEDIATE)
                .connect(Kind.ARC, "Done", "T2")
                .is("""
                net N {
                  place In = 1;
                  port Done = Cell.Done;

                  transition T2: Done ->;

                  page Cell {
                    place Done;

                    transition T1: In -> Done after exponential(rate = 1);
                  }
                }
                """);
        pad.delete(pad.get("Cell")).is("net N {\n  place In = 1;\n\n  transition T2: ->;\n}\n");
    }

    @Test
    void anArcNeverReachesANamesakeOfItsPlace() {
        Sketchpad pad = new Sketchpad("net N { place A; page X { place A; transition t: ->; } page Y { place A; } }");
        pad.edit(it -> it.connect(Kind.ARC, pad.get("t"), pad.get(Place.class, 2)))
                .has("port Port1 = Y.A;", "t: -> Port1;");
        pad.refuses("hidden here", it -> it.connect(Kind.ARC, pad.get(Place.class, 0), pad.get("t")));
    }

    @Test
    void anIndexIsNotTakenForAMultiplicity() {
        Sketchpad pad = new Sketchpad("net N { place Fork[3] = 1; place P; transition t[i below 3]: ->; }");
        pad.connect(Kind.ARC, "Fork", "t").labelled("2").has(": Fork[i][2] ->");
        pad.edit(it -> it.inscribe(pad.subject(), Inscription.INDEX, "(i + 1) % 3"))
                .labelled("1")
                .has(": Fork[(i + 1) % 3] ->");
        assertEquals("Fork[3] = 1", pad.draft().label(pad.get("Fork")));
        pad.edit(it -> it.relabel(pad.get("Fork"), "Stick[4] = 2")).has("place Stick[4] = 2;");
        pad.edit(it -> it.relabel(pad.get("t"), "take[i below 2] after 1"));
        pad.edit(it -> it.reconnect(pad.get(Arc.class, 0), End.SOURCE, pad.get("P")))
                .has("take[i below 2]: P -> after 1;");
    }

    @Test
    void anInstanceOfAnImportedModuleIsEdited(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("lib.sdes"), "module M { param r = 1; port In; transition t: In -> after r; }");
        Draft draft = Draft.of(
                "import \"lib.sdes\"; net N { place A; place B; instance m: M with In = A; }",
                folder.resolve("n.sdes"));
        Instance instance = Models.within(draft.file(), Instance.class).get(0);
        assertEquals("m: M with In = A", draft.label(instance));
        String text = draft.relabel(instance, "fast: M(r = 2) with In = B").text();
        assertTrue(text.contains("instance fast: M(r = 2) with In = B;"), text);
        assertThrows(UsageException.class, () -> draft.relabel(instance, "m: M"));
    }
}
