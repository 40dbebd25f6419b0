package org.sojourn.control.link;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.util.Optional;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;

/**
 * Makes the socket of one MQTT session. Paho leaves Nagle's algorithm on, which holds an output back for 40 ms behind
 * the receipt for the input that caused it; and closing the socket is the one sure way to end Paho's threads.
 */
final class Sockets {
    private final Optional<SSLContext> tls;
    private volatile Optional<Socket> made = Optional.empty();

    Sockets(Optional<SSLContext> tls) {
        this.tls = tls;
    }

    /** Paho tells the two kinds by their class, and asks only for sockets that are not yet connected. */
    SocketFactory factory() {
        return tls.isPresent() ? new Secure() : new Plain();
    }

    private Socket create() throws IOException {
        SocketFactory source = tls.isPresent() ? tls.get().getSocketFactory() : SocketFactory.getDefault();
        Socket socket = source.createSocket();
        made = Optional.of(socket);
        socket.setTcpNoDelay(true);
        return socket;
    }

    /** It does not wait, as closing a TLS socket may. */
    void close() {
        made.ifPresent(socket -> Link.spawn("Closing a socket", () -> {
            try {
                socket.close();
            } catch (IOException e) {
                // It is of no more use either way.
            }
        }));
    }

    private static Socket unsupported() throws SocketException {
        throw new SocketException("only sockets that are not yet connected are made here");
    }

    private final class Plain extends SocketFactory {
        @Override
        public Socket createSocket() throws IOException {
            return create();
        }

        @Override
        public Socket createSocket(String host, int port) throws IOException {
            return unsupported();
        }

        @Override
        public Socket createSocket(InetAddress host, int port) throws IOException {
            return unsupported();
        }

        @Override
        public Socket createSocket(String host, int port, InetAddress local, int localPort) throws IOException {
            return unsupported();
        }

        @Override
        public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) throws IOException {
            return unsupported();
        }
    }

    private final class Secure extends SSLSocketFactory {
        @Override
        public Socket createSocket() throws IOException {
            return create();
        }

        @Override
        public String[] getDefaultCipherSuites() {
            return tls.orElseThrow().getSocketFactory().getDefaultCipherSuites();
        }

        @Override
        public String[] getSupportedCipherSuites() {
            return tls.orElseThrow().getSocketFactory().getSupportedCipherSuites();
        }

        @Override
        public Socket createSocket(Socket inner, String host, int port, boolean closesInner) throws IOException {
            return unsupported();
        }

        @Override
        public Socket createSocket(String host, int port) throws IOException {
            return unsupported();
        }

        @Override
        public Socket createSocket(InetAddress host, int port) throws IOException {
            return unsupported();
        }

        @Override
        public Socket createSocket(String host, int port, InetAddress local, int localPort) throws IOException {
            return unsupported();
        }

        @Override
        public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) throws IOException {
            return unsupported();
        }
    }
}
