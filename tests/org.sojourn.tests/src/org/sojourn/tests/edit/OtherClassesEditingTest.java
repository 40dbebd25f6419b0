package org.sojourn.tests.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.edit.End;
import org.sojourn.edit.Inscription;
import org.sojourn.edit.Kind;
import org.sojourn.edit.ModelClass;
import org.sojourn.edit.Spot;
import org.sojourn.model.queueing.Route;
import org.sojourn.model.sdes.Assignment;
import org.sojourn.model.statechart.ChartTransition;

/** The edits of fluid nets, queueing networks, automata, statecharts and SDES. */
class OtherClassesEditingTest {
    private static Sketchpad blank(ModelClass modelClass) {
        return new Sketchpad(modelClass.blank("M"));
    }

    @Test
    void aFluidNetIsDrawnFromNothing() {
        Sketchpad pad = blank(ModelClass.FLUID_NET).add(Kind.FLUID_PLACE).labelled("at capacity 2.5");
        pad.add(Kind.INFLOW, pad.subject())
                .labelled("fill at 3")
                .add(Kind.EXPONENTIAL)
                .connect(Kind.FLOW, "at", "T1");
        pad.has("fluid place at capacity 2.5;", "flow fill: -> `at` at 3; flow f1: at -> at 1 while T1;");
        pad.edit(it -> it.extend(Kind.FLOW, pad.get("f1"), Kind.FLUID_PLACE, pad.model(), new Spot(1, 2)));
        pad.has("fluid place P1 @(1, 2);", "f1: at -> P1 at 1 while T1;");
        pad.refuses("holds no fluid", it -> it.changeKind(pad.get("P1"), Kind.PLACE));
        pad.delete(pad.get("T1"))
                .edit(it -> it.changeKind(pad.get("P1"), Kind.PLACE))
                .has("2.5; place P1 @(1, 2); flow fill: -> `at` at 3; }");
    }

    @Test
    void aQueueingNetworkIsDrawnFromNothing() {
        Sketchpad pad = blank(ModelClass.QUEUEING_NETWORK);
        pad.add(Kind.STATION)
                .labelled("Cpu service 1 capacity 4 blocking")
                .add(Kind.DELAY_STATION)
                .add(Kind.SOURCE);
        pad.connect(Kind.ROUTE, "Arrivals1", "Cpu")
                .connect(Kind.ROUTE, "Cpu", "S1")
                .labelled("weight 3");
        pad.add(Kind.SINK, pad.get("Cpu")).add(Kind.CLASS).is("""
                queueing network M {
                  class Class1;

                  source Arrivals1 of Class1 every exponential(rate = 1) -> Cpu;

                  station Cpu service 1 capacity 4 blocking -> S1 weight 3, sink;
                  station S1 service exponential(rate = 2) servers infinite -> sink;
                }
                """);
        pad.refuses("somewhere to go", it -> it.delete(List.of(pad.get(Route.class, 3))));
        pad.edit(it -> it.reconnect(pad.get(Route.class, 1), End.SOURCE, pad.get("S1")));
        pad.has("blocking -> sink;", "infinite -> S1 weight 3;");
        pad.delete(pad.get("Cpu")).has("(rate = 1) -> sink;");
    }

    @Test
    void anAutomatonsTransitionsBringAndTakeTheirEvents() {
        Sketchpad pad = blank(ModelClass.AUTOMATON);
        pad.add(Kind.STATE)
                .labelled("Busy")
                .connect(Kind.TRANSITION, "S1", "Busy")
                .labelled("begin after 2");
        pad.connect(Kind.TRANSITION, "Busy", "S1").labelled("begin weight 3").is("""
                automaton M {
                  initial S1;

                  state S1;
                  state Busy;

                  event begin after 2;

                  transition S1 -> Busy on begin;
                  transition Busy -> S1 on begin weight 3;
                }
                """);
        pad.labelled("end after 5").has("event begin after 2; event end after 5;", "Busy -> S1 on end;");
        pad.delete(pad.get("S1")).is("automaton M {\n  initial Busy;\n\n  state Busy;\n}\n");
        pad.refuses("at least one state", it -> it.delete(List.of(pad.get("Busy"))));
    }

    @Test
    void aListedStateGetsABodyInItsPlace() {
        Sketchpad pad = new Sketchpad("statechart M {\n  initial A;\n  state A, B @(1, 2), C, D; // four\n}\n");
        pad.edit(it -> it.relabel(pad.get("B"), "Busy do 3; exit then send done"));
        assertEquals("Busy do 3; exit then send done", pad.draft().label(pad.subject()));
        pad.edit(it -> it.changeKind(pad.get("C"), Kind.FINAL))
                .add(Kind.STATE, pad.get("D"))
                .is("""
                statechart M {
                  signal done;

                  initial A;
                  state A;
                  state Busy @(1, 2) { do 3; exit then send done; }
                  final C;
                  state D {
                    initial S1;
                    state S1;
                  } // four
                }
                """);
    }

    @Test
    void regionsForksAndJoinsAreValidAtEachStep() {
        Sketchpad pad = blank(ModelClass.STATECHART);
        pad.add(Kind.STATE).labelled("Both").add(Kind.STATE, pad.get("Both")).labelled("Left");
        pad.add(Kind.REGION, pad.get("Both")).edit(it -> it.rename(pad.get("S2"), "Right"));
        pad.connect(Kind.TRANSITION, "S1", "Left").labelled("start: on go");
        pad.add(Kind.FORK, pad.subject()).connect(Kind.TRANSITION, "Fork1", "Right");
        pad.connect(Kind.TRANSITION, "Left", "S1")
                .add(Kind.JOIN, pad.subject())
                .connect(Kind.TRANSITION, "Right", "Join1");
        pad.has(
                "signal go;",
                "state Both { region { initial Left; state Left; } region { initial Right; state Right; } }",
                "start: S1 -> Fork1 on go;",
                "transition Fork1 -> Left; transition Fork1 -> Right;",
                "Join1 -> S1 after exponential(rate = 1); transition Left -> Join1; transition Right -> Join1;");
        pad.delete(pad.get("Both"), pad.get("go")).is("statechart M {\n  initial S1;\n\n  state S1;\n}\n");
    }

    @Test
    void aTransitionOutlivesTheStateThatItIsWrittenIn() {
        Sketchpad pad = new Sketchpad("statechart M { initial A; state A, B; state C { transition A -> B after 1; } }");
        pad.delete(pad.get("C")).has("transition A -> B after 1;");
        pad.add(Kind.CHOICE, pad.get(ChartTransition.class, 0));
        pad.edit(it -> it.inscribe(pad.get(ChartTransition.class, 1), Inscription.GUARD, "else"))
                .has("Choice1 -> B else;");
        pad.refuses("needs a transition out of it", it -> it.delete(List.of(pad.subject())));
    }

    @Test
    void aStateMovesInAndOutWithItsComments() {
        Sketchpad pad = new Sketchpad("""
        statechart M {
          initial A;
          state A, B;
          // slow
          state C { do 9; } // very
          transition A -> C after 1;
        }
        """);
        pad.edit(it -> it.nest(pad.get("C"), pad.get("B")))
                .has("state B { initial C; // slow state C { do 9; } // very }");
        pad.refuses("cannot be moved into state 'C'", it -> it.nest(pad.get("B"), pad.get("C")));
        pad.edit(it -> it.nest(pad.subject(), pad.model())).has("state B { } // slow state C { do 9; } // very");
    }

    @Test
    void anSdesIsDrawnFromNothing() {
        Sketchpad pad = blank(ModelClass.SDES)
                .add(Kind.VARIABLE)
                .labelled("n: int to 3 = 0")
                .add(Kind.DETERMINISTIC);
        pad.connect(Kind.ASSIGNMENT, "a1", "n").edit(it -> it.inscribe(pad.get("a1"), Inscription.GUARD, "#n < 3"));
        pad.has("action a1 after 1 when #n < 3 do n := #n + 1;");
        pad.delete(pad.get(Assignment.class, 0)).has("when #n < 3;");
    }
}
