package org.sojourn.cluster.node;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How a node's JVM is started. Its class path has this bundle and Ignite, and nothing else that could be deserialised. */
public final class Launch {
    /** The system property that lets Ignite log to the standard error. */
    static final String LOG = "sojourn.cluster.log";

    private static final List<String> OPENED = List.of(
            "java.base/java.io",
            "java.base/java.lang",
            "java.base/java.lang.invoke",
            "java.base/java.math",
            "java.base/java.net",
            "java.base/java.nio",
            "java.base/java.time",
            "java.base/java.util",
            "java.base/java.util.concurrent",
            "java.base/java.util.concurrent.atomic",
            "java.base/java.util.concurrent.locks",
            "java.base/jdk.internal.access",
            "java.base/jdk.internal.loader",
            "java.base/jdk.internal.misc",
            "java.base/sun.nio.ch",
            "java.management/com.sun.jmx.mbeanserver",
            "jdk.management/com.sun.management.internal");

    private Launch() {}

    /** The command for a JVM in which Ignite can run, up to its class path. */
    public static List<String> java() {
        List<String> command = new ArrayList<>(List.of(
                tool("java"),
                "-Xlog:disable",
                "-XX:+DisplayVMOutputToStderr",
                "-XX:+UseSerialGC",
                "-Xms64m",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-D" + LOG + "=" + Boolean.getBoolean(LOG)));
        OPENED.forEach(opened -> command.add("--add-opens=" + opened + "=ALL-UNNAMED"));
        return command;
    }

    /** Of the Java that runs this. */
    public static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    static Process start() throws IOException {
        List<String> command = java();
        command.addAll(List.of("-cp", classPath(), "org.sojourn.cluster.node.NodeMain"));
        return new ProcessBuilder(command)
                .redirectError(
                        Boolean.getBoolean(LOG) ? ProcessBuilder.Redirect.INHERIT : ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    /** The command line keeps Ignite off its own class path, in a folder beside this bundle. */
    private static String classPath() {
        Path own = home(Launch.class);
        List<String> path = new ArrayList<>(List.of(own.toString()));
        try {
            for (String name : List.of("org.apache.ignite.Ignition", "javax.cache.Cache")) {
                path.add(home(Class.forName(name, false, Launch.class.getClassLoader()))
                        .toString());
            }
        } catch (ClassNotFoundException e) {
            path.add(own.resolveSibling("cluster") + File.separator + "*");
        }
        return String.join(File.pathSeparator, path);
    }

    /** The jar or the folder that a class has come from. */
    public static Path home(Class<?> type) {
        URL location = type.getProtectionDomain().getCodeSource().getLocation();
        // Equinox does not escape its URLs.
        File unescaped = new File(location.getPath());
        try {
            return unescaped.exists() ? unescaped.toPath() : Path.of(location.toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
