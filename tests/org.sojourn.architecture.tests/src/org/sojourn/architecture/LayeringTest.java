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
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md, checked on the compiled classes. */
class LayeringTest {
    private static final Path BUNDLES = Path.of("../../bundles");
    private static final Pattern ROW = Pattern.compile("(?m)^\\| (\\d+) \\| ([a-z.]+) \\|");

    private static final Map<String, Integer> LAYERS = new TreeMap<>();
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

    @BeforeAll
    static void readLayers() throws IOException {
        ROW.matcher(Files.readString(Path.of("../../docs/architecture.md")))
                .results()
                .forEach(row -> LAYERS.put(row.group(2), Integer.valueOf(row.group(1))));
    }

    @Test
    void eachBundleUsesOnlyEarlierLayers() {
        assertEquals(CLASSES.keySet(), LAYERS.keySet(), "the table of bundles");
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
                    if (!used.equals(bundle) && LAYERS.get(used) >= LAYERS.get(bundle)) {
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
