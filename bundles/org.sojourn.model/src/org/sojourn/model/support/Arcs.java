package org.sojourn.model.support;

import java.util.List;
import java.util.stream.Stream;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.IntegerLiteral;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.NetFactory;
import org.sojourn.model.net.NetPackage;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;

/** Builds and finds the arcs of nets. */
public final class Arcs {
    private Arcs() {}

    /** An arc for one plain token, which the caller adds to the inputs, outputs or inhibitors of a transition. */
    public static Arc to(Place place) {
        Arc arc = NetFactory.eINSTANCE.createArc();
        arc.setPlace(place);
        return arc;
    }

    /** A multiplicity that is absent or 1 is left out, as in the text. */
    public static Arc to(Place place, Expression multiplicity) {
        Arc arc = to(place);
        if (!(multiplicity instanceof IntegerLiteral literal && literal.getValue() == 1)) {
            arc.setMultiplicity(multiplicity);
        }
        return arc;
    }

    public static boolean isInput(Arc arc) {
        return arc.eContainingFeature() == NetPackage.Literals.TRANSITION__INPUTS;
    }

    /** Those in the branches of choices too. */
    public static List<Arc> outputs(Transition transition) {
        return transition.getOutputs().stream()
                .flatMap(output -> Models.within(output, Arc.class).stream())
                .toList();
    }

    /** The inputs, outputs and inhibitors, without those of the transition's modes. */
    public static List<Arc> of(Transition transition) {
        return Stream.of(transition.getInputs(), outputs(transition), transition.getInhibitors())
                .flatMap(List::stream)
                .toList();
    }

    /** Whether an arc of a coloured place does not say which token it carries, and so only marks a way that modes may use. */
    public static boolean isOpen(Arc arc) {
        return arc.getPlace().getSort() != null
                && arc.getVariable() == null
                && arc.getToken() == null
                && arc.eContainingFeature() != NetPackage.Literals.TRANSITION__INHIBITORS;
    }
}
