package org.sojourn.approximation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.engine.program.Copies;
import org.sojourn.engine.program.Tuple;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.sdes.SdesFactory;
import org.sojourn.model.sdes.TokenCount;
import org.sojourn.model.support.Arcs;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/**
 * Reads the initial MIMO graph of a subsystem (Zimmermann 2008, Sect. 8.2.1 and 8.2.4): a step for each mode, and a cell
 * for each colour of a place.
 */
final class GraphReader {
    private static final Tuple PLAIN = new Tuple(new long[0]);

    private final WorkingNet net;
    private final Partition partition;
    /** What has to stay as it is: the places that something reads, and what measures need in every derived net. */
    private final Set<NamedElement> pinned;

    private final Map<List<Object>, Cell> cells = new HashMap<>();

    GraphReader(WorkingNet net, Partition partition, Set<NamedElement> measured) {
        this.net = net;
        this.partition = partition;
        this.pinned = new HashSet<>(measured);
        Models.declared(net.net, Place.class).stream()
                .filter(place -> place.getCapacity() != null)
                .forEach(pinned::add);
        Models.declared(net.net, Transition.class).stream()
                .flatMap(transition -> WorkingNet.ways(transition).stream())
                .filter(way -> !isPlain(way))
                .forEach(this::pinReads);
    }

    private void pinReads(Transition way) {
        Models.within(way, StateReference.class).forEach(read -> pinned.add(read.getElement()));
        way.getInhibitors().forEach(arc -> pinned.add(arc.getPlace()));
        Arcs.of(way).stream().filter(arc -> !isConstant(arc)).forEach(arc -> pinned.add(arc.getPlace()));
    }

    private static boolean isConstant(Arc arc) {
        return arc.eContainer() instanceof Transition
                && Models.within(arc, StateReference.class).isEmpty();
    }

    private static boolean isPlain(Transition way) {
        return way.getGuard() == null
                && way.getInhibitors().isEmpty()
                && Arcs.of(way).stream().allMatch(GraphReader::isConstant)
                && Arcs.outputs(way).stream().allMatch(arc -> arc.getPlace().getCapacity() == null)
                && Models.within(way, StateReference.class).stream()
                        .allMatch(read -> way.getInputs().size() == 1
                                && way.getInputs().get(0).getPlace() == read.getElement()
                                && way.getInputs().get(0).getPlace().getSort() == null);
    }

    List<Step> read(Partition.Subsystem subsystem) {
        List<Step> steps = new ArrayList<>();
        for (Transition transition : subsystem.transitions()) {
            for (Transition way : WorkingNet.ways(transition)) {
                Step step = new Step(way, isPlain(way) && !pinned.contains(transition));
                way.getInputs().forEach(arc -> connect(step, arc, step.inputs));
                Arcs.outputs(way).forEach(arc -> connect(step, arc, step.outputs));
                steps.add(step);
            }
        }
        return steps;
    }

    private void connect(Step step, Arc arc, Map<Cell, Long> side) {
        long copies = isConstant(arc) ? constant(arc.getMultiplicity(), 1, step.way) : 0;
        if (copies > 0) {
            Cell cell = cell(arc);
            step.arcs.put(arc, cell);
            side.merge(cell, copies, Long::sum);
        }
    }

    private long constant(Expression given, long ifAbsent, NamedElement owner) {
        return given == null
                ? ifAbsent
                : net.values
                        .value(given, Map.of())
                        .orElseThrow(() -> Subject.of(owner)
                                .error("a number of tokens of " + Subject.of(owner) + " cannot be computed"))
                        .bits();
    }

    private Cell cell(Arc arc) {
        Place place = arc.getPlace();
        boolean hidden = partition.owner(place).isPresent() && !pinned.contains(place);
        Optional<Expression> value = Colors.token(arc);
        if (value.isEmpty()) {
            return cells.computeIfAbsent(
                    List.of(place, PLAIN),
                    key -> new Cell(
                            place.getName(), hidden, Expressions.read(place), constant(place.getInitial(), 0, place)));
        }
        Tuple token = net.values
                .token(value.get(), place.getSort(), Map.of())
                .orElseThrow(() -> Subject.of(place).error("a token of " + Subject.of(place) + " cannot be computed"));
        return cells.computeIfAbsent(
                List.of(place, token),
                key -> new Cell(
                        place.getName() + "(" + net.values.show(token, place.getSort()) + ")",
                        hidden,
                        count(place, value.get()),
                        Copies.of(token, net.values.tokens(place))));
    }

    private static Expression count(Place place, Expression value) {
        TokenCount count = SdesFactory.eINSTANCE.createTokenCount();
        count.setElement(place);
        count.setVariable(SdesFactory.eINSTANCE.createTokenVariable());
        count.getVariable().setName("token");
        count.setCondition(Expressions.binary(
                Expressions.refer(count.getVariable()), BinaryOperator.EQUAL, EcoreUtil.copy(value)));
        return count;
    }
}
