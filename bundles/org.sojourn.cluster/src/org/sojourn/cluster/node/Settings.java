package org.sojourn.cluster.node;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a node is started with.
 *
 * @param listen empty for a client, which opens no port
 * @param peers the workers to join
 * @param certificate the name of the file
 * @param build tells versions apart
 */
public record Settings(
        Optional<Address> listen, List<Address> peers, Optional<String> certificate, int threads, String build) {
    /** The file is protected by its permissions; its format just wants a password. */
    public static final String CERTIFICATE_PASSWORD = "sojourn";

    public Settings {
        Optional<Address> exposed = Stream.concat(listen.stream(), peers.stream())
                .filter(address -> !address.isLoopback())
                .findFirst();
        if (exposed.isPresent() && certificate.isEmpty()) {
            throw new IllegalArgumentException(
                    exposed.get().host()
                            + " is not a loopback address, so it needs --certificate; make one with 'sojourn certificate FILE'");
        }
    }
}
