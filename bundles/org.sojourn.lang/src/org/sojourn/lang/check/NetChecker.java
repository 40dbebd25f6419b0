package org.sojourn.lang.check;

import java.util.function.Consumer;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.InfiniteLiteral;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Choice;
import org.sojourn.model.net.ColoredNet;
import org.sojourn.model.net.FluidPlace;
import org.sojourn.model.net.Mode;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.net.WorkPlan;
import org.sojourn.model.sdes.Color;
import org.sojourn.model.support.Arcs;
import org.sojourn.model.support.Fluids;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** The checks of places, transitions and arcs. */
record NetChecker(TypeChecker types, Consumer<Finding> report) implements ClassChecker {
    /** Independent choices multiply, and each combination is compiled. */
    private static final int MOST_OUTCOMES = 4096;

    @Override
    public boolean check(Declaration declaration) {
        boolean colored = Models.enclosing(declaration, ColoredNet.class).isPresent();
        if (declaration instanceof Color color) {
            colors().color(color);
            return colored;
        } else if (declaration instanceof Place place) {
            if (place.getSort() != null && !colored) {
                return false;
            }
            colors().initial(place, place.getTokens(), place.getInitial());
            types.expect(place.getInitial(), Type.INT, Context.CONSTANT, "a number of tokens");
            types.expect(place.getCapacity(), Type.INT, Context.CONSTANT, "a capacity");
        } else if (declaration instanceof Transition transition) {
            transition(transition);
            transition.getModes().forEach(this::transition);
        } else if (declaration instanceof WorkPlan plan) {
            plan.getSteps().forEach(this::transition);
            return colored;
        }
        return declaration instanceof Place || declaration instanceof Transition;
    }

    @Override
    public void checkWhole(Model model) {
        new ModeChecker(report).check((Net) model);
    }

    private ColorChecker colors() {
        return new ColorChecker(types, report);
    }

    private void transition(Transition transition) {
        colors().bindings(transition);
        transition.getInputs().forEach(colors()::queue);
        for (Arc arc : Arcs.of(transition)) {
            colors().arc(arc);
            types.expect(
                    arc.getMultiplicity(),
                    arc.getPlace() instanceof FluidPlace ? Type.REAL : Type.INT,
                    Arcs.isInput(arc) && arc.getPlace().getSort() != null ? Context.CONSTANT : Context.STATE,
                    "a multiplicity");
        }
        double outcomes = 1;
        for (Choice choice : Models.ofKind(transition.getOutputs(), Choice.class)) {
            outcomes *= choice.getBranches().size();
            choice.getBranches()
                    .forEach(branch -> types.expect(branch.getWeight(), Type.REAL, Context.STATE, "a weight"));
        }
        if (outcomes > MOST_OUTCOMES) {
            report.accept(Finding.error(
                    transition,
                    "the choices of " + Subject.of(transition) + " combine in more than " + MOST_OUTCOMES
                            + " ways; make some of them in immediate transitions that follow it"));
        }
        if (transition.getServers() instanceof InfiniteLiteral
                && Fluids.tokenInputs(transition).isEmpty()
                && !(transition instanceof Mode)
                && transition.getModes().isEmpty()) {
            report.accept(Finding.error(
                    transition.getServers(),
                    Subject.of(transition) + " has no input arc to limit its servers; give their number"));
        }
    }
}
