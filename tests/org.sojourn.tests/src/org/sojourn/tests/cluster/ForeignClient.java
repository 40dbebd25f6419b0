package org.sojourn.tests.cluster;

import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.lang.IgniteCallable;
import org.sojourn.cluster.Build;
import org.sojourn.cluster.node.Address;
import org.sojourn.cluster.node.Grid;
import org.sojourn.cluster.node.Settings;

/** Another program that uses Ignite, and sends a worker a job of its own. */
public final class ForeignClient {
    private ForeignClient() {}

    static final class Job implements IgniteCallable<String> {
        private static final long serialVersionUID = 1L;

        @Override
        public String call() {
            return "done";
        }
    }

    /** The arguments are the worker's address, and a folder. */
    public static void main(String[] arguments) {
        List<Address> peers = List.of(Address.parse(arguments[0]));
        Grid grid = new Grid(
                new Settings(Optional.empty(), peers, Optional.empty(), 1, Build.digest()), Path.of(arguments[1]));
        List<String> outcome = new ArrayList<>();
        try (Ignite ignite = grid.start(InetAddress.getLoopbackAddress(), peers)) {
            outcome.add(ignite.compute().withNoFailover().call(new Job()));
        } catch (IgniteException e) {
            Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .forEach(cause -> outcome.add(cause.getMessage()));
        }
        System.out.println("outcome: " + outcome.toString().replace('\n', ' '));
    }
}
