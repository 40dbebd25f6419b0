package org.sojourn.tests.transform;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Report;
import org.sojourn.run.Document;

/** Stochastic timed automata against closed forms. */
class AutomatonTest {
    @Test
    void aClockRunsOnFromStateToState() {
        double busy = (10.0 / 3 - (1 - Math.exp(-30)) / 9) / 12;
        Report report = Answers.run("solve", Document.read(Answers.EXAMPLES.resolve("machine-automaton.sdes")));
        Answers.assertClose(new double[] {busy, 1.0 / 12}, Answers.values(report), 1e-8);
    }

    @Test
    void transitionsOnOneEventAreChosenByWeight() {
        Answers.assertSolves("""
                automaton A {
                  initial X; state X, Y, Z; event step after 1;
                  transition X -> Y on step weight 1; transition X -> Z on step weight 3;
                  transition Y -> X on step; transition Z -> X on step; transition Z -> Z on step;
                  measure y = P{#Y == 1}; measure z = P{#Z == 1}; measure steps = TP{step};
                }""", 1.0 / 11, 6.0 / 11, 1);
    }

    @Test
    void itNeedsOneInitialStateAndWarnsOfWhatIsUnused() {
        Answers.assertRefused("needs a state to start in", () -> Answers.parse("automaton A { state X; }"));
        List<Diagnostic> warnings = Answers.parse("automaton A { initial X; state X, Y; event e after 1; }")
                .diagnostics();
        Answers.assertWarns("no transition leads to state 'Y'", warnings);
        Answers.assertWarns("event 'e' is on no transition", warnings);
    }
}
