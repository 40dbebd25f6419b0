package org.sojourn.cluster.node;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import javax.cache.configuration.Factory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

/**
 * A first try at an address. Ignite itself would go on trying for long, and not tell why it fails.
 *
 * @param from the address of this machine that leads there; empty if there is no way in
 * @param problem why not
 */
record Knock(Address address, Optional<InetAddress> from, String problem) {
    private static final int CONNECT_MILLIS = 3000;
    private static final int ANSWER_MILLIS = 5000;
    private static final int TLS_ALERT = 21;

    static List<Knock> atAll(Collection<Address> addresses, Optional<Factory<SSLContext>> tls) {
        Optional<SSLContext> context = tls.map(Factory::create);
        List<CompletableFuture<Knock>> knocks = addresses.stream()
                .map(address ->
                        CompletableFuture.supplyAsync(() -> at(address, context), task -> new Thread(task).start()))
                .toList();
        return knocks.stream().map(CompletableFuture::join).toList();
    }

    private static Knock at(Address address, Optional<SSLContext> tls) {
        try (Socket socket = new Socket()) {
            socket.connect(address.resolved(), CONNECT_MILLIS);
            Optional<InetAddress> from = Optional.of(socket.getLocalAddress());
            socket.setSoTimeout(ANSWER_MILLIS);
            return (tls.isPresent() ? shakeHands(socket, tls.get()) : askForTls(socket))
                    .map(problem -> failed(address, problem))
                    .orElse(new Knock(address, from, ""));
        } catch (UnknownHostException e) {
            return failed(address, "there is no such host");
        } catch (SocketTimeoutException e) {
            return failed(address, "there is no answer; is the machine up, and the port open in its firewall?");
        } catch (IOException e) {
            return failed(address, "no worker listens there (" + e.getMessage() + ")");
        }
    }

    static Knock failed(Address address, String problem) {
        return new Knock(address, Optional.empty(), address + ": " + problem);
    }

    /** One that is only slow gets its chance with Ignite. */
    private static Optional<String> shakeHands(Socket socket, SSLContext tls) {
        try (SSLSocket secured =
                (SSLSocket) tls.getSocketFactory().createSocket(socket, null, socket.getPort(), false)) {
            secured.startHandshake();
            return Optional.empty();
        } catch (SocketTimeoutException e) {
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of("the worker does not use this certificate");
        }
    }

    /** A worker with TLS answers nonsense with an alert, and one without hangs up. */
    @SuppressWarnings("resource") // The socket closes its streams.
    private static Optional<String> askForTls(Socket socket) {
        try {
            socket.getOutputStream().write(new byte[Long.BYTES]);
            return socket.getInputStream().read() == TLS_ALERT
                    ? Optional.of("the worker asks for its cluster's --certificate")
                    : Optional.empty();
        } catch (SocketTimeoutException e) {
            return Optional.of("what listens there does not answer");
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    static List<String> problems(List<Knock> knocks) {
        return knocks.stream()
                .filter(knock -> knock.from.isEmpty())
                .map(Knock::problem)
                .toList();
    }

    static IllegalStateException unreachable(List<String> problems) {
        return new IllegalStateException("cannot reach the cluster: " + String.join("; ", problems));
    }
}
