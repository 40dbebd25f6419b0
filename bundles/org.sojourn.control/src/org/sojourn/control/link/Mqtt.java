package org.sojourn.control.link;

import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertificateException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.sojourn.control.Connection;
import org.sojourn.control.Message;

/**
 * MQTT 3.1.1, with receipts (QoS 1) both ways. Each session has a new Paho client, so that Paho sends nothing again
 * that the {@link Link} has given up.
 */
final class Mqtt implements Transport {
    private static final int QOS = 1;
    private static final int REFUSED = 0x80;
    private static final int PATIENCE_SECONDS = 10;
    private static final long GOODBYE_MILLIS = 250;
    /** Retained values follow the receipt for a subscription, and nothing marks their end. */
    private static final long RETAINED_MILLIS = 100;
    /** Paho would print what the controller's log says better. A logger that nobody holds forgets its level. */
    private static final Logger PAHO_LOG = Logger.getLogger("org.eclipse.paho.client.mqttv3");

    static {
        PAHO_LOG.setLevel(Level.OFF);
    }

    /**
     * @param client a name under which the broker keeps the inputs while the connection is down
     * @param statusTopic where the broker keeps whether the controller is there
     */
    record Settings(
            String host,
            int port,
            Optional<SSLContext> tls,
            Optional<String> user,
            Optional<char[]> password,
            Optional<String> client,
            int keepAliveSeconds,
            Optional<String> statusTopic) {}

    private final Settings settings;
    private final Routes routes;
    private final String clientName;
    private final MqttInputs inputs;
    private boolean hasConnected;

    Mqtt(Settings settings, Routes routes) {
        this.settings = settings;
        this.routes = routes;
        inputs = new MqttInputs(routes);
        // Every broker must take 23 letters and digits.
        clientName = settings.client()
                .orElseGet(() -> "sojourn"
                        + UUID.randomUUID().toString().replace("-", "").substring(16));
    }

    @Override
    public String name() {
        return address("mqtt", "mqtts");
    }

    private String address(String plain, String secure) {
        return (settings.tls().isPresent() ? secure : plain) + "://" + settings.host() + ":" + settings.port();
    }

    @Override
    public Session connect(Connection.Receiver receiver, Consumer<String> lost)
            throws IOException, InterruptedException {
        boolean keeps = settings.client().isPresent();
        if (keeps && !hasConnected) {
            // A clean session makes the broker forget the inputs that it has kept for an earlier run.
            Client forgetting = new Client(receiver, reason -> {});
            forgetting.attempt(() -> forgetting.open(true));
            forgetting.leave();
        }
        Client client = new Client(receiver, lost);
        client.attempt(() -> {
            client.open(!keeps);
            client.subscribe();
        });
        client.attempt(() -> client.announce("online", PATIENCE_SECONDS * 1000L));
        if (!hasConnected) {
            Thread.sleep(RETAINED_MILLIS);
        }
        hasConnected = true;
        return client;
    }

    private MqttConnectOptions options(boolean clean, Sockets sockets) {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setCleanSession(clean);
        options.setConnectionTimeout(PATIENCE_SECONDS);
        options.setKeepAliveInterval(settings.keepAliveSeconds());
        options.setMaxInflight(Short.MAX_VALUE);
        options.setSocketFactory(sockets.factory());
        options.setHttpsHostnameVerificationEnabled(true);
        settings.user().ifPresent(options::setUserName);
        settings.password().ifPresent(options::setPassword);
        settings.statusTopic()
                .ifPresent(topic -> options.setWill(topic, "offline".getBytes(StandardCharsets.UTF_8), QOS, true));
        return options;
    }

    private static String reason(Throwable failure) {
        List<Throwable> causes =
                Stream.iterate(failure, Objects::nonNull, Throwable::getCause).toList();
        Throwable root = causes.get(causes.size() - 1);
        if (causes.stream().anyMatch(cause -> cause instanceof CertPathBuilderException)) {
            return "the broker's certificate is not from an authority that is trusted; name that one's with 'trust'";
        } else if (causes.stream().anyMatch(cause -> cause instanceof CertificateException)) {
            return "the broker's certificate is refused: " + root.getMessage();
        } else if (root instanceof UnknownHostException) {
            return "the broker's host name is unknown";
        } else if (root instanceof ConnectException) {
            return "no broker answers at this address";
        } else if (causes.stream().anyMatch(cause -> cause instanceof SSLHandshakeException)) {
            return "TLS cannot be agreed with the broker: " + root.getMessage();
        } else if (root instanceof EOFException) {
            return "the broker has closed the connection";
        } else if (root instanceof MqttException refusal) {
            return switch (refusal.getReasonCode()) {
                case MqttException.REASON_CODE_FAILED_AUTHENTICATION, MqttException.REASON_CODE_NOT_AUTHORIZED ->
                    "the broker refuses the user or the password";
                case MqttException.REASON_CODE_INVALID_CLIENT_ID -> "the broker refuses the client's name";
                case MqttException.REASON_CODE_CLIENT_TIMEOUT, MqttException.REASON_CODE_WRITE_TIMEOUT ->
                    "the broker does not answer";
                default -> refusal.getMessage().toLowerCase(Locale.ROOT);
            };
        }
        return Objects.requireNonNullElse(root.getMessage(), "the connection has broken")
                .toLowerCase(Locale.ROOT);
    }

    private interface Step {
        void run() throws MqttException, IOException;
    }

    private final class Client implements Session, MqttCallback {
        private final Sockets sockets = new Sockets(settings.tls());
        private final Connection.Receiver receiver;
        private final Consumer<String> lost;
        /** Without it, Paho makes folders in the working directory. */
        private final MemoryPersistence memory = new MemoryPersistence();

        private MqttAsyncClient paho;

        Client(Connection.Receiver receiver, Consumer<String> lost) {
            this.receiver = receiver;
            this.lost = lost;
        }

        /** A step that fails ends the session. */
        void attempt(Step step) throws IOException {
            try {
                step.run();
            } catch (MqttException | IOException | IllegalArgumentException e) {
                sockets.close();
                throw new IOException(e instanceof IOException ? e.getMessage() : reason(e), e);
            }
        }

        void open(boolean clean) throws MqttException {
            paho = new MqttAsyncClient(address("tcp", "ssl"), clientName, memory);
            paho.setCallback(this);
            paho.connect(options(clean, sockets)).waitForCompletion(PATIENCE_SECONDS * 1000L);
        }

        /** Paho takes a refusal for a success, so the receipts are read here. */
        void subscribe() throws MqttException, IOException {
            Map<String, IMqttToken> receipts = new TreeMap<>();
            for (String topic : routes.inputTopics()) {
                receipts.put(topic, paho.subscribe(topic, QOS));
            }
            for (Map.Entry<String, IMqttToken> receipt : receipts.entrySet()) {
                receipt.getValue().waitForCompletion(PATIENCE_SECONDS * 1000L);
                if (receipt.getValue().getGrantedQos()[0] == REFUSED) {
                    throw new IOException("the broker does not allow reading " + receipt.getKey());
                }
            }
        }

        void announce(String status, long millis) throws MqttException {
            if (settings.statusTopic().isPresent()) {
                paho.publish(settings.statusTopic().get(), status.getBytes(StandardCharsets.UTF_8), QOS, true)
                        .waitForCompletion(millis);
            }
        }

        @Override
        public boolean isBroken() {
            return !paho.isConnected();
        }

        @Override
        public void write(List<Message> outputs) throws IOException {
            attempt(() -> {
                List<IMqttToken> receipts = new ArrayList<>();
                for (Message output : outputs) {
                    for (Route route : routes.carrying(output)) {
                        receipts.add(paho.publish(
                                route.topic(),
                                route.write(output),
                                QOS,
                                !route.channel().isSignal()));
                    }
                }
                for (IMqttToken receipt : receipts) {
                    receipt.waitForCompletion(PATIENCE_SECONDS * 1000L);
                }
            });
        }

        @Override
        public void close() {
            try {
                announce("offline", GOODBYE_MILLIS);
                leave();
            } catch (MqttException e) {
                // With no goodbye, the broker announces it.
                sockets.close();
            }
        }

        void leave() {
            try {
                paho.disconnect(0).waitForCompletion(GOODBYE_MILLIS);
            } catch (MqttException e) {
                // The broker takes the closed socket for a goodbye.
            }
            sockets.close();
        }

        @Override
        public void messageArrived(String topic, MqttMessage message) {
            inputs.take(topic, message, receiver);
        }

        @Override
        public void connectionLost(Throwable cause) {
            lost.accept(cause == null ? "the connection has broken" : reason(cause));
        }

        @Override
        public void deliveryComplete(IMqttDeliveryToken receipt) {
            // The writer waits for the receipts itself.
        }
    }
}
