package org.sojourn.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.diagnostic.Severity;
import org.sojourn.engine.compile.Evaluator;
import org.sojourn.lang.check.Finding;
import org.sojourn.lang.check.ModelChecker;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.NetFactory;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.transform.flatten.Constants;
import org.sojourn.transform.flatten.Flattening;

/** Flattens a net. The engine works out its sizes and indices, as it does all other values. */
final class FlatForm implements Constants {
    private FlatForm() {}
    /** @throws ModelException also for what is wrong only once the ports are connected */
    static Flattening of(Net net, Map<String, String> settings) {
        return Limits.guard(Origin.of(net), () -> {
            Flattening flattening = Flattening.of(net, settings, new FlatForm());
            List<Diagnostic> errors = ModelChecker.check(flattening.model()).stream()
                    .filter(finding -> finding.severity() == Severity.ERROR)
                    .map(Finding::toDiagnostic)
                    .toList();
            if (!errors.isEmpty()) {
                // The others are mostly the same one, in further elements of an array.
                throw new ModelException(errors.subList(0, 1));
            }
            return flattening;
        });
    }

    @Override
    public long integer(Expression value, Subject owner) {
        return new Evaluator(NetFactory.eINSTANCE.createNet(), List.of(), Map.of()).integer(value, owner);
    }

    @Override
    public Expression value(Parameter parameter, Optional<String> setting) {
        Net alone = NetFactory.eINSTANCE.createNet();
        alone.getDeclarations().add(parameter);

        Object value = new Evaluator(
                        alone,
                        List.of(),
                        setting.map(text -> Map.of(parameter.getName(), text)).orElse(Map.of()))
                .parameters()
                .get(parameter.getName());
        if (value instanceof Double real) {
            return Expressions.real(real);
        }
        return value instanceof Boolean truth ? Expressions.truth(truth) : Expressions.integer((Long) value);
    }
}
