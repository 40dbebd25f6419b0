package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.sojourn.engine.program.Copies;
import org.sojourn.engine.program.Fluid;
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
    final Scope scope;
    private final Multisets multisets;
    private final FluidBuilder fluid;
    /** Whether the timing is that of a {@link ControlledProgram}. */
    private final boolean controlled;
    /** The variants, once the program is made. */
    List<VariantBuilder.Built> built = List.of();

    ModelCompiler(Multisets multisets) {
        this(multisets, false);
    }

    ModelCompiler(Multisets multisets, boolean controlled) {
        this.controlled = controlled;
        this.sdes = multisets.sdes;
        this.subjects = multisets.subjects;
        this.multisets = multisets;
        int picking = Models.declared(sdes, Action.class).stream()
                .mapToInt(action -> VariantBuilder.pickSlots(action, multisets))
                .sum();
        this.fluid = new FluidBuilder(sdes, subjects);
        this.scope = new Scope(
                Models.declared(sdes, StateVariable.class).size() + multisets.slots() + fluid.slots() + picking,
                multisets.palette);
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
        OpenMultisets open = new OpenMultisets(sdes, subjects);
        Program program = new ModelCompiler(open).program(settings, measures, sides);
        if (open.bags.isEmpty()) {
            return program;
        }
        return program.with(open.coloring(cancelled -> new ModelCompiler(
                        new UnfoldedMultisets(open, new OccurrenceSearch(program, open, cancelled).find()))
                .program(settings, measures, sides)));
    }

    Program program(Map<String, String> settings, Optional<List<Measure>> measures, List<Measure> sides) {
        Map<String, Object> parameters =
                new Settings(scope, subjects).bind(Models.declared(sdes, Parameter.class), settings);
        Constraints constraints = variables();
        ConflictBuilder conflicts = new ConflictBuilder(sdes, subjects);
        conflicts.levelPriorities(scope);
        VariantBuilder builder = new VariantBuilder(scope, probes, constraints, variables, multisets, controlled);
        Models.declared(sdes, Action.class).forEach(action -> builder.add(action, subjects.apply(action)));
        built = builder.inKernelOrder();
        List<Variant> variants = multisets.link(built, probes);

        MeasureBuilder queries = new MeasureBuilder(scope, probes, subjects, built, variables, fluid.moving());
        List<Formula> formulas = measures.map(queries::formulas).orElseGet(() -> queries.defaults(sdes));
        List<Formula> sideFormulas = queries.formulas(sides);
        Optional<Fluid> levels = fluid.build(scope, probes, built);
        return probes.link(
                        subjects.apply(sdes),
                        parameters,
                        variables,
                        variants,
                        new Measures(queries.queries(), formulas, sideFormulas))
                .with(levels, conflicts.build(built));
    }

    private Constraints variables() {
        List<StateVariable> declared = Models.declared(sdes, StateVariable.class);
        for (StateVariable variable : declared) {
            Kind kind = Palette.kind(variable.getSort());
            Subject subject = subjects.apply(variable);
            scope.bind(variable, new Term.Slot(kind, variables.size()));
            variables.add(new Variable(
                    subject,
                    kind,
                    variable.getInitial() == null
                            ? Copies.total(multisets.initial(variable, scope))
                            : scope.constant(variable.getInitial(), kind, subject),
                    false));
        }
        multisets.declare(scope, variables);
        fluid.declare(scope, variables);
        return new Constraints(scope, declared, variables);
    }
}
