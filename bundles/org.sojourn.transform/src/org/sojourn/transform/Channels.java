package org.sojourn.transform;

import java.util.function.UnaryOperator;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.InputSignal;
import org.sojourn.model.core.OutputSignal;
import org.sojourn.model.core.PlantChannel;
import org.sojourn.model.core.PlantSignal;
import org.sojourn.model.core.SignalUse;
import org.sojourn.model.core.Signalling;
import org.sojourn.model.core.StateInput;
import org.sojourn.model.core.StateOutput;
import org.sojourn.model.expression.Expression;

/** Carries inputs and outputs from one model to another. */
final class Channels {
    private Channels() {}

    /** What a declaration of any class is in a net, with its name and nothing else yet. */
    static PlantChannel inNet(PlantChannel source) {
        PlantChannel copy = source instanceof InputSignal
                ? CoreFactory.eINSTANCE.createInputSignal()
                : source instanceof OutputSignal
                        ? CoreFactory.eINSTANCE.createOutputSignal()
                        : CoreFactory.eINSTANCE.createStateOutput();
        copy.setName(source.getName());
        return copy;
    }

    /** Fills in all but what a state input has as a parameter. */
    static void fill(PlantChannel source, PlantChannel copy, UnaryOperator<Expression> expressions) {
        if (source instanceof OutputSignal signal && copy instanceof OutputSignal own) {
            own.setOnStop(signal.isOnStop());
        } else if (source instanceof StateInput input && copy instanceof StateInput own) {
            own.setLower(expressions.apply(input.getLower()));
            own.setUpper(expressions.apply(input.getUpper()));
        } else if (source instanceof StateOutput output && copy instanceof StateOutput own) {
            own.setValue(expressions.apply(output.getValue()));
            own.setStopValue(expressions.apply(output.getStopValue()));
        }
    }

    /** Precondition: the source is flat. */
    static void copyUses(Signalling source, Signalling copy, UnaryOperator<PlantSignal> signals) {
        for (SignalUse use : source.getSends()) {
            copy.getSends().add(use(signals.apply(use.getSignal())));
        }
        for (SignalUse use : source.getAwaits()) {
            copy.getAwaits().add(use(signals.apply(use.getSignal())));
        }
    }

    static SignalUse use(PlantSignal signal) {
        SignalUse use = CoreFactory.eINSTANCE.createSignalUse();
        use.setSignal(signal);
        return use;
    }
}
