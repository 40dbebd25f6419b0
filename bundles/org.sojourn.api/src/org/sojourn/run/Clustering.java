package org.sojourn.run;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.model.support.UsageException;

/** What the bundle for clusters does. Nothing else needs that bundle, and it is loaded only when it is asked for. */
public interface Clustering {
    Option<String> LISTEN = new Option<>(
            "listen",
            "Address",
            "HOST:PORT",
            "The address of this worker. Without a port, the first free one from 47500 on.",
            "127.0.0.1",
            List.of(),
            text -> text);

    /** Precondition: the options have been checked. The workers are not contacted before there is work for them. */
    Venue venue(Document document, Request request, Monitor monitor);

    /**
     * Works for a cluster until it is cancelled.
     *
     * @param options {@link #LISTEN}, {@link Option#THREADS} and the {@link ClusterOptions}
     */
    void serve(Options options, Monitor monitor, Consumer<String> log);

    /** Writes a new key with its certificate, which all the members of a cluster share. */
    void certify(Path file);

    /** @throws UsageException if an address is wrong, or needs a certificate and has none */
    void check(Options options);

    /** @throws UsageException if it is not */
    static Clustering installed() {
        try {
            return Class.forName("org.sojourn.cluster.IgniteClustering")
                    .asSubclass(Clustering.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new UsageException("clusters need the feature 'Sojourn on clusters', which is not installed");
        }
    }
}
