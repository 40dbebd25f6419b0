package org.sojourn.tests.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.junit.jupiter.api.Test;
import org.sojourn.edit.Change;
import org.sojourn.edit.Draft;
import org.sojourn.edit.End;
import org.sojourn.edit.Inscription;
import org.sojourn.edit.Kind;
import org.sojourn.edit.ModelClass;
import org.sojourn.edit.Spot;
import org.sojourn.lang.text.Language;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Place;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.UsageException;

/** The edits of simple and coloured nets. */
class NetEditingTest {
    private static final String QUEUE = """
            // A queue.
            net N {
              place Queue; // those who wait
              place Free = 3; // room

              // Poisson
              transition arrive: Free -> /* one */ Queue after exponential(rate = 2);
              transition serve: Queue -> Free after 1 when #Free < 3;

              measure length = E{#Queue};
              measure twice = 2 * length;
            }
            """;

    @Test
    void aQueueIsDrawnFromNothing() {
        Sketchpad pad = new Sketchpad("").edit(it -> it.addModel(ModelClass.NET, "MM1K"));
        pad.edit(it -> it.add(Kind.EXPONENTIAL, pad.model(), Optional.of(new Spot(-10.4, 20))))
                .labelled("arrive after exponential(rate=0.8)");
        pad.add(Kind.PLACE).labelled("Queue");
        pad.add(Kind.PARAMETER).labelled("K: int = 10");
        pad.add(Kind.PLACE).labelled("Free = K");
        pad.add(Kind.EXPONENTIAL).labelled("serve after exponential(rate = 1);");
        pad.connect(Kind.ARC, "Free", "arrive").connect(Kind.ARC, "arrive", "Queue");
        pad.connect(Kind.ARC, "serve", "Free").connect(Kind.ARC, "Queue", "serve");
        pad.add(Kind.MEASURE, pad.get("Queue")).is("""
                net MM1K {
                  param K: int = 10;

                  place Queue;
                  place Free = K;

                  transition arrive: Free -> Queue after exponential(rate = 0.8) @(-10, 20);
                  transition serve: Queue -> Free after exponential(rate = 1);

                  measure m1 = E{#Queue};
                }
                """);
    }

    @Test
    void signalsAreClausesOfTheirOwn() {
        Sketchpad pad = new Sketchpad("net N { input X; output Y; output Z; transition t: -> after 1 sends Y on X; }");
        pad.edit(it -> it.inscribe(pad.get("t"), Inscription.DELAY, "2")).has("-> after 2 sends Y on X;");
        pad.edit(it -> it.inscribe(pad.get("t"), Inscription.OUTPUTS, "Y, Z")).has("-> after 2 sends Y, Z on X;");
        pad.edit(it -> it.relabel(pad.get("t"), "u on X")).has("transition u: -> on X;");
    }

    @Test
    void aPlaceGoesWithItsArcsAndLeavesItsComments() {
        Sketchpad pad = new Sketchpad(QUEUE);
        pad.refuses(
                "place 'Queue' is still used by measure 'length' in line 10",
                it -> it.delete(List.of(pad.get("Queue"))));
        assertEquals(List.of(pad.get("length"), pad.get("twice")), pad.draft().measuresOf(List.of(pad.get("Queue"))));
        pad.delete(pad.get("Queue"), pad.get("length"), pad.get("twice")).is("""
                // A queue.
                net N {
                  // those who wait
                  place Free = 3; // room

                  // Poisson
                  transition arrive: Free -> /* one */ after exponential(rate = 2);
                  transition serve: -> Free after 1 when #Free < 3;
                }
                """);
    }

    @Test
    void aLabelRenamesEveryUseAndSetsTheClauses() {
        Sketchpad pad = new Sketchpad(QUEUE);
        assertEquals("serve after 1 when #Free < 3", pad.draft().label(pad.get("serve")));
        pad.edit(it -> it.relabel(pad.get("Free"), "Spare room"));
        pad.has("place `Spare room`;", "-> `Spare room` after 1 when #`Spare room` < 3;");
        pad.edit(it -> it.relabel(pad.get("Queue"), "after capacity 4"));
        pad.has("place after capacity 4;", "/* one */ `after` after exp", "serve: after ->", "E{#after}");
    }

    @Test
    void inscriptionsAreSetInTheirOrderAndTakenAway() {
        Sketchpad pad =
                new Sketchpad("net N { place P capacity 2 @(1, 2); transition t: P -> when true unless P[2]; }");
        pad.edit(it -> it.inscribe(pad.get("P"), Inscription.INITIAL, "1+1"));
        pad.edit(it -> it.inscribe(pad.get("t"), Inscription.DELAY, "true ? 1 : 2"));
        pad.edit(it -> it.inscribe(pad.get("t"), Inscription.GUARD, ""));
        pad.edit(it -> it.inscribe(pad.get(Arc.class, 0), Inscription.MULTIPLICITY, "#P"));
        pad.edit(it -> it.relabel(pad.get(Arc.class, 1), "1"));
        pad.has("place P = 1 + 1 capacity 2 @(1, 2);", "t: P[#P] -> after true ? 1 : 2 unless P;");
        assertEquals("true ? 1 : 2", pad.draft().inscription(pad.get("t"), Inscription.DELAY));
    }

    @Test
    void whatCannotBeDoneIsRefusedWithItsReason() {
        Sketchpad pad = new Sketchpad(QUEUE);
        EObject serve = pad.get("serve");
        pad.refuses(
                "an arc cannot lead from place 'Free' to place 'Queue'",
                it -> it.connect(Kind.ARC, pad.get("Free"), pad.get("Queue")));
        pad.refuses("change its multiplicity", it -> it.connect(Kind.ARC, pad.get("Queue"), serve));
        pad.refuses("in use already", it -> it.rename(serve, "arrive"));
        pad.refuses("cannot be empty", it -> it.relabel(serve, ""));
        pad.refuses("'mu'", it -> it.inscribe(serve, Inscription.DELAY, "mu"));
        pad.refuses("a guard must be", it -> it.inscribe(serve, Inscription.GUARD, "3"));
        pad.refuses("';'", it -> it.inscribe(serve, Inscription.DELAY, "1; place Extra"));
        pad.refuses("comment", it -> it.inscribe(serve, Inscription.DELAY, "1 /* slow"));
        pad.refuses("a station cannot be part of net 'N'", it -> it.add(Kind.STATION, pad.model(), Optional.empty()));
        pad.refuses(
                "no longer where it was", it -> it.rename(new Sketchpad("net N { place Other; }").get("Other"), "X"));
    }

    @Test
    void aTextWithASyntaxErrorIsNotEdited() {
        String message = assertThrows(UsageException.class, () -> Draft.of(QUEUE.replace("= 3;", "= ;")))
                .getMessage();
        assertTrue(message.startsWith("mend the syntax error in line 4 first"), message);
    }

    @Test
    void anErrorThatWasThereDoesNotStopOtherEdits() {
        Draft draft = Draft.of("net N { transition t: Lost ->; }");
        Change change = draft.add(Kind.PLACE, draft.file().getModels().get(0), Optional.empty());
        assertTrue(change.text().contains("place P1;") && change.text().contains("Lost"), change.text());
    }

    @Test
    void aChangeOfKindKeepsTheMean() {
        Sketchpad pad = new Sketchpad(QUEUE);
        pad.edit(it -> it.changeKind(pad.get("arrive"), Kind.DETERMINISTIC)).has("Queue after 1 / 2;");
        pad.edit(it -> it.changeKind(pad.subject(), Kind.EXPONENTIAL)).has("after exponential(mean = 1 / 2);");
        pad.edit(it -> it.changeKind(pad.subject(), Kind.GENERAL)).has("after uniform(0, 2 * (1 / 2));");
        pad.edit(it -> it.changeKind(pad.subject(), Kind.IMMEDIATE)).has("*/ Queue;");
        pad.edit(it -> it.changeKind(pad.get(Arc.class, 0), Kind.INHIBITOR))
                .has("arrive: -> /* one */ Queue unless Free;");
        assertEquals(Optional.of(Kind.INHIBITOR), Kind.of(pad.subject()));
    }

    @Test
    void anArcIsReconnectedAtEitherEndWithItsMultiplicity() {
        Sketchpad pad = new Sketchpad("net N { place A; place B; transition s: A[2] -> B[3]; transition t: B ->; }");
        pad.edit(it -> it.reconnect(pad.get(Arc.class, 1), End.TARGET, pad.get("A")));
        pad.edit(it -> it.reconnect(pad.subject(), End.SOURCE, pad.get("t")));
        pad.edit(it -> it.reconnect(pad.get(Arc.class, 0), End.TARGET, pad.get("t")));
        pad.has("s: ->;", "t: B, A[2] -> A[3];");
        pad.refuses("cannot end at place 'A'", it -> it.reconnect(pad.get(Arc.class, 0), End.TARGET, pad.get("A")));
    }

    @Test
    void probabilisticArcsComeAndGo() {
        Sketchpad pad = new Sketchpad("net N { place A; place B; place C; transition t: -> A after 1; }");
        pad.connect(Kind.BRANCH, "t", "B").labelled("2 weight 0.25").connect(Kind.BRANCH, "t", "C");
        pad.has("-> (A | B[2] weight 0.25 | C) after 1;");
        pad.delete(pad.get(Arc.class, 0)).has("-> (B[2] weight 0.25 | C) after");
        pad.delete(pad.get(Arc.class, 1)).has("-> B[2] after 1;");
    }

    @Test
    void theArcsOfAColoredNetGetVariablesAndTokens() {
        Sketchpad pad = new Sketchpad("colored net N { place In = 2; place Out; transition t: -> after 1; }");
        pad.add(Kind.COLOR).labelled("Job { size: int; }").connect(Kind.ARC, "t", "Out");
        pad.edit(it -> it.inscribe(pad.get("Out"), Inscription.COLOR, "Job")).has("t: -> Out({}) after");
        pad.edit(it -> it.inscribe(pad.get("In"), Inscription.COLOR, "Job")).has("place In: Job = {}[2];");
        pad.connect(Kind.ARC, "In", "t").has("t: In(x) -> Out(x) after");
        pad.labelled("job[2]").has("t: In(job)[2] -> Out(job) after");
        pad.delete(pad.get("In")).has("t: -> Out({}) after");
    }

    @Test
    void positionsAreSetAndForgottenAndLineEndsKept() {
        Sketchpad pad = new Sketchpad(QUEUE.replace("\n", "\r\n"));
        pad.edit(it -> it.move(Map.of(pad.get("Free"), new Spot(1, 2), pad.get("serve"), new Spot(3, 4))));
        pad.edit(it -> it.move(Map.of(pad.get("Free"), new Spot(5, 6)))).has("Free = 3 @(5, 6);", "< 3 @(3, 4);");
        pad.add(Kind.PLACE).delete(pad.subject());
        pad.edit(it -> it.forgetPositions(pad.model())).is(QUEUE.replace("\n", "\r\n"));
    }

    @Test
    void aLiveModelKeepsItsObjects() {
        ModelFile live = Language.parse(QUEUE, "live").orThrow();
        Place queue = Models.within(live, Place.class).get(0);
        Arc arc = Models.within(live, Arc.class).get(1);
        assertSame(queue, Draft.of(QUEUE).rename(queue, "Line").applyTo(live).orElseThrow());
        Draft.of(QUEUE.replace("Queue", "Line").replace("net N {", "net N { place First;"))
                .applyTo(live);
        assertSame(queue, Models.within(live, Place.class).get(1));
        assertSame(arc, Models.within(live, Arc.class).get(1));
        assertEquals("Line", arc.getPlace().getName());
    }
}
