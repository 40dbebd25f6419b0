package org.sojourn.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sojourn.lang.text.Language;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.ArrayIndex;
import org.sojourn.model.net.Net;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.Models;
import org.sojourn.transform.flatten.Flattening;

/** A model in its flat form, with measures that the user has given apart from it. */
record Observation(Flattening flattening, List<List<Measure>> measures) {
    /**
     * A measure may name an element by its path, or else by the name that it has in the flat form.
     *
     * @param groups each of measures that may name each other, as {@code name = expression}
     */
    static Observation of(Document document, Model model, Map<String, String> settings, List<List<String>> groups) {
        List<Checked<List<Measure>>> written =
                groups.stream().map(group -> parse(group, model)).toList();
        boolean ranges = written.stream()
                .flatMap(group -> group.value().stream())
                .anyMatch(measure -> !Models.within(measure, ArrayIndex.class).isEmpty());
        Flattening flattening =
                ranges && model instanceof Net net ? FlatForm.of(net, settings) : document.flatten(model, settings);
        List<List<Measure>> measures = new ArrayList<>();
        for (int i = 0; i < groups.size(); i++) {
            Checked<List<Measure>> group =
                    written.get(i).hasErrors() ? parse(groups.get(i), flattening.model()) : written.get(i);
            measures.add(
                    written.get(i).hasErrors() && !group.hasErrors()
                            ? group.value()
                            : flattening.measures(written.get(i).orThrow()));
        }
        return new Observation(flattening, measures);
    }

    private static Checked<List<Measure>> parse(List<String> definitions, Model observed) {
        return definitions.isEmpty()
                ? new Checked<>(List.of(), List.of())
                : Language.parseMeasures(definitions, observed);
    }
}
