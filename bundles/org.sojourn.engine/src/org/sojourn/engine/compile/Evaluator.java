package org.sojourn.engine.compile;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.SdesFactory;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** Evaluates a model's expressions without compiling the model, for methods that read one model class directly. */
public final class Evaluator {
    private final Scope scope;
    private final Map<String, Object> parameters;

    /**
     * @param counts integer parts of the state; each is the slot of its position
     * @param settings new values of parameters, as the user typed them
     */
    public Evaluator(Model model, List<? extends StateElement> counts, Map<String, String> settings) {
        scope = new Scope(counts.size());
        parameters = new Settings(scope, Subject::of).bind(Models.declared(model, Parameter.class), settings);
        for (int slot = 0; slot < counts.size(); slot++) {
            scope.bind(counts.get(slot), new Term.Slot(Kind.INT, slot));
        }
    }

    public Map<String, Object> parameters() {
        return parameters;
    }

    /** @throws ModelException if it cannot be computed */
    public long integer(Expression constant, Subject owner) {
        return scope.constant(constant, Kind.INT, owner);
    }

    public Term term(Expression expression) {
        return scope.term(expression);
    }

    /** @param terms gives the term for each term of the measure, and for each other measure that it names */
    public Term measure(Expression expression, Function<Expression, Term> terms) {
        return Terms.toReal(scope.inMeasures(terms).term(expression));
    }

    /** @throws ModelException if a constant argument is out of range */
    public Timing timing(Expression delay, Subject owner) {
        Action action = SdesFactory.eINSTANCE.createAction();
        action.setDelay(EcoreUtil.copy(delay));
        return new TimingBuilder(scope, new Probes(), owner).timing(action);
    }
}
