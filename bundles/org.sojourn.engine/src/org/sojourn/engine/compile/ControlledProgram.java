package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.sojourn.engine.program.Fluid;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Term;
import org.sojourn.model.core.Measure;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.support.Subject;

/**
 * A program for a run against a plant (Zimmermann 2008, Sect. 11.3). It is tracked, all of its delays have clocks, and
 * those of external actions never run out.
 *
 * @param actions by variant; empty for one that the engine added
 * @param terms gives the term for an expression of the SDES
 */
public record ControlledProgram(Program program, List<Optional<Action>> actions, Function<Expression, Term> terms) {
    /** The arguments are those of {@link ModelCompiler#compile}. */
    public static ControlledProgram compile(
            Sdes sdes, Function<NamedElement, Subject> subjects, Map<String, String> settings, List<Measure> measures) {
        OpenMultisets open = new OpenMultisets(sdes, subjects);
        ModelCompiler compiler = new ModelCompiler(open, true);
        Program plain = compiler.program(settings, Optional.of(measures), List.of());
        plain.fluid().ifPresent(fluid -> plain.variants().forEach(variant -> refuseMovingPace(variant, fluid)));
        Program program = open.bags.isEmpty()
                ? Tracker.tracked(plain)
                : plain.with(open.coloring(cancelled -> {
                    throw plain.subject().error("the states of a controlled run with colored tokens cannot be listed");
                }));
        // Tracking adds its variants after the exponential ones, of which there are none.
        List<Optional<Action>> actions = new ArrayList<>(
                Collections.nCopies(program.variants().size() - plain.variants().size(), Optional.empty()));
        compiler.built.forEach(built -> actions.add(
                Optional.of(built.action()).filter(any -> !built.variant().internal())));
        return new ControlledProgram(program, List.copyOf(actions), compiler.scope::term);
    }

    private static void refuseMovingPace(Variant variant, Fluid fluid) {
        if (variant.timing() instanceof Timing.Clocked clocked
                && !Collections.disjoint(clocked.speed().term().reads(), fluid.levelSlots())) {
            throw variant.subject()
                    .error("the rate of " + variant
                            + " depends on a level, which a controller cannot follow; compare the level in"
                            + " a guard, or give it an input with 'on'");
        }
    }
}
