package org.sojourn.cluster.node;

import java.net.InetAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.cache.configuration.Factory;
import javax.net.ssl.SSLContext;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteSystemProperties;
import org.apache.ignite.Ignition;
import org.apache.ignite.cluster.ClusterNode;
import org.apache.ignite.configuration.DataStorageConfiguration;
import org.apache.ignite.configuration.IgniteConfiguration;
import org.apache.ignite.events.EventType;
import org.apache.ignite.failure.StopNodeFailureHandler;
import org.apache.ignite.logger.NullLogger;
import org.apache.ignite.logger.java.JavaLogger;
import org.apache.ignite.spi.communication.tcp.TcpCommunicationSpi;
import org.apache.ignite.spi.discovery.tcp.TcpDiscoverySpi;
import org.apache.ignite.spi.discovery.tcp.internal.TcpDiscoveryNode;
import org.apache.ignite.spi.discovery.tcp.ipfinder.vm.TcpDiscoveryVmIpFinder;
import org.apache.ignite.ssl.SslContextFactory;

/** Starts Ignite with nothing but its compute grid and its messaging. All of Ignite's settings are here. */
public final class Grid {
    static final int[] CHANGES = {EventType.EVT_NODE_JOINED, EventType.EVT_NODE_LEFT, EventType.EVT_NODE_FAILED};

    private static final String THREADS = "sojourn.threads";
    private static final String BUILD = "sojourn.build";
    private static final int JOIN_MILLIS = 15_000;
    /** A machine that has been silent for so long counts as lost. */
    private static final int SILENCE_MILLIS = 20_000;
    /** A job only waits, so there can be one for each thread of several clients. */
    private static final int MOST_JOBS = 4096;

    private static final int FEW_THREADS = 4;

    private final Settings settings;
    private final Path folder;
    private int started;

    /** @param folder for Ignite's own files */
    public Grid(Settings settings, Path folder) {
        this.settings = settings;
        this.folder = folder;
        Map.of(
                        IgniteSystemProperties.IGNITE_UPDATE_NOTIFIER, "false",
                        IgniteSystemProperties.IGNITE_MBEANS_DISABLED, "true",
                        IgniteSystemProperties.IGNITE_NO_SHUTDOWN_HOOK, "true",
                        IgniteSystemProperties.IGNITE_QUIET, "false",
                        IgniteSystemProperties.IGNITE_MARSHALLER_WHITELIST, "org/sojourn/cluster/node/admitted.txt")
                .forEach(System::setProperty);
    }

    /** @param own the address of this machine to use */
    public Ignite start(InetAddress own, List<Address> peers) {
        // Without this property, Ignite tries out every address of the machine.
        System.setProperty(IgniteSystemProperties.IGNITE_LOCAL_HOST, own.getHostAddress());
        TcpDiscoveryVmIpFinder addresses = new TcpDiscoveryVmIpFinder(true);
        addresses.registerAddresses(peers.stream()
                .map(Address::resolved)
                .filter(peer -> !peer.isUnresolved())
                .toList());
        TcpDiscoverySpi discovery = new TcpDiscoverySpi().setIpFinder(addresses).setJoinTimeout(JOIN_MILLIS);
        // A client that is cut off starts afresh, so that the workers know it for a new one.
        discovery.setClientReconnectDisabled(true);
        TcpCommunicationSpi communication =
                new TcpCommunicationSpi().setSelectorsCount(1).setLocalPort(-1);
        settings.listen().ifPresent(address -> {
            int port = address.withPort().port();
            discovery.setLocalPort(port).setLocalPortRange(address.port() == 0 ? Address.DATA_OFFSET : 0);
            communication.setLocalPort(port + Address.DATA_OFFSET).setLocalPortRange(Address.DATA_OFFSET);
        });
        communication.setForceClientToServerConnections(settings.listen().isEmpty());
        IgniteConfiguration configuration = new IgniteConfiguration()
                .setIgniteInstanceName("sojourn-" + ++started)
                .setClientMode(settings.listen().isEmpty())
                .setLocalHost(own.getHostAddress())
                .setDiscoverySpi(discovery)
                .setCommunicationSpi(communication)
                .setSslContextFactory(tls().orElse(null))
                .setConnectorConfiguration(null)
                .setClientConnectorConfiguration(null)
                .setPeerClassLoadingEnabled(false)
                // By default, each node shows the others all its environment variables.
                .setIncludeProperties()
                .setUserAttributes(Map.of(THREADS, settings.threads(), BUILD, settings.build()))
                .setIncludeEventTypes(CHANGES)
                .setFailureHandler(new StopNodeFailureHandler())
                .setFailureDetectionTimeout(SILENCE_MILLIS)
                .setClientFailureDetectionTimeout(SILENCE_MILLIS)
                .setGridLogger(Boolean.getBoolean(Launch.LOG) ? new JavaLogger() : new NullLogger())
                .setMetricsLogFrequency(0)
                .setIgniteHome(folder.toString())
                .setWorkDirectory(folder.toString())
                .setDataStorageConfiguration(new DataStorageConfiguration().setConcurrencyLevel(FEW_THREADS))
                .setPublicThreadPoolSize(MOST_JOBS)
                .setSystemThreadPoolSize(FEW_THREADS)
                .setStripedPoolSize(1)
                .setDataStreamerThreadPoolSize(1);
        return Ignition.start(configuration);
    }

    /** Each side trusts only the certificate that it shows itself. Ignite always asks for the caller's. */
    Optional<Factory<SSLContext>> tls() {
        return settings.certificate().map(file -> {
            SslContextFactory factory = new SslContextFactory();
            factory.setKeyStoreFilePath(file);
            factory.setKeyStoreType("PKCS12");
            factory.setKeyStorePassword(Settings.CERTIFICATE_PASSWORD.toCharArray());
            factory.setTrustStoreFilePath(file);
            factory.setTrustStoreType("PKCS12");
            factory.setTrustStorePassword(Settings.CERTIFICATE_PASSWORD.toCharArray());
            factory.setProtocols("TLSv1.3");
            return factory;
        });
    }

    static List<Address> addresses(ClusterNode worker) {
        return ((TcpDiscoveryNode) worker)
                .socketAddresses().stream().map(Address::of).toList();
    }

    /** A client hangs on one worker, and needs the address of another when that one fails. */
    static void remember(Ignite own, ClusterNode worker) {
        ((TcpDiscoverySpi) own.configuration().getDiscoverySpi())
                .getIpFinder()
                .registerAddresses(((TcpDiscoveryNode) worker).socketAddresses());
    }

    static Member member(Ignite via, ClusterNode worker) {
        List<Address> all = addresses(worker);
        return new Member(
                worker.id().toString(),
                all.stream()
                        .filter(address -> !address.isLoopback())
                        .findFirst()
                        .orElse(all.get(0)),
                Objects.requireNonNullElse(worker.<Integer>attribute(THREADS), 1),
                Objects.requireNonNullElse(worker.<String>attribute(BUILD), "unknown"),
                id(via));
    }

    static String id(Ignite own) {
        return own.cluster().localNode().id().toString();
    }

    /** Ignite wraps what has happened many times. */
    static String reason(Throwable failure) {
        return failure.getCause() == null
                ? Objects.requireNonNullElse(failure.getMessage(), failure.toString())
                : reason(failure.getCause());
    }
}
