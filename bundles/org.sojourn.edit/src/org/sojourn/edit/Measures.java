package org.sojourn.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Measure;
import org.sojourn.model.expression.EventSource;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Models;

/** Measures, as edits make them and take them along. */
final class Measures {
    private Measures() {}

    /** Declares one of what was pointed at. */
    static void add(Rewrite text, EObject element) {
        Statements.make(
                text,
                NetEditor.holder(element),
                Measure.class,
                "measure " + text.parsed().freshName("m") + " = " + measured(element) + ";");
    }

    private static String measured(EObject element) {
        if (Paths.isArray(element)) {
            return "P{true}";
        } else if (element instanceof StateElement holder) {
            return "E{#" + Parsed.spell(holder) + "}";
        }
        return element instanceof EventSource source && source.getName() != null
                ? "TP{" + Parsed.spell(source) + "}"
                : "P{true}";
    }

    /** Those that name one of the elements, what would go with it, or another such measure. */
    static List<Measure> restingOn(Parsed parsed, Set<EObject> elements) {
        Rewrite deletion = new Rewrite(parsed);
        elements.stream().findFirst().ifPresent(any -> ClassEditor.of(any).delete(deletion, elements));
        Predicate<EObject> isGone = element -> element instanceof Declaration
                && element.eResource() == parsed.file().eResource()
                && deletion.removes(parsed.run(element).first());
        List<Measure> all = Models.within(parsed.file(), Measure.class);
        List<Measure> resting = new ArrayList<>();
        for (int known = -1; known < resting.size(); ) {
            known = resting.size();
            for (Measure measure : all) {
                if (!isGone.test(measure)
                        && Models.within(measure, EObject.class).stream()
                                .flatMap(part -> part.eCrossReferences().stream())
                                .anyMatch(isGone)) {
                    resting.add(measure);
                    deletion.remove(measure);
                }
            }
        }
        return all.stream().filter(resting::contains).toList();
    }
}
