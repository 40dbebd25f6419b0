package org.sojourn.transform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.EventSource;
import org.sojourn.model.expression.EventTermKind;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.StateTermKind;
import org.sojourn.model.queueing.QueueingFactory;
import org.sojourn.model.queueing.QueueingNetwork;
import org.sojourn.model.queueing.Station;
import org.sojourn.model.queueing.StationTerm;
import org.sojourn.model.queueing.StationTermKind;
import org.sojourn.model.structure.Traffic;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Naming;
import org.sojourn.model.support.Origin;

/** What a model that declares no measures reports, where the variables and actions of its SDES would not speak. */
public final class DefaultMeasures {
    private DefaultMeasures() {}

    /** None for a model that has measures, or whose SDES mirrors it. */
    public static List<Measure> of(Model model) {
        List<Measure> all = new ArrayList<>();
        if (!NetTranslation.appliesTo(model)
                || !Models.declared(model, Measure.class).isEmpty()) {
            return all;
        }
        for (StateElement element : Models.within(model, StateElement.class)) {
            Expression value = Expressions.term(StateTermKind.EXPECTATION, Expressions.read(element));
            all.add(measure("E{#" + element.getName() + "}", value, element));
        }
        for (EventSource source : Models.within(model, EventSource.class)) {
            Expression value = Formulas.term(EventTermKind.THROUGHPUT, List.of(source));
            all.add(measure("TP{" + Naming.of(source) + "}", value, source));
        }
        if (model instanceof QueueingNetwork network) {
            Traffic traffic = new Traffic(network);
            for (StationTermKind kind : StationTermKind.VALUES) {
                Models.declared(model, Station.class).stream()
                        .filter(station -> !traffic.visits(station).isEmpty())
                        .filter(station -> kind != StationTermKind.LOSS || station.getCapacity() != null)
                        .forEach(station -> all.add(measure(kind, station)));
            }
        }
        Map<String, Integer> uses = new HashMap<>();
        all.forEach(measure -> measure.setName(distinct(measure.getName(), uses)));
        return all;
    }

    /** Numbers a name from its second use on: transitions without a name may join the same two states. */
    public static String distinct(String name, Map<String, Integer> uses) {
        int use = uses.merge(name, 1, Integer::sum);
        return use == 1 ? name : name + " (" + use + ")";
    }

    private static Measure measure(StationTermKind kind, Station station) {
        StationTerm term = QueueingFactory.eINSTANCE.createStationTerm();
        term.setKind(kind);
        term.setStation(station);
        return measure(kind.getLiteral() + "{" + station.getName() + "}", term, station);
    }

    private static Measure measure(String name, Expression value, EObject observed) {
        Measure measure = CoreFactory.eINSTANCE.createMeasure();
        measure.setName(name);
        measure.setValue(value);
        Origin.set(measure, Origin.of(observed));
        return measure;
    }
}
