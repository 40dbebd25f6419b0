package org.sojourn.edit;

import java.util.List;
import java.util.function.Predicate;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.core.Model;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.Compartment;
import org.sojourn.model.statechart.Pseudostate;
import org.sojourn.model.statechart.Region;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.statechart.StatechartPackage;
import org.sojourn.model.structure.Hierarchy;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;

/** Moves a vertex of a statechart to another state or region, with its comments and all that it holds. */
final class ChartNesting {
    private ChartNesting() {}

    static boolean isPossible(EObject node, EObject container) {
        return node instanceof ChartVertex
                && (container instanceof Compartment || container instanceof Statechart)
                && !EcoreUtil.isAncestor(node, container)
                && Models.enclosing(node, Model.class).equals(Models.enclosing(container, Model.class))
                && node.eContainer() != container;
    }

    /** It is taken out first and put in afterwards, since both may concern one list of states. */
    static void move(Rewrite text, ChartVertex vertex, EObject container) {
        Parsed parsed = text.parsed();
        EObject home = vertex.eContainer();
        if (home instanceof Region && Hierarchy.states(home).equals(List.of(vertex))) {
            throw new UsageException(Subject.of(vertex) + " is the last state of its region; add another first");
        }
        Hierarchy.initial(home)
                .filter(initial ->
                        EcoreUtil.isAncestor(vertex, initial.getTarget()) && !EcoreUtil.isAncestor(home, container))
                .ifPresent(initial -> Hierarchy.states(home).stream()
                        .filter(other -> other != vertex)
                        .findFirst()
                        .ifPresentOrElse(
                                other -> Statements.refer(
                                        text, initial, StatechartPackage.Literals.INITIAL__TARGET, other),
                                () -> text.remove(initial)));
        String statement = parsed.isListed(vertex)
                ? "state " + parsed.code(vertex) + ";"
                : Statements.cut(text, parsed.run(vertex));
        text.remove(vertex);
        Model chart = Models.enclosing(vertex, Model.class).orElseThrow();
        Predicate<EObject> isHolder = each -> each instanceof Compartment
                || each == Models.enclosing(each, Model.class).orElseThrow();
        int index = Models.within(chart, EObject.class).stream()
                .filter(isHolder.and(each -> !EcoreUtil.isAncestor(vertex, each)))
                .toList()
                .indexOf(container);
        text.then(chart, Model.class, (next, same) -> {
            EObject holder = Models.within(same, EObject.class).stream()
                    .filter(isHolder)
                    .toList()
                    .get(index);
            EObject region = Hierarchy.regions(holder).stream().findFirst().orElse(holder);
            boolean starts = Hierarchy.states(region).isEmpty() && !(vertex instanceof Pseudostate);
            Statements.add(
                    next,
                    region,
                    ChartVertex.class,
                    (starts ? "initial " + Parsed.spell(vertex) + ";\n" : "") + statement);
        });
        text.then(
                chart,
                Model.class,
                (next, same) -> Models.within(same, ChartVertex.class).stream()
                        .filter(each -> each.getName().equals(vertex.getName()))
                        .forEach(next::concerns));
    }
}
