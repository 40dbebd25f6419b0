package org.sojourn.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;

/** The parameters of a model, for a user who is about to set them. */
public final class Parameters {
    private Parameters() {}

    /** Each name with its value as the file has it, or as it works out where the file is not Sojourn's text. */
    public static Map<String, String> of(Document document, Model model) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Parameter parameter : Models.declared(model, Parameter.class)) {
            ICompositeNode node = NodeModelUtils.findActualNodeFor(parameter.getValue());
            if (node == null) {
                document.compile(model, Map.of(), Optional.empty())
                        .parameters()
                        .forEach((name, value) -> values.put(name, value.toString()));
                break;
            }
            values.put(parameter.getName(), NodeModelUtils.getTokenText(node));
        }
        if (!Paths.isFlat(model)) {
            ofSubnets(document, model).forEach((name, value) -> values.putIfAbsent(name, value.toString()));
        }
        return values;
    }

    private static Map<String, Object> ofSubnets(Document document, Model model) {
        try {
            return document.compile(model, Map.of(), Optional.of(List.of())).parameters();
        } catch (ModelException e) {
            // The net's own parameters are still wanted, to mend that.
            return Map.of();
        }
    }

    /** Changes the model itself, for one that is about to be written. */
    public static void assign(Document document, Model model, Map<String, String> settings) {
        Map<String, Object> values =
                document.compile(model, settings, Optional.of(List.of())).parameters();
        for (Parameter parameter : Models.declared(model, Parameter.class)) {
            Object value = values.get(parameter.getName());
            if (settings.containsKey(parameter.getName())) {
                parameter.setValue(
                        value instanceof Boolean truth
                                ? Expressions.truth(truth)
                                : value instanceof Long whole
                                        ? Expressions.integer(whole)
                                        : Expressions.real((Double) value));
            }
        }
    }
}
