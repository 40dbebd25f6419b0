package org.sojourn.edit;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.sojourn.model.automaton.AutomatonEvent;
import org.sojourn.model.automaton.AutomatonInitial;
import org.sojourn.model.automaton.AutomatonTransition;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Node;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.core.PlantChannel;
import org.sojourn.model.core.Position;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.Subnet;
import org.sojourn.model.net.Transition;
import org.sojourn.model.net.WorkPlan;
import org.sojourn.model.queueing.CustomerClass;
import org.sojourn.model.queueing.Source;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.Color;
import org.sojourn.model.sdes.Conflicts;
import org.sojourn.model.sdes.Flow;
import org.sojourn.model.sdes.Reward;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.Compartment;
import org.sojourn.model.statechart.Initial;
import org.sojourn.model.statechart.Signal;
import org.sojourn.model.support.Models;

/** Puts declarations into models, pages and states, each among those of its kind. */
final class Statements {
    /** The order in which models are usually written. What is not listed stands with the nodes that hold the state. */
    private static final List<List<Class<?>>> ORDER = List.of(
            List.of(Parameter.class),
            List.of(Color.class, CustomerClass.class, PlantChannel.class),
            List.of(StateVariable.class, Signal.class),
            List.of(Source.class, Initial.class, AutomatonInitial.class),
            List.of(),
            List.of(AutomatonEvent.class),
            List.of(Transition.class, Action.class, ChartTransition.class, AutomatonTransition.class),
            List.of(Flow.class, Conflicts.class, WorkPlan.class),
            List.of(Subnet.class),
            List.of(Reward.class, Measure.class));

    private Statements() {}

    private static int rank(Class<?> type) {
        return IntStream.range(0, ORDER.size())
                .filter(rank -> ORDER.get(rank).stream().anyMatch(listed -> listed.isAssignableFrom(type)))
                .findFirst()
                .orElse(ORDER.indexOf(List.of()));
    }

    /** Adds a statement, and makes it the subject of the edit. */
    static void make(Rewrite text, EObject holder, Class<? extends Declaration> type, String statement) {
        add(text, holder, type, statement);
        text.makes(type);
    }

    /** Precondition: if the holder is a state without braces, nothing else is added to it in this step. */
    static void add(Rewrite text, EObject holder, Class<? extends Declaration> type, String statement) {
        Parsed parsed = text.parsed();
        Optional<Integer> brace = parsed.keyword(holder, "{");
        if (brace.isEmpty()) {
            standAlone(text, (Declaration) holder, "state", "{\n" + statement + "\n}");
            return;
        }
        List<Declaration> all = Models.ofKind(holder.eContents(), Declaration.class);
        Optional<Declaration> before = last(all, each -> rank(each.getClass()) == rank(type))
                .or(() -> last(all, each -> rank(each.getClass()) < rank(type)));
        boolean spacious = !(holder instanceof Compartment);
        if (before.isPresent()) {
            boolean apart = spacious && rank(before.get().getClass()) != rank(type);
            text.insertAfter(
                    parsed.endOfLine(parsed.statement(before.get()).last()), (apart ? "\n\n" : "\n") + statement);
        } else {
            text.insertAfter(parsed.endOfLine(brace.get()), "\n" + statement + (spacious ? "\n" : ""));
        }
    }

    private static Optional<Declaration> last(List<Declaration> all, Predicate<Declaration> test) {
        return all.stream().filter(test).reduce((earlier, later) -> later);
    }

    /**
     * Makes a statement of its own of a state that is listed with others, in the same place.
     *
     * @param ending a semicolon, or a body
     */
    static void standAlone(Rewrite text, Declaration listed, String keyword, String ending) {
        Parsed parsed = text.parsed();
        Run run = parsed.run(listed);
        int before = parsed.step(run.first(), -1);
        int after = parsed.step(run.last(), 1);
        text.replace(Run.of(before), parsed.text(before).equals(",") ? ";\n" + keyword : keyword);
        text.replace(Run.of(after), parsed.text(after).equals(",") ? ending + "\nstate" : ending);
    }

    /** Removes a statement with the comments above and beside it, and gives all that as it is written. */
    static String cut(Rewrite text, Run statement) {
        Parsed parsed = text.parsed();
        int first = statement.first();
        while (parsed.isComment(first - 1) && parsed.startsLine(first - 1)) {
            first--;
        }
        return text.cut(new Run(first, parsed.endOfLine(statement.last())));
    }

    static void position(Rewrite text, Node node, Spot at) {
        Position old = node.getPosition();
        if (old == null) {
            text.insertAfter(endOfHead(text.parsed(), node), " " + at.clause());
        } else if (!new Spot(old.getX(), old.getY()).clause().equals(at.clause())) {
            text.replace(text.parsed().run(old), at.clause());
        }
    }

    /** The last lexeme of an element before its position, its body or its semicolon. */
    static int endOfHead(Parsed text, EObject element) {
        Optional<Integer> next = element instanceof Node node && node.getPosition() != null
                ? Optional.of(text.run(node.getPosition()).first())
                : text.keyword(element, "{").or(() -> text.keyword(element, ";"));
        return next.map(index -> text.step(index, -1)).orElse(text.run(element).last());
    }

    /** Makes a reference name another element. */
    static void refer(Rewrite text, EObject element, EReference feature, NamedElement target) {
        text.replace(text.parsed().run(element, feature), Parsed.spell(target));
    }
}
