package org.sojourn.transform;

import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.core.Activity;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Node;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.core.PlantChannel;
import org.sojourn.model.core.PlantSignal;
import org.sojourn.model.expression.EventSource;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.Symbol;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.sdes.Color;
import org.sojourn.model.sdes.ColorField;
import org.sojourn.model.sdes.ColorSort;
import org.sojourn.model.sdes.FieldAccess;
import org.sojourn.model.sdes.RecordLiteral;
import org.sojourn.model.sdes.Sort;
import org.sojourn.model.support.Models;

/** Copies expressions from one model to another, turning each reference to the element that its target became. */
final class Retargeting {
    private final Map<EObject, EObject> trace = new LinkedHashMap<>();

    <T extends NamedElement> T link(NamedElement source, T target) {
        target.setName(source.getName());
        if (source instanceof Node node && target instanceof Node placed) {
            placed.setPosition(EcoreUtil.copy(node.getPosition()));
        }
        trace.put(source, target);
        return target;
    }

    <T> T target(EObject source, Class<T> kind) {
        return kind.cast(trace.get(source));
    }

    Map<EObject, EObject> trace() {
        return trace;
    }

    /** Fills in what all model classes have alike: parameters, measures, inputs, outputs, and the clauses of an activity but its guard. */
    void copyShared(Declaration declaration) {
        if (declaration instanceof PlantChannel channel) {
            Channels.fill(channel, target(channel, PlantChannel.class), this::copy);
        }
        if (declaration instanceof Measure measure) {
            target(measure, Measure.class).setValue(copy(measure.getValue()));
        } else if (declaration instanceof Parameter parameter) {
            Parameter copy = target(parameter, Parameter.class);
            copy.setValue(copy(parameter.getValue()));
            if (parameter.isSetType()) {
                copy.setType(parameter.getType());
            }
        } else if (declaration instanceof Activity activity) {
            Activity copy = target(activity, Activity.class);
            copy.setDelay(copy(activity.getDelay()));
            copy.setWeight(copy(activity.getWeight()));
            copy.setPriority(copy(activity.getPriority()));
            copy.setServers(copy(activity.getServers()));
            copy.setSpeed(copy(activity.getSpeed()));
            Channels.copyUses(activity, copy, signal -> target(signal, PlantSignal.class));
            if (activity.isSetInterruption()) {
                copy.setInterruption(activity.getInterruption());
            }
            if (activity.isSetChange()) {
                copy.setChange(activity.getChange());
            }
        }
    }

    /** Precondition: its colour is linked. */
    Sort copy(Sort source) {
        Sort copy = EcoreUtil.copy(source);
        if (copy instanceof ColorSort named) {
            named.setColor(target(named.getColor(), Color.class));
        }
        return copy;
    }

    /** Precondition: all that the expression names is linked. An absent expression stays absent. */
    Expression copy(Expression source) {
        if (source == null) {
            return null;
        }
        Expression copy = EcoreUtil.copy(source);
        for (Expression part : Models.within(copy, Expression.class)) {
            if (part instanceof StateReference reference) {
                reference.setElement(target(reference.getElement(), StateElement.class));
            } else if (part instanceof SymbolReference reference) {
                // The variable of a filter has been copied with it.
                reference.setSymbol((Symbol) trace.getOrDefault(reference.getSymbol(), reference.getSymbol()));
            } else if (part instanceof FieldAccess access) {
                access.setField(target(access.getField(), ColorField.class));
            } else if (part instanceof RecordLiteral literal) {
                literal.getSettings()
                        .forEach(setting -> setting.setField(target(setting.getField(), ColorField.class)));
            } else if (part instanceof EventTerm term) {
                term.setSource(target(term.getSource(), EventSource.class));
            }
        }
        return copy;
    }
}
