package org.sojourn.lang.check;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.core.InputSignal;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.OutputSignal;
import org.sojourn.model.core.ParameterType;
import org.sojourn.model.core.PlantSignal;
import org.sojourn.model.core.SignalUse;
import org.sojourn.model.core.Signalling;
import org.sojourn.model.core.StateInput;
import org.sojourn.model.core.StateOutput;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** The checks of a model's inputs and outputs, and of the clauses that name its signals. */
record ChannelChecker(TypeChecker types, Consumer<Finding> report) {
    void check(Model model) {
        for (EObject part : Models.within(model, EObject.class)) {
            if (part instanceof StateInput input) {
                input(input);
            } else if (part instanceof StateOutput output) {
                output(output);
            } else if (part instanceof StateVariable variable && variable.getCondition() != null) {
                Models.within(variable.getCondition(), SymbolReference.class).stream()
                        .filter(use -> use.getSymbol() instanceof StateInput)
                        .forEach(use -> types.invalid(
                                use,
                                "the plant could break a condition on " + Subject.of(use.getSymbol())
                                        + "; read it in guards"));
            } else if (part instanceof Signalling user) {
                user.getSends().forEach(use -> direction(use, InputSignal.class, "an input; wait for it with 'on'"));
                user.getAwaits().forEach(use -> direction(use, OutputSignal.class, "an output; send it with 'sends'"));
            }
        }
    }

    private void input(StateInput input) {
        for (Expression bound : Stream.of(input.getLower(), input.getUpper())
                .filter(Objects::nonNull)
                .toList()) {
            if (input.getType() == ParameterType.BOOLEAN) {
                types.invalid(bound, "only a number has bounds");
            } else {
                types.expect(bound, Type.of(input.getType()), Context.CONSTANT, "a bound");
            }
        }
    }

    private void output(StateOutput output) {
        Type found = types.typeOf(output.getValue(), Context.STATE);
        Type type = found == Type.BOOL
                ? found
                : types.fit(output.getValue(), found, Type.REAL, Context.STATE, "an output that is no condition");
        if (type != Type.INVALID) {
            types.expect(output.getStopValue(), type, Context.CONSTANT, "the value on stopping");
        }
    }

    private void direction(SignalUse use, Class<? extends PlantSignal> wrong, String advice) {
        if (wrong.isInstance(use.getSignal())) {
            report.accept(Finding.error(use, "'" + use.getSignal().getName() + "' is " + advice));
        }
    }
}
