package org.sojourn.delivery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.delivery.Shell.ROOT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The Java API as a Maven artifact, used by the example project from a folder outside the checkout. */
@DisabledOnOs(OS.WINDOWS)
class LibraryTest {
    private static final Path LIBRARY = ROOT.resolve("releng/org.sojourn.library");
    private static final String VERSION = System.getProperty("sojourn.version");

    @Test
    void theExampleProjectBuildsAndRuns(@TempDir Path folder) throws Exception {
        Path repository = folder.resolve("repository");
        install(ROOT.resolve("pom.xml"), "parent", "pom", repository);
        install(LIBRARY.resolve("pom.xml"), "sojourn", "pom", repository);
        install(LIBRARY.resolve("target/sojourn-" + VERSION + ".jar"), "sojourn", "jar", repository);
        Shell shell = new Shell(folder);
        shell.run("cp", "-R", ROOT.resolve("examples/java").toString(), "my project");
        // The build's own repository is only read, for the libraries and plug-ins that it has already.
        String output = shell.run(
                ROOT.resolve("mvnw").toString(),
                "-B",
                "-q",
                "-f",
                "my project",
                "-Dmaven.repo.local=" + repository,
                "-Dmaven.repo.local.tail=" + System.getProperty("sojourn.repository"),
                "compile",
                "exec:java");
        // With the load 1/2, K seats are all taken for the share 1 / (2^(K + 1) - 1) of the time.
        assertTrue(
                output.matches("(?s).*solved: 0.066667\\s+simulated: 0.06\\d+ to 0.06\\d+\\s+seats needed: 6\\s.*"),
                output);
        assertFalse(output.contains("WARN"), output);
    }

    @Test
    void itsLibrariesHaveTheVersionsThatAreTested() throws IOException {
        String target = Files.readString(ROOT.resolve("releng/org.sojourn.target/org.sojourn.target.target"));
        List<String> libraries = Pattern.compile("<dependency><groupId>(?!org.sojourn).*?</version>")
                .matcher(Files.readString(LIBRARY.resolve("pom.xml")))
                .results()
                .map(MatchResult::group)
                .toList();
        assertFalse(libraries.isEmpty());
        assertEquals(libraries, libraries.stream().filter(target::contains).toList());
    }

    private static void install(Path file, String artifact, String type, Path repository) throws IOException {
        Path folder = Files.createDirectories(repository.resolve("org/sojourn/" + artifact + "/" + VERSION));
        Files.copy(file, folder.resolve(artifact + "-" + VERSION + "." + type));
    }
}
