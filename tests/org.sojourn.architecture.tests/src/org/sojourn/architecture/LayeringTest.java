package org.sojourn.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md, checked on the compiled classes. */
class LayeringTest {
    private static final Path BUNDLES = Path.of("../../bundles");
    /** A bundle may use those in earlier rows only. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("model"),
            List.of("lang", "transform", "exchange", "engine"),
            List.of("solver.numerical", "solver.simulation", "queueing"),
            List.of(
                    "solver.fluid",
                    "solver.timewarp",
                    "solver.structural",
                    "solver.optimization",
                    "approximation",
                    "verification"),
            List.of("api"),
            List.of("control", "cluster"),
            List.of("lang.ide", "picture"),
            List.of("edit"),
            List.of("cli", "ui"),
            List.of("ui.editor", "ui.diagram", "ui.launch", "ui.help"),
            List.of("ui.translate", "ui.control", "design"));

    private static final Map<String, JavaClasses> CLASSES = new TreeMap<>();

    @BeforeAll
    static void importBundles() throws IOException {
        try (Stream<Path> folders = Files.list(BUNDLES)) {
            folders.filter(folder -> Files.isDirectory(folder.resolve("META-INF")))
                    .forEach(folder -> CLASSES.put(
                            folder.getFileName().toString().replace("org.sojourn.", ""),
                            new ClassFileImporter().importPath(folder.resolve("target/classes"))));
        }
    }

    private static int layer(String bundle) {
        return IntStream.range(0, LAYERS.size())
                .filter(row -> LAYERS.get(row).contains(bundle))
                .findFirst()
                .orElseThrow(() -> new AssertionError(bundle + " has no layer"));
    }

    @Test
    void eachBundleUsesOnlyEarlierLayers() {
        Map<String, String> bundleOf = new HashMap<>();
        CLASSES.forEach((bundle, classes) -> {
            assertFalse(classes.isEmpty(), bundle + " has not been compiled");
            classes.forEach(type -> bundleOf.put(type.getName(), bundle));
        });
        List<String> breaches = new ArrayList<>();
        CLASSES.forEach((bundle, classes) -> {
            for (JavaClass type : classes) {
                for (Dependency use : type.getDirectDependenciesFromSelf()) {
                    String used = bundleOf.getOrDefault(
                            use.getTargetClass().getBaseComponentType().getName(), bundle);
                    if (!used.equals(bundle) && layer(used) >= layer(bundle)) {
                        breaches.add(use.getDescription());
                    }
                }
            }
        });
        assertEquals(List.of(), breaches);
    }

    @Test
    void nothingBelowTheWorkbenchTouchesSwt() {
        CLASSES.keySet().stream()
                .filter(bundle -> !bundle.startsWith("ui") && !bundle.equals("design"))
                .forEach(bundle -> noClasses()
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(
                                "org.eclipse.swt..",
                                "org.eclipse.jface..",
                                "org.eclipse.ui..",
                                "org.eclipse.debug..",
                                "org.eclipse.core.resources..")
                        .check(CLASSES.get(bundle)));
    }

    @Test
    void theEngineAndTheSolversKnowNoModelClassButSdes() {
        CLASSES.keySet().stream()
                .filter(bundle -> bundle.equals("engine") || bundle.startsWith("solver"))
                .forEach(bundle -> noClasses()
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(
                                "org.sojourn.model.net..",
                                "org.sojourn.model.statechart..",
                                "org.sojourn.model.automaton..",
                                "org.sojourn.model.queueing..")
                        .check(CLASSES.get(bundle)));
    }

    @Test
    void theSolversNeverSeeAnEmfObject() {
        CLASSES.keySet().stream()
                .filter(bundle -> bundle.startsWith("solver"))
                .forEach(bundle -> noClasses()
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(
                                "org.eclipse.emf..", "org.sojourn.model.sdes..", "org.sojourn.model.expression..")
                        .check(CLASSES.get(bundle)));
    }
}
