package org.sojourn.delivery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.delivery.Shell.ROOT;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the archives, and the bare platform into which the p2 director has just installed the update site. */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class DeliveryTest {
    private static final Path BARE = ROOT.resolve("tests/org.sojourn.delivery.platform/target");
    private static final Path INSTALLED = BARE.resolve("products/platform/linux/gtk/x86_64");

    /** With K = 1 the queue is full for the share 0.8 / (0.8 + 1) of the time. */
    private static final String FULL = "full 0.4444444444";

    private static final String MANUAL = "manual Tutorial, with images";

    private static final String LAUNCH = """
            <?xml version="1.0" encoding="UTF-8"?>
            <launchConfiguration type="org.sojourn.launch.solve">
                <stringAttribute key="org.sojourn.file" value="models/queue.sdes"/>
                <mapAttribute key="org.sojourn.parameters"><mapEntry key="K" value="%d"/></mapAttribute>
                <listAttribute key="org.sojourn.measures"><listEntry value="full = P{#Free == 0}"/></listAttribute>
            </launchConfiguration>
            """;

    private static final String ON_CLUSTER = """
            <?xml version="1.0" encoding="UTF-8"?>
            <launchConfiguration type="org.sojourn.launch.simulate">
                <stringAttribute key="org.sojourn.file" value="models/queue.sdes"/>
                <mapAttribute key="org.sojourn.parameters"><mapEntry key="K" value="1"/></mapAttribute>
                <mapAttribute key="org.sojourn.options">
                    <mapEntry key="seed" value="1"/><mapEntry key="cluster" value="%s"/>
                </mapAttribute>
                <listAttribute key="org.sojourn.measures"><listEntry value="full = P{#Free == 0}"/></listAttribute>
            </launchConfiguration>
            """;

    private Path folder;
    private Shell shell;

    @BeforeEach
    void makeFolder(@TempDir Path temporary) throws IOException {
        folder = Files.createDirectory(temporary.resolve("a folder with spaces"));
        shell = new Shell(folder);
    }

    @Test
    void theUpdateSiteBringsNoPlatformOfItsOwn() throws IOException {
        Path site = ROOT.resolve("releng/org.sojourn.updatesite/target/repository");
        assertEquals(List.of(), names(site.resolve("plugins"), "org\\.eclipse\\.(?!xte|elk|lsp4j|paho).*"));
        assertEquals(
                List.of("org.sojourn.cluster.feature", "org.sojourn.design.feature", "org.sojourn.feature"),
                names(site.resolve("features"), ".*").stream()
                        .map(name -> name.split("_")[0])
                        .sorted()
                        .toList());
    }

    @Test
    void aLaunchConfigurationRunsInAPlatformThatInstalledTheUpdateSite() throws Exception {
        assertEquals(List.of(), names(BARE.resolve("repository/plugins"), "org\\.sojourn\\.(?!delivery).*|.*xtext.*"));
        assertEquals(List.of(FULL, "product none", MANUAL), launchIn(INSTALLED, 1));
    }

    @Test
    void theWorkbenchArchiveRunsFromAnyFolderAndOutlivesARunBeyondItsMemory() throws Exception {

        Path product = productWithProbe();
        List<String> seen = launchIn(product, 1_000_000_000, 1);
        assertTrue(seen.get(0).matches("Error: .* memory of \\d+ MB.*"), seen.toString());
        assertEquals(List.of(FULL, "product Sojourn", MANUAL), seen.subList(1, seen.size()));
    }

    @Test
    void theCommandLineArchiveRunsFromAnyFolderAndThroughALink() throws Exception {
        unpack("releng/org.sojourn.cli.dist/target/sojourn-command-line.tar.gz");
        Path link = Files.createSymbolicLink(folder.resolve("a link"), Path.of("sojourn/sojourn"));
        String output = shell.run(
                link.toString(), "solve", "sojourn/examples/mm1k.sdes", "--set", "K=1", "--plot", "a plot.svg");
        assertTrue(output.replaceAll(" +", " ").contains(FULL), output);
        assertTrue(Files.readString(folder.resolve("a plot.svg")).contains(">0.4444<"));
    }

    @Test
    void aWorkerFromTheCommandLineArchiveServesItAndTheWorkbench() throws Exception {
        unpack("releng/org.sojourn.cli.dist/target/sojourn-command-line.tar.gz");
        String script = folder.resolve("sojourn/sojourn").toString();
        Process worker = new ProcessBuilder(script, "worker", "--threads", "1").start();
        try (BufferedReader log = worker.errorReader()) {
            String address = log.lines()
                    .filter(line -> line.contains("listening on "))
                    .findFirst()
                    .orElseThrow()
                    .replaceAll(".*listening on (\\S+).*", "$1");
            String output =
                    shell.run(script, "sweep", "sojourn/examples/mm1k.sdes", "--vary", "K=1", "--cluster", address);
            assertTrue(output.contains("0.4444"), output);
            List<String> seen = launchIn(productWithProbe(), List.of(ON_CLUSTER.formatted(address)));
            assertTrue(seen.get(0).startsWith("full 0.4"), seen.toString());
        } finally {
            worker.destroyForcibly();
        }
    }

    private Path productWithProbe() throws Exception {
        unpack("releng/org.sojourn.product/target/products/sojourn-workbench-linux.gtk.x86_64.tar.gz");
        Path product = folder.resolve("sojourn-workbench");
        String probe = names(INSTALLED.resolve("plugins"), "org\\.sojourn\\.delivery\\.probe_.*")
                .get(0);
        Files.copy(
                INSTALLED.resolve("plugins").resolve(probe),
                product.resolve("plugins").resolve(probe));
        Files.writeString(
                product.resolve("configuration/org.eclipse.equinox.simpleconfigurator/bundles.info"),
                probe.replaceFirst("(.*)_(.*)\\.jar", "\n$1,$2,plugins/$0,4,false\n"),
                StandardOpenOption.APPEND);
        return product;
    }

    /** Solves the queue for each size. */
    private List<String> launchIn(Path product, int... sizes) throws Exception {
        return launchIn(product, IntStream.of(sizes).mapToObj(LAUNCH::formatted).toList());
    }

    /** Gives what the probe saw. The error log must stay empty. */
    private List<String> launchIn(Path product, List<String> launches) throws Exception {
        Path project = Files.createDirectories(folder.resolve("my workspace/models"));
        Files.copy(ROOT.resolve("examples/mm1k.sdes"), project.resolve("queue.sdes"));
        for (int index = 0; index < launches.size(); index++) {
            Files.writeString(project.resolve(index + 1 + ".launch"), launches.get(index));
        }
        shell.run(
                product.resolve("sojourn-workbench").toString(),
                "-data",
                project.getParent().toString());
        Path log = project.resolveSibling(".metadata/.log");
        assertEquals("", Files.exists(log) ? Files.readString(log) : "");
        return Files.readAllLines(project.resolve("seen.txt"));
    }

    private void unpack(String archive) throws Exception {
        shell.run("tar", "-xzf", ROOT.resolve(archive).toString());
    }

    private static List<String> names(Path directory, String pattern) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches(pattern))
                    .sorted()
                    .toList();
        }
    }
}
