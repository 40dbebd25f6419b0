package org.sojourn.cluster.message;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.diagnostic.Location;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.run.Bundling;
import org.sojourn.run.Document;

/**
 * A model with all that it imports and with its data, as it has been read: so an editor's unsaved text travels, and a
 * worker's messages name the user's own files and lines.
 *
 * @param elements the first holds the others
 */
public record Parcel(String file, String model, List<Element> elements) {
    /** @param features by name: the texts of an attribute's values, or the positions of the elements referred to */
    public record Element(String metamodel, String type, Location origin, Map<String, List<Object>> features) {}

    public static Parcel of(Document document, Optional<String> name) {
        Model model = document.model(name);
        ModelFile whole = Bundling.withData(document, model);
        Map<EObject, Integer> positions = new LinkedHashMap<>(Map.of(whole, 0));
        whole.eAllContents().forEachRemaining(part -> positions.put(part, positions.size()));
        return new Parcel(
                document.file().toString(),
                model.getName(),
                positions.keySet().stream()
                        .map(part -> element(part, positions))
                        .toList());
    }

    private static Element element(EObject part, Map<EObject, Integer> positions) {
        Map<String, List<Object>> features = new LinkedHashMap<>();
        for (EStructuralFeature feature : part.eClass().getEAllStructuralFeatures()) {
            if (part.eIsSet(feature)) {
                List<?> values = feature.isMany() ? (List<?>) part.eGet(feature) : List.of(part.eGet(feature));
                features.put(
                        feature.getName(),
                        values.stream()
                                .<Object>map(value -> feature instanceof EAttribute attribute
                                        ? EcoreUtil.convertToString(attribute.getEAttributeType(), value)
                                        : positions.get(value))
                                .toList());
            }
        }
        return new Element(part.eClass().getEPackage().getNsURI(), part.eClass().getName(), Origin.of(part), features);
    }

    public Document document() {
        Models.registerMetamodels();
        List<EObject> parts = elements.stream().map(Parcel::create).toList();
        for (int i = 0; i < parts.size(); i++) {
            EObject part = parts.get(i);
            elements.get(i).features().forEach((name, values) -> {
                EStructuralFeature feature = part.eClass().getEStructuralFeature(name);
                List<Object> made = values.stream()
                        .map(value -> feature instanceof EAttribute attribute
                                ? EcoreUtil.createFromString(attribute.getEAttributeType(), (String) value)
                                : parts.get((Integer) value))
                        .toList();
                part.eSet(feature, feature.isMany() ? made : made.get(0));
            });
        }
        return new Document(Path.of(file), (ModelFile) parts.get(0), List.of());
    }

    private static EObject create(Element element) {
        EPackage metamodel = EPackage.Registry.INSTANCE.getEPackage(element.metamodel());
        if (metamodel == null || !metamodel.getClass().getName().startsWith("org.sojourn.model.")) {
            throw new IllegalArgumentException("a model must not hold anything of " + element.metamodel());
        }
        EObject part = EcoreUtil.create((EClass) metamodel.getEClassifier(element.type()));
        Origin.set(part, element.origin());
        return part;
    }
}
