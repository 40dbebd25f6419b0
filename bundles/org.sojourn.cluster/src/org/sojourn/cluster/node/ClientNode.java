package org.sojourn.cluster.node;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.IgniteState;
import org.apache.ignite.Ignition;

/**
 * Keeps a client in touch with all the workers that it knows of. Those that have not joined each other are clusters of
 * their own to Ignite, and each takes a node.
 */
final class ClientNode {
    private static final Duration PAUSE = Duration.ofSeconds(2);

    private final Grid grid;
    private final Relay relay;
    /** Those given, and those seen, by which the others can be found when the given ones are lost. */
    private final Set<Address> known;
    /** Addresses that the workers there do not call their own, with the name of the node that they lead to. */
    private final Map<Address, String> aliases = new HashMap<>();

    ClientNode(Settings settings, Grid grid, Relay relay) {
        this.grid = grid;
        this.relay = relay;
        this.known = new LinkedHashSet<>(settings.peers());
    }

    void run(Pipe pipe) throws InterruptedException {
        List<String> missing = connect();
        if (relay.workers().isEmpty()) {
            throw Knock.unreachable(missing);
        }
        pipe.send(new Frame.Ready(Optional.empty(), missing));
        while (true) {
            known.addAll(relay.workers());
            Thread.sleep(PAUSE.toMillis());
            connect();
        }
    }

    private List<String> connect() {
        List<Knock> knocks = new ArrayList<>();
        for (Knock knock : Knock.atAll(known.stream().filter(this::isOutOfTouch).toList(), grid.tls())) {
            try {
                if (knock.from().isPresent() && isOutOfTouch(knock.address())) {
                    join(knock);
                }
                knocks.add(knock);
            } catch (IgniteException e) {
                knocks.add(Knock.failed(
                        knock.address(), "what listens there does not answer as a worker of this version does"));
            }
        }
        return Knock.problems(knocks);
    }

    private boolean isOutOfTouch(Address address) {
        return !relay.workers().contains(Address.of(address.resolved()))
                && !(aliases.containsKey(address) && Ignition.state(aliases.get(address)) == IgniteState.STARTED);
    }

    @SuppressWarnings("resource") // It lives as long as the process.
    private void join(Knock knock) {
        Ignite ignite = grid.start(knock.from().orElseThrow(), List.of(knock.address()));
        if (ignite.cluster().forServers().nodes().stream().noneMatch(relay::knows)) {
            relay.attach(ignite);
        }
        aliases.put(knock.address(), ignite.name());
    }
}
