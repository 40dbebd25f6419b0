package org.sojourn.tests.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.control.Event;
import org.sojourn.control.Message;
import org.sojourn.run.Document;

/** When outputs are sent and external transitions fire. */
class InterpretationTest {
    @TempDir
    Path folder;

    private Bench drawbridge() {
        return new Bench(folder, Document.read(Bench.example("drawbridge")));
    }

    @Test
    void theDrawbridgeGoesThroughTheCycleOfTheBook() {
        drawbridge()
                .at(3590, "VehicleEnters", "VehicleEnters")
                .at(3605, "VehicleLeaves")
                .at(3630, "VehicleLeaves")
                .at(3700, "BridgeIsUp")
                .at(4400, "BridgeIsDown")
                .run(8001.5)
                .sent(
                        "0 alarm = false",
                        "3600 RedOn",
                        "3630 Raise",
                        "4300 Lower",
                        "4400 RedOff",
                        "8001 RedOn",
                        "8001.5 MotorOff",
                        "8001.5 RedOn")
                .replayed();
    }

    @Test
    void aTimeoutTakesOverAndTheLateSignalIsLost() {
        Bench bench = drawbridge().at(3902, "BridgeIsUp").at(5000, "Reset").run(5400);
        bench.fired(
                "3600 VehicleTime",
                "3601 SignalOn",
                "3601 BridgeEmpty",
                "3901 TimeoutRaise",
                "5000 Repair",
                "5300 TimeoutLower");
        assertEquals(List.of("3901 alarm = true", "3901 MotorOff"), bench.sent.subList(3, 5));
        assertEquals(List.of("3902 BridgeIsUp"), bench.logged(Event.Kind.IGNORED));
    }

    @Test
    void theDelayOfAnExternalTransitionIsIgnoredEvenWithTheRateZero() {
        Bench.net(
                        folder,
                        "input X; input Y; place A = 1; place B; transition t: A -> B after 1 on X; transition u: B"
                                + " -> after exponential(rate = 0) on X, Y;")
                .at(50, "X")
                .at(60, "Y")
                .run(100)
                .fired("50 t", "60 u");
    }

    @Test
    void aSignalFiresAllThatWaitButNotWhatItEnables() {
        Bench bench = Bench.net(folder, """
                input X; place A = 1; place B; place C = 1; place D = 1;
                transition a: A -> B on X priority 4; transition b: B -> on X; transition c: C -> on X priority 3;
                transition loser: D -> on X; transition winner: D -> on X priority 2;""");
        bench.at(1, "X")
                .at(2, "X")
                .run(9)
                .fired("1 a", "1 c", "1 winner", "2 b")
                .replayed();
        assertEquals(List.of("nothing is enabled any more"), bench.details(Event.Kind.STOPPED));
    }

    @Test
    void eachActivitySendsOnceWhenItStarts() {
        Bench.net(folder, """
                input Done; output Start; place Jobs = 3; place Tick = 1;
                transition work: Jobs -> servers 2 sends Start on Done;
                transition tick: Tick -> Tick after 1;""").at(2.5, "Done").at(3.5, "Done").run(5).sent("0 Start", "0 Start", "2.5 Start");
    }

    @Test
    void whatIsEnabledOnlyWithinAnInstantSendsNothing() {
        Bench.net(folder, """
                output Slow; output Lost; output Won; output Zero; place A = 1; place B; place C;
                transition slow: A -> after 1 sends Slow;
                transition lost: A -> sends Lost;
                transition won: A -> B sends Won priority 2;
                transition zero: B -> C after #C sends Zero;""").run(5).sent("0 Won", "0 Zero");
    }

    @Test
    void workThatIsTakenUpAgainSendsAgain() {
        Bench.net(folder, """
                input go: bool = true; output Motor; place A = 1;
                transition work: A -> after 10 when go interruption resume sends Motor;""")
                .at(4, "go=false")
                .at(7, "go=true")
                .run(50)
                .sent("0 Motor", "7 Motor")
                .fired("13 work")
                .replayed();
    }

    @Test
    void stateOutputsAreSentWhenTheyChangeAndBeforeTheSignals() {
        Bench.net(folder, """
                input n: int from 0 to 9 = 2; input x: real = 0.5; output Go; output sum = n + x on stop 0;
                output big = n > 4; output twice = 2 * n;
                place A = 1; transition t: A -> when n > 4 sends Go;""")
                .set("n", 1)
                .at(1, "x=1.5")
                .at(2, "n=5")
                .run(3)
                .sent(
                        "0 sum = 1.5",
                        "0 big = false",
                        "0 twice = 2",
                        "1 sum = 2.5",
                        "2 sum = 6.5",
                        "2 big = true",
                        "2 twice = 10",
                        "2 Go",
                        "3 sum = 0.0")
                .replayed();
    }

    @Test
    void anExponentialDelayFollowsItsRate() {
        Bench bench = Bench.net(folder, "input r: real = 1; transition t: -> after exponential(rate = r);")
                .at(1000, "r=3")
                .at(2000, "r=0")
                .run(3000);
        Map<Integer, Long> counts = bench.events.stream()
                .filter(event -> event.kind() == Event.Kind.FIRED)
                .collect(Collectors.groupingBy(event -> (int) event.time() / 1000, Collectors.counting()));
        assertEquals(Set.of(0, 1), counts.keySet());
        assertEquals(1000, counts.get(0), 4 * Math.sqrt(1000));
        assertEquals(3000, counts.get(1), 4 * Math.sqrt(3000));
        bench.replayed();
    }

    @Test
    void badInputsAreLoggedAndChangeNothing() {
        Bench bench = Bench.net(folder, """
                input X; input Y; output Z; input n: int from 0 to 9 = 0; input b: bool = false; input r: real = 0; place A = 1; place B;
                transition t: A -> on X sends Z; transition u: B -> on Y;""");
        bench.at(
                1,
                "Y",
                "X",
                "X",
                "Z",
                "x".repeat(9999),
                "Y=1",
                "n",
                "n=10",
                "n=1.5",
                "b=2",
                "r=NaN",
                "r=1e999",
                "n=3",
                "n=3");
        bench.clock.at(2, () -> bench.receiver.malformed("{\"\n", "no JSON"));
        bench.run(3).fired("1 t").replayed();
        assertEquals(
                "unexpected repeated unknown unknown malformed malformed malformed malformed malformed malformed"
                        + " malformed repeated malformed",
                bench.details(Event.Kind.IGNORED).stream()
                        .map(detail -> detail.split(":")[0])
                        .collect(Collectors.joining(" ")));
        assertEquals(List.of("1 X", "1 n = 3"), bench.logged(Event.Kind.INPUT));
        assertTrue(bench.events.stream().allMatch(event -> event.text().length() < 300));
    }

    @Test
    void theSignalDecidesBetweenModesThatWereStartedAlike() {
        Bench bench = Bench.of(folder, """
                colored net N {
                  color Grade = raw | good | bad;
                  input Ok; input NotOk; output Inspect;
                  place In: Grade = raw[6]; place Out: Grade;
                  output scrap = #Out(g: g == bad);
                  transition inspect: In -> Out after 1 sends Inspect {
                    mode pass: In(raw) -> Out(good) on Ok;
                    mode fail: In(raw) -> Out(bad) on NotOk;
                  }
                }""");
        bench.at(1, "Ok").at(2, "Ok").at(3, "NotOk").at(4, "NotOk").at(5, "Ok").run(6);
        bench.fired("1 inspect(pass)", "2 inspect(pass)", "3 inspect(fail)", "4 inspect(fail)", "5 inspect(pass)");
        bench.sent(
                "0 scrap = 0",
                "0 Inspect",
                "1 Inspect",
                "2 Inspect",
                "3 scrap = 1",
                "3 Inspect",
                "4 scrap = 2",
                "4 Inspect",
                "5 Inspect");
        assertEquals(List.of("3 × good", "2 × bad"), bench.replayed().tokens().get("Out"));
    }

    @Test
    void aModeWhoseOutputWasNotSentDoesNotTakeItsSignal() {
        Bench bench = Bench.net(folder, """
                input DoneA; input DoneB; output A; output B; place P = 1;
                transition t: P -> after 1 { mode a sends A on DoneA; mode b sends B on DoneB; }""");
        bench.clock.at(
                1, () -> bench.receiver.received(Message.signal(bench.sent.contains("0 A") ? "DoneB" : "DoneA")));
        bench.at(2, "DoneA", "DoneB").run(3);
        assertEquals(1, bench.sent.size());
        bench.fired(bench.sent.contains("0 A") ? "2 t(a)" : "2 t(b)");
    }

    @Test
    void anInputEndsTheOldestActivity() {
        Bench.of(folder, """
                colored net N {
                  input Exit; place Next: int = 9; place Belt: int;
                  transition load: Next(n) -> Next(n - 1), Belt(n) after 1 when n > 6;
                  transition leave: Belt(n) -> after 5 servers infinite on Exit;
                }""")
                .at(4, "Exit", "Exit", "Exit")
                .run(5)
                .fired(
                        "1 load(n = 9)",
                        "2 load(n = 8)",
                        "3 load(n = 7)",
                        "4 leave(n = 9)",
                        "4 leave(n = 8)",
                        "4 leave(n = 7)")
                .replayed();
    }

    @Test
    void signalsOfPagesInstancesAndArraysGoByTheirPaths() {
        Bench.of(folder, """
                automaton Lamp { input Push; output Lit; initial Off; state Off; state On; event push after 1 on Push;
                event burn after 2 sends Lit;
                  transition Off -> On on push; transition On -> Off on burn; }
                module Axis { input Done; output Go; port Job; transition move: Job -> after 1 sends Go on Done; }
                net N {
                  input Order[2]; place Job[2];
                  transition order[i below 2]: -> Job[i] after 1 on Order[i];
                  instance axis[i below 2]: Axis with Job = Job[i];
                  instance lamp: Lamp;
                  page zone[i below 2] { input hot: bool = false; output fan = hot || i == 0 && #Job[i] > 0; }
                }""")
                .at(1, "Order[1]")
                .at(2, "axis[0].Done", "axis[1].Done")
                .at(3, "zone[1].hot=true", "lamp.Push")
                .run(4)
                .sent(
                        "0 zone[0].fan = false",
                        "0 zone[1].fan = false",
                        "1 axis[1].Go",
                        "3 zone[1].fan = true",
                        "3 lamp.Lit")
                .fired("1 order[1]", "2 axis[1].move", "3 lamp.push")
                .replayed();
    }

    @Test
    void aStatechartTakesInputsAsSignalsAndSendsByEffects() {
        Bench bench = Bench.of(folder, """
                statechart Door {
                  input Push every exponential(mean = 9); input locked: bool = false; output Open;
                  output Close on stop; output ajar = #Wide == 1;
                  initial Shut; state Shut; state Wide { entry then send Open; }
                  transition Shut -> Wide on Push when !locked;
                  transition Wide -> Shut timeout 5 then send Close;
                }""");
        bench.at(1, "Push").at(2, "Push").at(7, "locked=1", "Push").run(100).replayed();
        bench.sent("0 ajar = false", "1 ajar = true", "1 Open", "6 ajar = false", "6 Close", "100 Close");
        assertEquals(List.of("2 Push", "7 Push"), bench.logged(Event.Kind.IGNORED));
    }

    @Test
    void aStationSendsForEachServiceThatStarts() {
        Bench.of(folder, """
                queueing network Shop {
                  input Came; input Done; output Start; output queue = #Mill;
                  source Parts every 1 on Came -> Mill;
                  station Mill service 1 capacity 5 sends Start on Done -> Wash;
                  station Wash service 2 -> sink;
                }""")
                .at(1, "Came", "Came")
                .at(5, "Done")
                .run(9)
                .sent("0 queue = 0", "1 queue = 1", "1 Start", "1 queue = 2", "5 queue = 1", "5 Start")
                .fired("1 Parts", "1 Parts", "5 Mill", "7 Wash")
                .replayed();
    }

    @Test
    void levelsFlowInRealTimeAndAtTheRateOfAnInput() {
        Bench.of(folder, """
                fluid net Tank {
                  input inflow: real = 1; input Emptied; output Drain; output half = #Water >= 5;
                  fluid place Water capacity 10; place Ready = 1;
                  flow fill: -> Water at inflow;
                  holding transition drain: Ready -> after 1 when #Water >= 8 sends Drain on Emptied;
                }""")
                .at(2, "inflow=0.5")
                .at(30, "Emptied")
                .run(31)
                .sent("0 half = false", "8 half = true", "14 Drain")
                .replayed();
    }

    @Test
    void anActionOfAnSdesHasSignalsToo() {
        Bench.of(folder, """
                sdes S { input X; output Y; variable n: int; action a when #n < 2 sends Y on X do n := #n + 1;
                }""").at(1, "X").at(2, "X").run(9).sent("0 Y", "1 Y").replayed();
    }
}
