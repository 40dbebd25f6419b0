import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Lays out the command line: its scripts, and the bundles as a plain class path. Their signatures are left out, since
 * checking them doubles the start-up time and keeps their classes out of a class-data archive. Ignite stays off
 * the class path, since only the process of a cluster's node loads it.
 *
 * <p>Usage: {@code java Assemble.java SCRIPTS BUNDLES TARGET VERSION}.
 */
public final class Assemble {
    private Assemble() {}

    public static void main(String[] arguments) throws IOException {
        Path target = Path.of(arguments[2]);
        Path lib = Files.createDirectories(target.resolve("lib"));
        Path cluster = Files.createDirectories(lib.resolve("cluster"));
        for (Path stale :
                Stream.concat(files(lib).stream(), files(cluster).stream()).toList()) {
            if (!stale.equals(cluster)) {
                Files.delete(stale);
            }
        }
        for (Path script : files(Path.of(arguments[0]))) {
            Files.copy(
                    script,
                    target.resolve(script.getFileName()),
                    StandardCopyOption.REPLACE_EXISTING,
                    StandardCopyOption.COPY_ATTRIBUTES);
        }
        List<String> classPath = new ArrayList<>();
        for (Path bundle : files(Path.of(arguments[1]))) {
            String name = bundle.getFileName().toString();
            if (name.startsWith("org.apache.ignite") || name.startsWith("javax.cache")) {
                Files.copy(bundle, cluster.resolve(name));
            } else {
                copyUnsigned(bundle, lib.resolve(name), arguments[3]);
                classPath.add(name);
            }
        }
        Manifest launcher = manifest(arguments[3]);
        launcher.getMainAttributes().put(Attributes.Name.MAIN_CLASS, "org.sojourn.cli.Main");
        launcher.getMainAttributes().put(Attributes.Name.CLASS_PATH, String.join(" ", classPath));
        new JarOutputStream(Files.newOutputStream(lib.resolve("sojourn.jar")), launcher).close();
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    private static Manifest manifest(String version) {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.IMPLEMENTATION_VERSION, version);
        return manifest;
    }

    private static void copyUnsigned(Path from, Path to, String version) throws IOException {
        try (ZipFile in = new ZipFile(from.toFile());
                JarOutputStream out =
                        new JarOutputStream(new BufferedOutputStream(Files.newOutputStream(to)), manifest(version))) {
            out.setLevel(1);
            for (ZipEntry entry : Collections.list(in.entries())) {
                if (!entry.getName().matches("META-INF/(MANIFEST\\.MF|[^/]*\\.(SF|RSA|DSA|EC))?")) {
                    out.putNextEntry(new ZipEntry(entry.getName()));
                    try (InputStream content = in.getInputStream(entry)) {
                        content.transferTo(out);
                    }
                }
            }
        }
    }
}
