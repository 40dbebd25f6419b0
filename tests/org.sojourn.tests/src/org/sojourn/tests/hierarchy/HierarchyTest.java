package org.sojourn.tests.hierarchy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.sojourn.tests.Checks.assertMatches;
import static org.sojourn.tests.Checks.assertRefused;
import static org.sojourn.tests.Checks.assertSimulated;
import static org.sojourn.tests.Checks.assertSolved;
import static org.sojourn.tests.Checks.example;
import static org.sojourn.tests.Checks.net;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.support.Models;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.tests.Checks;
import org.sojourn.tests.transform.Answers;

/** Pages, modules and arrays against closed forms, and what is said when they are used wrongly. */
class HierarchyTest {
    private static final String SWITCH = """
            module Switch {
              param up = 1; param down = 2 * up;
              place Off = 1; place On;
              transition rise: Off -> On after exponential(rate = up);
              transition fall: On -> Off after exponential(rate = down);
              measure on = P{#On > 0};
            }
            """;

    /** The chain is reversible: k neighbourless eaters have the weight 2^-k, in n / (n - k) * C(n - k, k) ways. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5, 8})
    void anyNumberOfPhilosophersDine(int n) {
        double total = 0;
        double eaters = 0;
        long states = 0;
        for (int k = 0; 2 * k <= n; k++) {
            long ways = n * CombinatoricsUtils.binomialCoefficient(n - k, k) / (n - k);
            states += ways;
            total += ways * Math.pow(0.5, k);
            eaters += k * ways * Math.pow(0.5, k);
        }
        Result result = example("philosophers").withParameter("N", n).solve();
        assertEquals(OptionalLong.of(states), result.count("states"));
        assertSolved(eaters / total, result.measure("eating"));
        assertSolved(2 * eaters / total / n, result.measure("meals"));
    }

    @Test
    void eachInstanceHasItsOwnParametersAndMeasures() {
        Study study = Study.parse(
                SWITCH + "net N { instance a: Switch(up = 5); instance b[i from 1 to 3]: Switch(down = i); }");
        Result result = study.solve();
        assertEquals(
                List.of("a.on", "b[1].on", "b[2].on", "b[3].on"),
                result.measures().stream().map(MeasureValue::name).toList());
        assertSolved(1 / 3.0, result.measure("a.on"));
        assertSolved(1 / 4.0, result.measure("b[3].on"));
        assertSolved(1 / 2.0, study.withParameter("a.down", 5), "measure{a.on}");
        assertSolved(1 / 2.0 + 1 / 3.0 + 4 / 7.0, study.withParameter("b[3].up", 4), "measure{b[*].on}");
        assertSolved(1 / 2.0, study, "E{#`b[1].On`}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            E{#s[*].On}                                    | 1.5
            TP{s[*].rise}                                  | 1.5
            sum(i below 3: i * P{#s[i].On > 0})            | 1.5
            product(i below 3: measure{s[i].on})           | 0.125
            P{all(i below 3: #s[i].On > 0)}                | 0.125
            P{any(i from 1 to 2: #s[i].On > 0)}            | 0.75
            P{count(i below 3: #s[i].On > 0) == 2}         | 0.375
            E{max(i below 3: i * #s[i].On)}                | 1.25
            E{min(i below 1: #s[i].On)}                    | 0.5
            sum(i below 3: E{i > 0 ? #s[i - 1].On : 0})    | 1
            'P{all(i below 3: i == 2 || #s[i + 1].On > 0)}' | 0.25
            1 + sum(i from 1 to 0: E{#s[i].On})            | 1
            """)
    void rangesCombineValues(String measure, double expected) {
        assertSolved(expected, Study.parse(SWITCH + "net N { instance s[3]: Switch(down = 1); }"), measure);
    }

    @Test
    void aRangeNeedsNoArray() {
        assertSolved(
                0.5,
                net("place A = 1; transition t: A -> after exponential(rate = 1); transition u: -> A unless A"
                        + " after exponential(rate = 1);"),
                "sum(k below 3: k * P{#A == k})");
    }

    /** The longest of three exponential times has the mean 1 + 1/2 + 1/3. */
    @Test
    void anArcToAllElementsJoinsThem() {
        Study study = Study.parse("""
                module Barrier { param n: int = 1; port Wait[n]; port Go[n]; transition pass: Wait[*] -> Go[*][2]; }
                net N {
                  place Work[3] = 2; place Done[3];
                  transition run[i below 3]: Work[i][2] -> Done[i] after exponential(rate = 1);
                  instance all: Barrier(n = 3) with Wait = Done[*], Go = Work[*];
                }""");
        assertSolved(6 / 11.0, study, "TP{all.pass}");
    }

    @Test
    void aPortReachesIntoAPageAndAnInnerNameHidesAnOuterOne() {
        Study study = net("""
                place A = 7; port Inner = p.q.A;
                page p { param r = 3; page q { place A capacity 1; transition fill: -> A after exponential(rate = r); } }
                transition empty: Inner -> after exponential(rate = 1);
                """);
        assertSolved(7.75, study, "E{#A + #p.q.A}");
        assertSolved(0.5, study.withParameter("p.r", 1), "E{#Inner}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "statechart F { param m = 1; initial Up; state Up, Down; transition fail: Up -> Down after exponential(mean = m);"
                        + " transition Down -> Up after 2; }",
                "automaton F { param m = 1; initial Up; state Up, Down; event fail after exponential(mean = m);"
                        + " event mend after 2;" + " transition Up -> Down on fail; transition Down -> Up on mend; }"
            })
    void aModelOfAnotherClassGuardsANet(String failures) {
        Study study = Study.parse(failures
                + "net N { instance f: F(m = 8); transition work: -> after exponential(rate = 3) when #f.Up > 0; }");
        assertSolved(3 * 0.8, study, "TP{work}");
        assertSolved(0.1, study, "TP{f.fail}");
        assertSolved(0.8, study.solve().measure("E{#f.Up}"));
        assertSolved(0.5, study.withParameter("f.m", 2), "E{#f.Down}");
    }

    /** The clock of 'service' runs on from state to state, so a round takes 10 + 2. */
    @Test
    void anEventOfAnEmbeddedAutomatonKeepsItsClock() {
        Study study = Study.parse("""
                automaton A {
                  initial X; state X, Y, Z;
                  event flip after exponential(rate = 1); event service after 10; event back after exponential(mean = 2);
                  transition X -> Y on flip; transition Y -> X on flip;
                  transition X -> Z on service; transition Y -> Z on service; transition Z -> X on back;
                }
                net N { instance a: A; }""");
        assertSolved(1 / 12.0, study, "TP{a.service}");
    }

    /** The net must not see the moment between the two states. */
    @Test
    void aStatechartFinishesItsStepBeforeTheNetReacts() {
        Study study = Study.parse("""
                statechart C {
                  variable odd: bool = false;
                  initial A; state A, B; choice Which;
                  transition A -> Which after exponential(rate = 1) then odd := !#odd;
                  transition Which -> B;
                  transition B -> A after exponential(rate = 1);
                }
                net N { instance c: C; place Seen capacity 1; transition see: -> Seen when #c.A + #c.B == 0; }""");
        assertSolved(0.5, study, "E{#Seen} + P{#c.odd}");
    }

    @Test
    void coloredModulesShareAColor() {
        Study flat = Study.parse("""
                colored net Flat {
                  color Size = small | large;
                  place Raw: Size = small[2], large; place Cut: Size; place I = 1; place J = 1; place V: Size; place W: Size;
                  transition a: Raw(x), I -> V(x);
                  transition b: V(x) -> Cut(x), I after exponential(rate = x == large ? 1.5 : 3);
                  transition c: Cut(x), J -> W(x);
                  transition d: W(x) -> Raw(x), J after exponential(rate = x == large ? 1 : 2);
                  measure largeJobs = TP{d(x == large)};
                  measure imbalance = P{#W > 0} - P{#V > 0};
                  measure waiting = E{#W(x: x == small)} + mean{b: x == small};
                }""");
        Result expected = flat.solve();
        Result found = example("two-stations").solve();
        assertSolved(expected.value("largeJobs"), found.measure("largeJobs"));
        assertEquals(expected.value("imbalance"), found.value("imbalance"), 1e-9);
        assertEquals(
                expected.value("waiting"),
                example("two-stations")
                        .withMeasure("it", "E{#drill.Work(x: x == small)} + mean{saw.finish: job == small}")
                        .solve()
                        .value("it"),
                1e-9);
    }

    @Test
    void modesAndPlansWorkOnPages() {
        Study study = Study.parse("""
                colored net N {
                  color Part = raw | done;
                  place Store[2]: Part = raw;
                  page cell[i below 2] {
                    transition cut: Store[i] -> Store[i];
                    plan A { cut: Store[i](raw) -> Store[i](done) after exponential(rate = 1 + i); }
                    transition renew: -> { mode only: Store[i](done) -> Store[i](raw) after exponential(rate = 1); }
                  }
                }""");
        assertSolved(2 / 3.0, study, "E{#Store[1](done)}");
    }

    @Test
    void aPlanLeadsThroughAnInstance() {
        Study study = Study.parse("""
                color Part = raw | done;
                colored module Robot { port In[2]: Part; transition move: In[0] -> In[1]; transition drop: In[0] ->; }
                colored net N {
                  param r = 3;
                  place Store[i below 2]: Part = raw[1 - i];
                  instance robot: Robot with In = Store[*];
                  transition back: Store[1] -> Store[0];
                  plan A {
                    robot.move: In[0](raw) -> In[1](done) after exponential(rate = r);
                    back: Store[1](done) -> Store[0](raw) after exponential(rate = 1);
                  }
                }""");
        assertSolved(0.75, study, "E{#Store[1](done)}");
        Checks.assertSays("'drop' of module 'Robot', so it never fires", study.solve());
    }

    /** All that the pumps bring in passes through both tanks. */
    @Test
    void fluidPlacesArePorts() {
        Study study = Study.parse("""
                fluid module Pump {
                  fluid port To;
                  place Off = 1; place On;
                  transition start: Off -> On after exponential(rate = 1);
                  transition stop: On -> Off after exponential(rate = 3);
                  flow pump: -> To at 2 while stop;
                }
                fluid net N {
                  fluid place Tank[2];
                  instance p[2]: Pump with To = Tank[0];
                  flow pipe[i below 1]: Tank[i] -> Tank[i + 1] at 3;
                  flow drain: Tank[1] -> at 2.5;
                }""");
        assertSimulated(1, study, "TP{drain}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            net N { place A[2]; transition t: A ->; }                          | 1:35: .*'A' is an array; say which element
            net N { place A; measure m = E{#A[0]}; }                           | 'A' is no array
            net N { place A; transition t: A[*] ->; }                          | 'A' is no array
            net N { place A[2]; place B; transition t: A[#B] ->; }             | must be a constant
            net N { place A[2]; transition t[i below 2]: A[i + 1] ->; }        | 't\\[1]' names A\\[2], .* from 0 to 1
            net N { place A[2]; transition t[i below 2]: A[(i - 1) % 2] ->; }  | names A\\[-1].*round backwards
            net N { place A[2]; measure m = E{#A[1 +]}; }                      | the path that starts here cannot be read
            net N { place A[-1]; }                                             | would have -1 elements
            net N { place A[1000000000000]; }                                  | 1,000,000,000,000 elements; it can have from 0 to 100,000
            net N { page p[1000] { page q[1000] { } } }                        | more than 200,000 elements
            net N { place A[1.5]; }                                            | must be an integer
            net N { place A[i below i]; }                                      | there is no parameter 'i'
            net N { place A[2]; measure m = min(i below 0: E{#A[i]}); }        | min of an empty range
            net N { measure m = avg(i below 2: i); }                           | 'avg' cannot run over a range
            net N { instance n: N; }                                           | would contain itself without end: N -> N
            module A { page p { instance b: B; } } module B { instance a: A; } | A -> B -> A
            net N { instance m: Missing; }                                     | no module or model 'Missing'; declare it, or import
            module M { port A; } net N { instance m: M; }                      | leaves port 'A' open
            module M { port A; } net N { place X; instance m: M with A = X, A = X; } | port 'A' is given twice
            module M { port A; } net N { place X; instance m: M with Bee = X; }      | no port 'Bee' in module 'M'
            module M { port A[2]; } net N { place X[3]; instance m: M with A = X[*]; } | connects 3 places to port 'A', which has 2
            module M { port A; } net N { place X[3]; instance m: M with A = X[*]; }  | needs one element
            module M { param k: int = 1; } net N { instance m: M(k = 0.5); }   | must be an integer
            module M { port A; }                                               | not complete without places for its ports
            net N { port A; }                                                  | say which place port 'A' stands for
            net N { port A = B; port B = A; }                                  | leads back to itself
            net N { page p { place A; } transition t: A ->; }                  | port A = p.A;
            net N { page p { place A; } measure m = E{#A}; }                   | write p.A
            net N { page p { place Abc; } measure m = E{#p.Abd}; }             | no place 'Abd' in page 'p'; did you mean 'Abc'
            net N { page p { measure a = 1; } measure m = p.a; }               | measure\\{p.name}
            net N { page p { } page p { } }                                    | already a page 'p'
            net N { page p { place A; } place `p.A`; }                         | already a place 'p.A'
            colored module M { } net N { instance m: M; }                      | only a colored net or module can hold it
            sdes S { } net N { instance s: S; }                                | 'S' is none of these
            sdes S { measure m[2] = 1; }                                       | only a net can have arrays
            module M { port A; } fluid net N { fluid place X; instance m: M with A = X; } | 'X' holds fluid
            colored module M { color C = a; port A: C; } colored net N { color C = a; place X: C; \
                instance m: M with A = X; } | declare it once
            colored module M { port A: int; transition t: A(x)[2] ->; } colored net N { place X: int fifo; \
                instance m: M with A = X; } | 'X' offers only its oldest
            module M { param r = 1; transition t: -> after exponential(rate = r); } \
                net N { instance m[i below 2]: M(r = -i); } | 1:25: .*'m\\[1].t'
            """)
    void aMistakeIsExplained(String text, String message) {
        assertRefused(message, () -> Study.parse(text).solve());
    }

    /** A change to N would no longer change the structure. */
    @Test
    void theFlatFormKeepsOnlyTheParametersThatCanStillBeSet() {
        Document document =
                Answers.parse(SWITCH + "net N { param n: int = 1; param r = n + 1; instance s[n]: Switch(up = r); }");
        document = Conversion.FLAT.withSettings(
                document, document.model(Optional.empty()), Map.of("n", "2", "s[1].down", "9"));
        String text = Conversion.FLAT.write(document, Optional.empty());
        assertEquals(
                List.of("r", "s[1].down"),
                Models.within(Answers.parse(text).contents(), Parameter.class).stream()
                        .map(Parameter::getName)
                        .toList());
        assertSolved(0.25, Study.parse(text).solve().measure("s[1].on"));
    }

    @Test
    void copiesOfACountAreNoIndexInTheTranslation() {
        Document document =
                Answers.parse("colored net N { place A = 1; place B: int; transition t: A -> B(1 + #A)[3]; }");
        assertSolved(3, Study.parse(Conversion.SDES.write(document, Optional.empty())), "E{#B(x: x == 2)}");
    }

    @Test
    void aSweepChangesTheStructureAndTheParametersOfOneInstance() {
        Study study = Study.parse(SWITCH + "net N { param n: int = 1; instance s[n]: Switch(down = 1); }")
                .withMeasure("on", "E{#s[*].On}");
        assertEquals(
                1.5, Checks.cell(study.withOption("vary", "n=2..3").run("sweep"), "points", "n", "3", "value"), 1e-9);
        assertEquals(
                0.75,
                Checks.cell(study.withOption("vary", "s[0].up=1,3").run("sweep"), "points", "s[0].up", "3.0", "value"),
                1e-9);
    }

    /** One token is above 1 + 2, and it is the one that equals 1 + 2 + 1. */
    @Test
    void inTheFlatTextNoVariableOrFieldHidesAParameter() {
        Document document = Answers.parse("""
                color J { n: int; }
                colored module M {
                  param k: int = 0; param wanted: int = k + 1; port A: J; place Got;
                  transition t: A(x) -> Got when x.n == wanted && #A(n > k) == 1;
                }
                colored net N {
                  param x: int = 1; param n: int = 2; place X: J = {n = 4}, {n = 3};
                  instance m[1]: M(k = x + n) with A = X;
                }""");
        assertSolved(1, Study.parse(Conversion.FLAT.write(document, Optional.empty())), "E{#`m[0].Got`}");
    }

    @Test
    void aConflictRuleOfAModuleHoldsWithinEachInstance() {
        Document document = Answers.parse("""
                fluid module M { port A; holding transition h[2]: A -> after 1; conflicts random; }
                fluid net N { place X = 1; instance m[2]: M with A = X; }""");
        assertMatches(
                "random among `m\\[0].h\\[0]`, `m\\[0].h\\[1]`;\\s+conflicts random among `m\\[1].h\\[0]`, `m\\[1].h\\[1]`;",
                Conversion.FLAT.write(document, Optional.empty()));
    }

    @Test
    void aParameterOfNoInstanceIsRefused() {
        Study study = Study.parse(SWITCH + "net N { instance s[2]: Switch; }").withParameter("s[2].up", 1);
        assertMatches(
                "no parameter 's\\[2].up'",
                assertThrows(IllegalArgumentException.class, study::solve).getMessage());
    }
}
