package org.sojourn.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.approximation.PagedModel;
import org.sojourn.engine.compile.Evaluator;
import org.sojourn.model.core.Model;

/** A net as the approximation reads it, with the values of all its parameters. */
record Pages(PagedModel net, Map<String, Object> parameters) {
    static Pages of(Document document, Model model, Map<String, String> settings, List<String> measures) {
        Observation observed = Observation.of(document, model, settings, List.of(measures));
        Map<String, Object> parameters = new Evaluator(observed.flattening().model(), List.of(), settings).parameters();
        Map<String, Object> set = new HashMap<>(parameters);
        set.keySet().retainAll(settings.keySet());
        return new Pages(
                new PagedModel(observed.flattening(), observed.measures().get(0), set, document.file()), parameters);
    }
}
