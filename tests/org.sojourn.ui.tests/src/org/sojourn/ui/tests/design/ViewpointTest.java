package org.sojourn.ui.tests.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.Diagnostician;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.impl.EcoreResourceFactoryImpl;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceFactoryImpl;
import org.junit.jupiter.api.Test;
import org.sojourn.model.support.Models;

/** The checks of the viewpoint's description that need no Sirius. */
class ViewpointTest {
    private static final Path BUNDLE = Path.of("../../bundles/org.sojourn.design");
    private static final Path METAMODEL = Path.of(
                    System.getenv().getOrDefault("SIRIUS_METAMODEL", "../../../shared/sirius/metamodel"))
            .toAbsolutePath()
            .normalize();

    private static String viewpoint() throws IOException {
        return Files.readString(BUNDLE.resolve("description/sojourn.odesign"));
    }

    @Test
    void everyClassFeatureServiceKindAndIconThatItNamesExists() throws Exception {
        assertEquals(List.of(), ViewpointNames.problems(viewpoint(), BUNDLE));
    }

    @Test
    void aWrongNameIsFound() throws Exception {
        Map<List<String>, String> mistakes = Map.of(
                List.of("core::Declaration", "core::Declared"), "no class core::Declared",
                List.of("statechart::Region", "statechart::Area"), "no class statechart::Area",
                List.of("self.name\"", "self.title\""), "no feature title",
                List.of("self.links(diagram)", "self.links()"), "no service links of 1",
                List.of("'PLACE'", "'PALACE'"), "no kind PALACE",
                List.of("name=\"SINK\"", "name=\"DRAIN\""), "no tool for SINK",
                List.of("sink.svg", "drain.svg"), "no file /org.sojourn.ui.diagram/icons/tools/drain.svg");
        for (Map.Entry<List<String>, String> mistake : mistakes.entrySet()) {
            String wrong = viewpoint()
                    .replace(mistake.getKey().get(0), mistake.getKey().get(1));
            assertEquals(Set.of(mistake.getValue()), Set.copyOf(ViewpointNames.problems(wrong, BUNDLE)));
        }
    }

    @Test
    void itConformsToTheMetamodelOfSirius() throws IOException {
        assumeTrue(Files.isDirectory(METAMODEL), "Sirius's metamodel is not at " + METAMODEL);
        assertEquals(List.of(), violations(viewpoint()));
        assertNotEquals(List.of(), violations(viewpoint().replace("name=\"Relabel\"", "name=\"Label\"")));
        assertNotEquals(List.of(), violations(viewpoint().replace("<mask mask=\"{0}\"/>", "")));
    }

    private static List<String> violations(String viewpoint) {
        Resource resource = metamodel().createResource(URI.createURI("memory:/sojourn.odesign"));
        try {
            resource.load(new ByteArrayInputStream(viewpoint.getBytes(StandardCharsets.UTF_8)), Map.of());
        } catch (IOException e) {
            return List.of(e.getMessage());
        }
        return Diagnostician.INSTANCE.validate(resource.getContents().get(0)).getChildren().stream()
                .filter(each -> each.getSeverity() >= Diagnostic.ERROR)
                .map(Diagnostic::getMessage)
                .toList();
    }

    /** A resource set that knows Sirius's packages, without their generated code. */
    private static ResourceSet metamodel() {
        Models.registerMetamodels();
        ResourceSet set = new ResourceSetImpl();
        set.getResourceFactoryRegistry()
                .getExtensionToFactoryMap()
                .putAll(Map.of("ecore", new EcoreResourceFactoryImpl(), "*", new XMIResourceFactoryImpl()));
        for (URI ecore : List.of(
                URI.createURI("platform:/plugin/org.eclipse.emf.ecore/model/Ecore.ecore"),
                file("org.eclipse.emf.ecore/model/Ecore.ecore"))) {
            set.getPackageRegistry().put(ecore.toString(), EcorePackage.eINSTANCE);
        }
        set.getURIConverter()
                .getURIMap()
                .put(
                        URI.createURI("environment:/viewpoint"),
                        file("org.eclipse.sirius.model/model/Environment.odesign"));
        for (String name :
                List.of("model/model/viewpoint", "diagram.model/model/diagram", "properties/model/properties")) {
            EObject root = set.getResource(file("org.eclipse.sirius." + name + ".ecore"), true)
                    .getContents()
                    .get(0);
            Models.within(root, EPackage.class)
                    .forEach(each -> set.getPackageRegistry().put(each.getNsURI(), each));
            Models.within(root, EStructuralFeature.class).stream()
                    .filter(feature -> feature.isDerived() || feature.isTransient() || feature.isVolatile())
                    .forEach(computed -> computed.setLowerBound(0));
            Models.within(root, EDataType.class).stream()
                    .filter(type -> !(type instanceof EEnum)
                            && type.getInstanceClassName().startsWith("org.eclipse.sirius"))
                    .forEach(type -> type.setInstanceClass(String.class));
        }
        EcoreUtil.resolveAll(set);
        return set;
    }

    private static URI file(String name) {
        return URI.createFileURI(METAMODEL.resolve(name).toString());
    }
}
