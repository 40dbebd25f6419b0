package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Term;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.BooleanSort;
import org.sojourn.model.sdes.IntegerSort;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** Compiles a valid SDES into a {@link Program}. */
public final class ModelCompiler {
    private final Sdes sdes;
    private final Function<NamedElement, Subject> subjects;
    private final List<Variable> variables = new ArrayList<>();
    private final Probes probes = new Probes();
    private final Scope scope;

    private ModelCompiler(Sdes sdes, Function<NamedElement, Subject> subjects) {
        this.sdes = sdes;
        this.subjects = subjects;
        long picking = Models.declared(sdes, Action.class).stream()
                .filter(VariantBuilder::picksMode)
                .count();
        this.scope = new Scope(Models.declared(sdes, StateVariable.class).size() + (int) picking);
    }

    /**
     * @param subjects how the user knows each element
     * @param settings new values of parameters, as the user typed them
     * @param measures those to report; if absent, the mean of every variable and the throughput of every action
     * @param sides those that options need
     */
    public static Program compile(
            Sdes sdes,
            Function<NamedElement, Subject> subjects,
            Map<String, String> settings,
            Optional<List<Measure>> measures,
            List<Measure> sides) {
        return new ModelCompiler(sdes, subjects).program(settings, measures, sides);
    }

    private Program program(Map<String, String> settings, Optional<List<Measure>> measures, List<Measure> sides) {
        Map<String, Object> parameters =
                new Settings(scope, subjects).bind(Models.declared(sdes, Parameter.class), settings);
        Constraints constraints = variables();
        VariantBuilder builder = new VariantBuilder(scope, probes, constraints, variables);
        Models.declared(sdes, Action.class).forEach(action -> builder.add(action, subjects.apply(action)));
        List<VariantBuilder.Built> built = builder.inKernelOrder();
        List<Variant> variants =
                built.stream().map(VariantBuilder.Built::variant).toList();

        MeasureBuilder queries = new MeasureBuilder(scope, probes, subjects, built, variables);
        List<Formula> formulas = measures.map(queries::formulas).orElseGet(() -> queries.defaults(sdes));
        List<Formula> sideFormulas = queries.formulas(sides);
        return probes.link(
                subjects.apply(sdes),
                parameters,
                variables,
                variants,
                new Measures(queries.queries(), formulas, sideFormulas));
    }

    private Constraints variables() {
        List<StateVariable> declared = Models.declared(sdes, StateVariable.class);
        for (StateVariable variable : declared) {
            Kind kind = variable.getSort() instanceof IntegerSort
                    ? Kind.INT
                    : variable.getSort() instanceof BooleanSort ? Kind.BOOL : Kind.REAL;
            Subject subject = subjects.apply(variable);
            scope.bind(variable, new Term.Slot(kind, variables.size()));
            variables.add(new Variable(
                    subject,
                    kind,
                    variable.getInitial() == null ? 0 : scope.constant(variable.getInitial(), kind, subject),
                    false));
        }
        return new Constraints(scope, declared, variables);
    }
}
