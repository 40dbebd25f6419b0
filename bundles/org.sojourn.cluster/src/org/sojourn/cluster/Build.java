package org.sojourn.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;
import org.sojourn.cluster.node.Launch;
import org.sojourn.engine.program.Program;
import org.sojourn.run.Request;
import org.sojourn.solver.numerical.Solve;
import org.sojourn.solver.optimization.PointTask;
import org.sojourn.solver.simulation.Simulate;
import org.sojourn.solver.timewarp.transport.Transport;
import org.sojourn.transform.Translation;

/** Tells versions apart by the code that decides a result, so that two builds of one version number differ if it does. */
public final class Build {
    /** Packages, each with a class from its bundle. */
    private static final Map<String, Class<?>> CODE = Map.of(
            "transform", Translation.class,
            "engine", Program.class,
            "solver/numerical", Solve.class,
            "solver/simulation", Simulate.class,
            "solver/optimization", PointTask.class,
            "solver/timewarp", Transport.class,
            "run", Request.class,
            "cluster", Build.class);

    private Build() {}

    public static String digest() {
        Map<String, Long> sums = new TreeMap<>();
        CODE.forEach((part, type) -> {
            try {
                add(Launch.home(type), "org/sojourn/" + part + "/", sums);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        sums.keySet().removeIf(name -> !name.endsWith(".class"));
        return String.format("%08x", sum(sums.toString().getBytes(StandardCharsets.UTF_8)));
    }

    private static void add(Path home, String folder, Map<String, Long> sums) throws IOException {
        if (Files.isDirectory(home)) {
            try (Stream<Path> files = Files.walk(home.resolve(folder))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    sums.put(home.relativize(file).toString().replace('\\', '/'), sum(Files.readAllBytes(file)));
                }
            }
        } else {
            try (ZipFile jar = new ZipFile(home.toFile())) {
                jar.stream()
                        .filter(entry -> entry.getName().startsWith(folder))
                        .forEach(entry -> sums.put(entry.getName(), entry.getCrc()));
            }
        }
    }

    private static long sum(byte[] bytes) {
        CRC32 sum = new CRC32();
        sum.update(bytes);
        return sum.getValue();
    }
}
