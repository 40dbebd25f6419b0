package org.sojourn.run;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.exchange.csv.EmpiricalData;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.sdes.Color;
import org.sojourn.model.sdes.ColorValue;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.transform.DefaultMeasures;

/** Copies models into a file that stands alone: with the modules and the colours that they use, and with no imports. */
public final class Bundling {
    private Bundling() {}

    /** One model, with its own data files read in as well. */
    public static ModelFile withData(Document document, Model model) {
        ModelFile file = of(document, Optional.of(model.getName()));
        file.getModels().forEach(each -> EmpiricalData.embed(each, document.file()));
        return file;
    }

    /** @param name empty for all that the document holds */
    static ModelFile of(Document document, Optional<String> name) {
        List<? extends EObject> wanted = name.isPresent()
                ? List.of(document.model(name))
                : Stream.concat(
                                document.contents().getDeclarations().stream(),
                                document.contents().getModels().stream())
                        .toList();
        Set<EObject> parts = new LinkedHashSet<>();
        Set<EObject> seen = new HashSet<>();
        wanted.forEach(part -> collect(part, seen, parts));
        EcoreUtil.Copier copies = new EcoreUtil.Copier();
        Collection<EObject> all = copies.copyAll(parts);
        copies.copyReferences();
        copies.forEach((original, copy) -> Origin.set(copy, Origin.of(original)));
        ModelFile file = CoreFactory.eINSTANCE.createModelFile();
        file.getDeclarations().addAll(Models.ofKind(List.copyOf(all), Color.class));
        file.getModels().addAll(Models.ofKind(List.copyOf(all), Model.class));
        for (Model model : Models.ofKind(List.copyOf(parts), Model.class)) {
            if (model.eContainer() != document.contents()) {
                // Its data files are beside another file.
                EmpiricalData.embed(
                        (Model) copies.get(model), Path.of(Origin.of(model).file()));
            }
        }
        distinguish(file.getModels());
        distinguish(file.getDeclarations());
        distinguish(Models.ofKind(Colors.withValues(file.getDeclarations()), ColorValue.class));
        return file;
    }

    /** Each comes after those that it uses. */
    private static void collect(EObject part, Set<EObject> seen, Set<EObject> parts) {
        if (seen.add(part)) {
            for (EObject element : Models.within(part, EObject.class)) {
                for (EObject used : element.eCrossReferences()) {
                    collect(
                            Models.enclosing(used, Model.class)
                                    .map(EObject.class::cast)
                                    .or(() -> Models.enclosing(used, Color.class))
                                    .orElseThrow(),
                            seen,
                            parts);
                }
            }
            parts.add(part);
        }
    }

    /** Of namesakes from several files, the last keeps its name, since it is the nearest to what was asked for. */
    private static void distinguish(List<? extends NamedElement> elements) {
        Map<String, Integer> uses = new HashMap<>();
        for (int i = elements.size() - 1; i >= 0; i--) {
            elements.get(i).setName(DefaultMeasures.distinct(elements.get(i).getName(), uses));
        }
    }
}
