package org.sojourn.tests.transform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.IntegerLiteral;
import org.sojourn.model.expression.RealLiteral;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.UnaryOperation;
import org.sojourn.model.statechart.ChartEffect;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.FinalState;
import org.sojourn.model.statechart.Send;
import org.sojourn.model.statechart.Signal;
import org.sojourn.model.statechart.Update;
import org.sojourn.model.structure.Hierarchy;

/** Where a statechart is, for {@link ChartInterpreter}: a cursor in each active region. */
record Situation(Map<EObject, Cursor> cursors, Map<EObject, ChartVertex> last, List<Signal> sent, List<Long> n) {
    Situation copy() {
        return new Situation(new HashMap<>(cursors), new HashMap<>(last), new ArrayList<>(sent), new ArrayList<>(n));
    }

    Cursor of(ChartVertex vertex) {
        Cursor cursor = cursors.get(Hierarchy.region(vertex));
        return cursor != null && cursor.at == vertex ? cursor : null;
    }

    enum Phase {
        STARTING,
        ENTRY,
        ACTIVITY,
        DONE,
        EXIT,
        OUT,
        DELAY
    }

    /**
     * @param aims the vertices that are to be entered further in
     * @param open the transitions after a junction whose guards held when the path was chosen
     */
    record Baggage(Set<ChartVertex> aims, Set<ChartTransition> open) {
        static final Baggage NONE = new Baggage(Set.of(), Set.of());
    }

    /**
     * @param taking the transition that has claimed the state, or whose delay runs
     * @param crossing whether that transition has left its own source already
     */
    record Cursor(
            ChartVertex at,
            Phase phase,
            ChartTransition taking,
            boolean crossing,
            Baggage baggage,
            Set<ChartTransition> spent) {
        Cursor in(Phase next) {
            return new Cursor(at, next, taking, crossing, taking == null ? Baggage.NONE : baggage, spent);
        }
    }

    static double value(Expression e, Situation s) {
        if (e instanceof StateReference reference) {
            return reference.getElement() instanceof ChartVertex state ? (s.of(state) == null ? 0 : 1) : s.n.get(0);
        } else if (e instanceof UnaryOperation negation) {
            return -value(negation.getOperand(), s);
        } else if (e instanceof Call minimumOrRate) {
            return minimumOrRate.getArguments().stream()
                    .mapToDouble(each -> value(each.getValue(), s))
                    .min()
                    .orElseThrow();
        } else if (e instanceof BinaryOperation operation) {
            double a = value(operation.getLeft(), s);
            double b = value(operation.getRight(), s);
            return switch (operation.getOperator()) {
                case ADD -> a + b;
                case SUBTRACT -> a - b;
                case LESS -> a < b ? 1 : 0;
                case EQUAL -> a == b ? 1 : 0;
                default -> a != b ? 1 : 0;
            };
        }
        return e == null ? 1 : e instanceof IntegerLiteral whole ? whole.getValue() : ((RealLiteral) e).getValue();
    }

    static void apply(List<ChartEffect> effects, Situation s) {
        for (ChartEffect effect : effects) {
            if (effect instanceof Update update) {
                s.n.set(0, (long) value(update.getValue(), s));
            } else {
                s.sent.add(((Send) effect).getSignal());
            }
        }
    }

    static boolean isEnding(Situation s, ChartVertex state) {
        return Hierarchy.parent(state)
                .filter(parent -> s.of(parent).phase == Phase.EXIT)
                .isPresent();
    }

    static boolean isReceptive(Situation s, ChartVertex state) {
        return s.of(state) != null && s.of(state).taking == null && !isEnding(s, state);
    }

    static boolean regionsFinished(Situation s, ChartVertex state) {
        return Hierarchy.regions(state).stream().allMatch(region -> s.cursors.get(region).at instanceof FinalState);
    }

    static List<ChartVertex> remembered(Situation s, EObject region, boolean deep) {
        ChartVertex last = s.last.get(region);
        Stream<ChartVertex> within = last == null || !deep
                ? Stream.empty()
                : Hierarchy.regions(last).stream().flatMap(inner -> remembered(s, inner, true).stream());
        return Stream.concat(Stream.ofNullable(last), within).toList();
    }
}
