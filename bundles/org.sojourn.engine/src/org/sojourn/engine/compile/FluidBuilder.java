package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.engine.program.Fluid;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.core.Activity;
import org.sojourn.model.core.Measure;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.sdes.Flow;
import org.sojourn.model.sdes.FluidSort;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.support.Fluids;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** Compiles the levels and the flows. */
final class FluidBuilder {
    private final Sdes sdes;
    private final Function<NamedElement, Subject> subjects;
    private final List<StateVariable> levels;
    /** The flows that a measure names. */
    private final List<Flow> measured;

    private final Set<Integer> moving = new HashSet<>();

    FluidBuilder(Sdes sdes, Function<NamedElement, Subject> subjects) {
        this.sdes = sdes;
        this.subjects = subjects;
        levels = Models.declared(sdes, StateVariable.class).stream()
                .filter(Fluids::isLevel)
                .toList();
        measured = Models.declared(sdes, Measure.class).stream()
                .flatMap(measure -> Models.within(measure, EventTerm.class).stream())
                .map(EventTerm::getSource)
                .filter(Flow.class::isInstance)
                .map(Flow.class::cast)
                .distinct()
                .toList();
    }

    static Term bound(FluidSort sort, Scope scope) {
        return Terms.toReal(scope.term(sort.getUpper(), Terms.real(Double.POSITIVE_INFINITY)));
    }

    /** How many internal variables it declares. */
    int slots() {
        return measured.size();
    }

    /** Precondition: the model's own variables are declared. */
    void declare(Scope scope, List<Variable> variables) {
        levels.forEach(level -> moving.add(scope.slot(level).index()));
        for (Flow flow : measured) {
            moving.add(variables.size());
            scope.bind(flow, new Term.Slot(Kind.REAL, variables.size()));
            variables.add(new Variable(subjects.apply(flow), Kind.REAL, 0, true));
        }
    }

    Set<Integer> moving() {
        return moving;
    }

    Optional<Fluid> build(Scope scope, Probes probes, List<VariantBuilder.Built> built) {
        if (levels.isEmpty()) {
            return Optional.empty();
        }
        List<Fluid.Pipe> pipes = Models.declared(sdes, Flow.class).stream()
                .map(flow -> pipe(flow, scope, probes, built))
                .toList();
        List<Fluid.Level> all = new ArrayList<>();
        for (StateVariable level : levels) {
            int position = all.size();
            Term drift = Terms.apply(
                    Operation.SUBTRACT,
                    sum(pipes, pipe -> pipe.to() == position),
                    sum(pipes, pipe -> pipe.from() == position));
            all.add(new Fluid.Level(
                    subjects.apply(level),
                    scope.slot(level).index(),
                    probes.of(bound((FluidSort) level.getSort(), scope)),
                    probes.of(drift)));
        }
        return Optional.of(new Fluid(List.copyOf(all), pipes, Optional.empty()));
    }

    private static Term sum(List<Fluid.Pipe> pipes, Predicate<Fluid.Pipe> counted) {
        return Terms.join(
                Operation.ADD,
                pipes.stream().filter(counted).map(pipe -> pipe.rate().term()).toList(),
                Terms.ZERO);
    }

    private Fluid.Pipe pipe(Flow flow, Scope scope, Probes probes, List<VariantBuilder.Built> built) {
        Optional<Fluid.Driver> driver = Optional.ofNullable(flow.getDriver())
                .map(action -> new Fluid.Driver(subjects.apply(action), probes.of(enabled(action, built))));
        Term open = Terms.and(
                driver.map(found -> found.enabled().term()).orElse(Terms.TRUE),
                scope.term(flow.getGuard(), Terms.TRUE));
        return new Fluid.Pipe(
                subjects.apply(flow),
                flow.getSource() == null ? Fluid.OUTSIDE : levels.indexOf(flow.getSource()),
                flow.getTarget() == null ? Fluid.OUTSIDE : levels.indexOf(flow.getTarget()),
                probes.of(Terms.when(open, Terms.toReal(scope.term(flow.getRate())), Terms.ZERO)),
                driver,
                measured.contains(flow) ? OptionalInt.of(scope.slot(flow).index()) : OptionalInt.empty());
    }

    /** Whatever its rate, or else a flow could not raise the level that lifts that rate from 0. */
    private static Term enabled(Activity action, List<VariantBuilder.Built> built) {
        return Terms.join(
                Operation.OR,
                built.stream()
                        .filter(each -> EcoreUtil.isAncestor(action, each.action())
                                && !each.variant().internal())
                        .map(each -> each.variant().degree())
                        .map(degree -> degree.kind() == Kind.BOOL ? degree : Terms.positive(degree))
                        .toList(),
                Terms.FALSE);
    }
}
