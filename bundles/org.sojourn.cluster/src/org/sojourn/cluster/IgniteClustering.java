package org.sojourn.cluster;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sojourn.cluster.client.ClusterVenue;
import org.sojourn.cluster.node.Address;
import org.sojourn.cluster.node.Settings;
import org.sojourn.cluster.worker.Worker;
import org.sojourn.engine.analysis.ClusterOptions;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.model.support.UsageException;
import org.sojourn.run.Clustering;
import org.sojourn.run.Document;
import org.sojourn.run.Request;
import org.sojourn.run.Venue;

/** The entry to this bundle: it turns the user's options into a client or a worker. */
public final class IgniteClustering implements Clustering {
    @Override
    public void check(Options options) {
        settings(options, Optional.empty(), "");
    }

    @Override
    public Venue venue(Document document, Request request, Monitor monitor) {
        return new ClusterVenue(usable(request.validOptions(), Optional.empty()), document, request, monitor);
    }

    @Override
    public void serve(Options options, Monitor monitor, Consumer<String> log) {
        Worker.serve(usable(options, Optional.of(address(LISTEN, options.get(LISTEN)))), monitor, log);
    }

    @Override
    public void certify(Path file) {
        Certificate.create(file);
    }

    private static Settings usable(Options options, Optional<Address> listen) {
        Settings settings = settings(options, listen, Build.digest());
        options.find(ClusterOptions.CERTIFICATE).ifPresent(Certificate::check);
        return settings;
    }

    private static Settings settings(Options options, Optional<Address> listen, String build) {
        List<Address> peers = options.find(ClusterOptions.CLUSTER).stream()
                .flatMap(list -> Stream.of(list.split(",", -1)))
                .map(text -> address(ClusterOptions.CLUSTER, text).withPort())
                .distinct()
                .toList();
        Optional<String> certificate = options.find(ClusterOptions.CERTIFICATE)
                .map(file -> file.toAbsolutePath().toString());
        try {
            return new Settings(listen, peers, certificate, options.threads(), build);
        } catch (IllegalArgumentException e) {
            throw new UsageException(e.getMessage());
        }
    }

    private static Address address(Option<String> option, String text) {
        try {
            return Address.parse(text);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--" + option.name() + " " + e.getMessage());
        }
    }
}
