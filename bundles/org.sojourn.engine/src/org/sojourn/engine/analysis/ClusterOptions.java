package org.sojourn.engine.analysis;

import java.nio.file.Path;
import java.util.List;

/** The options of the analyses whose work can go to a cluster. */
public final class ClusterOptions {
    public static final Option<String> CLUSTER = Option.text(
            "cluster",
            "Workers",
            "HOST:PORT,...",
            "Send the work to the workers at these addresses, and to all that have joined them. The result does not"
                    + " depend on it.");
    public static final Option<Path> CERTIFICATE = Option.file(
            "certificate",
            "Certificate",
            "The cluster's file from 'sojourn certificate', for mutual TLS. Any address but loopback needs it.");

    public static final List<Option<?>> ALL = List.of(CLUSTER, CERTIFICATE);

    private ClusterOptions() {}
}
