package org.sojourn.run.unfold;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sojourn.engine.compile.Unfolding;
import org.sojourn.engine.program.Tuple;
import org.sojourn.engine.term.Term;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.Measure;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.InfiniteLiteral;
import org.sojourn.model.expression.UnaryOperator;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Branch;
import org.sojourn.model.net.Choice;
import org.sojourn.model.net.ColoredNet;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.NetFactory;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.sdes.TokenVariable;
import org.sojourn.model.structure.Modes;
import org.sojourn.model.support.Arcs;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;
import org.sojourn.transform.Translation;

/**
 * Makes the simple net of a coloured one: a place for each token that can occur, and a transition for each binding. A single
 * server's pick among several bindings becomes places too, which immediate transitions of the highest priority mark.
 */
public final class NetUnfolder {
    private static final NetFactory FACTORY = NetFactory.eINSTANCE;

    private final Unfolding unfolding;
    private final Rewording words;
    private final Net net = FACTORY.createNet();
    private final List<Transition> transitions = new ArrayList<>();
    private final long pickPriority;

    private NetUnfolder(ColoredNet source, Translation translation) {
        unfolding = new Unfolding(source, translation.sdes(), element -> Subject.of(translation.source(element)));
        words = new Rewording(unfolding);
        pickPriority = 1
                + Models.within(source, Transition.class).stream()
                        .map(Transition::getPriority)
                        .filter(Objects::nonNull)
                        .flatMap(priority -> unfolding.value(priority, Map.of()).stream())
                        .mapToLong(Term.Constant::bits)
                        .reduce(1, Math::max);
    }

    /**
     * The parameters do not stay, since other values could bring other tokens. Precondition: the net names no data file.
     *
     * @throws ModelException if the net has no such form
     */
    public static Net unfold(ColoredNet source) {
        return new NetUnfolder(source, Translation.of(source, List.of())).build(source);
    }

    private Net build(ColoredNet source) {
        net.setName(source.getName());
        Models.declared(source, Place.class).forEach(this::add);
        Modes written = new Modes(source);
        Models.declared(source, Transition.class).forEach(transition -> add(transition, written));
        net.getDeclarations().addAll(transitions);
        List<Measure> measures = Models.declared(source, Measure.class);
        measures.forEach(measure -> words.measures.put(measure, CoreFactory.eINSTANCE.createMeasure()));
        for (Measure measure : measures) {
            Measure copy = words.measures.get(measure);
            copy.setName(measure.getName());
            copy.setValue(words.reword(measure.getValue(), Map.of()));
            net.getDeclarations().add(copy);
        }
        return net;
    }

    private void add(Place place) {
        Map<Tuple, Place> own = new LinkedHashMap<>();
        words.places.put(place, own);
        if (place.isFifo()) {
            throw Subject.of(place)
                    .error("the net cannot be written as a simple one, because " + Subject.of(place)
                            + " keeps its tokens in order; 'solve' needs no conversion");
        } else if (place.getSort() == null) {
            Place copy = place(place.getName(), 0);
            copy.setInitial(words.reword(place.getInitial(), Map.of()));
            copy.setCapacity(words.reword(place.getCapacity(), Map.of()));
            own.put(Rewording.PLAIN, copy);
        } else {
            unfolding
                    .tokens(place)
                    .forEach(copies -> own.put(
                            copies.token(),
                            place(
                                    place.getName() + "(" + unfolding.show(copies.token(), place.getSort()) + ")",
                                    copies.count())));
        }
    }

    private Place place(String name, long initial) {
        Place place = FACTORY.createPlace();
        place.setName(name);
        if (initial > 0) {
            place.setInitial(Expressions.integer(initial));
        }
        net.getDeclarations().add(place);
        return place;
    }

    private void add(Transition transition, Modes written) {
        Map<Rewording.Mode, Transition> sources = new LinkedHashMap<>();
        written.merged(transition).forEach((mode, whole) -> {
            words.modes.put(mode, List.of());
            if (canOccur(whole)) {
                Rewording.Mode unfolded = new Rewording.Mode(
                        Map.of(), unfold(whole, transition.getName() + "(" + whole.getName() + ")", Map.of()));
                words.modes.put(mode, List.of(unfolded));
                sources.put(unfolded, whole);
            }
        });
        if (written.of(transition).isEmpty() && canOccur(transition)) {
            unfolding
                    .bindings(transition)
                    .forEach(binding -> sources.put(
                            new Rewording.Mode(
                                    binding, unfold(transition, transition.getName() + describe(binding), binding)),
                            transition));
        }
        words.modes.put(transition, List.copyOf(sources.keySet()));
        sources.values().removeIf(source -> source != transition && source.getDelay() == null);
        boolean compete = sources.size() > 1
                || sources.values().stream().anyMatch(source -> source != transition && source.getServers() != null);
        if (compete && !(transition.getServers() instanceof InfiniteLiteral)) {
            Place idle = place(transition.getName() + " is idle", 1);
            Optional.ofNullable(words.reword(transition.getServers(), Map.of())).ifPresent(idle::setInitial);
            sources.forEach((mode, source) -> share(idle, mode, source, transition.getServers() != null));
        }
    }

    /** Not if it leaves its tokens open, or wants one that its place never holds. */
    private boolean canOccur(Transition source) {
        return !Modes.isOpen(source)
                && (!Colors.variables(source).isEmpty()
                        || arcs(source.getInputs(), Map.of()).size()
                                == source.getInputs().size());
    }

    /** Lets a mode fire only with a server that has picked it. */
    private void share(Place idle, Rewording.Mode mode, Transition source, boolean several) {
        Transition unfolded = mode.transition();
        Place picked = place(unfolded.getName() + " is picked", 0);
        EnablingRule rule = new EnablingRule(words, source, mode.binding());
        pick(
                "pick " + unfolded.getName(),
                idle,
                picked,
                several
                        ? rule.times(
                                unfolded,
                                Expressions.binary(
                                        Expressions.read(picked), BinaryOperator.ADD, Expressions.integer(1)))
                        : rule.whole(unfolded));
        pick(
                "drop " + unfolded.getName(),
                picked,
                idle,
                Expressions.unary(
                        UnaryOperator.NOT,
                        several ? rule.times(unfolded, Expressions.read(picked)) : rule.whole(unfolded)));
        unfolded.getInputs().add(Arcs.to(picked));
        unfolded.getOutputs().add(Arcs.to(idle));
    }

    private void pick(String name, Place from, Place to, Expression guard) {
        Transition transition = transition(name);
        transition.getInputs().add(Arcs.to(from));
        transition.getOutputs().add(Arcs.to(to));
        transition.setGuard(guard);
        transition.setPriority(Expressions.integer(pickPriority));
    }

    private Transition transition(String name) {
        Transition transition = FACTORY.createTransition();
        transition.setName(name);
        transitions.add(transition);
        return transition;
    }

    private String describe(Map<TokenVariable, Tuple> binding) {
        return binding.isEmpty()
                ? ""
                : binding.entrySet().stream()
                        .map(entry -> entry.getKey().getName() + " = "
                                + unfolding.show(
                                        entry.getValue(),
                                        Colors.sortOf(entry.getKey()).orElseThrow()))
                        .distinct()
                        .collect(Collectors.joining(", ", "(", ")"));
    }

    private Transition unfold(Transition source, String name, Map<TokenVariable, Tuple> binding) {
        Transition copy = transition(name);
        copy.setDelay(words.reword(source.getDelay(), binding));
        copy.setWeight(words.reword(source.getWeight(), binding));
        copy.setPriority(words.reword(source.getPriority(), binding));
        copy.setServers(words.reword(source.getServers(), binding));
        copy.setSpeed(words.reword(source.getSpeed(), binding));
        if (source.isSetInterruption()) {
            copy.setInterruption(source.getInterruption());
        }
        if (source.isSetChange()) {
            copy.setChange(source.getChange());
        }
        Expressions.join(BinaryOperator.AND, new EnablingRule(words, source, binding).guard())
                .ifPresent(copy::setGuard);
        copy.getInputs().addAll(arcs(source.getInputs(), binding));
        copy.getInhibitors().addAll(arcs(source.getInhibitors(), binding));
        copy.getOutputs().addAll(arcs(Models.ofKind(source.getOutputs(), Arc.class), binding));
        for (Choice choice : Models.ofKind(source.getOutputs(), Choice.class)) {
            Choice unfolded = FACTORY.createChoice();
            for (Branch branch : choice.getBranches()) {
                Branch way = FACTORY.createBranch();
                way.getArcs().addAll(arcs(branch.getArcs(), binding));
                way.setWeight(words.reword(branch.getWeight(), binding));
                unfolded.getBranches().add(way);
            }
            copy.getOutputs().add(unfolded);
        }
        return copy;
    }

    /** An arc finds no place if it inhibits by a coloured one, which the guard says, or makes a token in a firing that never happens. */
    private List<Arc> arcs(List<Arc> arcs, Map<TokenVariable, Tuple> binding) {
        List<Arc> unfolded = new ArrayList<>();
        for (Arc arc : arcs) {
            Tuple token = Colors.token(arc)
                    .map(value -> unfolding
                            .token(value, arc.getPlace().getSort(), binding)
                            .orElseThrow(() -> Rewording.dependsOnMarking(value, "this token")))
                    .orElseGet(() -> arc.getVariable() == null ? Rewording.PLAIN : binding.get(arc.getVariable()));
            Place place = words.places.get(arc.getPlace()).get(token);
            if (place != null) {
                unfolded.add(Arcs.to(place, words.reword(arc.getMultiplicity(), binding)));
            }
        }
        return unfolded;
    }
}
